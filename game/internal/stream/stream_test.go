package stream

import (
	"image"
	"image/draw"
	"math"
	"strings"
	"testing"
	"time"

	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// finish plays the window's part until a job is done, and returns what its full-size layer came to.
func finish(t *testing.T, s *Stream, l place.Location) (*image.RGBA, Status) {
	t.Helper()
	return answer(t, s, Request{Location: l})
}

// answer is finish for any request.
func answer(t *testing.T, s *Stream, r Request) (*image.RGBA, Status) {
	t.Helper()
	job := s.Show(r)
	screen := image.NewRGBA(bounds(r.View))
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(time.Millisecond) {
		patches, status := s.Poll()
		for _, p := range patches {
			if p.Layer.Job == job && p.Layer.Stride == 1 {
				draw.Draw(screen, p.Pixels.Rect, p.Pixels, p.Pixels.Rect.Min, draw.Src)
			}
		}
		if status.Stage >= Done {
			return screen, status
		}
	}
	t.Fatal("the job never ended")
	return nil, Status{}
}

func at(re, im, doublings float64) place.Location {
	l := place.Home().Resized(160, 100)
	l.View.Center, l.View.Zoom = render.PointOf(re, im), render.Zoom{}.Scaled(doublings)
	return l
}

// reframed returns a location as the window has it after its edge is dragged: with the same center and pixels.
func reframed(l place.Location, width, height int) place.Location {
	l.View.Zoom = l.View.Zoom.Scaled(math.Log2(float64(l.View.Height) / float64(height)))
	return l.Resized(width, height)
}

func panned(l place.Location, right, down float64) place.Location {
	l.View = l.View.Panned(right, down)
	return l
}

func limited(l place.Location, limit int64) place.Location {
	l.Iterations, l.Automatic = limit, false
	return l
}

func shaded(l place.Location, shading palette.Shading) place.Location {
	l.Style.Shading = shading
	return l
}

// wrongBytes counts those of the window's picture that are far from the saved one's.
func wrongBytes(t *testing.T, got *image.RGBA, l place.Location) (wrong int) {
	t.Helper()
	const tolerance = 8
	maker := new(picture.Maker)
	l, _ = maker.ChooseLimit(t.Context(), l, maker.Options(l))
	want, err := maker.Image(t.Context(), picture.Job{Location: l, Samples: Samples})
	if err != nil {
		t.Fatal(err)
	}
	for i := range got.Pix {
		if max(got.Pix[i], want.Pix[i])-min(got.Pix[i], want.Pix[i]) > tolerance {
			wrong++
		}
	}
	return wrong
}

// TestEachPictureIsTheOneThatIsSaved follows paths on which the stream reuses what it can.
func TestEachPictureIsTheOneThatIsSaved(t *testing.T) {
	deep := at(0, 1, 300)
	recolored := panned(deep, 17, -9)
	recolored.Style.Offset = 0.3
	// Relief shows the slopes, and Lit the distances. Both depend on the height of the view.
	relief := shaded(limited(at(-0.75, 0.2, 3), 300), palette.Relief)
	lit := shaded(relief, palette.Lit)
	lit.View.Rotation, lit.View.Stretch = 30, 1
	for name, path := range map[string]struct {
		places []place.Location
		oneIn  int // one byte in so many may be wrong
	}{
		"moves": {[]place.Location{
			at(-0.7, 0, 0), deep, panned(deep, 17, -9), recolored, reframed(deep, 180, 80), at(-0.75, 0.05, 8),
			at(0, 0, 0).Showing(&figure.Gallery()[0]),
		}, 200},
		"slopes": {[]place.Location{
			relief, reframed(relief, 120, 50), reframed(relief, 170, 140), panned(relief, -30, 8),
		}, 5000},
		"distances": {[]place.Location{lit, reframed(lit, 120, 50), reframed(lit, 170, 140), lit}, 5000},
		"limits": {[]place.Location{
			relief, limited(relief, 20), limited(relief, 17), limited(relief, 400), relief,
		}, 5000},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := New(2, "")
			defer s.Close()
			for i, l := range path.places {
				s.Show(Request{Location: at(0.3, 0.5, 5)}) // replaced before it is done
				got, status := finish(t, s, l)
				if status.Stage != Done {
					t.Fatal(status.Err)
				}
				if wrong := wrongBytes(t, got, l); wrong > len(got.Pix)/path.oneIn {
					t.Errorf("picture %d differs in %d of %d bytes", i, wrong, len(got.Pix))
				}
			}
		})
	}
}

func TestASlowViewShowsSomethingFirstAndThenAll(t *testing.T) {
	s := New(1, "")
	defer s.Close()
	l := at(-0.75, 1e-5, 38).Resized(24, 15) // each sample takes 314,000 steps
	l.Iterations, l.Automatic = 1<<22, false
	j := job{Request: Request{Location: l}}
	w := &worker{stream: s}
	limit := w.newLimit(j, source{})
	if err := w.sketchSlowView(t.Context(), &j, limit); err != nil || j.Iterations < 314_000 || j.Iterations > 400_000 {
		t.Fatalf("the early limit is %d: %v", j.Iterations, err)
	}
	if patches, status := s.Poll(); len(patches) == 0 || status.Left == 0 {
		t.Errorf("%d patches, with %v left", len(patches), status.Left)
	}
	if _, status := finish(t, s, l); status.Limit != l.Iterations {
		t.Errorf("it ends at the limit %d", status.Limit)
	}
}

func TestAFailureIsReported(t *testing.T) {
	s := New(1, "")
	defer s.Close()
	l := at(0, 0, 0)
	l.Bailout = 1
	if _, status := finish(t, s, l); status.Stage != Failed || !strings.Contains(status.Err.Error(), "bailout") {
		t.Errorf("stage %d, %v", status.Stage, status.Err)
	}
}
