package dynamics

import (
	"context"
	"errors"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// typedSlowness is about how many steps of a named formula one of a typed formula costs, in full precision.
const typedSlowness = 8

// MostSteps bounds the search for an orbit's fate. That of another formula than z² + c may have to wade through chaos.
func MostSteps(f formula.Formula) int64 {
	const ofNamed = 1 << 20
	switch {
	case f.Plain():
		return kind.MostPoints
	case f.Typed():
		return ofNamed / typedSlowness
	}
	return ofNamed
}

// cycleByReference seeks the cycle of an orbit of 0 under any formula.
func (s *search) cycleByReference(ctx context.Context) (Fate, bool) {
	o := s.orbit
	if gain := o.Trace().Gain.Level(); gain > 0 && gain > o.Steepest()-8 { // it is not being drawn in
		return Fate{}, false
	}
	// These are levels of the growth of an error in c, within which float64 is ample, and within which it will do.
	const ample, bearable = 24, 44
	if f := o.Kind.Formula; f.Typed() && (o.Steepest() < ample || f.HasPrev()) {
		fate, ok := s.cycleInFloat64(ctx)
		return fate, ok && o.Steepest() < bearable
	}
	pixel := -float64(o.C.Places())*BitsPerPlace - 32
	radius := pixel + 30
	if o.Kind.Typed != nil { // whose reference must tell apart all the pixels within that
		radius = pixel + 10
	}
	ref, err := s.references.Get(ctx, reference.Request{
		Kind: o.Kind, Center: o.C, Pixel: pixel, Radius: radius,
		Limit: int64(o.Len()), Bailout: o.Kind.Formula.Bailout(),
	})
	if errors.Is(err, reference.ErrTooDeep) && o.Steepest() < bearable {
		return s.cycleInFloat64(ctx)
	} else if err != nil {
		return Fate{}, false
	}
	return fateFrom(ctx, ref, wide.Complex{}, int64(o.Len()))
}

// ownCycle seeks the cycle of an orbit in a Julia set, where that need not be the cycle of 0.
func (s *search) ownCycle(ctx context.Context) (Fate, bool) {
	const drawnIn = -20 // only then can rounding the point not change its fate
	if s.orbit.Trace().ByC.Level() > s.orbit.Steepest()+drawnIn && !s.slowed {
		return Fate{}, false
	}
	return s.cycleInFloat64(ctx)
}

// cycleInFloat64 goes on from the orbit's last whole round.
func (s *search) cycleInFloat64(ctx context.Context) (Fate, bool) {
	o, round := s.orbit, s.orbit.Kind.Round()
	direct, last := reference.Request{Kind: o.Kind, Center: o.C}.Direct(), o.Len()/round*round
	if o.Kind.Typed == nil {
		return fateFrom(ctx, direct, o.At(last), int64(o.Len()))
	}
	f := cycle.Map{Reference: direct}
	found, ok := f.TypedAttractor(ctx, o.At(last), o.Prev().Float(), typedSlowness*int64(o.Len()))
	if !ok {
		return Fate{}, false
	}
	return fateOf(f, found), true
}

// fateFrom returns the verified cycle on which the orbit of z settles.
func fateFrom(ctx context.Context, ref reference.Reference, z wide.Complex, limit int64) (Fate, bool) {
	f := cycle.Map{Reference: ref}
	found, ok := f.Attractor(ctx, z, cycle.Cycle{}, limit)
	if !ok {
		return Fate{}, false
	}
	return fateOf(f, found), true
}

// roundOf returns the steps after which a formula repeats itself.
func roundOf(f formula.Formula) int64 { return int64(max(1, len(f.Steps()))) }

// slowsWithPrev reports, once, that the steps of a formula with prev have become short. The secant method must be settled
// then, since it goes on to divide 0 by 0.
func (s *search) slowsWithPrev() bool {
	const short = -12 // as a level
	o := s.orbit
	if s.slowed || !o.Kind.Formula.HasPrev() || o.Len() < 2 {
		return false
	}
	s.slowed = o.At(o.Len()).Sub(o.At(o.Len()-1)).Level() < short
	return s.slowed
}
