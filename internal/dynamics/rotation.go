package dynamics

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/dynamics/angle"
	"cardioid/internal/engine/cycle"
	"cardioid/internal/number/wide"
)

// Fraction is a rotation number.
type Fraction struct{ P, Q int64 }

// rotation returns the rotation number of a bulb, or zero for a cardioid. The q points of a p/q bulb's cycle
// surround one of its parent's, whose multiplier is within about 2/q² of e^(2πi·p/q).
func rotation(ctx context.Context, f cycle.Map, points []wide.Complex) Fraction {
	for _, d := range cycle.Divisors(int64(len(points))) {
		q := int64(len(points)) / d
		var sum wide.Complex
		for i := range q {
			sum = sum.Add(points[i*d])
		}
		parent, ok := f.Solve(ctx, sum.Times(complex(1/float64(q), 0)), d)
		turn := math.Round(cmplx.Phase(parent.Multiplier) / (2 * math.Pi) * float64(q))
		p := (int64(turn) + q) % q
		root := cmplx.Rect(1, 2*math.Pi*turn/float64(q))
		if ok && angle.Coprime(int(p), int(q)) && cmplx.Abs(parent.Multiplier-root) < 2.8/float64(q*q) {
			return Fraction{p, q}
		}
	}
	return Fraction{}
}
