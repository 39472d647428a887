package reference

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Varies says what differs between an orbit and the pixels that follow it.
type Varies int

// What may vary.
const (
	VaryC     Varies = iota // in a parameter plane
	VaryStart               // at the center of a Julia view
	VaryFirst               // on an orbit of 0 in a Julia set, from which pixels differ after one step
)

// Start says which orbit to compute.
type Start struct {
	Kind      *kind.Kind
	Phase     int // of the first step
	Varies    Varies
	Z, C      exact.Point
	Precision int // bits after the point
	// Trimmed says that C matters only to those bits, and that a point need only be right for some such C. An error
	// at a step is as one of c, divided by dZ/dc there. So each step keeps as many fewer bits as dZ/dc has.
	Trimmed bool

	// The rest is for a typed formula, whose orbit starts from Z only if that varies or is an anchor.
	Bailout  float64 // 0 for the formula's own
	Expands  bool    // the orbit keeps the series of each step
	IsAnchor bool    // Z is a critical point
}

// Orbit is an orbit in full precision, stored rounded. It can be extended later.
type Orbit struct {
	Start
	stepper  fixed.Stepper
	escape   float64
	steps    int64
	computed int // moves, beside those that were stored
	points   points
	growth   growth
	typed    *typedOrbit // nil for a named formula
	laps     *laps       // nil if it can take none
	stored   stored      // moves from the disk, which the stepper is already past
}

// NewOrbit returns one that has taken no step.
func NewOrbit(s Start) *Orbit {
	if s.Kind.Typed != nil {
		return newTypedOrbit(s)
	}
	o := &Orbit{Start: s, stepper: s.Kind.NewStepper(s.Z, s.C, s.Precision), growth: newGrowth()}
	o.escape = escapeRadius(s.C)
	o.points.add(s.Z.Minus(exact.Point{}))
	if s.Varies == VaryStart {
		o.growth.derivative = wide.Identity()
		o.growth.measure(&o.points, 0)
	}
	if s.Trimmed && s.Kind.Quadratic {
		o.laps = newLaps()
	}
	return o
}

// escapeRadius returns one past which every orbit runs off. Beyond 1 + √|c|, |z|² − |c| is more than |z|.
// A Julia set with a large constant reaches nearly that far.
func escapeRadius(c exact.Point) float64 { return max(fixed.Escape, 1+math.Sqrt(cmplx.Abs(c.Float()))) }

// Len returns the number of steps taken.
func (o *Orbit) Len() int { return int(o.steps) }

// At returns the n-th point. Until a lap is taken, that is the point after n steps, less a typed formula's start.
func (o *Orbit) At(n int) wide.Complex { return o.points.at(n) }

// Escaped reports whether the orbit has ended by running off.
func (o *Orbit) Escaped() bool {
	if o.typed != nil {
		return o.Point().Log2() > math.Log2(o.escape)
	}
	return o.points.lastLevel > 1 && wide.Norm(o.points.last.Float()) > o.escape
}

// Stepper returns the last point in full, for a question that the rounded points cannot settle.
func (o *Orbit) Stepper() fixed.Stepper { return o.stepper }

// Trace returns the last point with its gain, and its derivative by what varies.
func (o *Orbit) Trace() Trace {
	t := Trace{N: o.steps, Z: o.points.last, Gain: o.growth.gain, ByC: o.growth.derivative, Escaped: o.Escaped()}
	if o.typed != nil {
		t.ByC, t.Pass = t.ByC.Sub(o.typed.startSlope), o.typed.pass
	}
	return t
}

// GoodBits returns how many bits after the point have survived the growth of rounding errors.
func (o *Orbit) GoodBits() float64 { return float64(o.Precision) - o.growth.steepest }

// Steepest returns the level of the largest derivative so far.
func (o *Orbit) Steepest() float64 { return o.growth.steepest }

