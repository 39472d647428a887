package render

import (
	"context"
	"errors"
	"image"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cardioid/internal/engine/reference"
)

func TestGeometry(t *testing.T) {
	v := viewAt(t, "1", "2", "2", 200, 100)
	v.Rotation = 90
	if got, want := v.At(200, 0).Float(), 1+2i+1i*(2+1i); cmplx.Abs(got-want) > 1e-12 {
		t.Errorf("the top right is %v, want %v", got, want)
	}
	v.Mirrored = true
	if got, want := v.At(200, 0).Float(), 1+2i+1i*(2-1i); cmplx.Abs(got-want) > 1e-12 {
		t.Errorf("mirrored, the top right is %v, want %v", got, want)
	}
}

func TestZoomHoldsItsPointAtAnyDepth(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	v := Home(640, 480)
	for range 400 {
		x, y := 640*random.Float64(), 480*random.Float64()
		v.Rotation = 360 * random.Float64()
		p := v.At(x, y)
		v = v.Zoomed(20*random.Float64()-4, x, y)
		if gotX, gotY := v.Locate(p); math.Hypot(gotX-x, gotY-y) > 1e-6 {
			t.Fatalf("zoom %s: %g,%g moved to %g,%g", v.Zoom, x, y, gotX, gotY)
		}
		if again, err := ParseZoom(v.Zoom.String()); err != nil || again != v.Zoom {
			t.Fatalf("zoom %s reads back as %s, %v", v.Zoom, again, err)
		}
	}
	if v.Zoom.Log10() < 500 {
		t.Errorf("reached only %s", v.Zoom)
	}
}

func TestPanComputesOnlyWhatIsNew(t *testing.T) {
	for _, v := range []View{Home(100, 80), viewAt(t, "0", "1", "1e400", 100, 80)} {
		o := Options{Iterations: 2000}
		moved := v.Panned(30, -7)
		want := mustRender(t, moved, o)
		o.Previous = mustRender(t, v, o)
		const marker = 1999
		o.Previous.Counts[o.Previous.Index(50, 40)] = marker
		got := mustRender(t, moved, o)
		if i := got.Index(20, 47); got.Counts[i] == marker {
			got.Counts[i] = want.Counts[i]
		} else {
			t.Error("a pixel in hand was computed again")
		}
		// A moved center rounds differently, which may tip a pixel in the chaos on the boundary.
		for i := range got.Counts {
			x, y := got.Position(i%100, i/100)
			if got.Counts[i] != want.Counts[i] && direct(moved, x+1e-6, y, 2000, DefaultBailout) == want.Counts[i] {
				t.Errorf("zoom %s: pixel %d is %d, and %d in a fresh frame", v.Zoom, i, got.Counts[i], want.Counts[i])
			}
		}
	}
}

func TestChangedLimitReusesWhatStands(t *testing.T) {
	v := Home(100, 80)
	for _, limits := range [][2]int64{{20, 500}, {500, 20}} {
		got := mustRender(t, v, Options{Iterations: limits[1], Previous: mustRender(t, v, Options{Iterations: limits[0]})})
		if !slices.Equal(got.Counts, mustRender(t, v, Options{Iterations: limits[1]}).Counts) {
			t.Errorf("going from limit %d to %d left stale counts", limits[0], limits[1])
		}
	}
}

func TestCanceledFrameIsFinishedLater(t *testing.T) {
	v := viewAt(t, "-0.745", "0.11", "300", 400, 300)
	ctx, cancel := context.WithCancel(t.Context())
	var first image.Rectangle
	part, err := new(Renderer).Render(ctx, v, Options{Iterations: 999, Threads: 1, Focus: [2]float64{150, -120}, OnTile: func(_ *Frame, r image.Rectangle) {
		first = r
		cancel()
	}})
	if !errors.Is(err, context.Canceled) || !image.Pt(350, 30).In(first) {
		t.Fatalf("got %v after the tile %v", err, first)
	}
	if !slices.Equal(mustRender(t, v, Options{Iterations: 999, Previous: part}).Counts, mustRender(t, v, Options{Iterations: 999}).Counts) {
		t.Error("the finished frame differs from a fresh one")
	}
}

