// Package hybrid follows the points of any formula as offsets from references, at any depth. It is to
// formulas what package reference is to z² + c, with real 2 × 2 matrices in place of complex derivatives.
package hybrid

import (
	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// stop is one point of a reference, and what its step raises it to.
type stop struct{ z, raised fixed.Parts }

// foldOffset returns fold(a + b) − fold(a) for one part.
func foldOffset(abs, neg bool, a, b float64) float64 {
	switch sum := a + b; {
	case !abs || a >= 0 && sum >= 0:
	case a <= 0 && sum <= 0:
		b = -b
	case a < 0:
		b = a + sum
	default:
		b = -(a + sum)
	}
	if neg {
		return -b
	}
	return b
}

// fold returns what a fold makes of an offset z from (x, y), which is in the same units.
func fold(f formula.Fold, x, y float64, z complex128) complex128 {
	if f == 0 {
		return z
	}
	return complex(
		foldOffset(f&formula.AbsX != 0, f&formula.NegX != 0, x, real(z)),
		foldOffset(f&formula.AbsY != 0, f&formula.NegY != 0, y, imag(z)),
	)
}

func signed(f formula.Fold, by, z complex128) complex128 {
	x, y := f.Signs(real(by) < 0, imag(by) < 0)
	return complex(x*real(z), y*imag(z))
}

// plainStep returns the next offset, without c. It never subtracts two powers:
// with w = Z + z, w^p − Z^p is z times the sum of w^k·Z^(p−1−k).
func plainStep(s formula.Step, at *stop, z complex128) complex128 {
	z = fold(s.Before, at.z.X, at.z.Y, z)
	base := complex(at.z.X, at.z.Y)
	if s.Before != 0 {
		base = signed(s.Before, base, base)
	}
	w := base + z
	sum, power := w+base, base
	for range s.Power - 2 {
		power *= base
		sum = sum*w + power
	}
	return fold(s.After, at.raised.X, at.raised.Y, z*sum)
}

// wideStep is plainStep for offsets and references of any size. It also returns the step's derivative at Z + z.
func wideStep(s formula.Step, at *stop, z wide.Complex) (next wide.Complex, derivative wide.Matrix) {
	base, folded := at.z.Wide(), wide.Identity()
	if s.Before != 0 {
		z, folded = wideFold(s.Before, at.z, z)
		base.M = signed(s.Before, complex(at.z.X, at.z.Y), base.M)
	}
	w := base.Add(z)
	sum, power, slope := w.Add(base), base, w.Times(complex(float64(s.Power), 0))
	for range s.Power - 2 {
		power, slope = power.Mul(base), slope.Mul(w)
		sum = sum.Mul(w).Add(power)
	}
	next, derivative = z.Mul(sum), wide.Multiplying(slope).Mul(folded)
	if s.After != 0 {
		next, folded = wideFold(s.After, at.raised, next)
		derivative = folded.Mul(derivative)
	}
	return next, derivative
}

// FromZero returns what a step makes of z, without c.
func FromZero(s formula.Step, z wide.Complex) wide.Complex {
	next, _ := wideStep(s, &stop{}, z)
	return next
}

func wideFold(f formula.Fold, at fixed.Parts, z wide.Complex) (wide.Complex, wide.Matrix) {
	x, y := at.X, at.Y
	if z.M != 0 && (z.E != 0 || at.EX != 0 || at.EY != 0) {
		x, y = at.Over(z.E)
	}
	signX, signY := f.Signs(x+real(z.M) < 0, y+imag(z.M) < 0)
	return wide.New(fold(f, x, y, z.M), z.E), wide.Matrix{X: complex(signX, 0), Y: complex(0, signY)}
}
