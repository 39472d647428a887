// Package pieces keeps the numbered pieces of a long job in a folder: the frames of a video, or the bands of a poster.
// So a job that is killed can resume, and several machines can share one out.
package pieces

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"cardioid/internal/system/safefile"
)

// Shard is the I-th of N shares of the pieces, counted from 1.
type Shard struct{ I, N int }

// All is the shard that has every piece.
func All() Shard { return Shard{1, 1} }

// Folder describes one, which need not exist yet.
type Folder struct {
	Path     string
	Manifest string // the name of the file that says whose pieces these are
	Pattern  string // gives a piece's name from its number
	Count    int
	IsWhole  func(piece []byte) bool
}

// PathOf returns that of a piece.
func (f Folder) PathOf(n int) string { return filepath.Join(f.Path, fmt.Sprintf(f.Pattern, n)) }

// Read returns a piece, if it is there and whole.
func (f Folder) Read(n int) ([]byte, error) {
	piece, err := os.ReadFile(f.PathOf(n))
	if err != nil {
		return nil, safefile.Explain("read", f.PathOf(n), err)
	}
	if !f.IsWhole(piece) {
		return nil, fmt.Errorf("%s is damaged", f.PathOf(n))
	}
	return piece, nil
}

// Share returns the numbers of a shard's first piece, and of the one after its last.
func (f Folder) Share(s Shard) (first, end int) {
	return f.Count * (s.I - 1) / s.N, f.Count * s.I / s.N
}

// Has reports whether a piece need not be made.
func (f Folder) Has(n int) bool {
	_, err := f.Read(n)
	return err == nil
}

// Create makes the folder, with its manifest.
func (f Folder) Create(manifest string) error {
	if err := os.MkdirAll(f.Path, 0o777); err != nil {
		return safefile.Explain("create", f.Path, err)
	}
	return safefile.WriteText(filepath.Join(f.Path, f.Manifest), manifest)
}

// Write keeps a piece.
func (f Folder) Write(n int, piece []byte) error {
	return safefile.Write(f.PathOf(n), func(w io.Writer) error {
		_, err := w.Write(piece)
		return err
	})
}

// Remove removes all that is ours, and then the folder, unless the user keeps something in it.
// The manifest goes last, so that what an interruption leaves can be resumed.
func (f Folder) Remove() {
	if _, err := os.Stat(f.Path); err != nil {
		return
	}
	for n := range f.Count {
		_ = os.Remove(f.PathOf(n)) // the job is done, so what stays only takes room
	}
	for _, name := range NamesIn(f.Path, safefile.TemporaryPattern) {
		_ = os.Remove(filepath.Join(f.Path, name))
	}
	_ = os.Remove(filepath.Join(f.Path, f.Manifest))
	_ = os.Remove(f.Path)
}

// NamesIn lists, in order, the names in a folder that match a pattern. The folder's own name is never taken for a pattern.
func NamesIn(folder, pattern string) (names []string) {
	entries, _ := os.ReadDir(folder) // a missing folder has none
	for _, entry := range entries {
		if matches, _ := filepath.Match(pattern, entry.Name()); matches {
			names = append(names, entry.Name())
		}
	}
	return names
}
