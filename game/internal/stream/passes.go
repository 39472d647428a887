package stream

import (
	"context"
	"image"
	"math"
	"sync"
	"time"

	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// worker runs one job at a time, and keeps what the next may use.
type worker struct {
	stream  *Stream
	studio  picture.Studio
	last    place.Location // the job before, with the limit that it used
	frame   *render.Frame  // its full-size frame, perhaps unfinished
	full    bool           // that frame is finished
	spare   *render.Frame
	average picture.Average
}

const (
	firstPassSamples = 12_000
	firstPassLimit   = 1 << 13 // in shallow views, where a limit left from a deep one would be slow
	middleStride     = 3
	quickFrame       = 50 * time.Millisecond // a frame this quick needs no middle pass
	restBeforeSmooth = 120 * time.Millisecond
	// Samples is the number along each side of a finished pixel.
	Samples = 3
)

func (w *worker) run(ctx context.Context, j job) {
	err := j.Subject().Draw(place.Artist{
		Counts: func() error { return w.drawSet(ctx, j) },
		Figure: func(f figure.Figure) error { return w.drawFigure(ctx, j, f) },
	})
	if ctx.Err() != nil {
		return
	}
	stage := Done
	if err != nil {
		stage = Failed
	}
	w.stream.report(j, func(s *Status) { s.Stage, s.Err = stage, err })
}

func (w *worker) options(j job) render.Options {
	o := w.studio.Options(j.Location)
	o.Iterations, o.Focus = j.Iterations, j.focus
	o.OnReference = func(steps int) { w.stream.report(j, func(s *Status) { s.Reference = steps }) }
	return o
}

func (w *worker) drawSet(ctx context.Context, j job) (err error) {
	fresh, panned := w.uncovered(j)
	if j.Automatic {
		j.Iterations = w.guessLimit(j, panned)
	}
	stride := max(2, int(math.Sqrt(float64(j.View.Width*j.View.Height)/firstPassSamples)))
	took, err := w.preview(ctx, j, stride, fresh)
	if err != nil {
		return err
	}
	limit := w.newLimit(j)
	if !panned { // after a pan the limit is likely to stand, so the new strip comes first
		if j.Iterations, err = limit.first(ctx); err != nil {
			return err
		}
		w.showLimit(j)
	}
	if stride > middleStride && (took*time.Duration(stride*stride) > 2*quickFrame || j.Iterations > 4*firstPassLimit && !panned) {
		if _, err = w.preview(ctx, j, middleStride, fresh); err != nil {
			return err
		}
	}
	layer := j.layer(1)
	pixels, err := w.finish(ctx, j, layer)
	if err != nil {
		return err
	}
	if panned {
		if err = rest(ctx); err != nil {
			return err
		}
	}
	for !limit.isFinal(j.Iterations) {
		w.stream.report(j, func(s *Status) { s.Stage, s.Share = Deepening, 0 })
		if j.Iterations, err = limit.after(ctx, j.Iterations); err != nil {
			return err
		}
		w.showLimit(j)
		if j.Iterations == w.frame.Limit {
			continue
		}
		if pixels, err = w.finish(ctx, j, layer); err != nil {
			return err
		}
	}
	w.stream.report(j, func(s *Status) {
		s.Stage, s.Share, s.Picture, s.Limit, s.Undecided = Smoothing, 0, pixels, j.Iterations, limit.verdict.Undecided
	})
	if !panned {
		if err = rest(ctx); err != nil {
			return err
		}
	}
	return w.smooth(ctx, j, layer)
}

// rest waits to see whether the user is still moving.
func rest(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(restBeforeSmooth):
		return nil
	}
}

// uncovered returns the parts of a view that the last frame does not have, and whether it has most.
func (w *worker) uncovered(j job) (parts []image.Rectangle, panned bool) {
	all := image.Rect(0, 0, j.View.Width, j.View.Height)
	moved := j.View
	if w.frame == nil || !w.last.SameSubject(j.Location) || j.Automatic && !w.last.Automatic {
		return []image.Rectangle{all}, false
	}
	x, y := j.View.Locate(w.frame.View.Center)
	moved.Center = w.frame.View.Center
	if !moved.Equal(w.frame.View) || !image.Pt(int(x), int(y)).In(all) {
		return []image.Rectangle{all}, false
	}
	if !w.full {
		return []image.Rectangle{all}, true
	}
	had := all.Add(image.Pt(int(math.Round(x-float64(all.Dx())/2)), int(math.Round(y-float64(all.Dy())/2)))).Intersect(all)
	return []image.Rectangle{
		image.Rect(0, 0, all.Dx(), had.Min.Y), image.Rect(0, had.Max.Y, all.Dx(), all.Dy()),
		image.Rect(0, had.Min.Y, had.Min.X, had.Max.Y), image.Rect(had.Max.X, had.Min.Y, all.Dx(), had.Max.Y),
	}, true
}

