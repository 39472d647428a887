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
	for phase := range k.Round() {
		sensitive := s.follow(k, phase, 0, c, criticalSteps)
		s.Sensitive = s.Sensitive || sensitive
	}
	for _, z := range otherStarts(k) {
		s.follow(k, 0, z, c, otherSteps)
	}
	return s
}

// otherStarts returns points that are spread evenly over where the set lies, if the formula has folds.
func otherStarts(k *kind.Kind) (starts []complex128) {
	const count, radius = 32, 1.5
	for i := 0.5; !k.Holomorphic && i < count; i++ {
		starts = append(starts, cmplx.Rect(radius*math.Sqrt(i/count), 2*math.Pi*math.Phi*i))
	}
	return starts
}

// follow raises the drift to that of one orbit, and reports whether that orbit is sensitive.
func (s *Survey) follow(k *kind.Kind, phase int, z, c complex128, steps int64) (sensitive bool) {
	const (
		// These are levels of the gain. A bottleneck that an orbit meets only after it has been scattered is too narrow
		// for others to meet.
		attracted, scattered, magnified = -100, 10, 30
		// slow is the fewest steps that make a bottleneck. A single pass near 0 also lowers the gain.
		slow = 256
	)
	z = k.Step(phase, z, c)
	identity := wide.Identity()
	gain, byC := identity, identity
	drift, isScattered := 0.0, false
	for n := int64(1); n < steps && wide.Norm(z) <= 2; n++ {
		at := kind.Point{Phase: k.Phase(int64(phase) + n)}
		step := k.Derivative(at, wide.From(z))
		gain.Then(&step)
		byC.Then(&step)
		byC.Include(&identity)
		z = k.Step(at.Phase, z, c)
		level := gain.Level()
		if level < attracted {
			return false
		}
		if level > magnified {
			sensitive = true
			break
		}
		isScattered = isScattered || level > scattered
		if !isScattered && n > slow {
			drift = max(drift, byC.Level()-level)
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

// Contraction returns the least 1 − |λ| among a Julia set's attracting cycles, or 0 if it finds none.
// Each orbit of 0 may take so many moves.
func Contraction(ctx context.Context, r reference.Reference, moves int64) (least float64) {
	const othersShare = 16
	try := func(z wide.Complex, moves int64) {
		f := Map{Reference: r, Moves: &moves}
		found, ok := f.Attractor(ctx, z, Cycle{}, math.MaxInt64)
		if contraction := 1 - cmplx.Abs(found.Multiplier); ok && (least == 0 || contraction < least) {
			least = contraction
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
	return least
}
