package navigate

import (
	"math"
	"time"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Pointer follows the mouse on the picture, and moves the navigator.
type Pointer struct {
	Navigator *Navigator
	// Active says that the mouse was used more recently than the arrow keys.
	Active bool

	drag   dragKind
	button input.Button
	from   canvas.Point
	panned canvas.Point // how far the view has followed
	moved  bool         // further than a click
	follow func(canvas.Point)
	since  time.Time
}

type dragKind int

const (
	noDrag dragKind = iota
	boxDrag
	panDrag
	diveDrag
	lentDrag // another part follows it, or it was canceled
)

const (
	clickSlop      = 5 // in units
	holdToDive     = 400 * time.Millisecond
	notchDoublings = 0.5
	mostNotches    = 8 // in a tick
)

// Wheel zooms about the cursor, unless the picture is being dragged.
func (p *Pointer) Wheel(in input.Input) {
	if !p.Dragging() {
		p.Navigator.Zoom(notchDoublings*min(max(in.Wheel, -mostNotches), mostNotches), in.Cursor, "wheel")
	}
}

// Down reports whether a button is being held.
func (p *Pointer) Down() bool { return p.drag != noDrag }

// Dragging reports whether a drag on the picture is under way.
func (p *Pointer) Dragging() bool { return p.drag == boxDrag || p.drag == panDrag || p.follow != nil }

// Diving reports whether the left button has been held without moving, and is still down.
func (p *Pointer) Diving() bool { return p.drag == diveDrag }

// Moved reports whether a held button has gone further than a click.
func (p *Pointer) Moved() bool { return p.Down() && p.moved }

// Press starts a drag on the picture.
func (p *Pointer) Press(in input.Input, button input.Button) {
	p.Navigator.hurry()
	p.Lend(in, button, nil)
	p.drag = boxDrag
	if button != input.Left || in.Space {
		p.drag = panDrag
	}
}

// Lend starts a drag that belongs to another part, which may follow it.
func (p *Pointer) Lend(in input.Input, button input.Button, follow func(canvas.Point)) {
	*p = Pointer{Navigator: p.Navigator, Active: p.Active, drag: lentDrag, button: button, from: in.Cursor, follow: follow, since: in.Now}
}

// CancelBox gives up the box being dragged, and reports whether there was one.
func (p *Pointer) CancelBox() bool {
	if p.drag != boxDrag {
		return false
	}
	p.drag = lentDrag
	return true
}

// Update follows a held button, and reports whether it was let go as a click on the picture.
func (p *Pointer) Update(in input.Input) (clicked bool) {
	p.moved = p.moved || p.from.Distance(in.Cursor) > clickSlop*in.Scale
	switch {
	case p.drag == boxDrag && !p.moved && in.Held[p.button] && in.Now.Sub(p.since) > holdToDive:
		p.drag = diveDrag
	case p.drag == panDrag && p.moved:
		p.pan(in)
	case p.follow != nil:
		p.follow(in.Cursor)
	}
	if in.Held[p.button] {
		return false
	}
	drag, box := p.drag, canvas.Between(p.from, in.Cursor)
	p.drag, p.follow = noDrag, nil
	switch {
	case drag == boxDrag && max(box.W, box.H) > clickSlop*in.Scale:
		p.Navigator.zoomToBox(box)
	case drag == panDrag && !p.moved && p.button == input.Right:
		p.Navigator.Zoom(-1, in.Cursor, "")
	}
	return drag == boxDrag && !p.moved
}

// pan moves by whole pixels, so that the old frame's can be kept.
func (p *Pointer) pan(in input.Input) {
	n := p.Navigator
	n.history.when = in.Now // a pause in a drag is no new step
	far := canvas.Point{X: math.Round(in.Cursor.X - p.from.X), Y: math.Round(in.Cursor.Y - p.from.Y)}
	if far == p.panned {
		return
	}
	if p.panned == (canvas.Point{}) {
		n.history.gesture = ""
	}
	n.move(n.camera.shown.Panned(p.panned.X-far.X, p.panned.Y-far.Y), "pan", 0)
	p.panned, n.Focus = far, in.Cursor
}

// DrawBox shows the box being dragged, and faintly the view that it will become.
func (p *Pointer) DrawBox(s *canvas.Sheet, cursor canvas.Point) {
	if p.drag != boxDrag || !p.moved {
		return
	}
	box, all := canvas.Between(p.from, cursor), p.Navigator.Bounds()
	share := max(box.W/all.W, box.H/all.H)
	s.Outline(canvas.Between(box.Center().Plus(-share*all.W/2, -share*all.H/2), box.Center().Plus(share*all.W/2, share*all.H/2)), s.Scale, canvas.Ink.Faded(0.35))
	s.Box(box, 0, canvas.Ink.Faded(0.1))
	s.Outline(box, 3.5*s.Scale, canvas.Casing.Faded(0.7))
	s.Outline(box, 1.5*s.Scale, canvas.Ink.Color())
}
