package fixed

import (
	"context"
	"math/big"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Series is many steps of z² + c in one, in full precision: a polynomial in t = z²·2^shift, for |t| ≤ 1.
// Its coefficients fall by a steady factor, so in fixed point the later ones are short. It is not safe for
// concurrent use.
type Series struct {
	terms            []gaussian
	rounded          []wide.Complex // the first few
	precision, shift int
	sum              gaussian
	product          big.Int
}

// gaussian is a complex number times 2^precision.
type gaussian struct{ x, y big.Int }

// NewSeries takes the steps on a polynomial with so many terms after the constant. It returns nil if it is canceled.
func NewSeries(ctx context.Context, c exact.Point, precision int, steps int64, shift, terms int) *Series {
	const derivativeTerms = 5 // enough for float64 wherever terms fall by 2^12
	s := &Series{terms: make([]gaussian, terms+1), precision: precision, shift: shift}
	cx, cy := c.Re.Fixed(precision), c.Im.Fixed(precision)
	s.terms[1].x.SetBit(&s.terms[1].x, precision-shift, 1)
	for n := range steps {
		if n > 0 && !s.square(ctx) {
			return nil
		}
		s.terms[0].x.Add(&s.terms[0].x, cx)
		s.terms[0].y.Add(&s.terms[0].y, cy)
	}
	for k := range min(terms, derivativeTerms) + 1 {
		s.rounded = append(s.rounded, s.terms[k].rounded(precision))
	}
	return s
}

func (g *gaussian) rounded(precision int) wide.Complex { return Rounded(&g.x, &g.y, precision) }

// square goes from the last term down, so that each is replaced only once it is no longer needed.
func (s *Series) square(ctx context.Context) bool {
	for k := s.Terms(); k >= 0; k-- {
		for i := 0; 2*i < k; i++ {
			s.accumulate(&s.terms[i], &s.terms[k-i])
		}
		rescale(&s.sum.x, 1)
		rescale(&s.sum.y, 1)
		if k%2 == 0 {
			s.accumulate(&s.terms[k/2], &s.terms[k/2])
		}
		s.takeSum(&s.terms[k], s.precision)
	}
	return ctx.Err() == nil
}

// accumulate adds a·b to the sum.
func (s *Series) accumulate(a, b *gaussian) {
	x, y, p := &s.sum.x, &s.sum.y, &s.product
	x.Add(x, p.Mul(&a.x, &b.x)).Sub(x, p.Mul(&a.y, &b.y))
	y.Add(y, p.Mul(&a.x, &b.y)).Add(y, p.Mul(&a.y, &b.x))
}

// takeSum moves the sum, less so many bits, to g.
func (s *Series) takeSum(g *gaussian, dropped int) {
	g.x.Rsh(&s.sum.x, uint(dropped))
	g.y.Rsh(&s.sum.y, uint(dropped))
	s.sum.x.SetInt64(0)
	s.sum.y.SetInt64(0)
}

// Radius returns the level of the largest z² for which it holds.
func (s *Series) Radius() float64 { return float64(-s.shift) }

// Terms returns the number of terms after the constant.
func (s *Series) Terms() int { return len(s.terms) - 1 }

// Apply moves an orbit through the steps. It returns the new z, and its derivative by the old z².
func (s *Series) Apply(o Stepper) (z, derivative wide.Complex) {
	var start, t, value gaussian
	x, y, bits := o.Exact()
	rescale(start.x.Set(x), s.precision-bits)
	rescale(start.y.Set(y), s.precision-bits)
	s.accumulate(&start, &start)
	s.takeSum(&t, s.precision-s.shift)
	for k := s.Terms(); k >= 0; k-- {
		s.accumulate(&value, &t)
		s.takeSum(&value, s.precision)
		value.x.Add(&value.x, &s.terms[k].x)
		value.y.Add(&value.y, &s.terms[k].y)
	}
	roundedT := t.rounded(s.precision)
	for k := len(s.rounded) - 1; k > 0; k-- {
		derivative = derivative.Mul(roundedT).Add(s.rounded[k].Times(complex(float64(k), 0)))
	}
	z = value.rounded(s.precision)
	o.Set(&value.x, &value.y, s.precision)
	return z, wide.Complex{M: derivative.M, E: derivative.E + s.shift}
}
