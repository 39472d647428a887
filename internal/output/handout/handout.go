// Package handout writes a journey as one HTML page, with its pictures in it, to be read or printed.
package handout

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

//go:embed page.html
var page string

// Extension is that of a handout's file.
const Extension = ".html"

// The size of each picture, which is 240 dots an inch across a page.
const Width, Height = 1600, 900

// unitsHigh is the height of a window whose overlays would be as large. With it their texts print at about 7 points.
const unitsHigh = 540

// Handout is a journey to be written.
type Handout struct {
	journey.Journey // with colors at every stop
	// Progress, if set, is told the share done.
	Progress func(done float64)
}

// section is what the page shows of one stop.
type section struct {
	Number                 int
	Title, Caption, Answer string
	Subject                string // stands for the picture where that cannot be seen
	Picture                template.URL
}

// Save writes it to a file, and returns what its pictures cannot show.
func (h Handout) Save(ctx context.Context, path string, maker *picture.Maker) (warnings []string, err error) {
	if !Knows(path) {
		return nil, fmt.Errorf("cannot write %s: the name of a handout ends in %s", path, Extension)
	}
	err = safefile.Write(path, func(w io.Writer) error {
		warnings, err = h.write(ctx, w, maker)
		return err
	})
	return warnings, err
}

// Knows reports whether a file's name is that of a page.
func Knows(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == Extension || extension == ".htm"
}

// write makes one picture at a time, so its memory does not grow with the journey. The template keeps every text a text.
func (h Handout) write(ctx context.Context, w io.Writer, maker *picture.Maker) (warnings []string, err error) {
	parts := template.Must(template.New("").Parse(page))
	if err := parts.ExecuteTemplate(w, "head", cmp.Or(h.Name, "A journey")); err != nil {
		return nil, err
	}
	var answered []section
	for i, stop := range h.Stops {
		s := section{Number: i + 1, Title: stop.Name, Caption: stop.Caption, Answer: stop.Answer, Subject: stop.Subject().Title()}
		if s.Answer != "" {
			answered = append(answered, s)
		}
		job := picture.Job{Location: stop.Resized(Width, Height), Samples: 2, Overlaid: true, OverlayScale: Height / float64(unitsHigh)}
		job.OnWarnings = func(found []string) { warnings = append(warnings, found...) }
		if h.Progress != nil {
			job.Progress = func(done float64) { h.Progress((float64(i) + done) / float64(len(h.Stops))) }
		}
		if s.Picture, err = pictureOf(ctx, maker, job); err != nil {
			return nil, fmt.Errorf("stop %d: %w", s.Number, err)
		}
		if err := parts.ExecuteTemplate(w, "stop", s); err != nil {
			return nil, err
		}
	}
	return slices.Compact(warnings), parts.ExecuteTemplate(w, "foot", answered)
}

// pictureOf returns a JPEG as an address. Like any picture of ours, it holds its place.
func pictureOf(ctx context.Context, maker *picture.Maker, job picture.Job) (address template.URL, err error) {
	if job.Has(place.Counted) {
		if job.Location, err = maker.ChooseLimit(ctx, job.Location, maker.Options(job.Location)); err != nil {
			return "", err
		}
	}
	pixels, err := maker.Image(ctx, job)
	if err != nil {
		return "", err
	}
	var jpeg bytes.Buffer
	err = export.EncodeJPEG(&jpeg, pixels, format.Text(job.Location))
	return template.URL("data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(jpeg.Bytes())), err
}
