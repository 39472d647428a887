package solve

import (
	"context"
	"image"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// walker returns a walker for the problem's points that may do so much work, and what a move of it costs.
func (p *Problem) walker(work int64) (w reference.Walker, cost int64) {
	w, cost = reference.Walker{Offset: wide.From(p.Center)}, plainWalkCost
	if p.Julia {
		w.Offset = wide.From(p.C)
	}
	if p.Reference != nil {
		w, cost = reference.Walker{Table: p.Reference.Table}, tableWalkCost
		if !p.Julia {
			w.Offset = p.Reference.Offset
		}
	}
	w.Moves = new(work / cost)
	return w, cost
}

// Verifier shows samples of the Mandelbrot set to be interior, however slowly their orbits settle.
type Verifier struct {
	last cycle.Cycle // other samples mostly share it
}

// Verify seeks a sample's attracting cycle within an amount of work. It returns the disc that it has shown
// to be interior, whose radius may be 0, and the work spent.
func (v *Verifier) Verify(ctx context.Context, p *Problem, sample image.Point, work int64) (d Disc, ok bool, spent int64) {
	return v.verify(ctx, p, sample, work, p.Limit)
}

// verify tries the last cycle, and then seeks periods up to the longest.
func (v *Verifier) verify(ctx context.Context, p *Problem, sample image.Point, work, longest int64) (d Disc, ok bool, spent int64) {
	const stepPixels = 2 // far enough to move the multiplier by more than its rounding
	walker, cost := p.walker(work)
	d.U, d.V = p.Position(sample)
	f := cycle.Map{Walker: walker, C: wide.New(wide.Along(d.U, p.Right.M)+wide.Along(d.V, p.Down.M), p.Right.E)}
	var found cycle.Cycle
	if v.last.Period > 0 {
		found, ok = f.AttractorFrom(ctx, v.last)
	}
	if !ok {
		found, ok = f.Attractor(ctx, longest)
	}
	if ok {
		v.last = found
		longestAxis := (cmplx.Abs(p.Right.M+p.Down.M*1i) + cmplx.Abs(p.Right.M-p.Down.M*1i)) / 2 // of a stretched pixel
		d.Radius = stepPixels * f.Clearance(ctx, found, p.Right.Times(stepPixels)) * cmplx.Abs(p.Right.M) / longestAxis
	}
	return d, ok, work - *walker.Moves*cost
}

// FindContraction sets Contraction, by following the orbit of 0 for about a millisecond at most.
func (p *Problem) FindContraction(ctx context.Context) {
	walker, _ := p.walker(1 << 24)
	if found, ok := (cycle.Map{Walker: walker}).Attractor(ctx, math.MaxInt64); ok {
		p.Contraction = 1 - cmplx.Abs(found.Multiplier)
	}
}

// HasSlowGate reports whether float64's rounding of c would move orbits by more than a small part of 2^spacing.
// In a gate those errors add up. The orbit of 0 passes every gate, and those that it meets before it has
// been spread a thousand times are wide enough for other orbits to meet too.
func HasSlowGate(c complex128, spacing float64) bool {
	const mostSteps, rounding = 1 << 20, 0x1p-54
	allowed := wide.FromLevel(spacing-9) / rounding
	z, gain, slope, slow := c, complex(1, 0), complex(1, 0), false
	for range mostSteps {
		z, gain, slope = z*z+c, 2*z*gain, 2*z*slope+1
		switch size := wide.Norm(gain); {
		case size < 0x1p-100: // the orbit is drawn into a cycle, and so is all that follows it
			return false
		case size > 0x1p10:
			return slow
		default:
			slow = slow || wide.Norm(slope) > allowed*size
		}
	}
	return slow
}
