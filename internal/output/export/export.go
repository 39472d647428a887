// Package export writes pictures, counts and locations to files, whole or not at all.
package export

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"strings"

	"cardioid/internal/figure"
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

type writer func(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error

// Formats lists the extensions that Save knows.
func Formats() string {
	all := append([]string{".png", ".jpg", ".exr", ".npy", ".svg"}, format.Extensions()...)
	return strings.Join(all[:len(all)-1], ", ") + " or " + all[len(all)-1]
}

func writerFor(path string) writer {
	if write := format.Writer(path); write != nil {
		return func(_ context.Context, w io.Writer, _ *picture.Maker, j picture.Job) error {
			text, err := write(j.Location)
			if err == nil {
				_, err = io.WriteString(w, text)
			}
			return err
		}
	}
	writers := map[string]writer{".png": writePNG, ".jpg": writeJPEG, ".jpeg": writeJPEG, ".exr": writeEXR, ".npy": writeNPY, ".svg": writeSVG}
	return writers[strings.ToLower(filepath.Ext(path))]
}

// Knows reports whether Save can write a file of this name.
func Knows(path string) bool { return writerFor(path) != nil }

// Save writes a location in the format that the path's extension names, choosing its limit if that is automatic.
func Save(ctx context.Context, path string, m *picture.Maker, j picture.Job) error {
	write := writerFor(path)
	if write == nil {
		return fmt.Errorf("cannot write %s: the name must end in %s", path, Formats())
	}
	if err := j.Validate(); err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(path))
	if j.SixteenBits && extension != ".png" || j.Channel == picture.Distance && extension != ".npy" {
		return fmt.Errorf("cannot write %s: 16 bits are for a .png, and the distance channel is for a .npy", path)
	}
	replace := safefile.Write
	if extension == ".npy" { // it holds no location, and flushing takes longer than computing it
		replace = safefile.WriteUnflushed
	}
	return replace(path, func(w io.Writer) (err error) {
		o := m.Options(j.Location)
		o.OnReferenceShare = j.ReportReference
		if j.Location, err = m.ChooseLimit(ctx, j.Location, o); err != nil {
			return err
		}
		return write(ctx, w, m, j)
	})
}

func writePNG(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error {
	depth := 1
	if j.SixteenBits {
		depth = 2
	}
	p := newPNG(w, image.Pt(j.View.Width, j.View.Height), format.Text(j.Location), m.Threads, depth)
	emit := func(band *image.RGBA) error { return p.band(band.Pix, band.Stride, band.Rect.Dy()) }
	if j.SixteenBits {
		j.Emit16 = func(band *image.RGBA64) error { return p.band(band.Pix, band.Stride, band.Rect.Dy()) }
		emit = func(*image.RGBA) error { return nil }
	}
	if err := m.Bands(ctx, j, emit); err != nil {
		return err
	}
	return p.close()
}

func writeSVG(ctx context.Context, w io.Writer, _ *picture.Maker, j picture.Job) error {
	return j.Subject().Draw(place.Artist{
		Counts: func() error { return errors.New("only figures can be written as SVG") },
		Figure: func(f figure.Figure) error {
			facts, err := f.WriteSVG(ctx, w, j.View, j.Style.Gradient)
			if err == nil && j.OnFacts != nil {
				j.OnFacts(facts)
			}
			return err
		},
	})
}
