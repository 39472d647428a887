// Package settings keeps what outlasts a window: the last place, bookmarks, an unsaved journey and the user's colors.
package settings

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

// Store is a settings folder. An empty one keeps nothing.
type Store string

var errNoFolder = errors.New("this system has no settings folder")

// Default returns the system's usual folder for our settings.
func Default() Store {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return Store(filepath.Join(folder, "cardioid"))
}

// References returns the folder for slow reference orbits, or nothing if the system has no cache folder.
func References() string {
	folder, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "cardioid", "references")
}

// folder returns a folder within the store, which it creates.
func (s Store) folder(name string) (string, error) {
	if s == "" {
		return "", errNoFolder
	}
	path := filepath.Join(string(s), name)
	return path, safefile.Explain("create", path, os.MkdirAll(path, 0o777))
}

// files returns the plain files in a folder of the store, by name.
func (s Store) files(name string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Join(string(s), name)) // a missing folder has none
	for _, entry := range entries {
		if s != "" && !entry.IsDir() && entry.Name()[0] != '.' {
			paths = append(paths, filepath.Join(string(s), name, entry.Name()))
		}
	}
	return paths
}

const lastName = "last.toml"

// Last returns where a window was last, or nil. A file that cannot be read is set aside, and the error says where.
func (s Store) Last() (*place.Location, error) {
	path := filepath.Join(string(s), lastName)
	if _, err := os.Stat(path); s == "" || err != nil {
		return nil, nil //nolint:nilerr // there is no last place
	}
	l, err := readOwn(path)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		return l, nil
	}
	writeNothing := func(io.Writer) error { return nil } // an empty file claims a name that no other has
	aside, moveErr := safefile.WriteNew(filepath.Join(string(s), "last.damaged.toml"), writeNothing)
	if moveErr == nil {
		moveErr = os.Rename(path, aside)
	}
	if moveErr != nil {
		return nil, fmt.Errorf("%w; %w", err, ErrStuck)
	}
	return nil, fmt.Errorf("%w; it is set aside as %s", err, aside)
}

// ErrStuck reports a damaged file that is still in place, and so must not be saved over.
var ErrStuck = errors.New("it could not be set aside")

func readOwn(path string) (*place.Location, error) {
	d, err := format.Open(path)
	if err != nil {
		return nil, err
	}
	entry, err := d.Pick("")
	if err != nil {
		return nil, err
	}
	if !entry.Own {
		return nil, fmt.Errorf("%s is not in Cardioid's format", filepath.Base(path))
	}
	return &entry.Location, nil
}

// SaveLast records where the window is.
func (s Store) SaveLast(l place.Location) error {
	folder, err := s.folder("")
	if err != nil {
		return err
	}
	return safefile.WriteText(filepath.Join(folder, lastName), format.Text(l))
}
