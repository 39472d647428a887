package dynamics

import (
	"context"
	"math"

	"cardioid/internal/number/exact"
	"cardioid/render"
)

// Bifurcation is the diagram of x² + c: a column for each c, holding how often its orbit visits each height.
type Bifurcation struct {
	Columns, Rows int
	Visits        []float32 // in rows from the top, as shares of a column's visits
	Height        float64   // x runs from Height down to −Height
}

// FinestColumn is the least step in c that the diagram can draw, since it iterates in float64.
const FinestColumn = 1e-15

// Bifurcate draws the diagram for c = left + column·step.
func Bifurcate(ctx context.Context, left, step float64, columns, rows int) (Bifurcation, error) {
	b := Bifurcation{Columns: columns, Rows: rows, Visits: make([]float32, columns*rows)}
	period, height := centralBranch(left, left+step*float64(columns))
	b.Height = height
	// Orbits settle slowly beside a fork, so the wait decides how sharp the forks are.
	wait, visits := 3000*min(period, 32), 1500*min(period, 32)
	const together = 4 // columns at once, to hide the latency of each
	for first := 0; first < columns && ctx.Err() == nil; first += together {
		var x, c [together]float64
		for i := range c {
			c[i] = left + step*float64(first+i)
		}
		for n := range wait + visits {
			for i := range x {
				x[i] = x[i]*x[i] + c[i]
				if n >= wait && math.Abs(x[i]) < height && first+i < columns {
					row := min(rows-1, int((1-x[i]/height)/2*float64(rows)))
					b.Visits[row*columns+first+i] += 1.0 / 1500
				}
			}
		}
	}
	return b, ctx.Err()
}

// centralBranch returns the lowest period with a nucleus between a and b, and a height that frames
// its branch through 0. The other branches are copies of that one, too thin to show their forks.
func centralBranch(a, b float64) (period int, height float64) {
	const whole = 2.1
	a, b = max(min(a, b), -2), min(max(a, b), 0.25)
	for x, y, n := a, b, 1; n < 4096 && a < b; x, y, n = x*x+a, y*y+b, n+1 {
		if x*y <= 0 {
			height = 1.3 * max(math.Abs(x), math.Abs(y))
			if height > whole/3 {
				height = whole
			}
			return n, height
		}
	}
	return 1, whole
}

// LogisticRate returns the r ≥ 1 at which the logistic map r·x·(1 − x) behaves as x² + c: c = r/2 − r²/4.
func LogisticRate(c render.Decimal) (r float64, ok bool) {
	gap := exact.MustParse("0.25").Sub(exact.Number(c)).Float() // exactly, since the root magnifies its error
	return 1 + 2*math.Sqrt(gap), gap >= 0
}
