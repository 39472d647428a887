package settings

import (
	"errors"
	"image"
	"image/draw"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/output/export"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

// Bookmark is a named place. Each is a file of its own, a thumbnail that carries its
// location, so that two windows never write the same file and damage stays in one.
type Bookmark struct {
	Path      string
	Location  place.Location // with its Name
	Thumbnail *image.RGBA
}

// AddBookmark saves a named location.
func (s Store) AddBookmark(l place.Location, thumbnail *image.RGBA) error {
	folder, err := s.folder("bookmarks")
	if err != nil {
		return err
	}
	name := time.Now().UTC().Format("20060102-150405.000") + ".png"
	_, err = safefile.WriteNew(filepath.Join(folder, name), func(w io.Writer) error {
		return export.EncodePNG(w, thumbnail, format.Text(l))
	})
	return err
}

// Bookmarks returns the newest first, and an error for the files that were not read, which stay as they are.
func (s Store) Bookmarks() (all []Bookmark, err error) {
	for _, path := range slices.Backward(s.files("bookmarks")) {
		l, readErr := readOwn(path)
		if err = errors.Join(err, readErr); readErr == nil {
			all = append(all, Bookmark{path, *l, readThumbnail(path)})
		}
	}
	return all, err
}

// readThumbnail returns nil for a picture that is damaged or is no thumbnail. Its place is still good.
func readThumbnail(path string) *image.RGBA {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	if size, err := png.DecodeConfig(file); err != nil || max(size.Width, size.Height) > 2048 {
		return nil
	}
	decoded, err := png.Decode(io.NewSectionReader(file, 0, 1<<26))
	if err != nil {
		return nil
	}
	thumbnail := image.NewRGBA(decoded.Bounds())
	draw.Draw(thumbnail, thumbnail.Rect, decoded, image.Point{}, draw.Src)
	return thumbnail
}

// RemoveBookmark moves a bookmark to a folder beside the others, and returns that folder.
func (s Store) RemoveBookmark(b Bookmark) (string, error) {
	folder, err := s.folder(filepath.Join("bookmarks", "removed"))
	if err == nil {
		err = safefile.Explain("remove", b.Path, os.Rename(b.Path, filepath.Join(folder, filepath.Base(b.Path))))
	}
	return folder, err
}
