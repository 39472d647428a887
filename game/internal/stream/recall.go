package stream

import (
	"context"
	"math"
)

// quickSamples is as many as get new tones in about a tick. The rest follow at once.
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
