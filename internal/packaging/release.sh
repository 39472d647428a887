# Builds the release files into dist/. `./dev release` runs it from the top of the project.
stage=dist/stage
rm -rf dist
mkdir -p "$stage"
build() { go build -trimpath -ldflags "-s -w ${linking:-}" "$@" .; }

build -tags "$(tags)" -o "$stage/cardioid"
VERSION=$("$stage/cardioid" --version | sed 's/.* //')
ARCH=$(go env GOARCH)
export VERSION ARCH

# The licenses of all that is linked in, on any system.
{
	echo "Cardioid"
	cat LICENSE
	printf '\n\nThe Go standard library\n'
	cat "$(go env GOROOT)/LICENSE"
	printf '\n\nThe Go fonts\n'
	cat "$(go list -m -f '{{.Dir}}' golang.org/x/image)/font/gofont/ttfs/README"
	printf '\n\nHarfBuzz, as ported by go-text\n'
	cat "$(go list -m -f '{{.Dir}}' github.com/go-text/typesetting)/harfbuzz/LICENSE"
	for system in linux windows darwin; do
		GOOS=$system go list -deps -tags gtk -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' .
	done | sort -u | while read -r module folder; do
		printf '\n\n%s\n' "$module"
		find "$folder" -maxdepth 1 \( -iname 'LICEN[CS]E*' -o -iname 'UNLICENSE*' -o -iname 'NOTICE*' \) -exec cat {} +
	done
} >"$stage/LICENSES.txt"

archive() { # folder, binary
	mkdir "$stage/$1"
	cp -R "$stage/LICENSES.txt" LICENSE README.md docs "$stage/$1"
	cp "$2" "$stage/$1/cardioid"
	tar -C "$stage" -czf "dist/$1.tar.gz" "$1"
}

if linux; then
	"$stage/cardioid" man | gzip -9n >"$stage/cardioid.1.gz"
	for shell in bash zsh fish; do "$stage/cardioid" completion "$shell" >"$stage/completion.$shell"; done
	go run "$packager" package --config internal/packaging/nfpm.yaml --packager deb --target dist
fi

# The archives need no GTK, so that they run on any distribution.
for arch in amd64 arm64; do
	(export CGO_ENABLED=0 GOOS=linux GOARCH=$arch && build -o "$stage/plain")
	archive "cardioid-$VERSION-linux-$arch" "$stage/plain"
done

(export CGO_ENABLED=0 GOOS=windows GOARCH=amd64 && linking="-H windowsgui" && build -o "dist/cardioid-$VERSION-windows-amd64.exe")
cp "$stage/LICENSES.txt" dist

if [ "$(uname)" = Darwin ]; then
	bundle=dist/Cardioid.app/Contents
	mkdir -p "$bundle/MacOS" "$bundle/Resources"
	cp "$stage/cardioid" "$bundle/MacOS"
	cp "$stage/LICENSES.txt" "$bundle/Resources"
	sed "s/@VERSION@/$VERSION/" internal/packaging/Info.plist >"$bundle/Info.plist"
	sips -s format icns assets/icon.png --out "$bundle/Resources/cardioid.icns" >/dev/null
	codesign --force --sign - dist/Cardioid.app
fi

rm -r "$stage"
ls dist
