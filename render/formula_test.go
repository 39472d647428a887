package render

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"cardioid/render/formula"
)

// directStep is the slow twin of one step of a formula, without adding c.
func directStep(s formula.Step, x, y *big.Float) {
	fold := func(f formula.Fold) {
		signX, signY := f.Signs(x.Sign() < 0, y.Sign() < 0)
		x.Mul(x, big.NewFloat(signX))
		y.Mul(y, big.NewFloat(signY))
	}
	fold(s.Before)
	u, v := new(big.Float).Set(x), new(big.Float).Set(y)
	for range s.Power - 1 {
		xv, yv := new(big.Float).Mul(x, v), new(big.Float).Mul(y, v)
		x.Sub(x.Mul(x, u), yv)
		y.Add(y.Mul(y, u), xv)
	}
	fold(s.After)
}

func mustFormula(t testing.TB, text string) formula.Formula {
	t.Helper()
	f, err := formula.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func randomFormula(random *rand.Rand) formula.Formula {
	steps := make([]formula.Step, 1+random.IntN(3))
	for i := range steps {
		steps[i] = formula.Step{Before: formula.Fold(random.IntN(16)), After: formula.Fold(random.IntN(16)), Power: uint8(2 + random.IntN(1+random.IntN(9)))}
	}
	f, _ := formula.Of(steps...)
	return f
}

// holdSteady checks pixels that are not in the chaos that folds make, where no count is stable.
// It returns the view eight times as close to the simplest edge.
func holdSteady(t *testing.T, v View, random *rand.Rand) (closer View, checked int) {
	t.Helper()
	f := mustRender(t, v, Options{Iterations: 600, Distances: true})
	closer, least := v, f.Limit
	for _, i := range random.Perm(len(f.Counts)) {
		x, y, distance := float64(i%v.Width)+0.5, float64(i/v.Width)+0.5, cmplx.Abs(complex128(f.Distances[i]))
		if f.Counts[i] < 0 || !(distance > 0.01) {
			continue
		}
		if distance < 0.5 && f.Counts[i] < least {
			closer.Center, least = v.At(x, y), f.Counts[i]
		}
		if checked < 5 {
			checked++
			if want := direct(v, x, y, f.Limit, DefaultBailout); f.Counts[i] != want {
				t.Errorf("zoom %s: the pixel at %g,%g is %d, want %d", v.Zoom, x, y, f.Counts[i], want)
			}
		}
	}
	closer.Zoom = v.Zoom.Scaled(3)
	return closer, checked
}

func TestFormulasAreExactOnADive(t *testing.T) {
	for seed := range uint64(16) {
		random := rand.New(rand.NewPCG(seed, 15))
		v := viewAt(t, "0", "0", "1", 24, 18)
		v.Formula, v.Rotation, v.Stretch, v.StretchAngle = randomFormula(random), float64(seed%2*31), float64(seed%3), 50
		if seed%4 == 3 {
			v = juliaOf(v, "0.7", "0.6")
		}
		t.Run(fmt.Sprint(v.Formula), func(t *testing.T) {
			t.Parallel()
			total := 0
			for range 22 { // past the switch from plain floats
				closer, checked := holdSteady(t, v, random)
				v, total = closer, total+checked
			}
			if total < 60 {
				t.Errorf("only %d pixels were steady", total)
			}
		})
	}
}

func TestFormulasAreExactAtFoldsAroundEachSwitch(t *testing.T) {
	for _, place := range []struct{ formula, re, im string }{
		{"burning-ship", "-2", "0"}, // the needle, all along a fold
		{"burning-ship", "0", "-1"},
		{"celtic,mandelbrot", "-2", "0"},
		{"perpendicular-buffalo", "-2", "0"},
		{"tricorn", "-2", "0"},
		{"mandelbrot,tricorn", "0", "1"},
	} {
		t.Run(fmt.Sprint(place), func(t *testing.T) {
			t.Parallel()
			v := viewAt(t, place.re, place.im, "1", 31, 21)
			v.Formula = mustFormula(t, place.formula)
			for i, doublings := range switches() {
				v.Zoom, v.Rotation = Zoom{}.Scaled(doublings), float64(i%2*37)
				holdToDirect(t, v, Options{Iterations: 2500}, 3)
				holdToDirect(t, v.Panned(9, -4), Options{Iterations: 2500}, 3)
			}
		})
	}
}

// The smooth count falls by 1/ln p over the estimated distance, whatever the folds.
func TestDistancesOfFormulasFollowTheirCounts(t *testing.T) {
	for _, place := range []struct{ formula, re, im, zoom string }{
		{"burning-ship", "0.9", "0.3", "30"}, {"burning-ship", "-2", "0", "1e60"}, {"tricorn", "-2", "0", "1e400"},
	} {
		v := viewAt(t, place.re, place.im, place.zoom, 40, 30)
		v.Formula = mustFormula(t, place.formula)
		f := mustRender(t, v.Panned(-60, -40), Options{Iterations: 2000, Distances: true})
		smooth := func(x, y int) float64 { return float64(f.Counts[f.Index(x, y)]) + float64(f.Fractions[f.Index(x, y)]) }
		slope := complex(smooth(21, 15)-smooth(19, 15), smooth(20, 16)-smooth(20, 14)) / 2
		const ln2 = 0.693147
		if got, want := complex128(f.Distances[f.Index(20, 15)]), -1/cmplx.Conj(slope)/ln2; !(cmplx.Abs(got/want-1) < 0.02) {
			t.Errorf("%v: the distance is %v, want %v", place, got, want)
		}
	}
}
