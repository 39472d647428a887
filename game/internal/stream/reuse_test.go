package stream

import (
	"bytes"
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"cardioid/internal/engine/solve"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// newStream returns a stream for a test that runs beside others, since most of its time is spent at rest.
func newStream(t *testing.T) *Stream {
	t.Parallel()
	s := New(1, "")
	t.Cleanup(s.Close)
	return s
}

// work finishes a picture, and returns how many samples that took.
func work(t *testing.T, s *Stream, l place.Location) int64 {
	t.Helper()
	_, before := s.Poll()
	_, after := finish(t, s, l)
	return after.Iterated - before.Iterated
}

func TestOnlyNewStripsAreIterated(t *testing.T) {
	s := newStream(t)
	l := limited(at(-0.75, 0.2, 3), 300)
	l.Style.Coloring = palette.Bands // whose rough pixels do not depend on the height
	fresh := work(t, s, l)
	if pixels := int64(160 * 100); fresh < 2*pixels || fresh > 10*pixels {
		t.Fatalf("a fresh view of %d pixels iterates %d samples", pixels, fresh)
	}
	const perPixel = 10       // nine samples at most, and a share of a preview
	newlyRough := fresh / 200 // a few pixels become rough at a new edge, and have had no further samples
	for _, step := range []struct {
		name      string
		to        place.Location
		newPixels int64
	}{
		{"smaller", reframed(l, 120, 70), 0},
		{"panned", panned(l, 3, 0), 3 * 100},
		{"higher", reframed(l, 160, 104), 4 * 160},
		{"a lower limit", limited(l, 299), 0},
	} {
		if got := work(t, s, step.to); got < step.newPixels || got > perPixel*step.newPixels+newlyRough {
			t.Errorf("%s: %d samples are iterated for %d new pixels", step.name, got, step.newPixels)
		}
	}
}

func TestAViewInsideAnotherNeedsNoSearch(t *testing.T) {
	s := newStream(t)
	l := at(0, 1, 300)
	_, whole := finish(t, s, l)
	_, inside := finish(t, s, reframed(l, 110, 100))
	const newlyRough = 100 // at the new edges; a search takes thousands
	if inside.Iterated-whole.Iterated > newlyRough || inside.Limit != whole.Limit {
		t.Errorf("%d samples are iterated, and the limit is %d", inside.Iterated-whole.Iterated, inside.Limit)
	}
}

func TestGoingBackIteratesNothing(t *testing.T) {
	home := at(-0.7, 0, 0)
	julia := home
	julia.View.Julia, julia.View.C = true, render.PointOf(-1, 0)
	for name, away := range map[string]place.Location{
		"a move":      at(0, 1, 9),
		"a limit":     limited(home, 5),
		"a look":      shaded(home, palette.Lit),
		"full screen": home.Resized(200, 130),
		"a Julia set": julia,
	} {
		t.Run(name, func(t *testing.T) {
			s := newStream(t)
			want, first := answer(t, s, Request{Location: home, Cycling: true})
			_, gone := finish(t, s, away)
			got, back := answer(t, s, Request{Location: home, Cycling: true})
			if back.Iterated != gone.Iterated || !bytes.Equal(got.Pix, want.Pix) {
				t.Errorf("%d samples are iterated, or the picture differs", back.Iterated-gone.Iterated)
			}
			if back.Cycle == nil || !bytes.Equal(back.Cycle.Tones[2].Pix, first.Cycle.Tones[2].Pix) {
				t.Error("the cycle differs")
			}
			if back.Picture != first.Picture || back.Limit != first.Limit || back.Cost != first.Cost {
				t.Errorf("the limit is %d for %d, or the picture or the cost differs", back.Limit, first.Limit)
			}
		})
	}
}

func TestGoingBackInOtherColors(t *testing.T) {
	s := newStream(t)
	l := shaded(at(-0.75, 0.2, 3), palette.Relief)
	l.Style.Inside = palette.ByMultiplier
	finish(t, s, l)
	_, gone := finish(t, s, at(0, 1, 9))
	for _, l.Style.Density = range []float64{0.9, 0.7} {
		got, back := finish(t, s, l)
		if wrong := wrongBytes(t, got, l); back.Iterated != gone.Iterated || wrong > len(got.Pix)/1000 {
			t.Errorf("%d samples are iterated, and %d bytes are wrong", back.Iterated-gone.Iterated, wrong)
		}
	}
}

// runCounting does one job on the test's own goroutine, and returns how many samples it iterated.
func runCounting(ctx context.Context, w *worker, l place.Location) (int64, Status) {
	var total atomic.Int64
	w.stream.status = Status{}
	w.run(solve.WithTally(ctx, &total), job{Request: Request{Location: l}})
	return total.Load(), w.stream.status
}

func TestAPictureOutlivesItsSamples(t *testing.T) {
	t.Parallel()
	w := &worker{stream: new(Stream)}
	l := at(-0.1, 0, 9) // within the cardioid
	_, first := runCounting(t.Context(), w, l)
	w.recent.dropBuffer(w.recent.newest())
	runCounting(t.Context(), w, at(0, 1, 9))

	// Resizing and putting back leaves the zoom a digit off.
	l.View.Zoom = l.View.Zoom.Scaled(1e-11)
	iterated, back := runCounting(t.Context(), w, l)
	if iterated != 0 || back.Picture != first.Picture || back.Empty != first.Empty || back.Empty == 0 {
		t.Errorf("%d samples are iterated, and the emptiness is %v", iterated, back.Empty)
	}
	l.Style.Interior.R = 200
	iterated, back = runCounting(t.Context(), w, l)
	if iterated != 0 || back.Picture.Pix[0] != 200 {
		t.Errorf("in other colors, %d samples are iterated, and the red is %d", iterated, back.Picture.Pix[0])
	}
}

// doneAfter is a context that ends once a total has reached a number.
type doneAfter struct {
	context.Context
	total  *atomic.Int64
	number int64
}

func (d doneAfter) Err() error {
	if d.total.Load() >= d.number {
		return errors.New("enough")
	}
	return nil
}

func TestSmoothingGoesOnFromWhereItWasLeft(t *testing.T) {
	t.Parallel()
	l := limited(at(-0.75, 0.2, 3), 300)
	all, want := runCounting(t.Context(), &worker{stream: new(Stream)}, l)

	w := &worker{stream: new(Stream)}
	w.maker.Threads = 1
	var begun atomic.Int64
	w.run(doneAfter{solve.WithTally(t.Context(), &begun), &begun, all * 3 / 4}, job{Request: Request{Location: l}})
	if passes := w.recent.newest().buffer.Passes(); passes < 2 || passes > 8 {
		t.Fatalf("it stopped after %d passes", passes)
	}
	runCounting(t.Context(), w, at(0, 1, 9))
	rest, got := runCounting(t.Context(), w, l)
	if begun.Load()+rest != all || !bytes.Equal(got.Picture.Pix, want.Picture.Pix) {
		t.Errorf("%d and %d samples are iterated for %d, or the picture differs", begun.Load(), rest, all)
	}
}

// keptResult returns a smoothed result that claims some memory.
func keptResult(number, megabytes int, stayed time.Duration) *result {
	return &result{
		Location: at(0, 0, float64(number)), frame: new(render.Frame), frameBytes: megabytes << 20,
		final: true, finished: true, smoothed: true, stayed: stayed,
	}
}

func TestRecentViewsKeepToTheirBudget(t *testing.T) {
	for megabytes, want := range map[int]int{1: mostRecent, 100: 3, 400: 0} {
		var c recent
		for i := range 30 {
			r := keptResult(i, megabytes, restingStay)
			r.buffer = c.takeBuffer()
			c.put(r)
		}
		if len(c.results) != 1+want || c.find(at(0, 0, float64(29-want))) == nil || c.takeFrame() == nil {
			t.Errorf("of %d MB each, %d are kept, or not the newest, or none is recycled", megabytes, len(c.results)-1)
		}
		if megabytes == 100 && (c.results[2].buffer == nil || c.results[3].buffer != nil) {
			t.Error("the oldest alone should have lost its buffer")
		}
	}
}

func TestPassingViewsPushOutNoneThatWasRestedOn(t *testing.T) {
	var c recent
	for i := range 40 {
		stayed := restingStay / 2
		if i < 3 {
			stayed = restingStay
		}
		r := keptResult(i, 100, stayed)
		r.smoothed = i < 3 || i%2 == 0
		c.put(r)
	}
	for i := range 3 {
		if c.find(at(0, 0, float64(i))) == nil {
			t.Errorf("view %d is gone", i)
		}
	}
}
