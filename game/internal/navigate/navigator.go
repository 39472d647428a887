// Package navigate turns gestures into places. It keeps where the user is, the camera that follows, and the way back.
package navigate

import (
	"image"
	"math"
	"time"

	"cardioid/game/internal/notice"
	"cardioid/internal/canvas"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/render"
)

// Navigator is where the user is.
type Navigator struct {
	// At is the place that the user has reached, or is gliding to. Its view changes only through the
	// navigator's methods; its colors, limit and overlays may be set directly.
	At place.Location
	// Focus is where on the screen the last move wants detail first.
	Focus canvas.Point

	notices *notice.Board
	camera  camera
	history history
	deepest render.View // of the path that the depth scale follows
	framed  framing
	now     time.Time
}

// New returns a navigator at rest.
func New(start place.Location, notices *notice.Board) *Navigator {
	n := &Navigator{At: start, notices: notices}
	n.camera.jump(start.View)
	n.deepest = start.View
	return n
}

// SetClock gives the time at which the coming moves start.
func (n *Navigator) SetClock(now time.Time) { n.now = now }

// Advance moves the camera, and reports whether it did.
func (n *Navigator) Advance() bool { return n.camera.advance(n.now) }

// Shown returns the location as the camera has it.
func (n *Navigator) Shown() place.Location {
	if n.camera.staged {
		return n.Ahead(0)
	}
	l := n.At
	l.View = n.camera.shown
	return l
}

// Moving reports whether the camera has yet to arrive.
func (n *Navigator) Moving() bool { return n.camera.moving() }

// Flying reports whether it is going too far for the old picture to stand in on the way.
func (n *Navigator) Flying() bool { return n.camera.flight != nil }

// Ahead returns what a flight will show in a while.
func (n *Navigator) Ahead(d time.Duration) place.Location {
	f, l := n.camera.flight, n.At
	there := f.At(n.camera.share(n.now.Add(d))).Nearest()
	if l.View = there.View; n.camera.staged {
		l = there.Unpinned()
		l.Overlays = f.Carried()
	}
	return l
}

// Veil returns how dark a flight between two subjects has made the picture, from 0 to 1.
func (n *Navigator) Veil() float64 {
	if !n.camera.staged {
		return 0
	}
	if m := n.camera.flight.At(n.camera.share(n.now)); m.Phase == journey.Fading {
		return 1 - math.Abs(2*m.Mix-1)
	}
	return 0
}

// Land ends a flight where it is. Forward then takes it up again.
func (n *Navigator) Land() {
	l := n.Shown()
	l.Overlays = n.At.Overlays
	n.history.future = append(n.history.future, visit{n.At, n.camera.staged})
	n.arrive(l, 0)
}

// hurry ends a flight at its goal, so that a gesture never starts from some depth on the way.
func (n *Navigator) hurry() {
	if n.Flying() {
		n.camera.jump(n.At.View)
	}
}

// Resize gives the picture another size in pixels.
func (n *Navigator) Resize(size image.Point) {
	n.At = n.At.Resized(max(1, size.X), max(1, size.Y))
	n.camera.jump(n.At.View)
}

// Bounds returns the picture's rectangle.
func (n *Navigator) Bounds() canvas.Rect {
	return canvas.Rect{W: float64(n.At.View.Width), H: float64(n.At.View.Height)}
}

// arrive makes l the user's location, at the picture's size. A glide of 0 is a jump.
func (n *Navigator) arrive(l place.Location, glide time.Duration) {
	l = l.Resized(n.At.View.Width, n.At.View.Height)
	l.Name = ""
	if glide == 0 || !l.SameSubject(n.Shown()) || l.View.Mirrored != n.camera.shown.Mirrored {
		n.camera.jump(l.View)
	} else {
		n.camera.glide(l, n.now, glide)
	}
	n.extendPath(l)
	n.At = l
}

// move goes to another view of the same thing. Moves with the same gesture, close together, are one step of the history.
func (n *Navigator) move(v render.View, gesture string, glide time.Duration) {
	if err := v.Validate(); err != nil {
		n.notices.Complain(err)
		return
	}
	if v.Equal(n.At.View) {
		return
	}
	l := n.At
	l.View = v
	n.history.record(visit{Location: n.At}, gesture, n.now)
	n.arrive(l, glide)
}

// Travel goes to another location, colors and all.
func (n *Navigator) Travel(l place.Location) {
	restyled := !l.Style.Equal(n.At.Style) || l.Overlays != n.At.Overlays
	n.history.record(visit{n.At, restyled}, "", n.now)
	n.arrive(l, boxGlide)
}

// Fly is Travel by a flight of a journey, whose places have the picture's size.
func (n *Navigator) Fly(f journey.Flight) {
	n.Travel(f.To)
	n.camera.fly(f, n.now)
	n.camera.staged = true
}

// Hop is Fly from what is on the screen, and quickly.
func (n *Navigator) Hop(to place.Location) { n.Fly(quickFlight(n.Shown(), to)) }
