package picture

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/draw"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/place"
)

// Job is a picture to make.
type Job struct {
	place.Location         // resolved
	Samples        int     // along each side of a pixel
	Overlaid       bool    // draw the overlays; the period map is a coloring, and shows either way
	Uniform        bool    // give every pixel all its samples, and not only the rough ones
	Channel        Channel // for a file of numbers
	// Fine, if set, is given each band in 16 bits, before emit is.
	Fine        func(band *image.RGBA64) error
	SixteenBits bool // for a PNG
	// Progress, if set, is told the share done. It is 0 while a reference orbit grows.
	Progress func(done float64)
	// Preparing, if set, is then told a guess at how much of that orbit is done.
	Preparing func(share float64)
	// Closer, if set, is lent each band in the colors that it has at twice the zoom.
	Closer func(band *image.RGBA) error
	// OnFacts, if set, is told what a figure came to.
	OnFacts func(figure.Facts)
}

// Channel is which number of each pixel a file holds.
type Channel string

// The channels. The zero value is the count.
const (
	Count    Channel = "count"
	Distance Channel = "distance"
)

// Validate returns an error that names what is wrong with j, if anything is.
func (j Job) Validate() error {
	if j.Samples < 1 || j.Samples > MaxSamples {
		return fmt.Errorf("the number of samples %d is not between 1 and %d", j.Samples, MaxSamples)
	}
	if j.Channel != "" && j.Channel != Count && j.Channel != Distance {
		return fmt.Errorf("the channel %.40q is not %s or %s", j.Channel, Count, Distance)
	}
	return j.Location.Validate()
}

// Report passes on the share done.
func (j Job) Report(done float64) {
	if j.Progress != nil {
		j.Progress(done)
	}
}

// ReportReference passes on the progress of a reference orbit.
func (j Job) ReportReference(share float64) {
	j.Report(0)
	if j.Preparing != nil {
		j.Preparing(share)
	}
}

// BandRows returns a band's height: whole rows of tiles, and about the given number of pixels.
func BandRows(width, pixels int) int { return max(1, pixels/width/64) * 64 }

// Bands makes a picture from the top down, in memory that does not grow with its height. It lends each band to emit.
func (s *Studio) Bands(ctx context.Context, j Job, emit func(band *image.RGBA) error) error {
	if err := j.Validate(); err != nil {
		return err
	}
	return j.Subject().Draw(place.Artist{
		Counts: func() error { return s.drawCounts(ctx, j, emit) },
		Figure: func(f figure.Figure) error { return drawFigure(ctx, j, f, emit) },
	})
}

func (s *Studio) drawCounts(ctx context.Context, j Job, emit func(band *image.RGBA) error) error {
	sheet, err := overlaySheet(ctx, j, nil)
	if err != nil {
		return err
	}
	brush, err := s.Brush(ctx, j.Location)
	if err != nil {
		return err
	}
	whole, rows := image.Rect(0, 0, j.View.Width, j.View.Height), BandRows(j.View.Width, 1<<19)
	e := exposer{Job: j, studio: s, brush: brush, options: s.Options(j.Location)}
	e.options.Iterations, e.options.OnReferenceShare = j.Iterations, j.ReportReference
	band := &image.RGBA{Stride: 4 * j.View.Width}
	for top := 0; top < j.View.Height; top += rows {
		band.Rect = image.Rect(0, top, j.View.Width, top+rows).Intersect(whole)
		band.Pix = slices.Grow(band.Pix[:0], band.Stride*band.Rect.Dy())[:band.Stride*band.Rect.Dy()]
		if err = e.expose(ctx, band.Rect); err != nil {
			return err
		}
		if err = e.develop(ctx, band); err != nil {
			return err
		}
		if err = j.finish(band, sheet, emit, func(fine *image.RGBA64) error { return e.film.developFinely(ctx, fine) }); err != nil {
			return err
		}
	}
	return nil
}

// finish draws the overlays on a band, and hands it on. In 16 bits, only the pixels that they cover are taken from it.
func (j Job) finish(band *image.RGBA, sheet *canvas.Sheet, emit func(*image.RGBA) error, develop func(*image.RGBA64) error) error {
	if j.Fine == nil {
		sheet.Draw(band, sheet.Items)
		return emit(band)
	}
	fine, bare := image.NewRGBA64(band.Rect), slices.Clone(band.Pix)
	if err := develop(fine); err != nil {
		return err
	}
	sheet.Draw(band, sheet.Items)
	for i, value := range band.Pix {
		if value != bare[i] {
			fine.Pix[2*i], fine.Pix[2*i+1] = value, value
		}
	}
	return cmp.Or(j.Fine(fine), emit(band))
}

// DrawOverlays draws those of a resolved location on a picture of it.
func DrawOverlays(ctx context.Context, dst *image.RGBA, l place.Location) error {
	sheet, err := overlaySheet(ctx, Job{Location: l, Overlaid: true}, nil)
	if err == nil {
		sheet.Draw(dst, sheet.Items)
	}
	return err
}

// overlaySheet returns the drawing that goes over a job's picture, which is empty unless it is Overlaid.
func overlaySheet(ctx context.Context, j Job, facts *figure.Facts) (*canvas.Sheet, error) {
	sheet := canvas.NewSheet(new(canvas.Typesetter), j.View.Width, j.View.Height, explain.ScaleFor(j.View))
	if !j.Overlaid {
		return sheet, nil
	}
	overlays := explain.NewSet()
	overlays.Facts = facts
	if err := overlays.Find(ctx, j.Location); err != nil {
		return nil, err
	}
	overlays.Draw(sheet, j.Location, sheet.Clip)
	return sheet, nil
}

func drawFigure(ctx context.Context, j Job, f figure.Figure, emit func(*image.RGBA) error) error {
	raster, err := figure.NewRaster(j.View, j.Style.Gradient, nil)
	if err != nil {
		return err
	}
	facts, err := f.Trace(ctx, j.View, raster)
	if err != nil {
		return err
	}
	sheet, err := overlaySheet(ctx, j, &facts)
	if err != nil {
		return err
	}
	j.Report(1)
	if j.OnFacts != nil {
		j.OnFacts(facts)
	}
	return j.finish(raster.Image, sheet, emit, func(fine *image.RGBA64) error {
		draw.Draw(fine, fine.Rect, raster.Image, image.Point{}, draw.Src)
		return nil
	})
}

// Image makes a whole picture in memory.
func (s *Studio) Image(ctx context.Context, j Job) (*image.RGBA, error) {
	whole := image.NewRGBA(image.Rect(0, 0, j.View.Width, j.View.Height))
	return whole, s.Bands(ctx, j, func(band *image.RGBA) error {
		copy(whole.Pix[whole.PixOffset(0, band.Rect.Min.Y):], band.Pix)
		return nil
	})
}
