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
	JuliaHalf      *Shot // if it is split. The Drawing is then that of the other half
	Taken          time.Time
}

// encode writes the shot as PNG, or as JPEG if the name says so. An unfinished picture is finished first.
func (s Shot) encode(
	ctx context.Context, w io.Writer, name string, maker *picture.Maker, progress func(float64),
) error {
	pixels, l, err := s.finish(ctx, maker, progress)
	if err != nil {
		return err
	}
	if half := s.JuliaHalf; half != nil {
		right, _, err := half.finish(ctx, maker, progress)
		if err != nil {
			return err
		}
		pixels = picture.SideBySide(picture.Middle(pixels, l.SetHalf().View.Width), right, s.Drawing, half.Drawing)
	} else {
		new(canvas.Typesetter).Draw(pixels, s.Drawing)
	}
	if hasExtension(name, ".jpg", ".jpeg") {
		return export.EncodeJPEG(w, pixels, format.TextForPicture(l))
	}
	return export.EncodePNG(w, pixels, format.TextForPicture(l))
}

// warnings names the characters of the drawing that no font has. It may have to wait for the system's fonts.
func (s Shot) warnings() []string { return new(canvas.Typesetter).Warnings(s.Drawing) }

// finish returns a finished picture that may be drawn on, and its location with the limit that it was made with.
func (s Shot) finish(
	ctx context.Context, maker *picture.Maker, progress func(float64),
) (*image.RGBA, place.Location, error) {
	if s.Finished != nil {
		copied := *s.Finished
		copied.Pix = slices.Clone(copied.Pix)
		return &copied, s.Location, nil
	}
	l, err := maker.ChooseLimit(ctx, s.Location, maker.Options(s.Location))
	if err != nil {
		return nil, l, err
	}
	pixels, err := maker.Image(ctx, picture.Job{Location: l, Samples: stream.Samples, Progress: progress})
	return pixels, l, err
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}
