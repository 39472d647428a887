// Package assets holds the data that Cardioid is built with. Its contents are not a stable interface.
package assets

import (
	"embed"
	"io/fs"
)

//go:embed *.toml lessons/*.toml icon.png
var files embed.FS

// Read returns an embedded file, and panics if there is none of that name.
func Read(name string) []byte {
	data, err := files.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return data
}

// List returns the names of the embedded files in a folder, in order.
func List(folder string) []string {
	names, _ := fs.Glob(files, folder+"/*") // only a bad pattern is an error
	return names
}
