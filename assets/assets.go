// Package assets holds the data that Cardioid is built with. Its contents are not a stable interface.
package assets

import (
	"embed"
)

//go:embed *.toml icon.png
var files embed.FS

// Read returns an embedded file, and panics if there is none of that name.
func Read(name string) []byte {
	data, err := files.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return data
}
