package settings

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/journey"
)

// Draft is the file in which one window keeps its unsaved journey. No other window writes it.
// It is not safe for concurrent use.
type Draft struct {
	store Store
	path  string
	own   bool // else it was found there, and the window that wrote it may still be open
}

const draftsFolder = "journeys"

// Draft returns the newest unsaved journey, or an empty one.
// A file that cannot be read is set aside, and the error says where.
func (s Store) Draft() (*Draft, journey.Journey, error) {
	d, empty := &Draft{store: s}, journey.Journey{Speed: journey.DefaultSpeed}
	var newest time.Time
	for _, path := range s.files(draftsFolder) {
		if info, err := os.Stat(path); err == nil && !info.ModTime().Before(newest) {
			d.path, newest = path, info.ModTime()
		}
	}
	if d.path == "" {
		return d, empty, nil
	}
	file, err := format.Open(d.path)
	if err == nil && file.Journey() != nil {
		return d, *file.Journey(), nil
	}
	err = cmp.Or(err, fmt.Errorf("%s is not a journey", filepath.Base(d.path)))
	aside := filepath.Join(string(s), draftsFolder, "earlier")
	return d, empty, cmp.Or(d.SetAside(), fmt.Errorf("%w; it is set aside in %s", err, aside))
}

// Keep records a journey.
func (d *Draft) Keep(j journey.Journey) error {
	if d.store == "" || len(j.Stops) == 0 {
		return d.SetAside()
	}
	if d.own {
		return format.SaveJourney(d.path, j)
	}
	folder, err := d.store.folder(draftsFolder)
	if err != nil {
		return err
	}
	path := filepath.Join(folder, time.Now().Format("2006-01-02-150405-")+rand.Text()[:6]+".toml")
	if err = format.SaveJourney(path, j); err != nil {
		return err
	}
	err = d.SetAside()
	d.path, d.own = path, true
	return err
}

// SetAside moves the file to where no window opens it by itself.
func (d *Draft) SetAside() error {
	path := d.path
	d.path = ""
	d.own = false
	if path == "" {
		return nil
	}
	folder, err := d.store.folder(filepath.Join(draftsFolder, "earlier"))
	if err != nil {
		return err
	}
	return unlessGone(os.Rename(path, filepath.Join(folder, filepath.Base(path))))
}

// Discard drops the file, now that the user has a copy.
func (d *Draft) Discard() error {
	if !d.own {
		return d.SetAside()
	}
	path := d.path
	d.path, d.own = "", false
	return unlessGone(os.Remove(path))
}

func unlessGone(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
