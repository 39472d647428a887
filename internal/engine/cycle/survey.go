package cycle

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Survey is what a few orbits show of all that have one c. Those of 0 tell the most, since every attracting cycle
// and every bottleneck of a polynomial has a critical orbit in it (Fatou). Folds break that rule, so with folds some
// other starting points are followed too.
type Survey struct {
	// Sensitive says that an orbit of 0 magnifies float64's rounding until it shows.
	Sensitive bool
	// Drift is the level of the most by which a bottleneck adds up the rounding of c, beside the distances that it
	// leaves between orbits.
	Drift float64
}

// NewSurvey follows the orbits of a c in float64, for some milliseconds at most.
func NewSurvey(k *kind.Kind, c complex128) Survey {
	// The drift of a bottleneck is about the cube of its length, so one of 2^13 steps is beyond any threshold.
	// An orbit of 0 is followed further, so that a slow attraction is not taken for a bottleneck.
	const criticalSteps, otherSteps = 1 << 17, 1 << 13
	var s Survey
	if k.Typed != nil { // which has no bounds to go by, and no extended kernel
		return s
	}
	for phase := range k.Round() {
		sensitive := s.follow(k, phase, 0, c, criticalSteps)
		s.Sensitive = s.Sensitive || sensitive
	}
	for _, z := range otherStarts(k) {
		s.follow(k, 0, z, c, otherSteps)
	}
	return s
}

// otherStarts returns points that are spread evenly over where the set lies, if the formula has folds or is typed.
func otherStarts(k *kind.Kind) (starts []complex128) {
	const count, radius = 32, 1.5
	for i := 0.5; (!k.Holomorphic || k.Typed != nil) && i < count; i++ {
		starts = append(starts, cmplx.Rect(radius*math.Sqrt(i/count), 2*math.Pi*math.Phi*i))
	}
	return starts
}

// follow raises the drift to that of one orbit, and reports whether that orbit is sensitive.
func (s *Survey) follow(k *kind.Kind, phase int, z, c complex128, steps int64) (sensitive bool) {
	const (
		// These are levels of the gain.
		attracted, magnified, lost = -100, 20, 30
		// An orbit that comes back to 0 with a gain of 2^(k·(p−1)) is on a minibrot whose Julia set is 2^−k wide.
		// Under 2^−smallestCopy, no pixel meets its bottleneck.
		smallestCopy = 10
		// slow is the fewest steps that make a bottleneck. A single pass near 0 also lowers the gain.
		slow = 256
	)
	z = k.Step(phase, z, c)
	identity := wide.Identity()
	gain, byC := identity, identity
	drift, peak := 0.0, 0.0 // the second is the level of the greatest gain in the first steps
	isMet := true
	for n := int64(1); n < steps; n++ {
		at := kind.Point{Phase: k.Phase(int64(phase) + n)}
		step := k.Derivative(at, wide.From(z))
		gain.Then(&step)
		byC.Then(&step)
		byC.Include(&identity)
		z = k.Step(at.Phase, z, c)
		level := gain.Level()
		if level < attracted {
			return sensitive
		}
		if !(wide.Norm(z) <= 2) {
			break
		}
		sensitive = sensitive || level > magnified
		if level > lost {
			break
		}
		isMet = isMet && level <= float64(smallestCopy*(k.Degree-1))
		if n <= slow {
			peak = max(peak, level)
		} else if isMet { // a pass near 0 leaves orbits as much nearer each other as the gain then grows
			drift = max(drift, byC.Level()-level+peak)
		}
	}
	s.Drift = max(s.Drift, drift)
	return sensitive
}

// NeedsExtended reports whether rounding c to float64 would move orbits by more than a small part of 2^spacing.
func (s Survey) NeedsExtended(spacing float64) bool {
	const rounding, smallPart = -54, -9
	return s.Drift+rounding > spacing+smallPart
}

// Interior is what is known of a Julia set's attracting cycles. The zero value knows of none.
type Interior struct {
	Contraction float64 // the least 1 − |λ| among them
	// The rest is known only if there can be no other cycle. It draws in every point within trapRadius of trap.
	Period           int64
	trap, trapRadius wide.Complex
}

// traps reports whether a period takes points at a radius around a cycle's to within twice that. It does not where the
// period is a multiple of the least, since the gain of so many periods makes the unit far too large.
func (f Map) traps(ctx context.Context, c Cycle, radius wide.Complex) bool {
	for _, side := range []complex128{1, 1i, -1, -1i} {
		t := f.Iterate(ctx, c.Z.Add(radius.Times(side)), c.Period)
		if t.Escaped || t.Z.Sub(c.Z).Level() > radius.Level()+1 {
			return false
		}
	}
	return true
}

// FindInterior seeks a Julia set's attracting cycles. Each orbit of 0 may take so many moves.
func FindInterior(ctx context.Context, r reference.Reference, moves int64) (in Interior) {
	const othersShare = 16
	try := func(z wide.Complex, moves int64) {
		found, ok := Map{Reference: r, Moves: new(moves)}.AnyAttractor(ctx, z, Cycle{}, math.MaxInt64)
		if !ok && !r.Kind.Quadratic {
			found, ok = Map{Reference: r, Moves: new(moves)}.fromReturns(ctx, z, math.MaxInt64)
		}
		contraction := 1 - cmplx.Abs(found.Multiplier)
		if !ok || in.Contraction > 0 && in.Contraction < contraction {
			return
		}
		in = Interior{Contraction: contraction}
		if r.Kind.OneAttractor {
			// A period takes a distance d, in units, to λ·d + a·d² with |a| under 10, which is less while d is this small.
			f := Map{Reference: r}
			unit := f.unit(found.Z, f.Iterate(ctx, found.Z, found.Period))
			in.Period = found.Period
			in.trap = found.Z
			if radius := wide.Exp2(unit).Times(complex((contraction-found.Doubt)/64, 0)); f.traps(ctx, found, radius) {
				in.trapRadius = radius
			}
		}
	}
	for phase := range r.Kind.Round() {
		cursor := r.From(wide.Complex{}, wide.Complex{}, int64(phase))
		for r.Kind.Phase(cursor.N) != 0 {
			cursor.Move(1)
		}
		try(cursor.Z, moves)
	}
	for _, z := range otherStarts(r.Kind) {
		try(wide.From(z), moves/othersShare)
	}
	return in
}
