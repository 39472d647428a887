package navigate

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"

	"cardioid/game/internal/work"
	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/render"
)

// Autopilot dives forever toward detail. It aims anew in the background every so often, and waits if that falls behind.
type Autopilot struct {
	Navigator *Navigator
	Runner    *work.Runner
	Seed      uint64 // 0 takes one from the clock

	on              bool
	job             work.Latest
	scout           scout.Scout // of the job
	random          *rand.Rand  // likewise
	aim             *render.Point
	aimedAt         float64 // log₂ of the zoom
	toward          canvas.Point
	explorer        dynamics.Explorer // of the job
	skew, skewAngle float64           // the stretch that is still to be made
	left            render.View       // where its last tick left the user
}

const (
	aimEvery    = 0.6 // doublings
	aimHoldsFor = 2.0
)

// On reports whether it is flying.
func (p *Autopilot) On() bool { return p.on }

// Stop ends the flight.
func (p *Autopilot) Stop() {
	p.on = false
	p.job.Stop()
}

// Toggle starts or ends the flight.
func (p *Autopilot) Toggle() {
	n := p.Navigator
	if p.on {
		p.Stop()
		return
	}
	if err := n.at.Need(place.Counted); err != nil {
		n.notices.Complain(err)
		return
	}
	n.hurry()
	p.random = rand.New(rand.NewPCG(cmp.Or(p.Seed, uint64(n.now.UnixNano())), 0))
	p.skew = 0
	p.on, p.aim, p.toward, p.left = true, nil, n.Bounds().Center(), n.at.View
	n.notices.Say("Autopilot. Any move stops it.")
}

// Steer drives the diver for one tick, given the place with its limit, and whether the picture is keeping up.
func (p *Autopilot) Steer(d *Diver, l place.Location, sharp bool) {
	n := p.Navigator
	p.left.Width, p.left.Height = n.at.View.Width, n.at.View.Height
	if !n.at.View.Equal(p.left) {
		p.Stop()
		return
	}
	since := l.View.Zoom.Log2() - p.aimedAt
	if !p.job.Running() && !n.Moving() && (p.aim == nil || since > aimEvery) {
		p.aimAgain(l)
	}
	if p.aim == nil || since > aimHoldsFor || n.Moving() {
		d.Dive(0, p.toward)
		return
	}
	speed := DiveSpeed
	if !sharp {
		speed /= 4
	}
	p.unskew()
	d.Dive(speed, p.turn())
	p.left = n.at.View
}

// turn eases the point of the dive to beyond the aim, which then drifts to the middle.
func (p *Autopilot) turn() canvas.Point {
	const beyond, easing = 2.5, 0.06
	middle := p.Navigator.Bounds().Center()
	x, y := p.Navigator.at.View.Locate(*p.aim)
	wanted := middle.Plus(beyond*(x-middle.X), beyond*(y-middle.Y))
	p.toward = p.toward.Plus(easing*(wanted.X-p.toward.X), easing*(wanted.Y-p.toward.Y))
	return p.toward
}

// unskew makes a little of the stretch that is due.
func (p *Autopilot) unskew() {
	const easing, unnoticed = 0.015, 0.05
	if n := p.Navigator; p.skew > unnoticed {
		n.move(n.at.View.Stretched(easing*p.skew, p.skewAngle), 0)
		p.skew *= 1 - easing
	}
}

func (p *Autopilot) aimAgain(l place.Location) {
	const narrower = 0.7 // doublings, so that the aim is well within the view
	v, random := l.View, p.random
	if p.aim != nil {
		v.Center, v.Zoom = *p.aim, v.Zoom.Scaled(narrower)
	}
	p.job.Start(p.Runner, func(ctx context.Context) func() {
		aim, err := p.scout.Aim(ctx, v, l.Iterations, random)
		if !errors.Is(err, scout.ErrNoDetail) {
			var skew, angle float64
			if err == nil && l.Has(place.Folded) {
				v.Center = aim
				skew, angle, err = p.explorer.Skew(ctx, v, l.Iterations)
			}
			return func() {
				p.skew, p.skewAngle = skew, angle
				p.take(&aim, l.View, err)
			}
		}
		l.View, err = p.scout.WayOut(ctx, l)
		return func() {
			p.Navigator.move(l.View, boxGlide)
			p.left = p.Navigator.at.View
			p.take(nil, l.View, err)
		}
	})
}

func (p *Autopilot) take(aim *render.Point, from render.View, err error) {
	p.aim, p.aimedAt = aim, from.Zoom.Log2()
	if err != nil {
		p.Navigator.notices.Complain(err)
		p.Stop()
	}
}
