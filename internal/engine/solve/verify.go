package solve

import (
	"context"
	"image"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/number/wide"
)

// Verifier shows samples of a parameter plane to be interior, however slowly their orbits settle.
// The kind must have OneAttractor, so that any attracting cycle will do.
type Verifier struct {
	last cycle.Cycle // other samples mostly share it
}

// Verify seeks a sample's attracting cycle within an amount of work: first the last one, and then one with a period
// up to the longest. It returns the disc that it has shown to be interior, whose radius may be 0, and the work spent.
func (v *Verifier) Verify(ctx context.Context, p *Problem, at image.Point, work, longest int64) (Disc, bool, int64) {
	const stepPixels = 2 // far enough to move the multiplier by more than its rounding
	moves := work / p.walkCost()
	f := cycle.Map{Reference: p.Reference, Pixel: p.offsetAt(at), Moves: &moves}
	var d Disc
	d.U, d.V = p.Position(at)
	found, ok := f.AnyAttractor(ctx, wide.Complex{}, v.last, longest)
	if ok {
		v.last = found
	}
	if ok && p.Kind.Quadratic {
		longestAxis := (cmplx.Abs(p.Right.M+p.Down.M*1i) + cmplx.Abs(p.Right.M-p.Down.M*1i)) / 2 // of a stretched pixel
		d.Radius = stepPixels * f.Clearance(ctx, found, p.Right.Times(stepPixels)) * cmplx.Abs(p.Right.M) / longestAxis
	}
	return d, ok, work - moves*p.walkCost()
}
