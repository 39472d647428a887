package render

import (
	"errors"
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
