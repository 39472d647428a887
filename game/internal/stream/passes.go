package stream

import (
	"context"
	"image"
	"time"

	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// worker runs one job at a time, and keeps what the next may use.
type worker struct {
	stream  *Stream
	maker   picture.Maker
	recent  recent
	began   time.Time      // the present job
	staying *result        // of that job, unless it has none yet or is passing
	last    place.Location // what was last shown, with the limit that it used
	cost    Cost           // the latest measurements
}

const (
	quickFrame   = 50 * time.Millisecond  // a frame this quick needs no middle pass
	passingFrame = 250 * time.Millisecond // in a movement, one this quick needs no pass before it
	longestRest  = 120 * time.Millisecond
	// Samples is the number along each side of a finished pixel.
	Samples = 3
)

func (w *worker) run(ctx context.Context, j job) {
	if w.staying != nil {
		w.staying.stayed += time.Since(w.began)
		w.staying = nil
	}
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
	o.Iterations = picture.FrameLimit(j.Location)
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
	if r := w.recent.find(j.Location); r != nil {
		return w.recall(ctx, j, r)
	}
	from := w.recent.source(j.Location)
	near := from.near(j.Location)
	if near && from.final {
		w.cost = from.cost
	}
	limit, err := w.sketch(ctx, &j, from)
	if err != nil {
		return err
	}
	layer := j.layer(1)
	began := time.Now()
	r := &result{known: from.known}
	if err = w.finish(ctx, j, r, from.result, layer); err != nil || j.Passing {
		return err
	}
	if near && !limit.isFinal(j.Iterations) {
		if err = r.rest(ctx); err != nil {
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
		if j.Iterations == r.Iterations {
			continue
		}
		if err = w.finish(ctx, j, r, r, layer); err != nil {
			return err
		}
	}
	if !near || w.cost.First == 0 { // if most of the frame was at hand, its time says little
		w.cost.First = time.Since(began).Seconds() / float64(len(r.frame.Counts))
		w.cost.More = w.cost.First / 2 // a guess, until a further pass has been timed
	}
	r.markFinal(limit.verdict, w.cost)
	return w.smooth(ctx, j, r, layer)
}

// makePresent makes a result that of the present job.
func (w *worker) makePresent(j job, r *result) {
	w.recent.put(r)
	w.last = j.Location
	if !j.Passing {
		w.staying = r
	}
}

// rest waits to see whether the user is still moving. A view that was quick to draw is worth less of a wait.
func (r *result) rest(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(min(r.took, longestRest)):
		return nil
	}
}

func (w *worker) showLimit(j job) {
	w.last.Iterations = j.Iterations
	w.stream.report(j, func(s *Status) { s.Limit, s.Reference = j.Iterations, 0 })
}

// finish gives a result every pixel at the job's limit, using those of an earlier one, which may be itself or nil.
// It leaves them in the result's buffer too, unless the job is passing.
func (w *worker) finish(ctx context.Context, j job, r, earlier *result, layer *Layer) (err error) {
	colorer, err := w.maker.Colorer(ctx, j.Location)
	if err != nil {
		return err
	}
	start := time.Now()
	if r.buffer == nil {
		r.buffer = w.recent.takeBuffer()
	}
	defer func() {
		if err != nil || j.Passing {
			w.recent.dropBuffer(r)
		}
	}()
	r.buffer.Reset(colorer, bounds(j.View))
	tiles := &tileShower{stream: w.stream, job: j, layer: layer, buffer: r.buffer, start: start}
	o := w.options(j)
	if earlier != nil {
		o.Previous = earlier.frame
	}
	o.Recycle = w.recent.takeFrame()
	o.Resumable = !j.Passing
	o.OnTile = func(f *render.Frame, tile image.Rectangle) { tiles.add(ctx, f, tile) }
	frame, err := w.maker.Renderer.Render(ctx, j.View, o)
	if frame == nil {
		w.recent.recycle(o.Recycle)
		return err
	}
	w.recent.recycle(r.frame)
	r.Location = j.Location
	r.frame = frame
	r.took = 0
	w.makePresent(j, r)
	if err != nil {
		return err
	}
	r.known = frame.Rect
	counted := time.Now()
	pixels := image.NewRGBA(frame.Rect)
	if err = r.buffer.JoinTiles(ctx, frame, tiles.all); err != nil {
		return err
	}
	if err = r.buffer.Resolve(ctx, pixels); err != nil {
		return err
	}
	r.pixels = pixels
	r.took = time.Since(start)
	w.cost.paint = time.Since(counted).Seconds() / float64(len(frame.Counts))
	w.stream.report(j, func(s *Status) { s.Reference = 0 }, whole(layer, pixels)...)
	return nil
}
