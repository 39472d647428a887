package reference

import (
	"math"

	"cardioid/internal/engine/kind"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// This file has what a typed formula adds to an Orbit, whose points are then values of w.

type typedOrbit struct {
	*kind.Follower
	startSlope               wide.Matrix // of s, by c
	prevDerivative, prevGain wide.Matrix
	pass                     *Trace // see Trace.Pass

	// These are kept only if the orbit Expands, and have an entry for each point.
	expansions []kind.Expansion
	levels     []float64 // of the derivative
	settled    bool      // at its last point
}

func newTypedOrbit(s Start) *Orbit {
	t := new(typedOrbit)
	o := &Orbit{Start: s, typed: t, growth: newGrowth(), escape: s.Bailout}
	if s.Bailout == 0 {
		o.escape = s.Kind.Formula.Bailout()
	}
	if s.Varies == VaryStart || s.IsAnchor {
		t.Follower = s.Kind.Typed.Follow(&s.Z, s.C, s.Precision)
	} else {
		t.Follower = s.Kind.Typed.Follow(nil, s.C, s.Precision)
		_, t.startSlope = s.Kind.Typed.Start(s.C.Float())
	}
	o.stepper = t.Follower
	switch s.Varies {
	case VaryStart:
		o.growth.derivative = wide.Identity()
	case VaryC:
		o.growth.derivative = t.startSlope
	case VaryFirst:
	}
	o.arrive(t.W())
	if s.Varies == VaryStart {
		o.growth.measure(&o.points, 0)
	}
	return o
}

// Point returns the last one itself, which for a typed formula is not what At has.
func (o *Orbit) Point() wide.Complex {
	if o.typed == nil {
		return o.points.last
	}
	return o.typed.Z().Wide()
}

// Exact returns a typed formula's last point to so many places, unless it is beyond float64's range.
func (o *Orbit) Exact(places int) (p exact.Point, ok bool) {
	const greatest = 1000 // as a level
	if !(o.Point().Level() < greatest) {
		return p, false
	}
	x, y := o.typed.Z().Fixed(o.Precision)
	return exact.Point{Re: exact.FromFixed(x, o.Precision, places), Im: exact.FromFixed(y, o.Precision, places)}, true
}

// Prev returns the point before the last, for a typed formula.
func (o *Orbit) Prev() wide.Complex { return o.typed.Prev().Wide() }

func (o *Orbit) stepTyped() wide.Complex {
	t, g := o.typed, &o.growth
	slopes, trace := t.Slopes(), o.Trace()
	trace.notePass(slopes.ByZ)
	t.pass = trace.Pass
	switch {
	case o.Varies == VaryFirst && o.steps == 0:
		slopes.ByC = wide.Identity()
	case o.Varies != VaryC:
		slopes.ByC = wide.Matrix{}
	}
	g.derivative, t.prevDerivative = slopes.After(g.derivative, t.prevDerivative).Add(slopes.ByC), g.derivative
	if o.steps > 0 || o.Varies == VaryStart {
		g.gain, t.prevGain = slopes.After(g.gain, t.prevGain), g.gain
	}
	o.steps++
	o.computed++
	o.arrive(t.Next(0))
	steepest := g.steepest
	g.measure(&o.points, g.gain.Level())
	g.steepest = max(steepest, g.derivativeLevel-max(0, o.points.last.Level())) // its bits float, and so serve a far point as well
	return o.points.last
}

// arrive adds a point. Its level is that of the offsets for which the orbit can end there.
func (o *Orbit) arrive(w wide.Complex) {
	const nearestPixel = 40 // once the view is so many levels wider than the series reaches, no pixel still follows it
	t := o.typed
	o.points.add(w)
	if !o.Expands {
		return
	}
	e, settled := t.Expand(o.escape)
	if o.steps == 0 { // a start that moves with c is an offset too
		e.ByC = e.ByC.Add(e.ByZ[0].Mul(t.startSlope.Complex()))
	}
	t.expansions, t.settled = append(t.expansions, e), settled
	t.levels = append(t.levels, o.growth.derivative.Level())
	o.points.lastLevel = e.Reach + nearestPixel
	if e.Anchored {
		o.points.lastLevel = e.Gap.Level()
	}
}

// nearestAnchored returns the index of the point that is nearest a critical point, in the orbit's second half.
func (t *typedOrbit) nearestAnchored() int {
	best, level := len(t.expansions)-1, math.Inf(1)
	for n := len(t.expansions)/2 + 1; n < len(t.expansions); n++ {
		if e := &t.expansions[n]; e.Anchored && e.Gap.Level() < level {
			best, level = n, e.Gap.Level()
		}
	}
	return best
}
