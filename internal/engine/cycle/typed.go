package cycle

import (
	"context"

	"cardioid/internal/number/wide"
)

// A typed formula may have many attracting cycles, and a step with its derivatives costs many without. So where float64 is
// enough, its orbit is first followed plainly, until it nearly returns. With prev, an orbit's state is two points, and
// Map.Solve, which has one unknown, does not apply. Then both must return, and the cycle is accepted if the steps of one
// period shrink every offset.

// TypedAttractor is Attractor for a typed formula in float64, from a value of w and the point before.
func (f Map) TypedAttractor(ctx context.Context, w wide.Complex, prev complex128, limit int64) (found Cycle, ok bool) {
	const nearly, wholly, betweenChecks = 1e-3, 1e-12, 1 << 10
	f.Reference = f.Reference.InFloat64()
	cursor, hasPrev := f.Reference.From(w, f.Pixel, 0), f.Reference.Kind.Formula.HasPrev()
	cursor.SetPrev(prev)
	saved, savedAt, closeness := Cycle{Z: w, Prev: prev}, int64(0), nearly
	if hasPrev {
		closeness = wholly
	}
	askBelow := shortStep
	for cursor.N < limit && wide.Norm(cursor.Point()) <= f.Reference.Escape() && !f.exhausted() {
		cursor.Step()
		now := Cycle{Period: cursor.N - savedAt, Z: cursor.Z, Prev: cursor.Prev()}
		if hasPrev && wide.Norm(cursor.Point()-now.Prev) < askBelow {
			if f.restsWithPrev(now) { // before the secant method divides 0 by 0
				return f.verifyWithPrev(Cycle{Period: 1, Z: now.Z, Prev: now.Prev})
			}
			askBelow = wide.Norm(cursor.Point()-now.Prev) / 64 // since asking costs as much as many steps
		}
		switch {
		case !now.isNear(saved, closeness):
		case hasPrev:
			return f.verifyWithPrev(now)
		default:
			if found, ok = f.AttractorFrom(ctx, now); ok && f.drawsIn(ctx, found, now.Z) {
				return found, true
			}
			if closeness /= 8; closeness < wholly/1000 { // it lies on a cycle that does not attract
				return found, false
			}
		}
		if cursor.N > savedAt+savedAt/2 {
			saved, savedAt = now, cursor.N
		}
		if cursor.N%betweenChecks == 0 && ctx.Err() != nil {
			break
		}
	}
	return found, false
}

// shortStep is one after which an orbit may have converged.
const shortStep = 0x1p-22

// restsWithPrev reports whether the steps from a point shrink far faster than in any bottleneck.
func (f Map) restsWithPrev(c Cycle) bool {
	const quick = 0.5
	cursor := f.Reference.From(c.Z, f.Pixel, 0)
	cursor.SetPrev(c.Prev)
	cursor.Move(1)
	return wide.GrowthOf([]wide.Recurrence{cursor.LastStep()}) < quick
}

// exhausted counts a move, if they are counted.
func (f Map) exhausted() bool {
	if f.Moves == nil {
		return false
	}
	*f.Moves--
	return *f.Moves < 0
}

func (c Cycle) isNear(other Cycle, share float64) bool {
	return max(wide.Norm(c.Z.Sub(other.Z).Float()), wide.Norm(c.Prev-other.Prev)) <= share*max(1, wide.Norm(c.Prev))
}

// verifyWithPrev goes round a cycle until it first closes. Beside a fork it may close only after twice its period.
func (f Map) verifyWithPrev(c Cycle) (Cycle, bool) {
	const closes, doubt = 1e-7, 1e-4
	cursor := f.Reference.InFloat64().From(c.Z, f.Pixel, 0)
	cursor.SetPrev(c.Prev)
	var round []wide.Recurrence
	for cursor.N < c.Period {
		cursor.Move(1)
		round = append(round, cursor.LastStep())
		if c.isNear(Cycle{Z: cursor.Z, Prev: cursor.Prev()}, closes) {
			break
		}
	}
	c.Period, c.Doubt = cursor.N, doubt
	c.Multiplier = complex(wide.GrowthOf(round), 0)
	return c, c.Attracts()
}
