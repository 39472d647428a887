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

// Each calls see with the period and |multiplier| of every sample in part that has a verified one.
func (m *PeriodMap) Each(ctx context.Context, f *render.Frame, part image.Rectangle, see func(x, y int, period int64, multiplier float64)) {
	last := m.center
	for y := part.Min.Y; y < part.Max.Y && ctx.Err() == nil; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if f.Counts[f.Index(x, y)] >= 0 {
				continue
			}
			if found, ok := m.at(ctx, wide.Complex(f.View.Offset(f.Position(x, y))), last); ok {
				last = found
				see(x, y, found.Period, cmplx.Abs(found.Multiplier))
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
