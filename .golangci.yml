version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gochecknoglobals
    - gocritic
    - misspell
    - nilerr
    - unconvert
    - unparam
  settings:
    misspell:
      locale: US
      ignore-rules: [colour] # a key of Fraktaler 3's
  exclusions:
    presets: [std-error-handling]
    rules:
      - { path: _test\.go, linters: [gochecknoglobals], source: 'flag\.' }
formatters:
  enable: [gofmt]
issues:
  max-same-issues: 0
  max-issues-per-linter: 0
