name: cardioid
arch: ${ARCH}
version: ${VERSION}
section: math
priority: optional
maintainer: The Cardioid authors
license: MIT
description: |
  Mandelbrot explorer that explains the point under the cursor
  Drag to zoom to any depth, hover to see a point's orbit and period, and save
  screenshots, posters and zoom videos.
depends:
  - libc6
  - libgtk-3-0 | libgtk-3-0t64
  - libgl1
  - libx11-6
  - libxcursor1
  - libxi6
  - libxinerama1
  - libxrandr2
recommends:
  - xclip | xsel | wl-clipboard
suggests:
  - ffmpeg
contents:
  - { src: dist/stage/cardioid, dst: /usr/bin/cardioid }
  - { src: internal/packaging/cardioid.desktop, dst: /usr/share/applications/cardioid.desktop }
  - { src: internal/packaging/cardioid.xml, dst: /usr/share/mime/packages/cardioid.xml }
  - { src: assets/icon.png, dst: /usr/share/icons/hicolor/256x256/apps/cardioid.png }
  - { src: dist/stage/cardioid.1.gz, dst: /usr/share/man/man1/cardioid.1.gz }
  - { src: dist/stage/completion.bash, dst: /usr/share/bash-completion/completions/cardioid }
  - { src: dist/stage/completion.zsh, dst: /usr/share/zsh/vendor-completions/_cardioid }
  - { src: dist/stage/completion.fish, dst: /usr/share/fish/vendor_completions.d/cardioid.fish }
  - { src: dist/stage/LICENSES.txt, dst: /usr/share/doc/cardioid/copyright }
  - { src: LICENSE, dst: /usr/share/doc/cardioid/LICENSE }
  - { src: README.md, dst: /usr/share/doc/cardioid/README.md }
  - { src: docs, dst: /usr/share/doc/cardioid/docs, type: tree }
