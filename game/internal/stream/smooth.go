package stream

import (
	"context"
	"image"
	"time"

	"cardioid/internal/output/picture"
	"cardioid/render"
)

// startBuffer gives a result a buffer, with its frame as the first pass.
func (w *worker) startBuffer(ctx context.Context, r *result, colorer *picture.Colorer) error {
	r.buffer = w.recent.takeBuffer()
	err := r.buffer.SetFirstPass(ctx, colorer, r.frame)
	if err != nil {
		w.recent.dropBuffer(r)
	}
	return err
}

// showBuffer resolves the samples in hand, and sends the picture to the window.
func (w *worker) showBuffer(ctx context.Context, j job, r *result, layer *Layer) error {
	pixels := image.NewRGBA(r.frame.Rect)
	if err := r.buffer.Resolve(ctx, pixels); err != nil {
		return err
	}
	r.pixels = pixels
	w.stream.report(j, func(s *Status) { s.Picture = pixels }, whole(layer, pixels)...)
	return nil
}

// announce tells the window all that is known of a result whose limit is final.
func (w *worker) announce(j job, r *result, patches ...Patch) {
	w.stream.report(j, func(s *Status) {
		*s = Status{
			Stage:     Smoothing,
			Picture:   r.pixels,
			Limit:     r.Iterations,
			Undecided: r.undecided,
			Empty:     r.empty,
			Cost:      r.cost,
		}
	}, patches...)
}

// smooth adds samples to the rough pixels, once the user has come to rest.
func (w *worker) smooth(ctx context.Context, j job, r *result, layer *Layer) error {
	w.announce(j, r)
	if err := r.rest(ctx); err != nil {
		return err
	}
	if from := w.recent.furtherSource(j.Location); from.result != nil {
		r.buffer.Inherit(from.buffer)
	}
	r.smoothed = true
	r.measure() // now, so that the next view need not wait for it
	w.recent.trim()
	// If the window has only one sample a pixel, a picture with some of the others is worth showing on the way.
	showHalfway := r.buffer.Passes() == 1
	if err := chooseRough(ctx, r); err != nil {
		return err
	}
	if err := w.accumulate(ctx, j, r, layer, showHalfway); err != nil {
		return err
	}
	r.finished = true
	w.offerCycle(j, r)
	return nil
}

// chooseRough adds to the buffer's rough pixels. Every pass must then be read again, so if it has any,
// the old choice stands unless new colors have made many more pixels rough.
func chooseRough(ctx context.Context, r *result) error {
	const tolerated = 500 // one pixel in so many may lack its samples
	rough, err := r.buffer.FindRough(ctx)
	if err != nil {
		return err
	}
	if r.buffer.Passes() == 1 || r.buffer.CountSmooth(rough) > len(r.frame.Counts)/tolerated {
		r.buffer.AddRough(rough)
	}
	return nil
}

// accumulate adds the passes that the buffer lacks, times them, and shows the result.
func (w *worker) accumulate(ctx context.Context, j job, r *result, layer *Layer, showHalfway bool) error {
	const (
		allPasses = Samples * Samples
		halfway   = 5 // the middle and the four sides, which lie evenly in a pixel
	)
	timed := !r.buffer.HasFurther() // a pass that finds samples at hand says little about the time of another
	began := time.Now()
	onPass := func(frame *render.Frame) (err error) {
		passes := r.buffer.Passes()
		if timed {
			w.cost.More = time.Since(began).Seconds() / float64(len(frame.Counts))
			r.cost = w.cost
		}
		w.stream.report(j, func(s *Status) {
			s.Share = float64(passes) / allPasses
			s.Cost = r.cost
		})
		if passes == allPasses || passes == halfway && showHalfway {
			err = w.showBuffer(ctx, j, r, layer)
		}
		began = time.Now()
		return err
	}
	o := w.options(j)
	o.Recycle = w.recent.takeFrame()
	spare, err := r.buffer.Accumulate(ctx, picture.Sampling{
		Renderer: &w.maker.Renderer,
		View:     j.View,
		Options:  o,
		Samples:  Samples,
		OnPass:   onPass,
	})
	w.recent.recycle(spare)
	return err
}
