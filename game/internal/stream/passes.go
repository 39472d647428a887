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
	"cardioid/internal/scout"
	"cardioid/render"
)

// worker runs one job at a time, and keeps what the next may use.
type worker struct {
	stream *Stream
	began  time.Time // the present job
	maker  picture.Maker
	last   place.Location // the job before, with the limit that it used
	frame  *render.Frame  // its full-size frame, perhaps unfinished
	full   bool           // that frame is finished
	spare  *render.Frame
	took   time.Duration // to finish it
	cost   Cost

	buffer   picture.SampleBuffer
	colorer  *picture.Colorer // of the last full pass
	buffered *buffered        // nil unless the buffer has a picture at its final limit
}

// buffered describes the picture in the sample buffer.
type buffered struct {
	place.Location
	undecided float64
	empty     scout.Emptiness
}

const (
	quickFrame       = 50 * time.Millisecond  // a frame this quick needs no middle pass
	passingFrame     = 250 * time.Millisecond // in a movement, one this quick needs no pass before it
	restBeforeSmooth = 120 * time.Millisecond
	// Samples is the number along each side of a finished pixel.
	Samples = 3
)

func (w *worker) run(ctx context.Context, j job) {
	w.began = time.Now()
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
	o := w.maker.Options(j.Location)
	o.Iterations = j.Iterations
	o.Focus = [2]float64{j.Focus.X - float64(j.View.Width)/2, j.Focus.Y - float64(j.View.Height)/2}
	o.OnReference = func(steps int) { w.stream.report(j, func(s *Status) { s.Reference = steps }) }
	o.OnReferenceShare = func(share float64) {
		w.stream.report(j, func(s *Status) {
			s.ReferenceShare = share
			s.Left = picture.TimeLeft(share, time.Since(w.began))
		})
	}
	return o
}

func (w *worker) drawSet(ctx context.Context, j job) error {
	if w.buffered != nil && picture.SameSamples(j.Location, w.buffered.Location) {
		return w.recolor(ctx, j)
	}
	w.buffered = nil
	fresh, panned := w.uncovered(j)
	limit, err := w.sketch(ctx, &j, fresh, panned)
	if err != nil {
		return err
	}
	layer := j.layer(1)
	began := time.Now()
	pixels, err := w.finish(ctx, j, layer)
	if err != nil || j.Passing {
		return err
	}
	if panned {
		if err = rest(ctx); err != nil {
			return err
		}
	}
	for !limit.isFinal(j.Iterations) {
		w.stream.report(j, func(s *Status) { s.Stage, s.Share, s.Left = Deepening, 0, 0 })
		j.Iterations, err = limit.after(ctx, j.Iterations)
		if err != nil {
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
	if err = w.buffer.Start(ctx, w.colorer, w.frame); err != nil {
		return err
	}
	if !panned { // after a pan most of the frame was at hand, so its time says little
		w.cost.First = time.Since(began).Seconds() / float64(len(w.frame.Counts))
		w.cost.More = w.cost.First / 2 // a guess, until a further pass has been timed
	}
	w.buffered = &buffered{j.Location, limit.verdict.Undecided, scout.EmptinessOf(w.frame)}
	return w.smooth(ctx, j, layer, pixels)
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
	all := j.bounds()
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
	shift := image.Pt(int(math.Round(x-float64(all.Dx())/2)), int(math.Round(y-float64(all.Dy())/2)))
	had := all.Add(shift).Intersect(all)
	return []image.Rectangle{
		image.Rect(0, 0, all.Dx(), had.Min.Y), image.Rect(0, had.Max.Y, all.Dx(), all.Dy()),
		image.Rect(0, had.Min.Y, had.Min.X, had.Max.Y), image.Rect(had.Max.X, had.Min.Y, all.Dx(), had.Max.Y),
	}, true
}

func (w *worker) showLimit(j job) {
	w.last.Iterations = j.Iterations
	w.stream.report(j, func(s *Status) { s.Limit, s.Reference = j.Iterations, 0 })
}

// finish computes every pixel. If that takes a while, it shows each tile as it comes.
func (w *worker) finish(ctx context.Context, j job, layer *Layer) (*image.RGBA, error) {
	colorer, err := w.maker.Colorer(ctx, j.Location)
	if err != nil {
		return nil, err
	}
	var mutex sync.Mutex
	var unshown []image.Rectangle
	start := time.Now()
	o := w.options(j)
	o.Previous = w.frame
	o.Recycle = w.spare
	o.Resumable = !j.Passing
	hidden := quickFrame / 2 // for so long, finished tiles are held back
	if j.Passing {           // the frame is of where the view will be, so its tiles would come too early
		hidden = passingFrame
	}
	o.OnTile = func(f *render.Frame, tile image.Rectangle) {
		mutex.Lock()
		var tiles []image.Rectangle
		unshown = append(unshown, tile)
		if time.Since(start) >= hidden {
			tiles, unshown = unshown, nil
		}
		mutex.Unlock()
		for _, tile := range tiles {
			pixels := image.NewRGBA(tile)
			colorer.Paint(ctx, pixels, f, tile)
			share := float64(tile.Dx()*tile.Dy()) / float64(len(f.Counts))
			w.stream.report(j, func(s *Status) { s.advance(share, time.Since(start)) }, Patch{layer, pixels, false})
		}
	}
	frame, err := w.maker.Renderer.Render(ctx, j.View, o)
	if frame != nil {
		w.spare = w.frame
		w.frame = frame
		w.full = err == nil
		w.last = j.Location
	}
	if err != nil {
		return nil, err
	}
	counted := time.Now()
	pixels, err := colorer.Image(ctx, frame)
	if err != nil {
		return nil, err
	}
	w.colorer = colorer
	w.took = time.Since(start)
	w.cost.paint = time.Since(counted).Seconds() / float64(len(frame.Counts))
	w.stream.report(j, func(s *Status) { s.Reference = 0 }, whole(layer, pixels)...)
	return pixels, nil
}
