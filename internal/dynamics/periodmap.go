package dynamics

import (
	"context"
	"image"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// PeriodMap finds the attracting cycles of many points of one view. It is safe for concurrent use.
type PeriodMap struct {
	plane   plane
	limit   int64
	center  cycle.Cycle // a first candidate, for views that lie within one component
	anchors anchors
}

// PeriodMap prepares to map a view.
func (e *Explorer) PeriodMap(ctx context.Context, v render.View, limit int64) (*PeriodMap, error) {
	plane, err := e.planeOf(ctx, v, limit)
	m := &PeriodMap{plane: plane, limit: limit}
	if err != nil || plane.Table == nil || !plane.Kind.Quadratic {
		return m, err
	}
	fate, err := Classify(ctx, v.Formula, v.Center, min(limit, int64(2*len(plane.Table.Points))))
	if fate.Kind == Cycle {
		m.center = cycle.Cycle{Period: fate.Period, Z: fate.Cycle[0]}
	}
	return m, err
}

// Follower returns a function that gives the verified cycle of a sample of a frame, if it has one.
// It starts from the cycle of the last sample, and is not safe for concurrent use.
func (m *PeriodMap) Follower(
	ctx context.Context, f *render.Frame,
) func(x, y int) (period int64, multiplier complex128, ok bool) {
	last := m.center
	return func(x, y int) (int64, complex128, bool) {
		outcome := f.Outcome(f.Index(x, y))
		if outcome == render.Escaped {
			return 0, 0, false
		}
		pixel := cycle.Map{Reference: m.plane.Reference, Pixel: wide.Complex(f.View.Offset(f.Position(x, y)))}
		if outcome == render.Undecided && !m.plane.Kind.Holomorphic {
			found, ok := m.fromAnchors(ctx, f, pixel, x, y)
			return found.Period, found.Multiplier, ok
		}
		found, ok := pixel.Attractor(ctx, wide.Complex{}, last, m.limit)
		if ok {
			last = found
		}
		return found.Period, found.Multiplier, ok
	}
}

// Each calls see with the period and |multiplier| of every sample in part that has a verified one.
func (m *PeriodMap) Each(
	ctx context.Context, f *render.Frame, part image.Rectangle, see func(x, y int, period int64, multiplier float64),
) {
	cycleAt := m.Follower(ctx, f)
	for y := part.Min.Y; y < part.Max.Y && ctx.Err() == nil; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if period, multiplier, ok := cycleAt(x, y); ok {
				see(x, y, period, cmplx.Abs(multiplier))
			}
		}
	}
}
