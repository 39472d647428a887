package dynamics

import (
	"context"
	"math"

	"cardioid/internal/number/exact"
	"cardioid/render"
)

// Interval is the real numbers between two.
type Interval struct{ Low, High float64 }

// Along returns the one at a share of the way.
func (i Interval) Along(share float64) float64 { return i.Low + share*(i.High-i.Low) }

// ShareOf undoes Along.
func (i Interval) ShareOf(x float64) float64 { return (x - i.Low) / (i.High - i.Low) }

// FinestColumn is the least step in c that the diagram can draw, since it iterates in float64.
const FinestColumn = 1e-15

// Bifurcate draws the diagram of x² + c, for c = left + column·step and for x in an interval. It returns, in rows
// from the top, how often each column's orbit visits each cell, as a share of its visits to one branch.
func Bifurcate(ctx context.Context, left, step float64, xs Interval, columns, rows int) ([]float32, error) {
	const visitsToABranch, mostBranches, mostBoost = 1500, 32, 16
	shares := make([]float32, columns*rows)
	period, height := centralBranch(left, left+step*float64(columns))
	// Orbits settle slowly beside a fork, so the wait decides how sharp the forks are.
	wait := 2 * visitsToABranch * min(period, mostBranches)
	// A part of a branch gets only a part of its visits.
	boost := min(max(1, 2*height/(xs.High-xs.Low)), mostBoost)
	visits := int(boost * float64(wait/2))
	const together = 4 // columns at once, to hide the latency of each
	for first := 0; first < columns && ctx.Err() == nil; first += together {
		var x, c [together]float64
		for i := range c {
			c[i] = left + step*float64(first+i)
		}
		for n := range wait + visits {
			for i := range x {
				x[i] = x[i]*x[i] + c[i]
				if n >= wait && x[i] > xs.Low && x[i] < xs.High && first+i < columns {
					row := min(rows-1, int((1-xs.ShareOf(x[i]))*float64(rows)))
					shares[row*columns+first+i] += 1.0 / visitsToABranch
				}
			}
		}
	}
	return shares, ctx.Err()
}

// wholeHeight is a little more than any bounded orbit's |x|.
const wholeHeight = 2.1

// boundedBetween returns the c between a and b whose orbits are bounded.
func boundedBetween(a, b float64) (low, high float64) {
	return max(min(a, b), -2), min(max(a, b), 0.25)
}

// EveryBranch returns the x that frame all branches for c between a and b. An orbit settles between c and its
// image c² + c or, for a positive c, on the fixed point, which is less than 2c.
func EveryBranch(a, b float64) Interval {
	const margin = 0.2
	if a, b = boundedBetween(a, b); a >= b {
		return Interval{-wholeHeight, wholeHeight}
	}
	xs := Interval{a, max(a*a+a, b*b+b, 2*b)}
	return Interval{xs.Along(-margin), xs.Along(1 + margin)}
}

// CentralBranch returns the x that frame the branch through 0, for c between a and b.
func CentralBranch(a, b float64) Interval {
	_, height := centralBranch(a, b)
	return Interval{-height, height}
}

// centralBranch returns the lowest period with a nucleus between a and b, and a height that frames
// its branch through 0. The other branches are copies of that one, too thin to show their forks.
func centralBranch(a, b float64) (period int, height float64) {
	a, b = boundedBetween(a, b)
	for x, y, n := a, b, 1; n < 4096 && a < b; x, y, n = x*x+a, y*y+b, n+1 {
		if x*y <= 0 {
			height = 1.3 * max(math.Abs(x), math.Abs(y))
			if height > wholeHeight/3 {
				height = wholeHeight
			}
			return n, height
		}
	}
	return 1, wholeHeight
}

// LogisticRate returns the r ≥ 1 at which the logistic map r·x·(1 − x) behaves as x² + c: c = r/2 − r²/4.
func LogisticRate(c render.Decimal) (r float64, ok bool) {
	gap := exact.MustParse("0.25").Sub(exact.Number(c)).Float() // exactly, since the root magnifies its error
	return 1 + 2*math.Sqrt(gap), gap >= 0
}
