package settings

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"unicode"

	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
	"cardioid/palette"
)

// Gradients returns those in the gradients folder, and an error for the files that were not read.
func (s Store) Gradients() (all []palette.Gradient, err error) {
	for _, path := range s.files("gradients") {
		d, openErr := format.Open(path)
		err = errors.Join(err, openErr)
		for _, entry := range d.Entries {
			if entry.HasColors {
				all = append(all, entry.Style.Gradient)
			}
		}
	}
	return all, err
}

// AddGradient keeps a gradient in the gradients folder, under its name or, if that is taken, a numbered one.
func (s Store) AddGradient(g palette.Gradient) (path string, err error) {
	var l place.Location
	l.Style.Gradient = g
	return s.add("gradients", g.Name, ".map", l)
}

// Looks returns the user's own, and an error for the files that were not read.
func (s Store) Looks() (all []place.Look, err error) {
	for _, path := range s.files("looks") {
		l, readErr := readOwn(path)
		err = errors.Join(err, readErr)
		if readErr == nil {
			all = append(all, place.Look{Name: cmp.Or(l.Name, filepath.Base(path)), Style: l.Style})
		}
	}
	return all, err
}

// AddLook keeps a look, as a location of the whole set.
func (s Store) AddLook(look place.Look) error {
	l := place.Home().In(look.Style)
	l.Name = look.Name
	_, err := s.add("looks", look.Name, ".toml", l)
	return err
}

func (s Store) add(kind, name, extension string, l place.Location) (path string, err error) {
	folder, err := s.folder(kind)
	if err != nil {
		return "", err
	}
	text, err := format.Writer(extension)(l)
	if err != nil {
		return "", err
	}
	return safefile.WriteNew(filepath.Join(folder, fileName(name)+extension), func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// fileName keeps what is safe of a user's text on every system.
func fileName(name string) string {
	const longest = 50
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	runes := []rune(strings.Join(words, " "))
	return cmp.Or(string(runes[:min(len(runes), longest)]), "unnamed")
}
