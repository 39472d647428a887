package app

import (
	"math"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/location"
	"cardioid/internal/overlay"
	"cardioid/render"
)

type dragKind int

const (
	noDrag dragKind = iota
	boxDrag
	panDrag
	insetDrag
	spentDrag // used up or canceled; nothing more happens until the button is let go
)

type pointer struct {
	active  bool // the mouse was used more recently than the arrow keys
	drag    dragKind
	button  Button
	from    canvas.Point
	panned  canvas.Point // how far the view has followed
	moved   bool         // further than a click
	picking func(render.Point)
}

const (
	clickSlop      = 5 // in units
	notchDoublings = 0.5
)

// hotspot is a part of the last scene that takes the pointer.
type hotspot struct {
	canvas.Rect
	click func() // nil for one that only covers the picture
}

func (a *App) hotspotUnder() *hotspot {
	for i, h := range slices.Backward(a.hotspots) {
		if h.Contains(a.in.Cursor) {
			return &a.hotspots[i]
		}
	}
	return nil
}

// overPicture reports whether the cursor points at the picture itself.
func (a *App) overPicture() bool {
	return a.pointer.active && a.panel == nil && a.bounds().Contains(a.in.Cursor) && a.hotspotUnder() == nil && !a.overInset()
}

func (a *App) insetRect() canvas.Rect { return overlay.InsetRect(a.at, a.area(), a.in.Scale) }

func (a *App) overInset() bool {
	return overlay.Applies(a.at, location.Inset) && a.insetRect().Contains(a.in.Cursor)
}

func (a *App) cursorPoint() render.Point { return a.camera.shown.At(a.in.Cursor.X, a.in.Cursor.Y) }

// withPoint calls use with the point that the user means: under the cursor, pinned, or
// at the center. If the cursor is on a control and nothing is pinned, it asks for a click.
func (a *App) withPoint(request string, use func(render.Point)) {
	switch {
	case a.overPicture():
		use(a.cursorPoint())
	case a.at.Pin != nil:
		use(*a.at.Pin)
	case a.overInset() && a.lenses.inset.valid:
		use(a.lenses.inset.point)
	case a.in.Pressed[Left]:
		a.pointer.picking = use
		a.say(request)
	default:
		use(a.at.View.Center)
	}
}

func (a *App) handlePointer(before Input) {
	in, p := &a.in, &a.pointer
	if in.Cursor != before.Cursor || in.Pressed != [3]bool{} || in.Wheel != 0 {
		p.active, a.dirty = true, true
	}
	if in.Wheel != 0 && a.panel != nil {
		a.panel.scroll(in.Wheel)
	} else if in.Wheel != 0 && (p.drag == noDrag || p.drag == spentDrag) {
		a.zoom(notchDoublings*min(max(in.Wheel, -8), 8), in.Cursor, "wheel")
	}
	if button := slices.Index(in.Pressed[:], true); button >= 0 && p.drag == noDrag {
		p.button, p.from, p.panned, p.moved = Button(button), in.Cursor, canvas.Point{}, false
		p.drag = a.press()
	}
	if p.drag == noDrag {
		return
	}
	p.moved = p.moved || p.from.Distance(in.Cursor) > clickSlop*in.Scale
	if a.followDrag(); !in.Held[p.button] {
		a.release()
		p.drag, a.dirty = noDrag, true
	}
}

func (a *App) press() dragKind {
	switch h := a.hotspotUnder(); {
	case h != nil:
		if h.click != nil && a.pointer.button == Left {
			h.click()
		}
		return spentDrag
	case a.panel != nil:
		a.panel = nil
		return spentDrag
	case a.pointer.button != Left || a.in.Space:
		return panDrag
	case a.overInset() && a.at.View.Julia:
		return insetDrag
	case a.overInset():
		a.swapJulia()
		return spentDrag
	}
	return boxDrag
}

func (a *App) followDrag() {
	switch p := &a.pointer; {
	case p.drag == panDrag && p.moved:
		far := canvas.Point{X: math.Round(a.in.Cursor.X - p.from.X), Y: math.Round(a.in.Cursor.Y - p.from.Y)}
		if a.history.when = a.in.Now; far != p.panned { // a pause in a drag is no new step
			if p.panned == (canvas.Point{}) {
				a.history.gesture = ""
			}
			a.move(a.camera.shown.Panned(p.panned.X-far.X, p.panned.Y-far.Y), "pan", 0)
			p.panned, a.display.focus = far, a.in.Cursor
		}
	case p.drag == insetDrag && a.at.View.Julia:
		v := a.at.View
		v.C, a.at.Pin = overlay.InsetPoint(a.insetRect(), a.in.Cursor), nil
		if a.at.Options().Validate(v) == nil {
			a.move(v, "inset", 0)
		}
	}
}

func (a *App) release() {
	p, box := &a.pointer, canvas.Between(a.pointer.from, a.in.Cursor)
	switch {
	case p.drag == boxDrag && max(box.W, box.H) > clickSlop*a.in.Scale:
		a.zoomToBox(box)
	case p.drag == boxDrag && !p.moved:
		a.click()
	case p.drag == panDrag && !p.moved && p.button == Right:
		a.zoom(-1, a.in.Cursor, "")
	}
}

func (a *App) click() {
	if use := a.pointer.picking; use != nil {
		a.pointer.picking, a.notice = nil, notice{}
		use(a.cursorPoint())
	} else if a.at.Figure != nil {
		a.stepDepth(1)
	} else {
		a.togglePin(a.in.Cursor)
	}
}

// togglePin pins the orbit at a position, or lets go of one that is pinned there.
func (a *App) togglePin(at canvas.Point) {
	if pin := a.at.Pin; pin != nil {
		if x, y := a.camera.shown.Locate(*pin); at.Distance(canvas.Point{X: x, Y: y}) < 12*a.in.Scale {
			a.at.Pin = nil
			return
		}
	}
	l, pin := a.at, a.camera.shown.At(at.X, at.Y)
	if l.Pin, l.Overlays = &pin, l.Overlays|location.Orbit; l.Validate() == nil {
		a.at = l
		a.say("Orbit pinned. Click its mark or press Esc to let go.")
	}
}

// escape undoes the most recent thing that is still going on.
func (a *App) escape() {
	switch {
	case a.pointer.drag == boxDrag:
		a.pointer.drag = spentDrag
	case a.pointer.picking != nil:
		a.pointer.picking, a.notice = nil, notice{}
	case len(a.chores) > 0:
		a.cancelChore(a.chores[len(a.chores)-1])
	case a.tour.active:
		a.tour.active = false
	case a.camera.far:
		a.arrive(a.shownLocation(), 0)
	case a.at.Pin != nil:
		a.at.Pin, a.notice = nil, notice{}
	default:
		a.notice, a.bare = notice{}, false
	}
}
