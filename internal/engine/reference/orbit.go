// Package reference computes one orbit at full precision, and the tables by which nearby
// points follow it in float64. docs/how-it-works.md explains the method.
package reference

import (
	"context"
	"errors"
	"fmt"
	"math"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// MaxLength is the most points of an orbit, which keeps it and its table within 2 GB. Laps hide any number of steps.
const MaxLength = 20_000_000

// ErrTooLong reports that a view needs more points than MaxLength.
var ErrTooLong = errors.New("this view needs a reference orbit that would outgrow its 2 GB budget")

// TooLong returns ErrTooLong with figures, for an orbit that has used the given share of the budget on so many steps.
func TooLong(steps, limit int64, share float64) error {
	return fmt.Errorf("%w: it holds %s steps here, and all %s would take up to %s GB; zoom out or lower the iteration limit",
		ErrTooLong, exact.Grouped(steps), exact.Grouped(limit), exact.Grouped(int64(math.Ceil(2*share*float64(limit)/float64(steps)))))
}

// Kind says which quantity differs between an orbit and the points that follow it.
type Kind int

// The kinds of orbit.
const (
	VaryC     Kind = iota // the Mandelbrot set
	VaryStart             // the center of a Julia view
	VaryFirst             // the orbit of 0 in a Julia set, which offsets join after one step
)

// Orbit is a full-precision orbit, stored rounded. It can be extended later.
// Sizes named level are base-2 logarithms.
type Orbit struct {
	kind      Kind
	precision int
	stepper   fixed.Orbit
	trimmed   *fixed.Trimmed // the stepper, if it is one
	c         exact.Point
	ahead     []byte         // moves from a shelf, which the stepper is already past
	shelved   int            // the number of those
	chunks    [][]complex128 // of points; one slice would be copied each time it grew
	count     int            // of points, each of which is a stop
	steps     int64
	tiny      map[int]wide.Complex // the points that float64 cannot hold
	last      wide.Complex
	tip       tip

	gain       wide.Complex // ∏ 2Z, the derivative by an early z
	gainBefore wide.Complex // the same without the last point
	slope      wide.Complex // the derivative by what varies

	closest   float64 // level of the largest |slope/Z|: offsets of 2^−closest grow as large as Z
	closestAt int
	spread    float64 // level of Σ |slope/Z|
	weakest   float64 // level of the smallest gain before the last point
	steepest  float64 // level of the largest slope

	// Only a trimmed orbit has laps.
	periods []period
	laps    []lap
	demand  demand
	spent   float64 // on moves, in steps
	lowest  float64 // level of the last record low
	load    float64 // level of Σ |gainBefore/2Z|
	grazed  bool
}

// NewOrbit starts the orbit of z under z² + c, with the given bits after the point.
func NewOrbit(kind Kind, z, c exact.Point, precision int) *Orbit {
	return newOrbit(kind, z, c, precision, fixed.NewOrbit(z, c, precision))
}

// NewTrimmedOrbit starts the orbit of 0 for a c that matters only to the given bits. An error at a step is as one of c,
// divided by the slope there. So each step keeps as many fewer bits as its slope has.
func NewTrimmedOrbit(c exact.Point, precision int) *Orbit {
	stepper := fixed.NewTrimmed(exact.Point{}, c, precision)
	o := newOrbit(VaryC, exact.Point{}, c, precision, stepper)
	o.trimmed = stepper
	return o
}

func newOrbit(kind Kind, z, c exact.Point, precision int, stepper fixed.Orbit) *Orbit {
	o := &Orbit{
		kind: kind, precision: precision, stepper: stepper, c: c, tip: newTip(z, c),
		tiny: map[int]wide.Complex{}, gain: wide.From(1), closest: wide.Bottom, spread: wide.Bottom,
		demand: demand{error: wide.Bottom}, load: wide.Bottom,
	}
	o.push(z.Minus(exact.Point{}))
	if kind == VaryStart {
		o.slope = wide.From(1)
		o.measure()
	}
	return o
}

// Len returns the number of steps taken.
func (o *Orbit) Len() int { return int(o.steps) }

func (o *Orbit) end() int { return o.count - 1 }

// At returns the n-th stop. Until a lap is taken, that is the point after n steps.
func (o *Orbit) At(n int) wide.Complex {
	if o.point(n) == 0 {
		return o.tiny[n]
	}
	return wide.From(o.point(n))
}

// Escaped reports whether the orbit has ended by running off.
func (o *Orbit) Escaped() bool { return wide.Norm(o.point(o.end())) > fixed.Escape }

// Exact returns the stepper, for a question that the rounded points cannot settle.
func (o *Orbit) Exact() fixed.Orbit { return o.stepper }

// Gain returns the level of ∏ 2Z over the orbit so far.
func (o *Orbit) Gain() float64 { return o.gain.Level() }

// Trace returns the last point with its derivatives.
func (o *Orbit) Trace() Trace {
	return Trace{int64(o.Len()), o.last, o.gainBefore, o.slope, o.Escaped()}
}

// GoodBits returns how many bits after the point have survived the growth of rounding errors.
func (o *Orbit) GoodBits() float64 { return float64(o.precision) - o.steepest }

func (o *Orbit) push(z wide.Complex) {
	o.last = z
	point := z.M
	if z.E != 0 {
		point = z.Float()
		if z.Level() < -1000 {
			o.tiny[o.count], point = z, 0
		}
	}
	if o.count%chunkLength == 0 {
		o.chunks = append(o.chunks, make([]complex128, 0, min(chunkLength, 256+o.count)))
	}
	chunk := &o.chunks[o.count/chunkLength]
	*chunk, o.count = append(*chunk, point), o.count+1
}

const chunkLength = 1 << 12

func (o *Orbit) point(n int) complex128 { return o.chunks[n/chunkLength][n%chunkLength] }

// Step adds a point and returns it.
func (o *Orbit) Step() wide.Complex {
	o.weakest = min(o.weakest, o.gain.Level())
	o.slope = o.slope.Mul(twice(o.last))
	if o.kind == VaryC || o.kind == VaryFirst && o.Len() == 0 {
		o.slope = o.slope.Add(wide.Complex{M: 1})
	}
	o.steps++
	o.push(o.next())
	o.measure()
	return o.last
}

// next needs the slope of the point that it returns.
func (o *Orbit) next() wide.Complex {
	const manySteps = 32 // bits, since the errors of all of them add up
	if len(o.ahead) > 0 {
		return o.readPoint()
	}
	if o.trimmed != nil {
		o.trimmed.Need(o.precision + manySteps - int(max(0, o.slope.Level())))
	}
	return o.stepper.Next()
}

// move takes a lap of at most so many steps if it can, and else a step.
func (o *Orbit) move(ctx context.Context, l leeway, steps int64) {
	if len(o.ahead) > 0 {
		o.replay()
	} else if index := o.chooseLap(ctx, l, steps); index >= 0 {
		series := o.periods[index].series
		z, gain := series.Apply(o.trimmed)
		o.spent += o.lapCost(series.Terms())
		o.addLap(index, z, gain)
	} else if ctx.Err() == nil { // a step in place of a canceled series would make the orbit depend on timing
		o.spent++
		o.Step()
	}
}

// RunTo goes on until it has taken so many steps, has escaped, or is canceled. It may take laps.
func (o *Orbit) RunTo(ctx context.Context, steps int64) {
	forOnePoint := leeway{radius: wide.Bottom, tolerance: -24, bailout: fixed.Escape}
	for o.steps < steps && !o.Escaped() && ctx.Err() == nil {
		o.move(ctx, forOnePoint, steps-o.steps)
	}
}

func (o *Orbit) measure() {
	const nearTwo = 4 * (1 - 0x1p-12)
	o.gainBefore, o.gain = o.gain, o.gain.Mul(twice(o.last))
	slope, level := o.slope.Level(), o.last.Level()
	if o.trimmed != nil && o.steps <= longestLap {
		o.notePeriod(level)
		o.load, o.grazed = addLevels(o.load, o.gainBefore.Level()-level-1), o.grazed || wide.Abs2(o.point(o.end())) > nearTwo
	}
	ratio := slope - level
	if ratio > o.closest {
		o.closest, o.closestAt = ratio, o.end()
	}
	o.spread, o.steepest = addLevels(o.spread, ratio), max(o.steepest, slope)
}

func twice(z wide.Complex) wide.Complex { return wide.Complex{M: z.M + z.M, E: z.E} }

// addLevels returns about log₂(2^a + 2^b).
func addLevels(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	return a + wide.FromLevel(b-a)
}
