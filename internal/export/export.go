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

	"cardioid/internal/picture"
	"cardioid/internal/safefile"
)

type writer func(ctx context.Context, w io.Writer, s *picture.Studio, j picture.Job) error

// Formats lists the extensions that Save knows.
const Formats = ".png, .jpg, .npy, .svg, .toml, .kfr or .f3.toml"

func writerFor(path string) writer {
	text := func(get func(picture.Job) (string, error)) writer {
		return func(_ context.Context, w io.Writer, _ *picture.Studio, j picture.Job) error {
			text, err := get(j)
			if err == nil {
				_, err = io.WriteString(w, text)
			}
			return err
		}
	}
	path = strings.ToLower(path)
	if strings.HasSuffix(path, ".f3.toml") {
		return text(picture.Job.Fraktaler)
	}
	return map[string]writer{
		".png": writePNG, ".jpg": writeJPEG, ".jpeg": writeJPEG, ".npy": writeNPY, ".svg": writeSVG,
		".kfr":  text(picture.Job.Kalles),
		".toml": text(func(j picture.Job) (string, error) { return j.Text(), nil }),
	}[filepath.Ext(path)]
}

// Knows reports whether Save can write a file of this name.
func Knows(path string) bool { return writerFor(path) != nil }

// Save writes a location in the format that the path's extension names, choosing its limit if that is automatic.
func Save(ctx context.Context, path string, s *picture.Studio, j picture.Job) error {
	write := writerFor(path)
	if write == nil {
		return fmt.Errorf("cannot write %s: the name must end in %s", path, Formats)
	}
	if err := j.Validate(); err != nil {
		return err
	}
	replace := safefile.Write
	if strings.EqualFold(filepath.Ext(path), ".npy") { // it holds no location, and flushing takes longer than computing it
		replace = safefile.WriteUnflushed
	}
	return replace(path, func(w io.Writer) (err error) {
		o := s.Options(j.Location)
		o.OnReference = func(int) { j.Report(0) }
		if j.Location, err = s.Resolve(ctx, j.Location, o); err != nil {
			return err
		}
		return write(ctx, w, s, j)
	})
}

func writePNG(ctx context.Context, w io.Writer, s *picture.Studio, j picture.Job) error {
	p := newPNG(w, image.Pt(j.View.Width, j.View.Height), j.Text(), s.Threads)
	if err := s.Bands(ctx, j, p.band); err != nil {
		return err
	}
	return p.close()
}

func writeSVG(ctx context.Context, w io.Writer, _ *picture.Studio, j picture.Job) error {
	if j.Figure == nil {
		return errors.New("only figures can be written as SVG")
	}
	facts, err := j.Figure.WriteSVG(ctx, w, j.View, j.Style.Gradient)
	if err == nil && j.OnFacts != nil {
		j.OnFacts(facts)
	}
	return err
}
