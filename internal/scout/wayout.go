package scout

import (
	"context"
	"math"

	"cardioid/internal/place"
	"cardioid/render"
)

// IsEmpty reports whether a place, with its limit chosen, is known to show no detail.
func (s *Scout) IsEmpty(ctx context.Context, l place.Location) bool {
	frame, err := s.look(ctx, l.View, l.Iterations)
	return err == nil && EmptinessOf(frame) != NotEmpty
}

// WayOut returns a view of the detail that lies nearest to an empty view.
func (s *Scout) WayOut(ctx context.Context, l place.Location) (render.View, error) {
	const leastLimit, mostLimit = 1 << 12, 1 << 22
	limit := min(max(l.Iterations, leastLimit), mostLimit)
	whole := l.Whole()
	room := l.View.Zoom.Log2() - whole.Zoom.Log2()
	above := func(doublings float64) render.View {
		v := l.View
		v.Zoom = v.Zoom.Scaled(-doublings)
		return v
	}
	// Rise by ever longer steps until there is detail, and then halve the gap to the last view without.
	var found *render.Frame
	empty, detailed := 0.0, math.Inf(1)
	for detailed-empty > 1 {
		rise := min(2*empty+1, (empty+detailed)/2, room)
		if rise <= empty {
			return whole, nil
		}
		frame, err := s.look(ctx, above(rise), limit)
		if err != nil {
			return whole, err
		}
		if EmptinessOf(frame) == NotEmpty {
			found, detailed = frame, rise
		} else {
			empty = rise
		}
	}
	v := above(detailed)
	v.Center = found.View.At(nearestDetail(found))
	if v.Zoom.Log2() < whole.Zoom.Log2()+1 {
		return whole, nil
	}
	return v, nil
}

// nearestDetail returns the position of the detail that lies nearest the middle.
func nearestDetail(f *render.Frame) (x, y float64) {
	least := math.Inf(1)
	eachDetail(f, func(column, row int) bool {
		px, py := f.Position(column, row)
		if distance := math.Hypot(px-side/2, py-side/2); distance < least {
			least, x, y = distance, px, py
		}
		return true
	})
	return x, y
}