func TestReferenceIsKeptWhileZooming(t *testing.T) {
	var r Renderer
	v, grew := viewAt(t, "0", "1", "1e3000", 64, 64), 0
	o := Options{Iterations: 9000, OnReference: func(int) { grew++ }}
	for step := range 6 {
		f, err := r.Render(t.Context(), v, o)
		if err != nil || (grew > 0) != (step == 0) {
			t.Fatalf("step %d: the reference grew %d times, %v", step, grew, err)
		}
		if want := mustRender(t, v, Options{Iterations: o.Iterations}); !slices.Equal(f.Counts[:64], want.Counts[:64]) {
			t.Fatalf("step %d differs from a fresh render", step)
		}
		v, grew, o.Iterations = viewAt(t, "0", "1", "1e3000", 64, 64).Zoomed(float64(3*step), 32, 32).Panned(float64(5*step), 9), 0, o.Iterations*2
	}
}

func TestAutomaticLimit(t *testing.T) {
	var r Renderer
	for _, v := range []View{viewAt(t, "-0.75", "0.002", "2000", 160, 90), tipMinibrot(400), viewAt(t, "-1.7499", "0", "3e4", 160, 90), viewAt(t, "0.25", "0", "1e10", 160, 90), Home(160, 90)} {
		f, err := r.Render(t.Context(), v, Options{})
		if err != nil {
			t.Fatal(err)
		}
		falseBlack := 0
		for i, count := range mustRender(t, v, Options{Iterations: 30 * f.Limit}).Counts {
			if count >= 0 && f.Counts[i] < 0 {
				falseBlack++
			}
		}
		if falseBlack > len(f.Counts)/500 {
			t.Errorf("zoom %s: limit %d leaves %d false black pixels", v.Zoom, f.Limit, falseBlack)
		}
		if v.Zoom.Log2() < 1 && f.Limit > 1<<14 {
			t.Errorf("the limit stayed at %d on the way out", f.Limit)
		}
	}
}

func TestSmoothValueIsContinuous(t *testing.T) {
	for _, v := range []View{viewAt(t, "0.8", "0", "6000", 1000, 1), viewAt(t, "-2.00000000000000000004", "0", "8e22", 1000, 1)} {
		f := mustRender(t, v, Options{Iterations: 100})
		if slices.Min(f.Counts) == slices.Max(f.Counts) {
			t.Fatal("no step of the count is in view")
		}
		for i := 1; i < len(f.Counts); i++ {
			if jump := float64(f.Counts[i]-f.Counts[i-1]) + float64(f.Fractions[i]-f.Fractions[i-1]); math.Abs(jump) > 0.05 {
				t.Fatalf("zoom %s: the value jumps by %g at pixel %d", v.Zoom, jump, i)
			}
		}
	}
}

func TestModuli(t *testing.T) {
	for _, v := range []View{Home(9, 7), viewAt(t, "0", "1", "1e30", 9, 7)} {
		f := mustRender(t, v, Options{Iterations: 5, ModulusAfter: 4})
		c := v.At(3.5, 2.5).Float()
		if got, want := float64(f.Moduli[f.Index(3, 2)]), cmplx.Abs(cmplx.Pow(cmplx.Pow(c*c+c, 2)+c, 2)+c); math.Abs(got-want) > 1e-5 {
			t.Errorf("got %g, want %g", got, want)
		}
	}
}

func TestReferenceBudget(t *testing.T) {
	v := viewAt(t, "0.25000000000000000001", "0", "1e25", 8, 8) // its pixels need 3e10 steps
	// The budget is shared among the orbits of a formula's steps, so it is soon reached.
	v.Formula = mustFormula(t, strings.Repeat("tricorn,", 15)+"mandelbrot")
	if _, err := new(Renderer).Render(t.Context(), v, Options{Iterations: MaxIterations}); !errors.Is(err, reference.ErrTooLong) {
		t.Errorf("got %v", err)
	}
}
