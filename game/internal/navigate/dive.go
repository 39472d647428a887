package navigate

import (
	"time"

	"cardioid/internal/canvas"
	"cardioid/render"
)

// DiveSpeed is in doublings a second.
const DiveSpeed = 1.0

// Diver zooms steadily about a position that may move.
type Diver struct {
	Navigator *Navigator
	speed     float64 // doublings a second; 0 at rest
	toward    canvas.Point
	last      time.Time
}

// Diving reports whether a dive is under way.
func (d *Diver) Diving() bool { return d.speed != 0 }

// Dive goes on for one tick. A negative speed rises, and 0 stops.
func (d *Diver) Dive(speed float64, toward canvas.Point) {
	const longestTick = time.Second / 10
	n, elapsed := d.Navigator, min(d.Navigator.now.Sub(d.last), longestTick)
	if !d.Diving() {
		elapsed = 0
	}
	d.speed, d.toward, d.last = speed, toward, n.now
	if speed == 0 {
		return
	}
	n.hurry()
	n.Focus = toward
	v := n.camera.shown
	n.move(v.Zoomed(n.allowedDoublings(v, speed*elapsed.Seconds()), toward.X, toward.Y), 0)
}

// Ahead returns the frame to render for a while from now. It is a little wide, to leave room for steering.
func (d *Diver) Ahead(lead time.Duration) render.View {
	const spare = 0.06 // doublings
	n, doublings := d.Navigator, d.speed*lead.Seconds()
	if d.speed < 0 {
		doublings *= 2 // it must last until the next one comes
	}
	v := n.at.View.Zoomed(n.allowedDoublings(n.at.View, doublings), d.toward.X, d.toward.Y)
	v.Zoom = v.Zoom.Scaled(-spare)
	return v
}
