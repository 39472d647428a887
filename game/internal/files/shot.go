package files

import (
	"context"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/format"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// Shot is the window's picture at one moment, with its overlays and without its controls.
type Shot struct {
	place.Location             // with the limit in force
	Finished       *image.RGBA // nil if it was still being computed
	Drawing        []canvas.Item
	Taken          time.Time
}

// encode writes the shot as PNG, or as JPEG if the name says so. An unfinished picture is finished first.
func (s Shot) encode(ctx context.Context, w io.Writer, name string, maker *picture.Maker, progress func(float64)) (err error) {
	var pixels *image.RGBA
	if s.Finished != nil {
		pixels = &image.RGBA{Pix: slices.Clone(s.Finished.Pix), Stride: s.Finished.Stride, Rect: s.Finished.Rect}
	} else if s.Location, err = maker.ChooseLimit(ctx, s.Location, maker.Options(s.Location)); err == nil {
		pixels, err = maker.Image(ctx, picture.Job{Location: s.Location, Samples: stream.Samples, Progress: progress})
	}
	if err != nil {
		return err
	}
	new(canvas.Typesetter).Draw(pixels, s.Drawing)
	if hasExtension(name, ".jpg", ".jpeg") {
		return export.EncodeJPEG(w, pixels, format.Text(s.Location))
	}
	return export.EncodePNG(w, pixels, format.Text(s.Location))
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}
