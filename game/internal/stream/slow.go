package stream

import (
	"context"
	"image"
	"time"

	"cardioid/internal/canvas"
)

// grope shows a view whose samples are slow. It starts with a few dozen and a low limit, raises that until most
// have escaped, and then takes ever more. The job goes on from that limit, and the rest of it is left for later.
func (w *worker) grope(ctx context.Context, j *job, limit *limit) error {
	const fewestRows, finer = 5, 3
	perSample, err := w.findEarlyLimit(ctx, j, fewestRows)
	if !j.Automatic {
		limit.verdict.Early = j.Iterations
	}
	all := []image.Rectangle{image.Rect(0, 0, j.View.Width, j.View.Height)}
	for stride := j.View.Height / fewestRows / finer; err == nil; stride /= finer {
		w.stream.report(*j, func(s *Status) { s.Left = perSample * time.Duration(j.View.Width*j.View.Height) })
		if stride < middleStride {
			break
		}
		perSample, err = w.preview(ctx, *j, stride, all, false)
	}
	return err
}

// findEarlyLimit lowers a given limit to one that colors half of a tiny picture, and shows each that colors some.
func (w *worker) findEarlyLimit(ctx context.Context, j *job, rows int) (perSample time.Duration, err error) {
	tiny := *j
	tiny.Location = j.Resized(min(j.View.Width, rows*j.View.Width/j.View.Height+1), min(j.View.Height, rows))
	tiny.Focus = canvas.Point{X: float64(tiny.View.Width) / 2, Y: float64(tiny.View.Height) / 2}
	brush, err := w.studio.Brush(ctx, j.Location)
	if err != nil {
		return 0, err
	}
	start, o := time.Now(), w.options(tiny)
	o.Resumable, o.Iterations = true, min(j.Iterations, firstPassLimit)
	for {
		if o.Previous, err = w.studio.Renderer.Render(ctx, tiny.View, o); err != nil {
			return 0, err
		}
		open, perSample := undecided(o.Previous), time.Since(start)/time.Duration(len(o.Previous.Counts))
		var shown []Patch
		if pixels, err := brush.Image(ctx, o.Previous); err == nil && open < 1 {
			shown = whole(tiny.layer(1), pixels)
		}
		w.stream.report(*j, func(s *Status) { s.Reference, s.Left = 0, perSample*time.Duration(j.View.Width*j.View.Height) }, shown...)
		if open < 0.5 || o.Iterations == j.Iterations {
			if !j.Automatic {
				j.Iterations = o.Iterations
			}
			return perSample, nil
		}
		o.Iterations = min(j.Iterations, o.Iterations+o.Iterations/4)
	}
}
