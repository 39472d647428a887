package dynamics

import (
	"math"
	"math/cmplx"
	"testing"

	"cardioid/render"
	"cardioid/render/formula"
)

func typedFormula(t *testing.T, text string) formula.Formula {
	t.Helper()
	f, err := formula.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// The logistic map at r is z² + c at c = r/2 − r²/4, so it has that one's periods, and its sizes over dc/dr.
func TestTheLogisticMapIsTheMandelbrotSetAgain(t *testing.T) {
	logistic := typedFormula(t, "c*z*(1 - z)")
	for _, r := range []complex128{2.5 + 0.3i, 3.2, 3.832, 3.9603, 2.553 + 0.959i} {
		c := r/2 - r*r/4
		want, err := ComponentAt(t.Context(), formula.Formula{}, render.PointOf(real(c), imag(c)), 1<<12)
		if err != nil {
			t.Fatal(err)
		}
		got, err := ComponentAt(t.Context(), logistic, render.PointOf(real(r), imag(r)), 1<<12)
		r = got.Nucleus.Float()
		if err != nil || got.Period != want.Period || cmplx.Abs(r/2-r*r/4-want.Nucleus.Float()) > 1e-12 ||
			cmplx.Abs(got.Size.Float()*(1-r)/2/want.Size.Float()-1) > 1e-5 {
			t.Errorf("at %v: period %d of size %v, %v; z² + c has %d of size %v", r, got.Period, got.Size.Float(), err, want.Period, want.Size.Float())
		}
	}
	k, _ := ComponentAt(t.Context(), logistic, point("3.5", "0"), 1<<12)
	chart, err := k.Chart(t.Context(), logistic, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	if root := chart.Root(k.Nucleus).Float(); cmplx.Abs(root-complex(1+math.Sqrt(6), 0)) > 1e-8 {
		t.Errorf("the root of period 4 is %v", root)
	}
}

// Under −c the orbit is that under c with every other sign changed, so a cycle of odd period becomes one of twice that.
func TestASymmetricCycleOfTheSineHasTheSizeOfItsHalf(t *testing.T) {
	sine := typedFormula(t, "c*sin(z)")
	for _, re := range []string{"1.6", "2.9497"} {
		half, err := ComponentAt(t.Context(), sine, point(re, "0"), 1<<12)
		whole, otherErr := ComponentAt(t.Context(), sine, point("-"+re, "0"), 1<<12)
		if err != nil || otherErr != nil || whole.Period != 2*half.Period || math.Abs(whole.Size.Log2()-half.Size.Log2()) > 1e-3 {
			t.Errorf("at ±%s: periods %d and %d, sizes %s and %s, %v, %v", re, half.Period, whole.Period, half.SizeText(), whole.SizeText(), err, otherErr)
		}
	}
}

func TestTheForksOfARealMap(t *testing.T) {
	const rows = 2000
	for text, branches := range map[string]map[float64]int{
		"c*z*(1 - z)": {2.98: 1, 3.02: 2, 3.44: 2, 3.46: 4, 3.835: 3}, "c*z*exp(-z)": {7.3: 1, 7.5: 2}, "1 - c*z^2 + 0.3prev": {0.36: 1, 0.38: 2, 0.95: 4},
	} {
		for c, want := range branches {
			cs := NewColumns(typedFormula(t, text), c, 1e-9, 1)
			visits, err := cs.Bifurcate(t.Context(), Interval{-2.01, 4}, rows)
			got := 0
			for _, share := range visits {
				if share > 0.01 {
					got++
				}
			}
			if err != nil || got != want {
				t.Errorf("%s at %g has %d branches, want %d", text, c, got, want)
			}
		}
	}
}
