package navigate

import (
	"context"
	"errors"
	"fmt"

	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/dynamics/ray"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// spareLevels is how far beyond the view a Misiurewicz point is made exact, so that one can dive at it for long.
const spareLevels = 1000

// ToAngle flies to where a ray lands, and pins it. The angle may be slow to work out.
func (f *Finder) ToAngle(read func(context.Context) (angle.Angle, error)) {
	from := f.Navigator.at
	f.Cancel()
	f.task = f.Tasks.Start("Tracing the ray", func(ctx context.Context, progress func(float64)) (func(), error) {
		a, err := read(ctx)
		if err != nil {
			return nil, err
		}
		r, err := ray.Land(ctx, a, progress)
		return f.unlessLeft(from, func() { f.Navigator.Travel(explain.AtLanding(f.Navigator.at, r)) }), err
	})
}

// OnMisiurewicz reports whether the view is still centered on the last one found.
func (f *Finder) OnMisiurewicz() bool {
	l := f.Navigator.at
	return f.centered != nil && l.Has(place.Parameters) && l.View.Center.Equal(f.centered.Point)
}

// Misiurewicz centers the simplest one near a point.
func (f *Finder) Misiurewicz(p render.Point) {
	views := f.around(p)
	f.toMisiurewicz(false, func(ctx context.Context, progress func(float64)) (m dynamics.Misiurewicz, err error) {
		for _, v := range views {
			if m, err = dynamics.FindMisiurewicz(ctx, v, progress); !errors.Is(err, dynamics.ErrNoMisiurewicz) {
				break
			}
		}
		return m, err
	})
}

// Repeat zooms in on the centered Misiurewicz point, by just as much as makes the picture the same.
func (f *Finder) Repeat() {
	m := *f.centered
	f.toMisiurewicz(true, func(context.Context, func(float64)) (dynamics.Misiurewicz, error) { return m, nil })
}

func (f *Finder) toMisiurewicz(repeat bool, find func(context.Context, func(float64)) (dynamics.Misiurewicz, error)) {
	from := f.Navigator.at
	f.Cancel()
	f.task = f.Tasks.Start("Finding the Misiurewicz point", func(ctx context.Context, progress func(float64)) (func(), error) {
		m, err := find(ctx, progress)
		if err == nil {
			accuracy := dynamics.PixelOf(from.View).Level() - m.Multiplier.Level() - spareLevels
			m, err = dynamics.SolveMisiurewicz(ctx, from.View.Formula, m.Point, m.Preperiod, m.Period, accuracy)
		}
		return f.unlessLeft(from, func() { f.center(m, repeat) }), err
	})
}

func (f *Finder) center(m dynamics.Misiurewicz, repeat bool) {
	l := f.Navigator.at.Departing()
	f.centered, l.View.Center, l.Automatic = &m, m.Point, true
	if repeat {
		l.View = m.Repeated(l.View)
	}
	if l.Has(place.Named) && !l.Has(place.Folded) {
		l.Likeness = &place.Likeness{Point: m.Point, Factor: render.Offset(m.ToJulia)}
	}
	if err := l.Validate(); err != nil {
		f.Navigator.notices.Complain(err)
		return
	}
	f.Navigator.Travel(l)
	const text = "Misiurewicz point: preperiod %d, period %d, multiplier %s at %.1f°. Ctrl+M again goes in by one repeat; I shows its Julia set."
	f.Navigator.notices.Say(fmt.Sprintf(text, m.Preperiod, m.Period, m.Growth(), m.Degrees()))
}
