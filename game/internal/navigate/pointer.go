package navigate

import (
	"math"
	"time"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Pointer makes gestures of the mouse's buttons, and moves a surface by those that begin on one.
type Pointer struct {
	// Active says that the mouse was used more recently than the arrow keys.
	Active bool

	drag drag
	last click
}

// drag is a button from its press to its release.
type drag struct {
	kind    dragKind
	surface Surface
	button  input.Button
	since   time.Time
	from    canvas.Point
	panned  canvas.Point // how far the view has followed
	strayed float64      // the furthest that it has been from there, in units
	doubled bool         // it began as the second click of a double
	follow  func(canvas.Point)
}

type dragKind int

const (
	noDrag dragKind = iota
	boxDrag
	panDrag
	diveDrag
	lentDrag // another part follows it
	canceledDrag
)

// click is the last one of the left button.
type click struct {
	at   canvas.Point
	when time.Time
}

// Release is what a button turned out to be when it was let go.
type Release int

// The releases.
const (
	NoClick Release = iota // it is still down, or it was a drag
	Click
	SecondClick // soon after another, and at the same spot
)

const (
	// A hand shakes. A button that is let go within clickSlop of where it went down is a click,
	// unless it has been as far as shakeSlop: that is a box which the user has thought better of.
	clickSlop, shakeSlop = 8, 20 // in units
	doubleClickTime      = 500 * time.Millisecond
	// A button that is held still shows from diveWarning on that a dive is coming.
	diveWarning, holdToDive = 400 * time.Millisecond, 1200 * time.Millisecond
	notchDoublings          = 0.5
	mostNotches             = 8 // in a tick
)

// WheelDoublings returns the zoom that a tick's movement of the wheel asks for.
func WheelDoublings(notches float64) float64 {
	return notchDoublings * min(max(notches, -mostNotches), mostNotches)
}

// Down reports whether a button is being held.
func (p *Pointer) Down() bool { return p.drag.kind != noDrag }

// Dragging reports whether something follows the cursor.
func (p *Pointer) Dragging() bool {
	return p.drag.kind == boxDrag || p.drag.kind == panDrag || p.drag.follow != nil
}

// Diving reports whether the left button has been held without moving, and is still down.
func (p *Pointer) Diving() bool { return p.drag.kind == diveDrag }

// Navigator returns that of the picture on which the button went down, or nil.
func (p *Pointer) Navigator() *Navigator {
	picture, _ := p.drag.surface.(Picture)
	return picture.Navigator
}

// Moved reports whether a held button has gone further than a click.
func (p *Pointer) Moved() bool { return p.drag.strayed > clickSlop }

// Waiting reports whether a button is held still, so that a dive is coming.
func (p *Pointer) Waiting() bool {
	_, onPicture := p.drag.surface.(Picture)
	return p.drag.kind == boxDrag && onPicture && !p.Moved()
}

// Doubles reports whether a press of the left button now would be the second of a double click.
func (p *Pointer) Doubles(in input.Input) bool {
	return in.Now.Sub(p.last.when) < doubleClickTime && p.last.at.Distance(in.Cursor) <= clickSlop*in.Scale
}

// Press starts a drag on a surface.
func (p *Pointer) Press(in input.Input, button input.Button, on Surface) {
	on.hold()
	p.Lend(in, button, nil)
	p.drag.surface = on
	p.drag.kind = boxDrag
	if button != input.Left || in.Space {
		p.drag.kind = panDrag
	}
}

// Lend starts a drag that belongs to another part, which may follow it.
func (p *Pointer) Lend(in input.Input, button input.Button, follow func(canvas.Point)) {
	p.drag = drag{kind: lentDrag, button: button, since: in.Now, from: in.Cursor, doubled: p.Doubles(in), follow: follow}
	p.last = click{}
}

// HandOver hands the drag that has just begun on a surface to something that lies there.
func (p *Pointer) HandOver(follow func(canvas.Point)) { p.drag.kind, p.drag.follow = lentDrag, follow }

// CancelBox gives up the box being dragged, and reports whether there was one.
func (p *Pointer) CancelBox() bool {
	if p.drag.kind != boxDrag {
		return false
	}
	p.Cancel()
	return true
}

// Cancel makes a button that is down do nothing more.
func (p *Pointer) Cancel() {
	if p.Down() {
		p.drag.kind, p.drag.follow = canceledDrag, nil
	}
}

// Update follows a held button for one tick.
func (p *Pointer) Update(in input.Input) Release {
	d := &p.drag
	d.strayed = max(d.strayed, d.from.Distance(in.Cursor)/in.Scale)
	switch {
	case p.Waiting() && in.Held[d.button] && in.Now.Sub(d.since) > holdToDive:
		d.kind = diveDrag
	case d.kind == panDrag && p.Moved():
		p.pan(in.Cursor)
	case d.follow != nil:
		d.follow(in.Cursor)
	}
	if in.Held[d.button] {
		return NoClick
	}
	defer func() { p.drag = drag{} }()
	return p.release(in)
}

func (p *Pointer) release(in input.Input) Release {
	d := p.drag
	returned := d.from.Distance(in.Cursor) <= clickSlop*in.Scale
	switch {
	case d.kind == boxDrag && !returned:
		d.surface.zoomToBox(canvas.Between(d.from, in.Cursor), clickSlop*in.Scale)
	case d.kind == panDrag && !p.Moved() && d.button == input.Right:
		d.surface.Zoom(-1, d.from)
	case (d.kind == boxDrag || d.kind == lentDrag) && d.button == input.Left && returned && d.strayed < shakeSlop:
		p.last = click{d.from, in.Now}
		if d.doubled {
			return SecondClick
		}
		return Click
	}
	return NoClick
}

// pan moves by whole pixels, so that the old frame's can be kept.
func (p *Pointer) pan(cursor canvas.Point) {
	d := &p.drag
	far := canvas.Point{X: math.Round(cursor.X - d.from.X), Y: math.Round(cursor.Y - d.from.Y)}
	d.surface.pan(far, far.Plus(-d.panned.X, -d.panned.Y), cursor)
	d.panned = far
}
