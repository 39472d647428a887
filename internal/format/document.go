// Package format reads and writes the files of Cardioid and other programs, and tells them apart by their content.
// Each program has a file here, and a line in formats.go.
package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/journey"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
	"cardioid/palette"
)

// Entry is a location, a figure or a gradient. A file may hold many, and some of them may be refused.
type Entry struct {
	Name string
	Reading
	Err error
}

// Document is what a file holds. It has at least one entry.
type Document struct {
	Format  string
	Entries []Entry
}

// ErrUnknown reports text in none of the formats.
var ErrUnknown = errors.New("it is not a place, gradient or figure in any format that Cardioid reads")

// Open reads a file, or a folder as [OpenFolder] does. Its errors name the file.
func Open(path string) (Document, error) {
	if IsFolder(path) {
		return OpenFolder(context.Background(), path, func(float64) {})
	}
	d, err := sourceAt(path).open()
	if explained := safefile.Explain("read", path, err); explained != err { //nolint:errorlint // asks whether it was reworded
		return d, explained
	} else if err != nil {
		return d, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return d, nil
}

// IsFolder reports whether a path is that of one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (s source) open() (Document, error) {
	file, err := os.Open(s.path)
	if err != nil {
		return Document{}, err
	}
	defer file.Close()
	return s.read(file)
}

// Read reads a text or a picture. The path, which may be empty, gives its name and its neighbors.
func Read(r io.Reader, path string) (Document, error) { return sourceAt(path).read(r) }

func (s source) read(r io.Reader) (Document, error) {
	data, err := textIn(r)
	if err != nil {
		return Document{}, err
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return Document{}, err
	}
	if strings.TrimSpace(text) == "" {
		return Document{}, errors.New("it is empty")
	}
	s.text = text
	if err := s.refusal(); err != nil {
		return Document{}, err
	}
	for _, f := range formats() {
		if !s.has(f.sign) {
			continue
		}
		entries, err := f.read(s)
		if err == nil && len(entries) == 0 {
			continue
		}
		for i := range entries {
			if e := &entries[i]; e.Err == nil {
				e.Err = e.Validate()
			}
		}
		return Document{f.name, entries}, err
	}
	return Document{}, ErrUnknown
}

// Journey returns the journey whose stops the entries are, or nil.
func (d Document) Journey() *journey.Journey {
	if len(d.Entries) == 0 {
		return nil
	}
	return d.Entries[0].Journey
}

// Names lists the entries.
func (d Document) Names() (names []string) {
	for _, e := range d.Entries {
		names = append(names, e.Name)
	}
	return names
}

// Pick returns the named entry, or with no name the first that can be drawn. It returns the entry's own error too.
func (d Document) Pick(name string) (Entry, error) {
	i := max(0, slices.IndexFunc(d.Entries, func(e Entry) bool { return e.Err == nil }))
	if name != "" {
		i = slices.Index(d.Names(), name)
		if i < 0 {
			i = slices.IndexFunc(d.Entries, func(e Entry) bool { return strings.EqualFold(e.Name, name) })
		}
	}
	if i < 0 {
		return Entry{}, fmt.Errorf("there is no entry named %s; `cardioid info` lists them", exact.Quote(name))
	}
	return d.Entries[i], d.Entries[i].Fault()
}

// Fault returns the entry's error, if it has one, after its name, if it has that.
func (e Entry) Fault() error {
	if e.Err == nil || e.Name == pastedName {
		return e.Err
	}
	return fmt.Errorf("%s: %w", e.Name, e.Err)
}

// IsCoordinates reports whether the entry changes only what it gives, and keeps the rest of a location.
func (e Entry) IsCoordinates() bool { return e.coordinates != nil }

// Placed reports whether the entry says where to look. Another program's figure has no view of its own.
func (e Entry) Placed() bool { return e.Own || e.HasView && e.Has(place.Counted) }

// Over returns what becomes of a location when the entry is opened in it. An Angle leaves it as it is: the caller
// must trace that ray, which is slow.
func (e Entry) Over(old place.Location) place.Location {
	l := e.Location
	switch {
	case e.Own:
	case e.Angle != "":
		l = old
	case e.IsCoordinates():
		l = e.coordinates.Apply(old)
	case !e.HasView:
		l = old
		l.Style.Gradient = e.Style.Gradient
		if !old.Style.UsesGradient() {
			l.Style.Coloring = palette.Smooth
		}
	default:
		l.Overlays, l.View.Width, l.View.Height = old.Overlays, old.View.Width, old.View.Height
		if !e.HasColors {
			l.Style = old.Style.Native()
		}
		if !e.Placed() {
			l.View = l.Whole()
		}
	}
	return l
}
