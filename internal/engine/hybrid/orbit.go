package hybrid

import (
	"context"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Orbit is a full-precision orbit, stored rounded, which starts at one step of the formula. It can be extended.
type Orbit struct {
	steps     []formula.Step
	phase     int
	highest   int // power
	precision int
	varies    reference.Kind
	stepper   *fixed.FormulaOrbit
	stops     []stop // the last has not been raised yet

	Gain  wide.Matrix // the derivative by z_1
	Slope wide.Matrix // by what varies
	// Levels, as a reference.Orbit has them.
	closest, weakest, steepest float64
	closestAt                  int
}

// NewOrbit starts the orbit of z, with the given bits after the point.
func NewOrbit(f formula.Formula, phase int, varies reference.Kind, z, c exact.Point, precision int) *Orbit {
	o := &Orbit{steps: f.Steps(), phase: phase, precision: precision, varies: varies, Gain: wide.Identity(), closest: wide.Bottom}
	o.highest = f.HighestPower()
	o.stepper = fixed.NewFormulaOrbit(f, phase, z, c, precision)
	o.stops = []stop{{z: o.stepper.Parts()}}
	if varies == reference.VaryStart {
		o.Slope = wide.Identity()
		o.closest = -o.At(0).Level()
	}
	return o
}

// Len returns the number of steps taken.
func (o *Orbit) Len() int { return len(o.stops) - 1 }

// At returns the n-th point.
func (o *Orbit) At(n int) wide.Complex { return o.stops[n].z.Wide() }

// Escaped reports whether the orbit has ended by running off.
func (o *Orbit) Escaped() bool { return wide.Norm(o.At(o.Len()).Float()) > fixed.Escape }

// GoodBits returns how many bits after the point have survived the growth of rounding errors.
func (o *Orbit) GoodBits() float64 { return float64(o.precision) - o.steepest }

// Steepest returns the level of the largest Slope so far.
func (o *Orbit) Steepest() float64 { return o.steepest }

// Exact returns the stepper.
func (o *Orbit) Exact() fixed.Orbit { return o.stepper }

func (o *Orbit) stepAt(n int) formula.Step { return o.steps[(o.phase+n)%len(o.steps)] }

// Step adds a point and returns it.
func (o *Orbit) Step() wide.Complex {
	n := o.Len()
	z := o.stepper.Next()
	o.stops[n].raised = o.stepper.Raised
	_, derivative := wideStep(o.stepAt(n), &o.stops[n], wide.Complex{})
	o.stops = append(o.stops, stop{z: o.stepper.Parts()})
	if n > 0 {
		o.Gain = derivative.Mul(o.Gain)
	}
	o.Slope = derivative.Mul(o.Slope)
	if o.varies == reference.VaryC || o.varies == reference.VaryFirst && n == 0 {
		o.Slope = o.Slope.Add(wide.Identity())
	}
	o.weakest, o.steepest = min(o.weakest, o.Gain.Level()), max(o.steepest, o.Slope.Level())
	if ratio := o.Slope.Level() - z.Level(); ratio > o.closest {
		o.closest, o.closestAt = ratio, n+1
	}
	return z
}

// span is how much of an orbit a view uses.
type span struct {
	length int
	cut    bool // at the limit
}

// extend steps until the orbit can serve offsets up to 2^radius for limit iterations, but not past the longest length.
func (o *Orbit) extend(ctx context.Context, radius float64, limit int64, longest int, progress reference.Progress) (span, error) {
	// A pass near 0 that is still wider than the view lowers the gain by up to the view's size to a power.
	attraction := reference.Attraction + min(radius, 0)*float64(o.highest-1)
	for ; ; o.Step() {
		switch n := o.Len(); {
		case radius+o.closest >= 0:
			return span{length: o.closestAt}, nil
		case o.Escaped():
			return span{length: n}, nil
		case o.Gain.Level() < attraction:
			return span{length: o.lowestSince(n/2 + 1)}, nil
		case int64(n) >= limit:
			return span{length: int(limit), cut: true}, nil
		case n >= longest:
			return span{}, reference.TooLong(int64(n), limit, 1)
		case n%256 == 0:
			if err := ctx.Err(); err != nil {
				return span{}, err
			}
			progress(n, reference.ShareOf(o.closest, radius, int64(n), limit))
		}
	}
}

// RunTo goes on until it has taken so many steps, has escaped, or is canceled.
func (o *Orbit) RunTo(ctx context.Context, steps int64) {
	for int64(o.Len()) < steps && !o.Escaped() && ctx.Err() == nil {
		o.Step()
	}
}

func (o *Orbit) lowestSince(first int) int {
	lowest := o.Len()
	for n := first; n < o.Len(); n++ {
		if o.At(n).Level() < o.At(lowest).Level() {
			lowest = n
		}
	}
	return lowest
}
