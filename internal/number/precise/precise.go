// Package precise is complex arithmetic in any precision, with the elementary functions.
//
// Unlike the fixed point of the named formulas, each part has an exponent, since a typed formula's orbit may pass near a
// pole. Each result is right to about its precision beside its own size, or for Log beside 1.
package precise

import (
	"math"
	"math/big"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Complex is an immutable number. A result has the precision of the first operand.
// The zero value is undefined, as 1/0 is, and so is all that is made of it.
type Complex struct{ re, im *big.Float }

// mostExponent bounds a part's. A larger part is undefined, and a smaller one than its reciprocal is 0.
const mostExponent = 1 << 26

func float(bits uint) *big.Float { return new(big.Float).SetPrec(bits) }

func bounded(re, im *big.Float) Complex {
	for _, part := range [...]*big.Float{re, im} {
		switch exponent := part.MantExp(nil); {
		case exponent > mostExponent:
			return Complex{}
		case exponent < -mostExponent:
			part.SetInt64(0)
		}
	}
	return Complex{re, im}
}

// FromExact returns a point with so many bits.
func FromExact(p exact.Point, bits uint) Complex { return bounded(p.Re.Big(bits), p.Im.Big(bits)) }

// FromWide does so for a number that is finite.
func FromWide(z wide.Complex, bits uint) Complex {
	part := func(x float64) *big.Float {
		f := float(bits).SetFloat64(x)
		return f.SetMantExp(f, z.E)
	}
	return bounded(part(real(z.M)), part(imag(z.M)))
}

// FromFixed returns (x + iy)/2^places, with so many bits.
func FromFixed(x, y *big.Int, places int, bits uint) Complex {
	return Complex{float(bits).SetInt(x), float(bits).SetInt(y)}.shifted(-places)
}

// Defined reports whether it is a number.
func (z Complex) Defined() bool { return z.re != nil }

// IsZero reports whether it is 0.
func (z Complex) IsZero() bool { return z.Defined() && z.re.Sign() == 0 && z.im.Sign() == 0 }

func (z Complex) bits() uint { return z.re.Prec() }

func (z Complex) rounded(bits uint) Complex {
	if !z.Defined() {
		return z
	}
	return Complex{float(bits).Set(z.re), float(bits).Set(z.im)}
}

// like returns a small number with z's precision.
func (z Complex) like(value complex128) Complex { return FromWide(wide.From(value), z.bits()) }

// Wide returns it to float64's precision. One that is undefined is far beyond any bailout.
func (z Complex) Wide() wide.Complex {
	if !z.Defined() {
		return wide.Complex{M: 1, E: mostExponent}
	}
	part := func(x *big.Float) wide.Complex {
		const moderate = 300 // an exponent that needs no place of its own
		mantissa := new(big.Float)
		exponent := x.MantExp(mantissa)
		m, _ := mantissa.Float64()
		if exponent > -moderate && exponent < moderate {
			return wide.From(complex(math.Ldexp(m, exponent), 0))
		}
		return wide.New(complex(m, 0), exponent)
	}
	return part(z.re).Add(part(z.im).Times(1i))
}

// Fixed returns its parts times 2^places. It must be defined.
func (z Complex) Fixed(places int) (x, y *big.Int) {
	x, _ = new(big.Float).SetMantExp(z.re, places).Int(nil)
	y, _ = new(big.Float).SetMantExp(z.im, places).Int(nil)
	return x, y
}

// Exact returns it as decimals, with about as many places as it has bits. It must be defined.
func (z Complex) Exact() exact.Point {
	bits := int(z.bits())
	x, y := z.Fixed(bits)
	return exact.Point{Re: exact.FromFixed(x, bits, bits/3), Im: exact.FromFixed(y, bits, bits/3)}
}

// shifted returns z·2^by.
func (z Complex) shifted(by int) Complex {
	if !z.Defined() {
		return z
	}
	return bounded(new(big.Float).SetMantExp(z.re, by), new(big.Float).SetMantExp(z.im, by))
}

// sum passes over a term that is too small to count, with which math/big would first align the other.
func sum(a, b *big.Float, bits uint) *big.Float {
	gap, swamped := a.MantExp(nil)-b.MantExp(nil), int(bits)+8
	switch {
	case b.Sign() == 0 || a.Sign() != 0 && gap > swamped:
		return float(bits).Set(a)
	case a.Sign() == 0 || -gap > swamped:
		return float(bits).Set(b)
	}
	return float(bits).Add(a, b)
}

func negative(x *big.Float) *big.Float { return new(big.Float).Neg(x) }

// Add returns z + w.
func (z Complex) Add(w Complex) Complex {
	if !z.Defined() || !w.Defined() {
		return Complex{}
	}
	return bounded(sum(z.re, w.re, z.bits()), sum(z.im, w.im, z.bits()))
}

// Sub returns z − w.
func (z Complex) Sub(w Complex) Complex { return z.Add(w.Neg()) }

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	if !z.Defined() || !w.Defined() {
		return Complex{}
	}
	bits := z.bits()
	times := func(a, b *big.Float) *big.Float { return float(bits).Mul(a, b) }
	both := times(z.im, w.im)
	return bounded(sum(times(z.re, w.re), both.Neg(both), bits), sum(times(z.re, w.im), times(z.im, w.re), bits))
}

// Div returns z/w.
func (z Complex) Div(w Complex) Complex {
	if !z.Defined() || !w.Defined() || w.IsZero() {
		return Complex{}
	}
	if w.im.Sign() != 0 {
		return z.Mul(w.Conj()).Div(w.norm())
	}
	return bounded(float(z.bits()).Quo(z.re, w.re), float(z.bits()).Quo(z.im, w.re))
}

// norm returns |z|².
func (z Complex) norm() Complex { return z.Mul(z.Conj()).Re() }

// parts returns the number whose parts a function makes of z's.
func (z Complex) parts(f func(re, im *big.Float) (x, y *big.Float)) Complex {
	if !z.Defined() {
		return z
	}
	x, y := f(z.re, z.im)
	return Complex{x, y}
}

// Neg returns −z.
func (z Complex) Neg() Complex {
	return z.parts(func(re, im *big.Float) (x, y *big.Float) { return negative(re), negative(im) })
}

// Conj returns its conjugate.
func (z Complex) Conj() Complex {
	return z.parts(func(re, im *big.Float) (x, y *big.Float) { return re, negative(im) })
}

// Re returns its real part.
func (z Complex) Re() Complex {
	return z.parts(func(re, _ *big.Float) (x, y *big.Float) { return re, float(re.Prec()) })
}

// Im returns its imaginary part, as a real number.
func (z Complex) Im() Complex {
	return z.parts(func(_, im *big.Float) (x, y *big.Float) { return im, float(im.Prec()) })
}

func (z Complex) timesI() Complex {
	return z.parts(func(re, im *big.Float) (x, y *big.Float) { return negative(im), re })
}
