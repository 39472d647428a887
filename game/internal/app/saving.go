package app

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/dialog"
	"cardioid/internal/export"
	"cardioid/internal/location"
	"cardioid/internal/overlay"
	"cardioid/internal/picture"
	"cardioid/internal/safefile"
)

// shot is the window's picture at one moment, with its overlays and without its controls.
type shot struct {
	location.Location
	finished *image.RGBA // nil if it was still being computed
	items    []canvas.Item
}

func (a *App) takeShot() shot {
	s, sheet := shot{Location: a.resolved()}, a.sheet()
	if a.at.SamePicture(a.display.asked) {
		s.finished = a.display.status.Picture
	}
	overlay.Draw(sheet, a.at, a.lenses.Findings, a.bounds())
	s.items = sheet.Items
	return s
}

// encode writes the shot as PNG, or as JPEG if the name says so. An unfinished picture is finished first.
func (s shot) encode(ctx context.Context, w io.Writer, name string, studio *picture.Studio, progress func(float64)) (err error) {
	var pixels *image.RGBA
	if s.finished != nil {
		pixels = &image.RGBA{Pix: slices.Clone(s.finished.Pix), Stride: s.finished.Stride, Rect: s.finished.Rect}
	} else if s.Location, err = studio.Resolve(ctx, s.Location, studio.Options(s.Location)); err == nil {
		pixels, err = studio.Image(ctx, picture.Job{Location: s.Location, Samples: stream.Samples, Progress: progress})
	}
	if err != nil {
		return err
	}
	new(canvas.Typesetter).Draw(pixels, s.items)
	if hasExtension(name, ".jpg", ".jpeg") {
		return export.EncodeJPEG(w, pixels, s.Text())
	}
	return export.EncodePNG(w, pixels, s.Text())
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

func (a *App) picturesFolder() string { return cmp.Or(a.options.Screenshots, a.host.Pictures, ".") }

func (a *App) newName(extension string) string {
	return a.in.Now.Format("cardioid-2006-01-02-150405") + extension
}

func (a *App) studio() *picture.Studio { return &picture.Studio{Threads: a.options.Threads} }

// saveInBackground runs save as a chore, and says where the file went.
func (a *App) saveInBackground(name string, save func(ctx context.Context, progress func(float64)) (path string, err error)) {
	a.startChore(name, func(ctx context.Context, progress func(float64)) (func(), error) {
		path, err := save(ctx, progress)
		return func() { a.say("Saved " + path) }, err
	})
}

func (a *App) screenshot() {
	s, folder, name, studio := a.takeShot(), a.picturesFolder(), a.newName(".png"), a.studio()
	a.saveInBackground("Saving a screenshot", func(ctx context.Context, progress func(float64)) (string, error) {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return "", safefile.Explain("create", folder, err)
		}
		return safefile.WriteNew(filepath.Join(folder, name), func(w io.Writer) error { return s.encode(ctx, w, name, studio, progress) })
	})
}

// withExtension adds one to a name that has none we know. The user has not agreed to replace that file.
func withExtension(path, extension string, known bool) (string, error) {
	if known {
		return path, nil
	}
	if _, err := os.Lstat(path + extension); err == nil {
		return "", fmt.Errorf("%s exists already; to replace it, choose it by its full name", path+extension)
	}
	return path + extension, nil
}

func (a *App) saveAs() {
	s, studio := a.takeShot(), a.studio()
	a.askPath(dialog.Request{Title: "Save the picture", Folder: a.picturesFolder(), Name: a.newName(".png")}, func(path string) {
		a.saveInBackground("Saving", func(ctx context.Context, progress func(float64)) (string, error) {
			path, err := withExtension(path, ".png", export.Knows(path))
			switch {
			case err != nil:
				return "", err
			case hasExtension(path, ".png", ".jpg", ".jpeg"):
				return path, safefile.Write(path, func(w io.Writer) error { return s.encode(ctx, w, path, studio, progress) })
			}
			return path, export.Save(ctx, path, studio, picture.Job{Location: s.Location, Samples: 1, Progress: progress})
		})
	})
}
