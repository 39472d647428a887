// Package cycle finds attracting cycles of z² + c by Newton's method, at any depth.
// There is at most one, and it draws in the orbit of 0, so finding it shows c to be interior.
package cycle

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Cycle is a solution of f^Period(z) = z, with Z its point nearest 0.
type Cycle struct {
	Period     int64
	Z          wide.Complex
	Multiplier complex128
	Doubt      float64 // a bound on the multiplier's error
}

// Attracts reports whether the multiplier is surely within the unit circle.
func (c Cycle) Attracts() bool { return 1-cmplx.Abs(c.Multiplier) > c.Doubt }

// Map is z² + c for one c, given as an offset from a walker's center.
type Map struct {
	Walker reference.Walker
	C      wide.Complex
}

// Iterate takes steps from z.
func (f Map) Iterate(ctx context.Context, z wide.Complex, steps int64) reference.Trace {
	return f.Walker.Walk(ctx, z, f.C, steps, reference.Watch{})
}

func multiplierAt(z wide.Complex, t reference.Trace) complex128 {
	return t.Gain.Mul(z).Times(2).Float()
}

// rounding returns the error of a period's last point, in units of 1/gain. Without a reference, z² + c is
// rounded to the last bit of c, and the derivatives magnify that. On a small minibrot it is the larger part.
func (f Map) rounding(t reference.Trace) float64 {
	ofSteps := 1e-15 * math.Sqrt(float64(t.N))
	if f.Walker.Table != nil {
		return ofSteps
	}
	gain := cmplx.Abs(t.Gain.Float())
	return max(ofSteps, 0x1p-51*gain*max(gain, cmplx.Abs(t.Slope.Float())))
}

// Solve runs Newton's method on f^period(z) − z.
func (f Map) Solve(ctx context.Context, z wide.Complex, period int64) (found Cycle, ok bool) {
	const patience = 80 // beside a bulb's root, cycles nearly coincide and convergence starts out linear
	for range patience {
		t := f.Iterate(ctx, z, period)
		multiplier := multiplierAt(z, t)
		if t.Escaped || ctx.Err() != nil || multiplier == 1 || !(cmplx.Abs(multiplier) < 1e6) {
			return found, false
		}
		change := t.Z.Sub(z).Times(1 / (1 - multiplier))
		rounding := f.rounding(t)
		// Both are in units of 1/gain, in which the multiplier moves about twice as far as z, or less.
		moved, noise := cmplx.Abs(change.Mul(t.Gain).Float()), rounding/cmplx.Abs(1-multiplier)
		if !(moved < max(1e-12, noise)) {
			z = z.Add(change)
			continue
		}
		found = Cycle{Period: period, Z: z.Add(change), Multiplier: multiplier, Doubt: 64 * (moved + noise)}
		if found.Doubt > math.Abs(1-cmplx.Abs(multiplier))/1024 && noise < 1e-2 {
			// By a bulb's root the multiplier hardly depends on z, so measure how far it really moves.
			aside := z.Add(wide.From(complex(moved+noise, 0)).Div(t.Gain))
			if there := f.Iterate(ctx, aside, period); !there.Escaped {
				found.Doubt = min(found.Doubt, 4*cmplx.Abs(multiplierAt(aside, there)-multiplier)+64*rounding)
			}
		}
		return found, true
	}
	return found, false
}

// Attractor returns the attracting cycle, if it finds one whose period is within a limit.
// Each step at which the orbit of 0 comes nearer to 0 than before is a candidate.
func (f Map) Attractor(ctx context.Context, limit int64) (found Cycle, ok bool) {
	const mostAttempts = 12
	attempts := 0
	f.Walker.Walk(ctx, wide.Complex{}, f.C, limit, reference.Watch{See: func(t reference.Trace) bool {
		if t.Gain.Mul(t.Z).Level() < 3 { // within a component the gain over one period is at most about 4
			attempts++
			found, ok = f.AttractorFrom(ctx, Cycle{Period: t.N, Z: t.Z})
		}
		return !ok && attempts < mostAttempts
	}})
	return found, ok
}

// AttractorFrom returns the attracting cycle, with its least period, if Newton's method finds it from a guess.
func (f Map) AttractorFrom(ctx context.Context, guess Cycle) (Cycle, bool) {
	found, ok := f.Solve(ctx, guess.Z, guess.Period)
	if !ok || !found.Attracts() {
		return found, false
	}
	for _, d := range Divisors(found.Period) {
		t := f.Iterate(ctx, found.Z, d)
		if t.Escaped { // the walker has run out of moves
			return found, false
		}
		if t.Z.Sub(found.Z).Mul(t.Gain).Level() > -10 {
			continue
		}
		shorter, ok := f.Solve(ctx, found.Z, d)
		if ok && shorter.Attracts() {
			return shorter, true
		}
		if !ok || cmplx.Abs(shorter.Multiplier)-1 < shorter.Doubt {
			return found, false // the two cannot be told apart
		}
	}
	return found, true
}

// Divisors returns those below n, in order.
func Divisors(n int64) (all []int64) {
	for d := int64(1); d*d <= n; d++ {
		if n%d == 0 {
			all = append(all, d, n/d)
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	return all[:len(all)-1]
}

// Clearance returns a radius around c, in steps, that lies within the component of its attracting cycle.
// The multiplier maps the component conformally onto the unit disc. If a step moves it a hyperbolic
// distance of artanh t, Koebe's theorems put the boundary at least (1 − t)²/4t steps away.
func (f Map) Clearance(ctx context.Context, own Cycle, step wide.Complex) float64 {
	t := 0.0
	for _, side := range []complex128{1, -1} { // one side might lie in another component
		beside, ok := Map{f.Walker, f.C.Add(step.Times(side))}.AttractorFrom(ctx, own)
		if !ok || beside.Period != own.Period {
			return 0
		}
		doubt := own.Doubt + beside.Doubt
		apart := cmplx.Abs(beside.Multiplier-own.Multiplier) + doubt
		t = max(t, apart/max(apart, cmplx.Abs(1-cmplx.Conj(own.Multiplier)*beside.Multiplier)-doubt))
	}
	return (1 - t) * (1 - t) / (4 * t)
}
