package stream

import (
	"image"
	"image/draw"
	"strings"
	"testing"
	"time"

	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// finish plays the window's part until a job is done, and returns what its full-size layer came to.
func finish(t *testing.T, s *Stream, l place.Location) (*image.RGBA, Status) {
	t.Helper()
	job := s.Show(Request{Location: l})
	screen := image.NewRGBA(image.Rect(0, 0, l.View.Width, l.View.Height))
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

// TestEachPictureIsTheOneThatIsSaved follows a path on which the stream reuses what it can.
func TestEachPictureIsTheOneThatIsSaved(t *testing.T) {
	s := New(2, "")
	defer s.Close()
	deep := at(0, 1, 300)
	panned, recolored := deep, deep
	panned.View = deep.View.Panned(17, -9)
	recolored.View, recolored.Style.Offset = panned.View, 0.3
	for i, l := range []place.Location{at(-0.7, 0, 0), deep, panned, recolored, at(-0.75, 0.05, 8), at(0, 0, 0).Showing(&figure.Gallery()[0])} {
		s.Show(Request{Location: at(0.3, 0.5, 5)}) // replaced before it is done
		got, status := finish(t, s, l)
		maker := new(picture.Maker)
		l, _ = maker.ChooseLimit(t.Context(), l, maker.Options(l))
		want, err := maker.Image(t.Context(), picture.Job{Location: l, Samples: Samples})
		if err != nil || status.Stage != Done {
			t.Fatal(err, status.Err)
		}
		wrong := 0
		for j := range got.Pix {
			if max(got.Pix[j], want.Pix[j])-min(got.Pix[j], want.Pix[j]) > 8 {
				wrong++
			}
		}
		if wrong > len(got.Pix)/200 {
			t.Errorf("picture %d differs in %d of %d bytes", i, wrong, len(got.Pix))
		}
	}
}

func TestASlowViewShowsSomethingFirstAndThenAll(t *testing.T) {
	s := New(1, "")
	defer s.Close()
	l := at(-0.75, 1e-5, 38).Resized(24, 15) // each sample takes 314,000 steps
	l.Iterations, l.Automatic = 1<<22, false
	j := job{Request: Request{Location: l}}
	w := &worker{stream: s}
	limit := w.newLimit(j)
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
