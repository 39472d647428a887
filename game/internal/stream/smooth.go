package stream

import (
	"context"
	"image"
	"math"
	"time"

	"cardioid/internal/output/picture"
)

// quickSamples is as many as get new tones in about a tick. The rest follow at once.
const quickSamples = 1_500_000

// recolor shows the film in the job's colors, without iterating.
func (w *worker) recolor(ctx context.Context, j job) error {
	j.Iterations, w.brush = w.exposed.Iterations, w.brush.In(j.Style)
	w.film.Recolor(w.brush)
	layer := j.layer(1)
	var pixels *image.RGBA
	var err error
	for samples, done := quickSamples, false; !done; samples = math.MaxInt {
		if done, err = w.film.Retone(ctx, samples); err != nil {
			return err
		}
		if pixels, err = w.develop(ctx, j, layer); err != nil {
			return err
		}
	}
	return w.smooth(ctx, j, layer, pixels)
}

func (w *worker) develop(ctx context.Context, j job, layer *Layer) (*image.RGBA, error) {
	pixels := image.NewRGBA(w.frame.Rect)
	err := w.film.Develop(ctx, pixels)
	if err == nil {
		w.stream.report(j, func(s *Status) { s.Picture = pixels }, whole(layer, pixels)...)
	}
	return pixels, err
}

// smooth adds samples to the rough pixels, once the user has come to rest. It keeps those in hand
// unless new colors have made many more pixels rough.
func (w *worker) smooth(ctx context.Context, j job, layer *Layer, shown *image.RGBA) error {
	const tolerated = 500 // one pixel in so many
	w.stream.report(j, func(s *Status) {
		*s = Status{Stage: Smoothing, Picture: shown, Limit: j.Iterations, Undecided: w.exposed.undecided, Empty: w.exposed.empty, Cost: w.cost}
	})
	if err := rest(ctx); err != nil {
		return err
	}
	rough, err := w.film.FindRough(ctx, w.frame)
	if err != nil {
		return err
	}
	afresh := w.film.Exposures() == 1
	if afresh || w.film.Lacks(rough) > len(w.frame.Counts)/tolerated {
		w.film.SetRough(rough)
	}
	o, jitters := w.options(j), picture.Jitters(Samples)
	o.Only = w.film.Mask()
	for pass := w.film.Exposures(); pass < len(jitters); pass++ {
		began := time.Now()
		o.Jitter, o.Recycle = jitters[pass], w.spare
		if w.spare, err = w.studio.Renderer.Render(ctx, j.View, o); err != nil {
			return err
		}
		if err = w.film.Add(ctx, w.spare); err != nil {
			return err
		}
		w.cost.More = time.Since(began).Seconds() / float64(len(w.frame.Counts))
		w.stream.report(j, func(s *Status) { s.Share, s.Cost = float64(pass+1)/float64(len(jitters)), w.cost })
		if liesEvenly := pass%4 == 0; liesEvenly && (afresh || pass == len(jitters)-1) {
			if _, err = w.develop(ctx, j, layer); err != nil {
				return err
			}
		}
	}
	if j.Cycling {
		w.offerCycle(j)
	}
	return nil
}
