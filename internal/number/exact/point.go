package exact

import "cardioid/internal/number/wide"

// Point is an immutable complex number of any precision. The zero value is 0.
type Point struct{ Re, Im Number }

// FromComplex returns z to 17 significant digits.
func FromComplex(z complex128) Point { return Point{}.Plus(wide.From(z)) }

// Plus returns p + offset.
func (p Point) Plus(offset wide.Complex) Point {
	return Point{p.Re.Add(FromFloat(real(offset.M), offset.E)), p.Im.Add(FromFloat(imag(offset.M), offset.E))}
}

// Minus returns p − q, to float64's precision however close they are.
func (p Point) Minus(q Point) wide.Complex {
	return p.Re.Sub(q.Re).Wide().Add(p.Im.Sub(q.Im).Wide().Times(1i))
}

// Equal reports whether p and q are the same point.
func (p Point) Equal(q Point) bool {
	return p == q || p.Re.Sub(q.Re).Sign() == 0 && p.Im.Sub(q.Im).Sign() == 0
}

// Round returns p rounded to at most the given decimal places.
func (p Point) Round(places int) Point { return Point{p.Re.Round(places), p.Im.Round(places)} }

// Places returns how many decimal places p is held to.
func (p Point) Places() int { return max(p.Re.Places(), p.Im.Places()) }

// Float returns the nearest complex128.
func (p Point) Float() complex128 { return complex(p.Re.Float(), p.Im.Float()) }
