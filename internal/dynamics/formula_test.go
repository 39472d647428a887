package dynamics

import (
	"math"
	"testing"

	"cardioid/render"
	"cardioid/render/formula"
)

func formulaView(t testing.TB, name, re, im, zoom string) (v render.View) {
	t.Helper()
	v.Width, v.Height = 200, 150
	var errs [3]error
	v.Formula, errs[0] = formula.Parse(name)
	v.Center, errs[1] = render.ParsePoint(re, im)
	v.Zoom, errs[2] = render.ParseZoom(zoom)
	if errs != [3]error{} {
		t.Fatal(errs)
	}
	return v
}

func TestNucleiOfFormulasHaveTheirPeriods(t *testing.T) {
	for _, v := range []render.View{
		formulaView(t, "burning-ship", "-1.75", "0", "30"), formulaView(t, "burning-ship", "-2", "0", "1e60"), formulaView(t, "burning-ship", "-2", "0", "1e150"),
		formulaView(t, "mandelbrot^4", "-1.259921049894873164767210607278228350570", "0", "1e30"), formulaView(t, "tricorn", "-2", "0", "1e200"),
	} {
		k, err := new(Explorer).Find(t.Context(), v, 5000, func(float64) {})
		if err != nil {
			t.Fatalf("%s: %v", v.Formula, err)
		}
		inside := k.Nucleus.Plus(k.Size.Times(0.03 - 0.02i))
		if fate, err := ClassifyIn(t.Context(), v.Formula, inside, 100_000); err != nil || fate.Kind != Cycle || fate.Period != k.Period {
			t.Errorf("%s: beside the nucleus of period %d the period is %d, %v", v.Formula, k.Period, fate.Period, err)
		}
	}
}

func TestSkewUndoesAStretch(t *testing.T) {
	v := formulaView(t, "tricorn", "-2", "0", "1e20")
	round, degrees, _ := new(Explorer).Skew(t.Context(), v, 1000)
	v = v.Stretched(round, degrees)
	skewed := v.Stretched(3, 25)
	doublings, degrees, err := new(Explorer).Skew(t.Context(), skewed, 1000)
	if left := skewed.Stretched(doublings, degrees).Stretch - v.Stretch; err != nil || math.Abs(doublings-3) > 0.01 || math.Abs(left) > 0.01 {
		t.Errorf("a stretch of 3 is measured as %g, and %g is left, %v", doublings, left, err)
	}
}
