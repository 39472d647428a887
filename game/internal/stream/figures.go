package stream

import (
	"context"
	"image"
	"slices"
	"time"

	"cardioid/internal/figure"
)

func (w *worker) drawFigure(ctx context.Context, j job, f figure.Figure) error {
	layer, opened := j.layer(1), !w.last.SameSubject(j.Location)
	show := func(picture *image.RGBA) {
		copied := *picture
		copied.Pix = slices.Clone(picture.Pix)
		w.stream.report(j, func(*Status) {}, whole(layer, &copied)...)
	}
	w.last = j.Location
	if opened && f.Played && j.View.Equal(j.Whole()) {
		if err := w.play(ctx, j, f, show); err != nil {
			return err
		}
	}
	raster, err := figure.NewRaster(j.View, j.Style.Gradient, show)
	if err != nil {
		return err
	}
	began := time.Now()
	facts, err := f.Trace(ctx, j.View, raster)
	if err == nil {
		cost := Cost{First: time.Since(began).Seconds() / float64(j.View.Width*j.View.Height)}
		w.stream.report(j, func(s *Status) { s.Picture, s.Facts, s.Cost = raster.Image, &facts, cost }, whole(layer, raster.Image)...)
	}
	return err
}

// play shows a random figure's first jumps one by one, and then ever faster.
func (w *worker) play(ctx context.Context, j job, f figure.Figure, show func(*image.RGBA)) error {
	pause := 500 * time.Millisecond
	for count := 1; count < min(1<<f.Depth, 1<<15); count += 1 + count/32*4 {
		due := time.After(pause)
		raster, err := figure.NewRaster(j.View, j.Style.Gradient, nil)
		if err != nil {
			return err
		}
		facts, err := f.Play(j.View, raster, count)
		if err != nil {
			return err
		}
		w.stream.report(j, func(s *Status) { s.Facts = &facts })
		show(raster.Image)
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-due:
			pause = max(50*time.Millisecond, pause*93/100)
		}
	}
	return nil
}
