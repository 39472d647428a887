package render

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"testing"
)

// In the main cardioid the attracting fixed point of z² + c is (1 − √(1 − 4c))/2, and its multiplier is twice that.
func TestTheAttractorsOfANamedFormula(t *testing.T) {
	v := Home(60, 40)
	f := mustRender(t, v, Options{Iterations: 5000, Attractors: true})
	for i, got := range f.Attractors {
		want := (1 - cmplx.Sqrt(1-4*v.At(f.Position(i%60, i/60)).Float())) / 2
		if size := 2 * cmplx.Abs(want); size < 0.99 && !(cmplx.Abs(got-want) < 1e-5) || size > 1 && !cmplx.IsNaN(got) {
			t.Errorf("sample %d has the attractor %v; the fixed point is %v", i, got, want)
		}
	}
}

func TestAViewAcrossACutOrThroughABranchPointIsRefusedPastFloat64(t *testing.T) {
	for text, center := range map[string][2]string{
		"z^2 + z*sqrt(c) + 0.1":              {"-0.75", "0"},
		"z^2 + c^2 - 2":                      {"0", "0"},
		"z^2.5 + c":                          {"-0.75", "0"},
		"z^2 + log(z + 0.3i) + c; start = c": {"-1", "-0.3"},
		"sqrt(z - 1) + c; start = 1":         {"1", "0"},
	} {
		v := viewAt(t, center[0], center[1], "1e25", 16, 16)
		v.Formula = mustFormula(t, text)
		if _, err := new(Renderer).Render(t.Context(), v, Options{Iterations: 100}); !errors.Is(err, ErrTooDeep) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

// Its start, c^(1/4), jumps there, but to a point whose orbit is the same from the second step on.
func TestAStartMayJumpBetweenCriticalPointsThatAreAlike(t *testing.T) {
	v := viewAt(t, "-0.1", "0", "1e25", 16, 16)
	v.Formula = mustFormula(t, "z^2 + c/z^2")
	mustRender(t, v, Options{Iterations: 100})
}

// Beside a pole, an orbit is thrown out past 1e100, and takes hundreds of steps to come back.
func TestNewtonsBasinsMeetAtAPoleAtAnyDepth(t *testing.T) {
	for _, c := range []struct {
		degree   int
		re, zoom string
	}{{20, "0", "1e4"}, {8, "0", "1e13"}, {3, "-0.793700525984099737375852819636154130195746663949926504904", "1e50"}} {
		v := viewAt(t, c.re, "0", c.zoom, 40, 30)
		v.Formula, v.Rotation = mustFormula(t, fmt.Sprintf("newton(z^%d - 1)", c.degree)), 1
		f := mustRender(t, v, Options{Iterations: 1 << 15})
		roots := map[int]bool{}
		for i, z := range f.Attractors {
			if !(math.Abs(cmplx.Abs(z)-1) < 1e-5) {
				t.Fatalf("%s: sample %d has the count %d, and ends on %v", v.Formula, i, f.Counts[i], z)
			}
			roots[(int(math.Round(cmplx.Phase(z)/(2*math.Pi)*float64(c.degree)))+c.degree)%c.degree] = true
		}
		if len(roots) != c.degree {
			t.Errorf("%s: only %d basins meet", v.Formula, len(roots))
		}
	}
}

func TestALeapFromAfarTakesTheStepsThatItSpares(t *testing.T) {
	v := viewAt(t, "0", "0", "1e12", 20, 20) // whose first step goes to about 1e24
	v.Formula, v.Rotation = mustFormula(t, "newton(z^3 - 1)"), 1
	leaping, stepping := mustRender(t, v, Options{Iterations: 999}), mustRender(t, v, Options{Iterations: 999, Bailout: 1e30})
	for i, steps := range stepping.Settling {
		if !(math.Abs(leaping.Settling[i]-steps) < 1e-3 && cmplx.Abs(leaping.Attractors[i]-stepping.Attractors[i]) < 1e-9) {
			t.Fatalf("sample %d settles after %g steps, and one by one after %g", i, leaping.Settling[i], steps)
		}
	}
}
