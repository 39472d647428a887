package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/number/wide"
)

// inCardioid tests q·(q + x − ¼) < y²/4, with q = |c − ¼|².
func inCardioid(x, y float64) bool {
	q := (x-0.25)*(x-0.25) + y*y
	return q*(q+x-0.25) < 0.25*(y*y)
}

func inDisc(x, y float64) bool { return (x+1)*(x+1)+y*y < 0.0625 }

// wellInside reports whether c is in the cardioid or the period-2 disc by more than its rounding. The corners of
// a square around it must all be in one of the two, and the thin gap at the cusp must not pass between them.
func wellInside(c complex128) bool {
	const margin = 0x1p-49
	left, right := real(c)-margin, real(c)+margin
	low, high := imag(c)-margin, imag(c)+margin
	holdsCorners := func(in func(x, y float64) bool) bool {
		return in(left, low) && in(left, high) && in(right, low) && in(right, high)
	}
	meetsCusp := right >= 0.25 && low <= 0 && high >= 0
	return holdsCorners(inDisc) || holdsCorners(inCardioid) && !meetsCusp
}

// farOutside reports whether no point within the radius of c is in the cardioid or the period-2 disc.
func farOutside(c complex128, radius float64) bool {
	const rounding = 0x1p-48
	radius += rounding
	// The cardioid is |1 − √(1 − 4c)| < 1. That root changes by at most √(4·radius), or less away from the cusp.
	root := cmplx.Sqrt(1 - 4*c)
	change := min(2*math.Sqrt(radius), 4*radius/cmplx.Abs(root))
	return cmplx.Abs(1-root) > 1+change && cmplx.Abs(c+1) > 0.25+radius
}

// attractsWithin reports whether c has a cycle of period 1 or 2 whose multiplier is below a size.
// That of the second is 4·(c + 1).
func attractsWithin(c complex128, size float64) bool {
	return fixedPointWithin(c, size) || 16*wide.Abs2(c+1) < size*size
}

// fixedPointWithin reports whether c has a fixed point whose multiplier is below a size.
// That is 1 − √d, where d = 1 − 4c and 2·(Re √d)² = |d| + Re d.
func fixedPointWithin(c complex128, size float64) bool {
	d := 1 - wide.Along(4, c)
	length := math.Sqrt(wide.Abs2(d))
	excess := 1 + length - size*size
	return excess < 0 || excess*excess < 2*(length+real(d))
}
