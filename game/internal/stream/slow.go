package stream

import (
	"context"
	"image"
	"time"

	"cardioid/internal/canvas"
)

// tinyRows is the height of the first picture of a slow view, which thus has a few dozen samples.
const tinyRows = 5

// sketchSlowView shows a view whose samples are slow. It starts with a tiny picture at a low limit, raises the limit
// until half of that has escaped, and then draws ever finer previews. If the job's limit was given, the job
// goes on at the lower one, and is raised to its own after the first full pass.
func (w *worker) sketchSlowView(ctx context.Context, j *job, limit *limit) error {
	const finer = 3 // each preview has this many times the rows of the last
	perSample, err := w.findEarlyLimit(ctx, j)
	if !j.Automatic {
		limit.verdict.Early = j.Iterations
	}
	all := []image.Rectangle{bounds(j.View)}
	for stride := j.View.Height / tinyRows / finer; err == nil; stride /= finer {
		w.stream.report(*j, func(s *Status) { s.Left = j.timeOfFullPass(perSample) })
		if stride < middleStride {
			break
		}
		perSample, err = w.preview(ctx, *j, stride, all, false)
	}
	return err
}

// findEarlyLimit renders a tiny picture at rising limits until half of it is decided, and shows each that is not all
// black. If the job's limit was given, it lowers that to the one that it reached.
func (w *worker) findEarlyLimit(ctx context.Context, j *job) (perSample time.Duration, err error) {
	const half = 0.5
	tiny := j.tiny()
	colorer, err := w.maker.Colorer(ctx, j.Location)
	if err != nil {
		return 0, err
	}
	start := time.Now()
	o := w.options(tiny)
	o.Resumable = true
	last := o.Iterations
	o.Iterations = min(last, firstPassLimit)
	for {
		frame, err := w.maker.Renderer.Render(ctx, tiny.View, o)
		if err != nil {
			return 0, err
		}
		open := undecided(frame)
		perSample = time.Since(start) / time.Duration(len(frame.Counts))
		var shown []Patch
		if pixels, err := colorer.Image(ctx, frame); err == nil && open < 1 {
			shown = whole(tiny.layer(1), pixels)
		}
		w.stream.report(*j, func(s *Status) {
			s.Reference = 0
			s.Left = j.timeOfFullPass(perSample)
		}, shown...)
		if open < half || o.Iterations == last {
			break
		}
		// Each round resumes the last, so small steps cost little, and they overshoot by little.
		o.Previous = frame
		o.Iterations = min(last, o.Iterations+o.Iterations/4)
	}
	if !j.Automatic {
		j.Iterations = min(j.Iterations, o.Iterations)
	}
	return perSample, nil
}

// tiny returns the job for the same view in at most tinyRows rows.
func (j job) tiny() job {
	width := min(j.View.Width, tinyRows*j.View.Width/j.View.Height+1)
	height := min(j.View.Height, tinyRows)
	j.Location = j.Resized(width, height)
	j.Focus = canvas.Point{X: float64(width) / 2, Y: float64(height) / 2}
	return j
}
