package render

import (
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Point is an immutable complex number of any precision. The zero value is 0.
type Point struct{ Re, Im Decimal }

func (p Point) exact() exact.Point {
	return exact.Point{Re: exact.Number(p.Re), Im: exact.Number(p.Im)}
}

func pointFrom(p exact.Point) Point { return Point{Decimal(p.Re), Decimal(p.Im)} }

// ParsePoint reads the parts of a point from decimals of any length.
func ParsePoint(re, im string) (p Point, err error) {
	if p.Re, err = ParseDecimal(re); err == nil {
		p.Im, err = ParseDecimal(im)
	}
	return p, err
}

// PointOf returns re + im·i, with each part as the shortest decimal that gives that float64.
// It panics if a part is not finite.
func PointOf(re, im float64) Point {
	return Point{Decimal(exact.Shortest(re)), Decimal(exact.Shortest(im))}
}

// Plus returns p + offset.
func (p Point) Plus(offset Offset) Point { return pointFrom(p.exact().Plus(wide.Complex(offset))) }

// Minus returns p − q, to float64's precision however close they are.
func (p Point) Minus(q Point) Offset { return Offset(p.exact().Minus(q.exact())) }

// Equal reports whether p and q are the same point.
func (p Point) Equal(q Point) bool { return p.exact().Equal(q.exact()) }

// Round returns p rounded to at most the given decimal places.
func (p Point) Round(places int) Point { return pointFrom(p.exact().Round(places)) }

// Places returns how many decimal places p is held to.
func (p Point) Places() int { return p.exact().Places() }

// Float returns the nearest complex128.
func (p Point) Float() complex128 { return p.exact().Float() }

// Short returns p for a person to read, to some decimal places, with the middle of long parts left out.
func (p Point) Short(places int) string { return p.exact().Short(places) }
