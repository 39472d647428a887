package precise

import (
	"math"
	"math/big"
	"math/cmplx"

	"cardioid/internal/number/wide"
)

// This file has the elementary functions. Each has its principal branch, and takes a point on a cut from above.
// A real argument gives an exactly real value wherever the function is real.

const (
	guardBits = 32
	// largestArgument is the level beyond which exp is out of range, and an angle is taken to mean nothing.
	largestArgument = 24
)

// Pi returns π.
func Pi(bits uint) Complex { return FromWide(wide.From(-1), bits).Log().Im() }

// Abs returns |z|.
func (z Complex) Abs() Complex { return z.norm().realRoot() }

// realRoot returns that of a real number that is not negative.
func (z Complex) realRoot() Complex {
	return z.parts(func(re, im *big.Float) (x, y *big.Float) { return float(re.Prec()).Sqrt(re), im })
}

// Sqrt finds the larger part as √((|z| + |x|)/2), which does not cancel, and the other from their product y/2.
func (z Complex) Sqrt() Complex {
	switch {
	case !z.Defined() || z.IsZero():
		return z
	case z.re.Sign() >= 0:
		larger := z.Abs().Add(z.Re()).shifted(-1).realRoot()
		return larger.Add(z.Im().Div(larger.shifted(1)).timesI())
	case z.im.Sign() >= 0:
		return z.Neg().Sqrt().timesI()
	}
	return z.Neg().Sqrt().timesI().Neg()
}

// expm1 returns e^z − 1, for a z of moderate size. It sums the series for z/2^k, and doubles the argument k times by
// e^2x − 1 = (e^x − 1)·(e^x + 1). About √bits halvings balance the two.
func (z Complex) expm1() Complex {
	if z.IsZero() {
		return z
	}
	halvings := max(0, int(z.Wide().Level()+math.Sqrt(float64(z.bits()))))
	bits := z.bits() + uint(halvings) + guardBits
	small := z.rounded(bits).shifted(-halvings)
	total, negligible := small, small.Wide().Level()-float64(bits)
	for n, term := 2.0, small; term.Wide().Level() > negligible; n++ {
		term = term.Mul(small).Div(FromWide(wide.From(complex(n, 0)), 64))
		total = total.Add(term)
	}
	two := total.like(2)
	for range halvings {
		total = total.Mul(total.Add(two))
	}
	return total.rounded(z.bits())
}

func (z Complex) moderate() bool { return z.Defined() && z.Wide().Level() <= largestArgument }

// cosineAndSine returns those of a real number.
func (z Complex) cosineAndSine() (cos, sin Complex) {
	if !z.moderate() {
		return Complex{}, Complex{}
	}
	turned := z.timesI().expm1()
	return turned.Re().Add(z.like(1)), turned.Im()
}

// hyperbolic returns cosh and sinh of a real number. With g = e^|x| − 1, sinh |x| is (g + g/(g + 1))/2, which does not cancel.
func (z Complex) hyperbolic() (cosh, sinh Complex) {
	switch {
	case !z.moderate():
		return Complex{}, Complex{}
	case z.re.Sign() < 0:
		cosh, sinh = z.Neg().hyperbolic()
		return cosh, sinh.Neg()
	}
	grown := z.expm1()
	whole := grown.Add(z.like(1))
	sinh = grown.Add(grown.Div(whole)).shifted(-1)
	return whole.Sub(sinh), sinh
}

// Exp returns e^z.
func (z Complex) Exp() Complex {
	if !z.Defined() {
		return z
	}
	x, one := z.Re(), z.like(1)
	cos, sin := z.Im().cosineAndSine()
	turn := cos.Add(sin.timesI())
	switch isNegative := x.re.Sign() < 0; {
	case !x.moderate() && isNegative:
		return z.like(0)
	case !x.moderate():
		return Complex{}
	case isNegative:
		return turn.Div(x.Neg().expm1().Add(one))
	}
	return turn.Mul(x.expm1().Add(one))
}

// sineAndCosine returns sin x·cosh y + i·cos x·sinh y, and cos x·cosh y − i·sin x·sinh y.
func (z Complex) sineAndCosine() (sine, cosine Complex) {
	cos, sin := z.Re().cosineAndSine()
	cosh, sinh := z.Im().hyperbolic()
	return sin.Mul(cosh).Add(cos.Mul(sinh).timesI()), cos.Mul(cosh).Sub(sin.Mul(sinh).timesI())
}

// Sin returns sin z.
func (z Complex) Sin() Complex {
	sine, _ := z.sineAndCosine()
	return sine
}

// Cos returns cos z.
func (z Complex) Cos() Complex {
	_, cosine := z.sineAndCosine()
	return cosine
}

// Tan returns tan z.
func (z Complex) Tan() Complex {
	if z.Defined() && !z.Im().moderate() {
		return z.like(complex(0, float64(z.im.Sign())))
	}
	sine, cosine := z.sineAndCosine()
	return sine.Div(cosine)
}

// Log runs Newton's method on e^w = z, which is w ← w + z·e^−w − 1, and doubles the good bits each round.
func (z Complex) Log() Complex {
	const firstBits = 24 // that float64 is sure to give, beside the largest logarithm
	if !z.Defined() || z.IsZero() {
		return Complex{}
	}
	rough := z.Wide()
	angle := math.Abs(cmplx.Phase(rough.M))
	if z.im.Sign() < 0 {
		angle = -angle
	}
	w := FromWide(wide.From(complex(rough.Log2()*math.Ln2, angle)), z.bits())
	for good := uint(firstBits); good < z.bits() && w.Defined(); good *= 2 {
		w = w.rounded(min(2*good, z.bits()) + guardBits)
		w = w.Add(w.Neg().Exp().Mul(z).Sub(w.like(1)))
	}
	return w.rounded(z.bits())
}
