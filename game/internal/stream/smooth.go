package stream

import (
	"context"
	"image"
	"math"
	"time"

	"cardioid/internal/output/picture"
	"cardioid/render"
)

// quickSamples is as many as get new tones in about a tick. The rest follow at once.
const quickSamples = 1_500_000

// recolor shows the buffer's samples in the job's colors, without iterating.
func (w *worker) recolor(ctx context.Context, j job) error {
	j.Iterations = w.buffered.Iterations
	w.colorer = w.colorer.WithStyle(j.Style)
	w.buffer.Recolor(w.colorer)
	layer := j.layer(1)
	for budget := quickSamples; ; budget = math.MaxInt {
		done, err := w.buffer.Retone(ctx, budget)
		if err != nil {
			return err
		}
		pixels, err := w.showBuffer(ctx, j, layer)
		if err != nil {
			return err
		}
		if done {
			return w.smooth(ctx, j, layer, pixels)
		}
	}
}

// showBuffer resolves the samples in hand, and sends the picture to the window.
func (w *worker) showBuffer(ctx context.Context, j job, layer *Layer) (*image.RGBA, error) {
	pixels := image.NewRGBA(w.frame.Rect)
	if err := w.buffer.Resolve(ctx, pixels); err != nil {
		return nil, err
	}
	w.stream.report(j, func(s *Status) { s.Picture = pixels }, whole(layer, pixels)...)
	return pixels, nil
}

// smooth adds samples to the rough pixels, once the user has come to rest.
func (w *worker) smooth(ctx context.Context, j job, layer *Layer, shown *image.RGBA) error {
	w.stream.report(j, func(s *Status) {
		*s = Status{
			Stage:     Smoothing,
			Picture:   shown,
			Limit:     j.Iterations,
			Undecided: w.buffered.undecided,
			Empty:     w.buffered.empty,
			Cost:      w.cost,
		}
	})
	if err := rest(ctx); err != nil {
		return err
	}
	// If the window has only one sample a pixel, a picture with some of the others is worth showing on the way.
	showHalfway := w.buffer.Passes() == 1
	if err := w.chooseRough(ctx); err != nil {
		return err
	}
	if err := w.accumulate(ctx, j, layer, showHalfway); err != nil {
		return err
	}
	if j.Cycling {
		w.offerCycle(j)
	}
	return nil
}

// chooseRough sets the buffer's rough pixels. That drops their samples, so if it has any,
// the old choice stands unless new colors have made many more pixels rough.
func (w *worker) chooseRough(ctx context.Context) error {
	const tolerated = 500 // one pixel in so many may lack its samples
	rough, err := w.buffer.FindRough(ctx, w.frame)
	if err != nil {
		return err
	}
	if w.buffer.Passes() == 1 || w.buffer.CountSmooth(rough) > len(w.frame.Counts)/tolerated {
		w.buffer.SetRough(rough)
	}
	return nil
}

// accumulate adds the passes that the buffer lacks, times them, and shows the result.
func (w *worker) accumulate(ctx context.Context, j job, layer *Layer, showHalfway bool) (err error) {
	const (
		allPasses = Samples * Samples
		halfway   = 5 // the middle and the four sides, which lie evenly in a pixel
	)
	began := time.Now()
	onPass := func(frame *render.Frame) (err error) {
		passes := w.buffer.Passes()
		w.cost.More = time.Since(began).Seconds() / float64(len(frame.Counts))
		w.stream.report(j, func(s *Status) {
			s.Share = float64(passes) / allPasses
			s.Cost = w.cost
		})
		if passes == allPasses || passes == halfway && showHalfway {
			_, err = w.showBuffer(ctx, j, layer)
		}
		began = time.Now()
		return err
	}
	o := w.options(j)
	o.Recycle = w.spare
	w.spare, err = w.buffer.Accumulate(ctx, picture.Sampling{
		Renderer: &w.maker.Renderer,
		View:     j.View,
		Options:  o,
		Samples:  Samples,
		OnPass:   onPass,
	})
	return err
}
