package dynamics

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"cardioid/render"
	"cardioid/render/formula"
)

func chartAt(t *testing.T, f formula.Formula, c render.Point) Chart {
	t.Helper()
	k, err := ComponentAt(t.Context(), f, c, 1<<20)
	if err != nil {
		t.Fatalf("%s: %v", c.Short(9), err)
	}
	chart, err := k.Chart(t.Context(), f, func(float64) {})
	if err != nil {
		t.Fatalf("%s: %v", c.Short(9), err)
	}
	return chart
}

func TestRootsAreWhereTheClosedFormsPutThem(t *testing.T) {
	third := cmplx.Rect(1, 2*math.Pi/3)
	for inside, want := range map[complex128]complex128{
		0.2 + 0.3i: 0.25, -0.7: 0.25, -1.2: -0.75, -1.3: -1.25, -1.76: -1.75, -0.1 + 0.8i: third/2 - third*third/4,
	} {
		p := render.PointOf(real(inside), imag(inside))
		root := chartAt(t, formula.Formula{}, p).Root(p)
		if cmplx.Abs(root.Float()-want) > 1e-9 || imag(want) == 0 && !root.Equal(render.PointOf(real(want), 0)) {
			t.Errorf("from %v the root is %s, not %v", inside, root.Short(14), want)
		}
	}
}

func TestTheEdgeOfEachPowerIsItsEpicycloid(t *testing.T) {
	for _, text := range []string{"mandelbrot", "mandelbrot^3", "mandelbrot^7", "mandelbrot^16"} {
		f, _ := formula.Parse(text)
		chart := chartAt(t, f, render.PointOf(0.1, 0.1))
		d := float64(f.Steps()[0].Power)
		for turns := 0.0; turns < 1; turns += 0.07 {
			// The fixed point z has d·z^(d−1) on the unit circle, and c = z − z^d.
			c, nearest := chart.At(1, turns).Float(), math.Inf(1)
			for sheet := range int(d) - 1 {
				z := cmplx.Rect(math.Pow(d, -1/(d-1)), 2*math.Pi*(turns+float64(sheet)/(d-1)))
				nearest = min(nearest, cmplx.Abs(z-cmplx.Pow(z, complex(d, 0))-c))
			}
			if nearest > 1e-8 {
				t.Errorf("%s: at %.2f turns it is %.1e off", text, turns, nearest)
			}
		}
	}
}

func TestAChartGivesItsMultipliersAtAnyDepth(t *testing.T) {
	for _, doublings := range []float64{4, 20, 60, 700} {
		v := render.View{Center: render.PointOf(0, 1), Zoom: render.Zoom{}.Scaled(doublings), Width: 64, Height: 64}
		k, err := new(Explorer).Find(t.Context(), v, 1<<14, func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		chart := chartAt(t, formula.Formula{}, k.Nucleus.Plus(k.Size.Times(-0.3)))
		if off := chart.Nucleus.Minus(k.Nucleus).Log2() - k.Size.Log2(); off > -40 {
			t.Errorf("at 2^%g the center is 2^%.0f sizes off", doublings, off)
		}
		for _, turns := range []float64{0.1, 0.5, 0.83} {
			fate, _ := Classify(t.Context(), formula.Formula{}, chart.At(0.99, turns), 1<<22)
			if want := cmplx.Rect(0.99, 2*math.Pi*turns); fate.Period != k.Period || cmplx.Abs(fate.Multiplier-want) > 1e-7 {
				t.Errorf("at 2^%g, %g turns give period %d and %v, not %d and %v", doublings, turns, fate.Period, fate.Multiplier, k.Period, want)
			}
		}
	}
}

func TestWhatHasNoBulbOrNoChartSaysSo(t *testing.T) {
	if _, err := ComponentAt(t.Context(), formula.Formula{}, render.PointOf(0.3, 0), 1000); !errors.Is(err, ErrNoBulb) {
		t.Errorf("outside the set: %v", err)
	}
	ship, _ := formula.Parse("burning-ship")
	k, err := ComponentAt(t.Context(), ship, render.PointOf(-1.1, -0.05), 1000)
	if err != nil || k.Period != 2 || cmplx.Abs(k.Nucleus.Float()+1) > 1e-12 {
		t.Fatalf("the ship's bulb has period %d, at %s: %v", k.Period, k.Nucleus.Short(14), err)
	}
	if _, err := k.Chart(t.Context(), ship, func(float64) {}); !errors.Is(err, ErrNoChart) {
		t.Errorf("the ship's chart: %v", err)
	}
}

func TestEveryBulbOfSomeViewsHasARootBesideIt(t *testing.T) {
	for _, text := range []string{"mandelbrot", "mandelbrot^3"} {
		v := render.Home(400, 300)
		v.Formula, _ = formula.Parse(text)
		found, err := new(Explorer).Survey(t.Context(), v, 200)
		if err != nil || len(found) < 30 {
			t.Fatalf("%s has %d components: %v", text, len(found), err)
		}
		for _, k := range found[:30] {
			chart := chartAt(t, v.Formula, k.Nucleus)
			inside := chartAt(t, v.Formula, chart.At(0.97, 0.01)) // beside the root, where another nucleus is nearest
			if inside.Period != k.Period || inside.Root(chart.At(1, 0)).Minus(chart.At(1, 0)).Log2() > k.Size.Log2()-23 {
				t.Errorf("%s: the root of period %d at %s depends on where it is sought from", text, k.Period, k.Nucleus.Short(9))
			}
		}
	}
}
