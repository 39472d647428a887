// Package reference computes one orbit at full precision, and the tables by which nearby
// points follow it in float64. docs/how-it-works.md explains the method.
package reference

import (
	"context"
	"errors"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// MaxLength keeps an orbit and its table within 2 GB.
const MaxLength = 20_000_000

// ErrTooLong reports that a view needs a longer orbit than MaxLength.
var ErrTooLong = errors.New("this view needs a reference orbit that would outgrow its 2 GB budget: over 20 million steps of z² + c, or 10 million in all of another formula; zoom out or lower the iteration limit")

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
	ahead     []wide.Complex // points from a shelf, which the stepper is already past
	chunks    [][]complex128 // of points; one slice would be copied each time it grew
	count     int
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
		kind: kind, precision: precision, stepper: stepper, tip: newTip(z, c),
		tiny: map[int]wide.Complex{}, gain: wide.From(1), closest: wide.Bottom, spread: wide.Bottom,
	}
	o.push(z.Minus(exact.Point{}))
	if kind == VaryStart {
		o.slope = wide.From(1)
		o.measure()
	}
	return o
}

// Len returns the number of steps taken.
func (o *Orbit) Len() int { return o.count - 1 }

// At returns the n-th point.
func (o *Orbit) At(n int) wide.Complex {
	if o.point(n) == 0 {
		return o.tiny[n]
	}
	return wide.From(o.point(n))
}

// Escaped reports whether the orbit has ended by running off.
func (o *Orbit) Escaped() bool { return wide.Norm(o.point(o.Len())) > fixed.Escape }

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
	o.push(o.next())
	o.measure()
	return o.last
}

// next needs the slope of the point that it returns.
func (o *Orbit) next() wide.Complex {
	const manySteps = 32 // bits, since the errors of all of them add up
	if len(o.ahead) > 0 {
		z := o.ahead[0]
		if o.ahead = o.ahead[1:]; len(o.ahead) == 0 {
			o.ahead = nil
		}
		return z
	}
	if o.trimmed != nil {
		o.trimmed.Need(o.precision + manySteps - int(max(0, o.slope.Level())))
	}
	return o.stepper.Next()
}

func (o *Orbit) measure() {
	o.gainBefore, o.gain = o.gain, o.gain.Mul(twice(o.last))
	slope := o.slope.Level()
	ratio := slope - o.last.Level()
	if ratio > o.closest {
		o.closest, o.closestAt = ratio, o.Len()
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

// Attraction is the gain level that shows an orbit of 0 to be drawn into a cycle. Through the
// slowest gates an escaping orbit's gain falls only to about 1/n², which is 2^−80 at the greatest limit.
const Attraction = -100

// span is how much of an orbit a view uses.
type span struct {
	length   int
	cut      bool // at the limit, so that a higher one needs more of the orbit
	interior bool // every point of the view is drawn into the orbit's cycle
}

// extend steps until the orbit can serve offsets up to 2^radius for limit iterations, but not past the longest length.
func (o *Orbit) extend(ctx context.Context, radius float64, limit int64, longest int, progress func(int)) (span, error) {
	attraction := float64(Attraction)
	if o.kind == VaryStart {
		attraction += min(radius, 0) + Attraction // one pass near 0 squares an offset
	}
	checkEvery := max(1, 1<<22/(o.precision+o.precision*o.precision>>11))
	for untilCheck := checkEvery; ; untilCheck-- {
		switch n := o.Len(); {
		case radius+o.closest >= 0: // Z is no larger than the offsets, so rebasing here loses nothing
			return span{length: o.closestAt}, nil
		case o.Escaped():
			return span{length: n}, nil
		case o.gain.Level() < attraction:
			return span{length: o.lowestSince(n/2 + 1), interior: o.kind != VaryFirst && radius+o.spread < 2}, nil
		case int64(n) >= limit:
			return span{length: int(limit), cut: true}, nil
		case n >= longest:
			return span{}, ErrTooLong
		case untilCheck == 0:
			if err := ctx.Err(); err != nil {
				return span{}, err
			}
			progress(n)
			untilCheck = checkEvery
		}
		o.Step()
	}
}

func (o *Orbit) lowestSince(first int) int {
	lowest, level := o.Len(), o.last.Level()
	for n := first; n < o.Len(); n++ {
		if l := o.At(n).Level(); l < level {
			lowest, level = n, l
		}
	}
	return lowest
}
