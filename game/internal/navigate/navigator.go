// Package navigate turns gestures into places. It keeps where the user is, the camera that follows, and the way back.
package navigate

import (
	"image"
	"math"
	"time"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/undo"
	"cardioid/internal/canvas"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/render"
)

// Navigator is where the user is.
type Navigator struct {
	// Focus is where on the screen the last move wants detail first.
	Focus canvas.Point

	at       place.Location
	history  *undo.History
	notices  *notice.Board
	camera   camera
	trail    trail
	deepest  render.View // of the path that the depth scale follows
	covered  int         // columns; see MakeWay
	overhang image.Point // of the frame beyond the window; see Reveal
	raised   adjustment  // by makeRoom
	revealed adjustment
	now      time.Time
}

// New returns a navigator at rest.
func New(start place.Location, history *undo.History, notices *notice.Board) *Navigator {
	n := &Navigator{at: start, history: history, notices: notices, deepest: start.View}
	n.camera.jump(start.View)
	return n
}

// At returns the place that the user has reached, or is gliding to.
func (n *Navigator) At() place.Location { return n.at }

// Change edits the place's colors, limit, overlays, pin or figure. Its view changes by the moves alone.
func (n *Navigator) Change(edit func(l *place.Location)) {
	l := n.at
	edit(&l)
	l.View = n.at.View
	n.set(l)
}

// set is the one door through which the user changes the place, so every change can be undone.
// Only Amend, Adopt, undo itself and the window's size change it otherwise.
func (n *Navigator) set(l place.Location) {
	if !l.Equal(n.at) {
		n.history.Note()
	}
	n.at = l
}

// Amend is Change for what time or a finished job does, and not the user. So it is no step of the history.
func (n *Navigator) Amend(edit func(l *place.Location)) {
	view := n.at.View
	edit(&n.at)
	n.at.View = view
}

// Adopt makes a place of any size the navigator's own, for one whose place is decided by another's.
func (n *Navigator) Adopt(l place.Location) {
	if l.View.Width != n.at.View.Width || l.View.Height != n.at.View.Height {
		n.Resize(image.Pt(l.View.Width, l.View.Height))
	}
	if !l.View.Equal(n.at.View) {
		l = n.follow(l, boxGlide)
	}
	n.at = l
}

// Capture returns a function that brings back the place and the trail as they are now.
func (n *Navigator) Capture() (restore func()) {
	l, trail := n.at, n.trail
	return func() {
		n.trail = trail
		l.View = n.asRevealed(l.View)
		n.at = n.follow(l, boxGlide)
	}
}

// SetClock gives the time at which the coming moves start.
func (n *Navigator) SetClock(now time.Time) { n.now = now }

// Advance moves the camera, and reports whether it did.
func (n *Navigator) Advance() bool {
	moved := n.camera.advance(n.now)
	n.camera.shown.Width = n.at.View.Width // the panel may have come or gone since it set out
	return moved
}

// Shown returns the location as the camera has it.
func (n *Navigator) Shown() place.Location {
	if n.camera.staged {
		return n.Ahead(0)
	}
	l := n.at
	l.View = n.camera.shown
	return l
}

// Moving reports whether the camera has yet to arrive.
func (n *Navigator) Moving() bool { return n.camera.moving() }

// Flying reports whether it is going too far for the old picture to stand in on the way.
func (n *Navigator) Flying() bool { return n.camera.flight != nil }

// Ahead returns what a flight will show in a while.
func (n *Navigator) Ahead(d time.Duration) place.Location {
	f, l := n.camera.flight, n.at
	there := f.At(n.camera.share(n.now.Add(d))).Nearest()
	if l.View = there.View; n.camera.staged {
		l = there.Unpinned()
		l.Overlays = f.Carried()
	}
	l.View.Width = n.at.View.Width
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
	l.Overlays = n.at.Overlays
	n.history.Note()
	n.trail.future = extended(n.trail.future, visit{n.at, n.camera.staged})
	n.arrive(l, 0)
}

// hurry ends a flight at its goal, so that a gesture never starts from some depth on the way.
func (n *Navigator) hurry() {
	if n.Flying() {
		n.endGlide()
	}
}

// endGlide ends a glide too, so that the picture holds still under a drag, however quick that is.
func (n *Navigator) endGlide() { n.camera.jump(n.at.View) }

// Bounds returns the picture's rectangle.
func (n *Navigator) Bounds() canvas.Rect {
	return canvas.Rect{W: float64(n.at.View.Width), H: float64(n.at.View.Height)}
}

// arrive makes l the user's place. A glide of 0 is a jump.
func (n *Navigator) arrive(l place.Location, glide time.Duration) { n.set(n.follow(l, glide)) }

// follow sends the camera to a place, and returns that at the picture's size.
func (n *Navigator) follow(l place.Location, glide time.Duration) place.Location {
	l = l.Resized(n.at.View.Width, n.at.View.Height)
	l.Name = ""
	shown := n.Shown()
	entersRaw := l.ShowsRaw() && (l.Raw != shown.Raw || !shown.ShowsRaw()) // the views on the way would have to be iterated
	if glide == 0 || entersRaw || !l.SameSubject(shown) || l.View.Mirrored != shown.View.Mirrored || l.View.Equal(shown.View) {
		n.camera.jump(l.View)
	} else {
		n.camera.glide(l, n.now, glide)
	}
	if !l.View.Equal(n.at.View) {
		n.extendPath(l)
	}
	return l
}

// move goes to another view of the same thing.
func (n *Navigator) move(v render.View, glide time.Duration) {
	if err := v.Validate(); err != nil {
		n.notices.Complain(err)
		return
	}
	v.Width = n.at.View.Width // it may be that of the frame
	if v.Equal(n.at.View) {
		return
	}
	l := n.at
	l.View = v
	n.leave(false)
	n.arrive(l, glide)
}

// Travel goes to another place, colors and all.
func (n *Navigator) Travel(l place.Location) {
	n.dropOverhang()
	if !l.Resized(n.at.View.Width, n.at.View.Height).Equal(n.at) {
		otherPins := (l.Pins.Named() || n.at.Pins.Named()) && !l.Pins.Equal(n.at.Pins)
		n.leave(!l.Style.Equal(n.at.Style) || l.Overlays != n.at.Overlays || otherPins && l.SameSubject(n.at))
	}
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
