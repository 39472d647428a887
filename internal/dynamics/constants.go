package dynamics

import (
	"context"
	"math"

	"cardioid/internal/number/exact"
	"cardioid/render"
	"cardioid/render/formula"
)

// Doubling is one nucleus of the period-doubling cascade.
type Doubling struct {
	Period  int64   `json:"period"`
	Nucleus string  `json:"nucleus"`
	Ratio   float64 `json:"ratio,omitempty"` // of the last two gaps between nuclei
}

// Cascade returns the nuclei of periods 1, 2, 4 and so on, whose ratios tend to Feigenbaum's δ.
// Each is sought where the last ratio predicts it.
func Cascade(ctx context.Context, doublings int) ([]Doubling, error) {
	rows := []Doubling{{Period: 1, Nucleus: "0"}}
	var last render.Point
	gap, ratio := -1.0, 0.0
	for period := int64(2); len(rows) <= doublings; period *= 2 {
		guess := gap
		if period > 2 {
			guess /= max(ratio, 3.3)
		}
		start := Component{Nucleus: render.Point{Re: last.Re.Add(render.Decimal(exact.FromFloat(guess, 0)))}, Period: period}
		k, err := Refine(ctx, formula.Formula{}, start, math.Log2(-guess), func(float64) {})
		if err != nil {
			return nil, err
		}
		next := k.Nucleus.Re.Sub(last.Re).Float()
		if period > 2 {
			ratio = gap / next
		}
		gap, last = next, k.Nucleus
		rows = append(rows, Doubling{period, last.Re.Round(20).String(), ratio})
	}
	return rows, nil
}

// Passage is an orbit's way through a bottleneck that is 10^−K wide. Steps·10^−K tends to π.
type Passage struct {
	K     int   `json:"k"`
	Steps int64 `json:"steps"`
}

// Neck counts the steps to escape at c = −0.75 + 10^−k·i.
func Neck(k int) Passage { return passage(k, -0.5, complex(0, math.Pow10(-k))) }

// Cusp counts the steps to escape at c = 0.25 + 10^−2k.
func Cusp(k int) Passage { return passage(k, 0.5, complex(math.Pow10(-2*k), 0)) }

// passage iterates w = z − fixed, where fixed is the fixed point of c − ε. That keeps every digit of a tiny ε.
func passage(k int, fixed float64, epsilon complex128) Passage {
	p := Passage{K: k}
	for w := complex(-fixed, 0); (real(w)+fixed)*(real(w)+fixed)+imag(w)*imag(w) <= 4; p.Steps++ {
		w = complex(2*fixed*real(w), 2*fixed*imag(w)) + (w*w + epsilon)
	}
	return p
}