// guessLimit returns a limit for the first pass, which must not wait for a probe.
func (w *worker) guessLimit(j job, panned bool) int64 {
	if deep := j.View.Zoom.Log10() > 8; panned || deep && w.last.Iterations > firstPassLimit {
		return w.last.Iterations
	}
	return firstPassLimit
}

func (w *worker) showLimit(j job) {
	w.last.Iterations = j.Iterations
	w.stream.report(j, func(s *Status) { s.Limit, s.Reference = j.Iterations, 0 })
}

// preview draws parts of a view coarsely. It holds back one in which a guessed limit left false black.
func (w *worker) preview(ctx context.Context, j job, stride int, parts []image.Rectangle) (took time.Duration, err error) {
	start, layer, o := time.Now(), j.layer(stride), w.options(j)
	brush, err := w.studio.Brush(ctx, j.Location)
	for _, part := range parts {
		if err != nil || part.Empty() {
			continue
		}
		o.Stride, o.Region = stride, image.Rectangle{part.Min.Div(stride), part.Max.Div(stride).Add(image.Pt(1, 1))}.Intersect(image.Rectangle{Max: layer.Size})
		var frame *render.Frame
		if frame, err = w.studio.Renderer.Render(ctx, j.View, o); err != nil {
			break
		}
		pixels, undecided := image.NewRGBA(frame.Rect), 0
		err = brush.PaintAll(ctx, pixels, frame, nil)
		for i, count := range frame.Counts {
			if count < 0 && frame.Fractions[i] == 0 {
				undecided++
			}
		}
		if err == nil && (!j.Automatic || stride == middleStride || undecided < len(frame.Counts)/8) {
			w.stream.report(j, func(s *Status) { s.Reference = 0 }, Patch{layer, pixels, frame.Rect.Size() == layer.Size})
		}
	}
	return time.Since(start), err
}

// finish computes every pixel. If that takes a while, it shows each tile as it comes.
func (w *worker) finish(ctx context.Context, j job, layer *Layer) (*image.RGBA, error) {
	brush, err := w.studio.Brush(ctx, j.Location)
	if err != nil {
		return nil, err
	}
	var mutex sync.Mutex
	var unshown []image.Rectangle
	start, o := time.Now(), w.options(j)
	o.Previous, o.Recycle, o.Resumable = w.frame, w.spare, true
	o.OnTile = func(f *render.Frame, tile image.Rectangle) {
		mutex.Lock()
		var tiles []image.Rectangle
		unshown = append(unshown, tile)
		if time.Since(start) >= quickFrame/2 {
			tiles, unshown = unshown, nil
		}
		mutex.Unlock()
		for _, tile := range tiles {
			pixels := image.NewRGBA(tile)
			brush.Paint(ctx, pixels, f, tile)
			share := float64(tile.Dx()*tile.Dy()) / float64(len(f.Counts))
			w.stream.report(j, func(s *Status) { s.Share, s.Reference = s.Share+share, 0 }, Patch{layer, pixels, false})
		}
	}
	frame, err := w.studio.Renderer.Render(ctx, j.View, o)
	if frame != nil {
		w.frame, w.spare, w.full, w.last = frame, w.frame, err == nil, j.Location
	}
	if err != nil {
		return nil, err
	}
	pixels := image.NewRGBA(frame.Rect)
	if err = brush.PaintAll(ctx, pixels, frame, nil); err == nil {
		w.stream.report(j, func(s *Status) { s.Reference = 0 }, whole(layer, pixels)...)
	}
	return pixels, err
}

// smooth averages more samples into each pixel, and shows the mean each time they lie evenly about its middle.
func (w *worker) smooth(ctx context.Context, j job, layer *Layer) error {
	brush, err := w.studio.Brush(ctx, j.Location)
	if err != nil {
		return err
	}
	frame, pixels, o, jitters := w.frame, image.NewRGBA(w.frame.Rect), w.options(j), picture.Jitters(Samples)
	for pass, jitter := range jitters {
		if pass > 0 {
			o.Jitter, o.Recycle = jitter, w.spare
			if frame, err = w.studio.Renderer.Render(ctx, j.View, o); err != nil {
				return err
			}
			w.spare = frame
		}
		w.average.Begin(pass == 0, frame.Rect)
		if err = brush.PaintAll(ctx, pixels, frame, &w.average); err != nil {
			return err
		}
		w.stream.report(j, func(s *Status) { s.Share = float64(pass+1) / float64(len(jitters)) })
		if pass > 0 && pass%4 == 0 {
			w.stream.report(j, func(s *Status) { s.Picture = pixels }, whole(layer, pixels)...)
			pixels = image.NewRGBA(frame.Rect)
		}
	}
	return nil
}
