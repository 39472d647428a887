package picture

import (
	"cmp"
	"context"
	"image"

	"cardioid/render"
)

// exposer takes the samples of a job's bands, one band at a time.
type exposer struct {
	Job
	studio       *Studio
	brush        *Brush
	options      render.Options
	film, closer Film
}

func (e *exposer) expose(ctx context.Context, band image.Rectangle) error {
	o, jitters := &e.options, Jitters(e.Samples)
	o.Region, o.Only = band.Inset(-filmMargin).Intersect(image.Rect(0, 0, e.View.Width, e.View.Height)), nil
	for pass, jitter := range jitters {
		o.Jitter = jitter
		frame, err := e.studio.Renderer.Render(ctx, e.View, *o)
		if err != nil {
			return err
		}
		o.Recycle = frame
		if err = e.take(ctx, frame, pass == 0); err != nil {
			return err
		}
		if pass == 0 && len(jitters) > 1 {
			if err = e.chooseRough(ctx, frame); err != nil {
				return err
			}
		}
		e.Report((float64(band.Min.Y) + float64(band.Dy()*(pass+1))/float64(len(jitters))) / float64(e.View.Height))
	}
	return nil
}

func (e *exposer) take(ctx context.Context, frame *render.Frame, first bool) error {
	take := func(film *Film, frame *render.Frame) error {
		if first {
			return film.Expose(ctx, e.brush, frame)
		}
		return film.Add(ctx, frame)
	}
	if err := take(&e.film, frame); err != nil || e.Closer == nil {
		return err
	}
	closer := *frame
	closer.Stride = 2 // there its samples lie twice as far apart
	return take(&e.closer, &closer)
}

func (e *exposer) chooseRough(ctx context.Context, frame *render.Frame) (err error) {
	var rough []int32
	if e.Uniform {
		for i := range frame.Counts {
			rough = append(rough, int32(i))
		}
	} else {
		rough, err = e.film.FindRough(ctx, frame)
	}
	e.film.SetRough(rough)
	e.closer.SetRough(rough)
	e.options.Only = e.film.Mask()
	return err
}

func (e *exposer) develop(ctx context.Context, band *image.RGBA) error {
	if e.Closer != nil {
		if err := cmp.Or(e.closer.Develop(ctx, band), e.Closer(band)); err != nil {
			return err
		}
	}
	return e.film.Develop(ctx, band)
}
