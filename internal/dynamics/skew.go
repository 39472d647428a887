package dynamics

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// Skew returns the stretch, on the screen, that would make a view's patterns round. It is read from the derivative
// of the center's orbit, at the step at which the view has spread as wide as the orbit is from 0.
func (e *Explorer) Skew(ctx context.Context, v render.View, limit int64) (doublings, degrees float64, err error) {
	ref, err := e.planeOf(ctx, v, limit)
	if err != nil {
		return 0, 0, err
	}
	right := v.Offset(float64(v.Width)/2+float64(v.Height)/2, float64(v.Height)/2)
	up := v.Offset(float64(v.Width)/2, 0)
	axes := wide.Matrix{X: right.M, Y: wide.Shift(up.M, up.E-right.E), E: right.E}
	spread := axes
	ref.Pixel(wide.Complex{}).Walk(ctx, limit, reference.Watch{Always: true, See: func(t reference.Trace) bool {
		spread = ref.ByPixel(t).Mul(axes)
		return spread.Level() < t.Z.Level()+1
	}})
	// The inverse of the spread is a turn and then a stretch. Only the stretch is wanted.
	turning, reflecting := spread.Inverse().Parts()
	if cmplx.Abs(turning) < cmplx.Abs(reflecting) {
		turning, reflecting = reflecting, turning
	}
	doublings = math.Atanh(cmplx.Abs(reflecting/turning)) / math.Ln2
	if !(doublings < 2*render.MaxStretch) {
		return 0, 0, ctx.Err()
	}
	return min(doublings, render.MaxStretch), cmplx.Phase(turning*reflecting) * 90 / math.Pi, ctx.Err()
}
