package stream

import (
	"context"
	"math"
)

// quickSamples is as many as get new tones before a sharp picture is shown. The rest follow at once.
const quickSamples = 1_200_000

// recall shows a result that has the job's view, in the job's colors, and takes it on from where it was left.
func (w *worker) recall(ctx context.Context, j job, r *result) error {
	j.Iterations = r.Iterations
	w.cost = r.cost
	w.makePresent(j, r)
	w.showLimit(j)
	layer := j.layer(1)
	if r.finished && r.Style.Equal(j.Style) && (r.buffer != nil || !j.Cycling) {
		w.announce(j, r, whole(layer, r.pixels)...)
		w.offerCycle(j, r)
		return nil
	}
	if err := w.recolor(ctx, j, r, layer); err != nil {
		return err
	}
	return w.smooth(ctx, j, r, layer)
}

// previewColors shows a recolored buffer coarsely, within a tick, if the whole of it would take much longer.
func (w *worker) previewColors(ctx context.Context, j job, r *result) error {
	const (
		tolerable = 0.025 // seconds; a shorter wait is better than a blur
		aim       = 0.007 // for the coarse picture, whose scattered samples take up to twice as long
	)
	expected := r.cost.recolor(len(r.frame.Counts), r.buffer.NeedsTones())
	if expected < tolerable {
		return nil
	}
	stride := int(math.Ceil(math.Sqrt(expected / aim)))
	pixels, err := r.buffer.Coarse(ctx, stride)
	if err == nil {
		w.stream.report(j, func(*Status) {}, whole(j.layer(stride), pixels)...)
	}
	return err
}

// recolor shows a result's samples in the job's colors, without iterating.
func (w *worker) recolor(ctx context.Context, j job, r *result, layer *Layer) error {
	if r.buffer == nil {
		colorer, err := w.maker.Colorer(ctx, j.Location)
		if err != nil {
			return err
		}
		if err = w.startBuffer(ctx, r, colorer); err != nil {
			return err
		}
	}
	r.Style = j.Style
	r.finished = false
	r.buffer.Recolor(j.Style)
	if err := w.previewColors(ctx, j, r); err != nil {
		return err
	}
	for budget := quickSamples; ; budget = math.MaxInt {
		done, err := r.buffer.Retone(ctx, budget)
		if err != nil {
			return err
		}
		if err = w.showBuffer(ctx, j, r, layer); err != nil || done {
			return err
		}
	}
}
