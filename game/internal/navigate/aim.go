package navigate

import (
	"context"
	"math"
	"time"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/render"
)

// aim is a minibrot that has been found for a point, while it is shown before the flight there.
type aim struct {
	dynamics.Component
	asked render.Point
}

// takeAim shows a minibrot for a moment, in which Esc can cancel the flight. The middle of a deep view often has the
// lowest period for far around. So if that was found though the user pointed beside it, the moment is longer.
func (f *Finder) takeAim(a aim, fly func(dynamics.Component)) {
	const glance, warning = 600 * time.Millisecond, 3 * time.Second
	const beside, ticks = 0.015, 12 // a share of the view's height, and those of the progress
	from := f.Navigator.at
	apart := func(p, q render.Point) bool { return p.Minus(q).Log2()+from.View.Zoom.Log2() > math.Log2(4*beside) }
	pause := glance
	if apart(a.asked, a.Nucleus) && !apart(a.Nucleus, from.View.Center) {
		pause = warning
		f.Navigator.notices.Say("That is the minibrot at the center. For another, press Esc and point further out, or zoom in first.")
	}
	f.task = f.Tasks.Start("Aiming at period "+exact.Grouped(a.Period), func(ctx context.Context, progress func(float64)) (func(), error) {
		for tick := range ticks {
			progress(float64(tick) / ticks)
			select {
			case <-ctx.Done():
				return nil, ctx.Err()
			case <-time.After(pause / ticks):
			}
		}
		return f.unlessLeft(from, func() { fly(a.Component) }), nil
	})
	f.aim, f.aiming = a, f.task
}

// DrawAim rings the minibrot at which it is aiming, if any, with a line from the point that was asked for.
func (f *Finder) DrawAim(s *canvas.Sheet, positionOf func(render.Point) canvas.Point) {
	const radius = 14
	if !f.Tasks.Has(f.aiming) {
		return
	}
	at := positionOf(f.aim.Nucleus)
	s.Curve([]canvas.Point{positionOf(f.aim.asked), at}, 1.5, canvas.Accent, 0.8)
	drawRing(s, at, radius, 1)
	s.Tag(at.Plus(0, -(radius+16)*s.Scale), "period "+exact.Grouped(f.aim.Period), s.Bold(13), canvas.Accent)
}
