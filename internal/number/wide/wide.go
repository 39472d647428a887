// Package wide is complex arithmetic with float64's precision and an unbounded exponent.
//
// Sizes that span thousands of octaves are compared by their logarithms. The level of a number is log₂ of its
// magnitude, as a float64: 8 has level 3, and a product's level is the sum of its factors'.
package wide

import (
	"math"
	"math/cmplx"
)

// Complex is M·2^E. E stays 0 while the value is moderate, so ordinary numbers cost little.
type Complex struct {
	M complex128
	E int
}

// Mantissas stay between these bounds, so the product of two never overflows.
const smallest, largest = 0x1p-400, 0x1p400

// swamped is a difference of exponents past which the smaller number adds nothing to a sum.
const swamped = 900

// From returns z as a wide number.
func From(z complex128) Complex { return New(z, 0) }

// New returns m·2^e.
func New(m complex128, e int) Complex {
	if IsModerate(m) {
		return Complex{m, e}
	}
	return renormalize(m, e)
}

// IsModerate reports whether z can be a mantissa as it is.
func IsModerate(z complex128) bool {
	n := Norm(z)
	return n >= smallest && n <= largest
}

func renormalize(m complex128, e int) Complex {
	if m == 0 {
		return Complex{}
	}
	_, shift := math.Frexp(Norm(m))
	return Complex{Shift(m, -shift), e + shift}
}

// Exp2 returns 2^x.
func Exp2(x float64) Complex {
	whole := math.Floor(x)
	return Complex{complex(math.Exp2(x-whole), 0), int(whole)}
}

// Norm returns the larger of |re| and |im|.
func Norm(z complex128) float64 {
	// The bits of non-negative floats sort as the floats do, and need no care for NaN.
	return math.Float64frombits(max(math.Float64bits(real(z))<<1, math.Float64bits(imag(z))<<1) >> 1)
}

// Abs2 returns |z|².
func Abs2(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Along returns k·axis, rounded alike on every processor.
func Along(k float64, axis complex128) complex128 {
	return complex(float64(k*real(axis)), float64(k*imag(axis)))
}

// Shift returns z·2^e, which may overflow or underflow.
func Shift(z complex128, e int) complex128 {
	if e >= -1022 && e <= 1023 {
		scale := math.Float64frombits(uint64(e+1023) << 52)
		return complex(real(z)*scale, imag(z)*scale)
	}
	if e < -2200 {
		return 0
	}
	return complex(math.Ldexp(real(z), e), math.Ldexp(imag(z), e))
}

// Add returns a + b.
func (a Complex) Add(b Complex) Complex {
	switch {
	case a.E == b.E:
		return New(a.M+b.M, a.E)
	case b.M == 0:
		return a
	case a.M == 0:
		return b
	case a.E < b.E:
		a, b = b, a
	}
	if a.E-b.E > swamped {
		return a
	}
	return New(a.M+Shift(b.M, b.E-a.E), a.E)
}

// Sub returns a − b.
func (a Complex) Sub(b Complex) Complex { return a.Add(Complex{-b.M, b.E}) }

// Mul returns a·b.
func (a Complex) Mul(b Complex) Complex { return New(a.M*b.M, a.E+b.E) }

// Times returns a·z for a z of moderate size.
func (a Complex) Times(z complex128) Complex { return New(a.M*z, a.E) }

// Div returns a/b.
func (a Complex) Div(b Complex) Complex { return New(a.M/b.M, a.E-b.E) }

// Conj returns the complex conjugate.
func (a Complex) Conj() Complex { return Complex{cmplx.Conj(a.M), a.E} }

// Real returns the real part.
func (a Complex) Real() Complex { return New(complex(real(a.M), 0), a.E) }

// Float returns the nearest complex128, which is 0 or infinite out of range.
func (a Complex) Float() complex128 { return Shift(a.M, a.E) }

// Log2 returns log₂|a|, which is −Inf for 0.
func (a Complex) Log2() float64 { return math.Log2(cmplx.Abs(a.M)) + float64(a.E) }

// Level is a quick log₂|a|, too low by at most 0.05. That of 0 is Bottom.
func (a Complex) Level() float64 {
	if a.M == 0 {
		return Bottom
	}
	return Level(real(a.M)*real(a.M)+imag(a.M)*imag(a.M))/2 + float64(a.E)
}

// Bottom is below the level of any number in use. Unlike −Inf, it can be subtracted from itself.
const Bottom = -1e15

// Level is a quick log₂ x for x > 0: exact at powers of two and linear between them.
func Level(x float64) float64 { return float64(int64(math.Float64bits(x)))*0x1p-52 - 1023 }

// FromLevel inverts Level. Beyond float64's range it returns 0 or 2^1000.
func FromLevel(level float64) float64 {
	if level < -1000 {
		return 0
	}
	return math.Float64frombits(uint64(int64((min(level, 1000) + 1023) * 0x1p52)))
}

// AddLevels returns about log₂(2^a + 2^b), the level of a sum.
func AddLevels(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	return a + FromLevel(b-a)
}
