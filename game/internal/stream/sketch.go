package stream

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"slices"
	"time"

	"cardioid/render"
)

const (
	firstPassSamples = 12_000
	firstPassLimit   = 1 << 13 // in shallow views, where a limit left from a deep one would be slow
	firstPassTime    = 150 * time.Millisecond
	middleStride     = 3
	deepZoom         = 8       // a power of ten, past which the last view's limit is a better guess than firstPassLimit
	tolerableBlack   = 1.0 / 8 // the share of a preview that a guessed limit may leave undecided
)

// sketch shows coarse passes until the job has a limit that is worth a full one, and gives it that.
// It leaves out what the source has.
func (w *worker) sketch(ctx context.Context, j *job, from source) (*limit, error) {
	limit := w.newLimit(*j, from)
	near := from.near(j.Location)
	fresh := from.uncovered(j.View)
	if j.Automatic {
		j.Iterations = w.guessLimit(*j, from)
	}
	stride := max(2, int(math.Sqrt(float64(j.View.Width*j.View.Height)/firstPassSamples)))
	keepsUp := w.keepsUp(*j)
	var perSample time.Duration
	var err error
	if !keepsUp {
		perSample, err = w.firstPass(ctx, *j, stride, fresh)
	}
	slow := errors.Is(err, errSlow)
	if err != nil && !slow {
		return nil, err
	}
	if !near { // otherwise the limit is likely to stand, so the new strips come first
		j.Iterations, err = limit.first(ctx)
		if err != nil {
			return nil, err
		}
	}
	w.showLimit(*j)
	if slow && from.known.Empty() {
		return limit, w.sketchSlowView(ctx, j, limit)
	}
	if slow { // the window has a picture of the rest, so the strips may take their time
		if perSample, err = w.preview(ctx, *j, stride, fresh, false); err != nil {
			return nil, err
		}
	}
	// The first pass says little about the time of a full one whose limit is far higher.
	limitRose := j.Iterations > 4*firstPassLimit && !near
	costly := j.timeOfFullPass(perSample) > 2*quickFrame || limitRose
	if stride > middleStride && costly && !keepsUp {
		_, err = w.preview(ctx, *j, middleStride, fresh, false)
	}
	return limit, err
}

// keepsUp reports whether a job is a frame of a movement whose last frame was quick enough to need no preview.
func (w *worker) keepsUp(j job) bool {
	last := w.recent.newest()
	return j.Passing && last != nil && last.took > 0 && last.took < passingFrame && j.SameSubject(last.Location)
}

var errSlow = errors.New("the first pass would take too long")

// firstPass is a preview that gives up once its samples have taken firstPassTime. A growing reference does not count.
func (w *worker) firstPass(ctx context.Context, j job, stride int, parts []image.Rectangle) (time.Duration, error) {
	hurried, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if err := w.maker.Renderer.Prepare(ctx, j.View, w.options(j)); err != nil {
		return 0, err
	}
	defer time.AfterFunc(firstPassTime, func() { cancel(errSlow) }).Stop()
	perSample, err := w.preview(hurried, j, stride, parts, j.Automatic)
	if err != nil && ctx.Err() == nil {
		return 0, cmp.Or(context.Cause(hurried), err)
	}
	return perSample, err
}

// guessLimit returns a limit for the first pass, which must not wait for a probe.
func (w *worker) guessLimit(j job, from source) int64 {
	if from.near(j.Location) {
		return from.Iterations
	}
	if j.View.Zoom.Log10() > deepZoom && w.last.Iterations > firstPassLimit {
		return w.last.Iterations
	}
	return firstPassLimit
}

// preview draws parts of a view coarsely, and returns the time of a sample. If its limit was a
// guess, it holds back a picture in which that left much false black.
func (w *worker) preview(
	ctx context.Context, j job, stride int, parts []image.Rectangle, guessed bool,
) (time.Duration, error) {
	start := time.Now()
	layer := j.layer(stride)
	o := w.options(j)
	o.Stride = stride
	samples := 1 // not 0, since it divides the time
	colorer, err := w.maker.Colorer(ctx, j.Location)
	if err != nil {
		return 0, err
	}
	for _, part := range slices.DeleteFunc(slices.Clone(parts), image.Rectangle.Empty) {
		coarse := image.Rectangle{part.Min.Div(stride), part.Max.Div(stride).Add(image.Pt(1, 1))}
		o.Region = coarse.Intersect(image.Rectangle{Max: layer.Size})
		frame, err := w.maker.Renderer.Render(ctx, j.View, o)
		if err != nil {
			return 0, err
		}
		pixels, err := colorer.Image(ctx, frame)
		if err != nil {
			return 0, err
		}
		samples += len(frame.Counts)
		if !guessed || undecided(frame) < tolerableBlack {
			patch := Patch{Layer: layer, Pixels: pixels, Fills: frame.Rect.Size() == layer.Size}
			w.stream.report(j, func(s *Status) { s.Reference = 0 }, patch)
		}
	}
	return time.Since(start) / time.Duration(samples), nil
}

// undecided returns the share of a frame that met the limit.
func undecided(f *render.Frame) float64 {
	count := 0
	for i := range f.Counts {
		if f.Outcome(i) == render.Undecided {
			count++
		}
	}
	return float64(count) / float64(len(f.Counts))
}
