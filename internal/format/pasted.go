package format

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"cardioid/internal/format/typed"
)

// ReadPasted reads what a user has pasted or typed: any text that a file could hold, or the path or URL of a file.
// Of an EXR it takes only the place.
func ReadPasted(text string) (Document, error) {
	if path, ok := pathIn(text); ok {
		return Open(path)
	}
	d, err := Read(strings.NewReader(text), "")
	if errors.Is(err, ErrUnknown) {
		err = fmt.Errorf("the text holds no place: %w", typed.ErrNoPlace)
	}
	return d, err
}

// pathIn returns the file that a text names. A file manager copies a list of URLs, of which the first counts.
func pathIn(text string) (path string, ok bool) {
	const longest = 1 << 16
	if len(text) > longest {
		return "", false
	}
	text = strings.TrimPrefix(text, "x-special/nautilus-clipboard\n")
	text = strings.TrimPrefix(strings.TrimPrefix(text, "copy\n"), "cut\n")
	first, rest, _ := strings.Cut(strings.TrimSpace(text), "\n")
	path = strings.Trim(first, "\"' \r")
	if strings.HasPrefix(strings.ToLower(path), "file:/") {
		return pathOfURL(path), true
	}
	if below, ok := strings.CutPrefix(path, "~/"); ok {
		home, _ := os.UserHomeDir() // without one, there is no such file
		path = filepath.Join(home, below)
	}
	if rest != "" {
		return "", false
	}
	for _, spelling := range []string{path, strings.ReplaceAll(path, `\ `, " ")} { // a terminal escapes its spaces
		if isFile(spelling) || filepath.IsAbs(spelling) && filepath.Dir(spelling) != spelling && IsFolder(spelling) {
			return spelling, true
		}
	}
	return path, filepath.IsAbs(path) && filepath.Ext(path) != "" && !strings.Contains(path, "=")
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// pathOfURL takes a URL as it stands if that names a file, since some programs escape nothing.
func pathOfURL(link string) string {
	path := strings.TrimPrefix(strings.TrimPrefix(link[len("file:"):], "//"), "localhost")
	if filepath.VolumeName(strings.TrimPrefix(path, "/")) != "" { // as in file:///C:/
		path = path[1:]
	}
	if unescaped, err := url.PathUnescape(path); err == nil && !isFile(path) {
		return unescaped
	}
	return path
}
