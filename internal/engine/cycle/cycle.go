// Package cycle decides when an orbit is drawn into a cycle, which shows its pixel to be interior.
//
// # Terms
//
// A cycle of period n is a point with f^n(z) = z. Its multiplier λ is the derivative of f^n there. The cycle attracts
// if |λ| < 1, and its contraction is then 1 − |λ|. Where λ is a root of unity the cycle is parabolic. Just beside
// such a parameter, orbits crawl through a parabolic bottleneck and then escape: at c = ¼ + ε, after π/√ε steps
// (Milnor, Dynamics in One Complex Variable, sections 8 and 10).
//
// # Two tests
//
// A Map verifies a cycle: Newton's method solves for it, and it is accepted only if |λ| is below 1 by more than
// its error. That is slow, and works however slowly the orbit settles.
//
// A Guard lets every pixel take a quick test, that of Brent (1980): save the point each time that the orbit's age has
// grown by a fixed factor, and stop when the orbit returns to the saved point. An orbit in a bottleneck also seems to
// return, so the Guard says how near a return must be, from what a Survey has seen of the critical orbits.
package cycle

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Cycle is a solution of f^Period(z) = z. Its period is whole rounds, and Z is its point nearest 0 at a round's start.
type Cycle struct {
	Period     int64
	Z          wide.Complex // less a typed formula's start, so that its critical point is 0 too
	Prev       complex128   // the point before itself, if the formula has that
	Multiplier complex128   // if folds make it a reflection, or with prev, its size
	Doubt      float64      // a bound on the multiplier's error
}

// Attracts reports whether the multiplier is surely within the unit circle.
func (c Cycle) Attracts() bool { return 1-cmplx.Abs(c.Multiplier) > c.Doubt }

// Indifferent reports whether the multiplier is surely on the unit circle, or all but.
func (c Cycle) Indifferent() bool {
	const within = 1e-11 // well above the doubt of a short cycle, so that one which is exactly so passes
	return math.Abs(1-cmplx.Abs(c.Multiplier))+c.Doubt < within
}

// Map is the formula for the c of one pixel.
type Map struct {
	Reference reference.Reference
	Pixel     wide.Complex // its offset from the center
	Moves     *int64       // as a reference.Watch has it
}

// Walk takes steps from z.
func (f Map) Walk(ctx context.Context, z wide.Complex, steps int64, watch reference.Watch) reference.Trace {
	watch.Moves = f.Moves
	return f.Reference.From(z, f.Pixel, 0).Walk(ctx, steps, watch)
}

// Iterate takes steps from z, unwatched.
func (f Map) Iterate(ctx context.Context, z wide.Complex, steps int64) reference.Trace {
	return f.Walk(ctx, z, steps, reference.Watch{})
}

// Points returns the points of a cycle, in order.
func (f Map) Points(c Cycle) []wide.Complex {
	points := make([]wide.Complex, c.Period)
	cursor := f.Reference.From(c.Z, f.Pixel, 0)
	if f.Reference.Kind.Formula.HasPrev() {
		cursor = f.Reference.InFloat64().From(c.Z, f.Pixel, 0)
		cursor.SetPrev(c.Prev)
	}
	for n := range points {
		points[n] = cursor.Z
		cursor.Move(1)
	}
	return points
}

// unit returns the level of the distance from z over which the walk's derivative changes by about itself.
// Near 0, f^n(z) is about gain·z^p + b, which in units of gain^(−1/(p−1)) is the formula's first step again.
func (f Map) unit(z wide.Complex, t reference.Trace) float64 {
	return min(0, max(z.Level(), -t.Gain.Level()/float64(f.Reference.Kind.Powers[0]-1)))
}

// rounding returns the error of a walk's last point, in a unit. Without a table, each step is rounded to the last
// bit of c, and the derivatives magnify that. On a small minibrot it is the larger part.
func (f Map) rounding(t reference.Trace, unit float64) float64 {
	const lastBit = -51
	ofSteps := 1e-15 * math.Sqrt(float64(t.N))
	if f.Reference.Table != nil {
		return ofSteps
	}
	return max(ofSteps, wide.FromLevel(lastBit+max(t.Gain.Level(), t.ByC.Level())-unit))
}

