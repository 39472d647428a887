package reference

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"cardioid/internal/system/safefile"
)

// Disk keeps the slow orbits of parameter planes in a folder, which several processes may share. Whatever goes
// wrong with it only costs time. The zero value keeps nothing.
type Disk struct {
	Folder string
	// Exact takes only the very orbit that would be computed, so that pixels are the same with it as without.
	Exact bool
	Slow  time.Duration // how long an orbit must take to be kept
	Room  int64         // the most bytes in the folder
}

const entryPattern = "*.orbit"

// DiskIn returns the usual cache in a folder.
func DiskIn(folder string) Disk { return Disk{Folder: folder, Slow: 2 * time.Second, Room: 1 << 30} }

// isKept reports whether a disk takes such an orbit.
func (s Start) isKept() bool { return s.Varies == VaryC && s.Kind.Typed == nil }

// keep stores an orbit, and makes room by dropping those that were used least recently.
func (d Disk) keep(o *Orbit) {
	fits := int64(o.records())*recordBytes <= d.Room/2
	if d.Folder == "" || !o.isKept() || !fits || os.MkdirAll(d.Folder, 0o777) != nil {
		return
	}
	name := fmt.Sprintf("%x.orbit", sha256.Sum256([]byte(headerOf(o.Start, 0).String())))
	_ = safefile.WriteUnflushed(filepath.Join(d.Folder, name), func(w io.Writer) error { return writeEntry(w, o) })
	room := d.Room
	for _, file := range d.files() {
		room -= file.Size()
		if room < 0 {
			_ = os.Remove(filepath.Join(d.Folder, file.Name()))
		}
	}
}

// files lists ours in the folder, newest first. What a killed run left there is among them, and so goes in its turn.
func (d Disk) files() (files []fs.FileInfo) {
	entries, _ := os.ReadDir(d.Folder) // a missing folder has none
	for _, entry := range entries {
		whole, _ := filepath.Match(entryPattern, entry.Name())
		partial, _ := filepath.Match(safefile.TemporaryPattern, entry.Name())
		if info, err := entry.Info(); (whole || partial) && err == nil && info.Mode().IsRegular() {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

// each calls see with every entry for a start's formula and phase, newest first, until that returns false.
func (d Disk) each(s Start, see func(path string, h header) bool) {
	if d.Folder == "" || !s.isKept() {
		return
	}
	for _, file := range d.files() {
		path := filepath.Join(d.Folder, file.Name())
		h, ok := readHeader(path)
		matches := ok && h.formula == s.Kind.Formula.String() && h.phase == s.Phase && file.Size() <= d.Room
		if matches && !see(path, h) {
			return
		}
	}
}

// nearby returns the start of a kept orbit that is near and precise enough to serve in place of a new one.
func (d Disk) nearby(r Request, s Start) (kept Start, found bool) {
	if d.Exact {
		return s, false
	}
	kept = s
	d.each(s, func(_ string, h header) bool {
		kept.C, kept.Precision = h.c, h.precision
		found = h.precision >= r.precision() && h.precision < 2*s.Precision && r.near(h.c)
		return !found
	})
	return kept, found
}

// open returns a new orbit. If one with that start is kept, it will read its moves in place of computing them.
func (d Disk) open(s Start) *Orbit {
	o := NewOrbit(s)
	d.each(s, func(path string, h header) bool {
		if h.precision != s.Precision || !h.c.Equal(s.C) {
			return true
		}
		data, _ := os.ReadFile(path) // what cannot be read fails its checksum
		if !readEntry(data, h, o) {
			return true
		}
		_ = os.Chtimes(path, time.Now(), time.Now())
		return false
	})
	return o
}
