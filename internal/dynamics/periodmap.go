package dynamics

import (
	"context"
	"image"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// PeriodMap finds the attracting cycles of many points of one view. It is safe for concurrent use.
type PeriodMap struct {
	walker reference.Walker
	limit  int64
	center cycle.Cycle // a first candidate, for views that lie within one component
}

// PeriodMap prepares to map a view.
func (e *Explorer) PeriodMap(ctx context.Context, v render.View, limit int64) (*PeriodMap, error) {
	walker, err := e.walker(ctx, v, limit)
	m := &PeriodMap{walker: walker, limit: limit}
	if err != nil || walker.Table == nil {
		return m, err
	}
	fate, err := Classify(ctx, v.Center, min(limit, int64(2*len(walker.Table.Stops))))
	if fate.Kind == Cycle {
		m.center = cycle.Cycle{Period: fate.Period, Z: fate.Cycle[0]}
	}
	return m, err
}

// Follower returns a function that gives the verified cycle of a sample of a frame, if it has one.
// It starts from the cycle of the last sample, and is not safe for concurrent use.
func (m *PeriodMap) Follower(ctx context.Context, f *render.Frame) func(x, y int) (period int64, multiplier complex128, ok bool) {
	last := m.center
	return func(x, y int) (int64, complex128, bool) {
		if f.Counts[f.Index(x, y)] >= 0 {
			return 0, 0, false
		}
		found, ok := m.at(ctx, wide.Complex(f.View.Offset(f.Position(x, y))), last)
		if ok {
			last = found
		}
		return found.Period, found.Multiplier, ok
	}
}

// Each calls see with the period and |multiplier| of every sample in part that has a verified one.
func (m *PeriodMap) Each(ctx context.Context, f *render.Frame, part image.Rectangle, see func(x, y int, period int64, multiplier float64)) {
	cycleAt := m.Follower(ctx, f)
	for y := part.Min.Y; y < part.Max.Y && ctx.Err() == nil; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if period, multiplier, ok := cycleAt(x, y); ok {
				see(x, y, period, cmplx.Abs(multiplier))
			}
		}
	}
}

// at starts from a neighbor's cycle, which nearly always converges in two or three rounds.
func (m *PeriodMap) at(ctx context.Context, c wide.Complex, neighbor cycle.Cycle) (found cycle.Cycle, ok bool) {
	f := cycle.Map{Walker: m.walker, C: c}
	if neighbor.Period > 0 {
		if found, ok = f.AttractorFrom(ctx, neighbor); ok {
			return found, true
		}
	}
	return f.Attractor(ctx, m.limit)
}