func multiplierOf(t reference.Trace) complex128 { return t.ByStart().Multiplier().Float() }

// Solve runs Newton's method on f^period(z) − z.
func (f Map) Solve(ctx context.Context, z wide.Complex, period int64) (found Cycle, ok bool) {
	const (
		patience = 80 // beside a bulb's root, cycles nearly coincide and convergence starts out linear
		astray   = 1e6
		settled  = 1e-12
		safety   = 64 // in a unit, the multiplier moves less than 20 times as far as z
	)
	for range patience {
		t := f.Iterate(ctx, z, period)
		derivative := t.ByStart()
		multiplier := derivative.Multiplier().Float()
		if t.Escaped || ctx.Err() != nil || multiplier == 1 || !(wide.Norm(multiplier) < astray) {
			return found, false
		}
		change := wide.Identity().Sub(derivative.Float()).Inverse().Apply(t.Z.Sub(z))
		unit := f.unit(z, t)
		rounding := f.rounding(t, unit)
		moved := wide.FromLevel(change.Level() - unit)
		noise := rounding / cmplx.Abs(1-multiplier)
		if !(moved < max(settled, noise)) {
			z = z.Add(change)
			continue
		}
		found = Cycle{Period: period, Z: z.Add(change), Multiplier: multiplier, Doubt: safety * (moved + noise)}
		if found.Doubt > math.Abs(1-cmplx.Abs(multiplier))/1024 && noise < 1e-2 {
			// By a bulb's root the multiplier hardly depends on z, so measure how far it really moves.
			aside := z.Add(wide.Exp2(unit).Times(complex(moved+noise, 0)))
			if there := f.Iterate(ctx, aside, period); !there.Escaped {
				found.Doubt = min(found.Doubt, 4*cmplx.Abs(multiplierOf(there)-multiplier)+safety*rounding)
			}
		}
		return found, true
	}
	return found, false
}

// AttractorFrom returns an attracting cycle, with its least period, if Newton's method finds one from a guess.
func (f Map) AttractorFrom(ctx context.Context, guess Cycle) (Cycle, bool) {
	const nearlyCloses = -10 // as a level, in units
	found, ok := f.Solve(ctx, guess.Z, guess.Period)
	if !ok || !found.Attracts() {
		return found, false
	}
	for _, d := range Divisors(found.Period) {
		if f.Reference.Kind.Phase(d) != 0 {
			continue
		}
		t := f.Iterate(ctx, found.Z, d)
		if t.Escaped { // the walk has run out of moves
			return found, false
		}
		if t.Z.Sub(found.Z).Level()-f.unit(found.Z, t) > nearlyCloses {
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

// Divisors returns the divisors of n that are less than n, in order.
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

// Clearance returns a radius around c, in steps, that lies within the component of its attracting cycle. It is for
// z² + c, whose multiplier maps each component conformally onto the unit disc. If a step moves the multiplier
// a hyperbolic distance of artanh t, Koebe's theorems put the boundary at least (1 − t)²/4t steps away.
func (f Map) Clearance(ctx context.Context, own Cycle, step wide.Complex) float64 {
	t := 0.0
	for _, side := range []complex128{1, -1} { // one side might lie in another component
		neighbor := f
		neighbor.Pixel = f.Pixel.Add(step.Times(side))
		beside, ok := neighbor.AttractorFrom(ctx, own)
		if !ok || beside.Period != own.Period {
			return 0
		}
		doubt := own.Doubt + beside.Doubt
		apart := cmplx.Abs(beside.Multiplier-own.Multiplier) + doubt
		t = max(t, apart/max(apart, cmplx.Abs(1-cmplx.Conj(own.Multiplier)*beside.Multiplier)-doubt))
	}
	return (1 - t) * (1 - t) / (4 * t)
}