// Step adds a point and returns it.
func (o *Orbit) Step() wide.Complex {
	if o.typed != nil {
		return o.stepTyped()
	}
	from := kind.Point{Phase: o.Kind.Phase(int64(o.Phase) + o.steps), Z: o.points.last}
	z := o.next(from.Phase)
	from.Terms = o.points.terms[len(o.points.terms)-o.Kind.Terms:]
	byZ := o.Kind.Derivative(from, wide.Complex{})
	var byC wide.Matrix
	if o.Varies == VaryC || o.Varies == VaryFirst && o.steps == 0 {
		byC.X, byC.Y = 1, 1i
	}
	o.add(z, 1, &byZ, &byC)
	return z
}

// next returns the next point, and stores the terms of the step to it.
func (o *Orbit) next(phase int) wide.Complex {
	const manySteps = 32 // bits, since the errors of all of them add up
	if o.stored.left() > 0 {
		for range o.Kind.Terms {
			o.points.terms = append(o.points.terms, o.stored.next())
		}
		return o.stored.next()
	}
	if o.Trimmed {
		// The step multiplies dZ/dc by |Z|^(p−1) or more.
		least := o.growth.derivativeLevel
		if !o.Kind.Holomorphic {
			least = o.growth.derivative.LeastLevel()
		}
		spare := least + float64(o.Kind.Powers[phase]-1)*o.points.lastLevel
		o.stepper.Need(o.Precision + manySteps - int(max(0, spare)))
	}
	z := o.stepper.Next(phase)
	o.computed++
	if o.Kind.Terms > 0 {
		o.points.addTerms(o.stepper.Terms(), o.Kind.Terms)
	}
	return z
}

// add records a move of so many steps to z, and its derivatives by the point before and by what varies.
func (o *Orbit) add(z wide.Complex, steps int64, byZ, byC *wide.Matrix) {
	g := &o.growth
	g.derivative.Then(byZ)
	g.derivative.Include(byC)
	if o.steps > 0 || o.Varies == VaryStart {
		g.gain.Then(byZ)
	}
	o.steps += steps
	o.points.add(z)
	gain := g.gain.Level()
	if o.laps != nil {
		o.laps.note(o, gain)
	}
	g.measure(&o.points, gain)
}

// move takes a lap of at most so many steps if it can, and else a step.
func (o *Orbit) move(ctx context.Context, l leeway, steps int64) {
	if o.laps != nil && o.laps.take(ctx, o, l, steps) {
		return
	}
	o.Step()
}

// RunTo goes on until it has taken so many steps, has escaped, or is canceled. It may take laps.
func (o *Orbit) RunTo(ctx context.Context, steps int64) {
	forOnePoint := leeway{radius: wide.Bottom, tolerance: -24, bailout: fixed.Escape}
	for o.steps < steps && !o.Escaped() && ctx.Err() == nil {
		o.move(ctx, forOnePoint, steps-o.steps)
	}
}

// growth follows how offsets and errors grow along an orbit.
type growth struct {
	gain       wide.Matrix
	derivative wide.Matrix // by what varies

	// The rest are levels.
	gainLevel, derivativeLevel float64
	weakest                    float64 // of the smallest gain
	deepestFall                float64 // by which one move has lowered the gain
	steepest                   float64 // of the largest derivative
	spread                     float64 // of Σ |derivative/Z|
	closest                    float64 // of the largest |derivative/Z|, so that offsets of 2^−closest grow as large as Z
	closestAt                  int     // the point at which they do
}

func newGrowth() growth {
	return growth{gain: wide.Identity(), closest: wide.Bottom, spread: wide.Bottom}
}

// measure takes in the last point, and the level of the gain there.
func (g *growth) measure(p *points, gain float64) {
	derivative := g.derivative.Level()
	g.derivativeLevel = derivative
	ratio := derivative - p.lastLevel
	if ratio > g.closest {
		g.closest, g.closestAt = ratio, p.end()
	}
	g.spread = wide.AddLevels(g.spread, ratio)
	if fall := g.gainLevel - gain; fall > g.deepestFall {
		g.deepestFall = fall
	}
	g.gainLevel = gain
	if derivative > g.steepest {
		g.steepest = derivative
	}
	if g.gainLevel < g.weakest {
		g.weakest = g.gainLevel
	}
}
