package app

import (
	"math"
	"slices"

	"cardioid/game/internal/input"
	"cardioid/game/internal/navigate"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file decides which point the user means.

// target is something that can lie under the cursor.
type target int

const (
	onPicture target = iota
	onDiagram
	onInset
	onControl // or on a card, or anywhere while a dialog is open
)

func (t target) surface() navigate.Surface {
	if t == onDiagram {
		return navigate.Axis
	}
	return navigate.Picture
}

func (a *App) underCursor() target {
	cursor := a.in.Cursor
	inset, hasInset := a.inset()
	diagramTop, hasDiagram := a.diagramTop()
	switch {
	case a.modal.IsOpen() || a.ui.Covers(cursor):
		return onControl
	case hasInset && inset.Contains(cursor):
		return onInset
	case hasDiagram && cursor.Y >= diagramTop:
		return onDiagram
	}
	return onPicture
}

// pointsAt reports whether the mouse is in use, and on one of some targets.
func (a *App) pointsAt(targets ...target) bool {
	return a.pointer.Active && a.in.Hovers() && slices.Contains(targets, a.underCursor())
}

// onPlane reports whether the cursor stands for a point, as it does on the picture and on the diagram.
func (a *App) onPlane() bool { return a.pointsAt(onPicture, onDiagram) }

// cursorPoint returns that point, in a view.
func (a *App) cursorPoint(v render.View) render.Point {
	const snapReach = 4 // in units
	cursor := a.in.Cursor
	switch {
	case a.underCursor() == onDiagram:
		return navigate.UnderColumn(v, cursor.X)
	case a.in.Shift || !a.navigator.At().Has(place.Counted):
		return v.At(cursor.X, cursor.Y)
	}
	return navigate.Snapped(v, cursor, snapReach*a.in.Scale)
}

// onPin reports whether a point is so near the pinned one that the user means that.
func (a *App) onPin(p render.Point) bool {
	const pinReach = 12 // in units
	at := a.navigator.At()
	if at.Pin == nil {
		return false
	}
	x, y := at.View.Locate(p)
	pinX, pinY := at.View.Locate(*at.Pin)
	return math.Hypot(x-pinX, y-pinY) < pinReach*a.in.Scale
}

// explainedPoints returns the point that the overlays explain and, if that is pinned, the one under the cursor.
// Either may be nil.
func (a *App) explainedPoints() (point, hover *render.Point) {
	at := a.navigator.At()
	if !a.onPlane() || a.pointer.Moved() || a.navigator.Flying() || a.diver.Diving() {
		return at.Pin, nil
	}
	under := a.cursorPoint(at.View) // during a glide, the point that will come to rest there
	switch {
	case at.Pin == nil:
		return &under, nil
	case a.onPin(under):
		return at.Pin, nil
	}
	return at.Pin, &under
}

// withPoint calls use with the point under the cursor, the pinned one, or the center.
// If the cursor is on a control and nothing is pinned, it asks for a click.
func (a *App) withPoint(request string, use func(render.Point)) {
	at := a.navigator.At()
	inInset, hasInset := a.overlays.InsetSource()
	switch {
	case a.onPlane():
		use(a.cursorPoint(a.navigator.Shown().View))
	case at.Pin != nil:
		use(*at.Pin)
	case a.pointsAt(onInset) && hasInset:
		use(inInset)
	case a.in.Pressed[input.Left]:
		a.picking = use
		a.notices.Say(request)
	default:
		use(at.View.Center)
	}
}

func (a *App) swapJulia() {
	at := a.navigator.At()
	switch {
	case at.Has(place.Constant):
		a.navigator.ShowCompanion(at.View.C)
	case at.Has(place.Parameters):
		a.withPoint("Click a point to see its Julia set", a.navigator.ShowCompanion)
	default:
		a.notices.Complain(at.Subject().Refusal())
	}
}

// withPin pins the point that the user means, if none is pinned, and then goes on.
func (a *App) withPin(then func()) {
	at := a.navigator.At()
	if err := at.Need(place.Counted); err != nil {
		a.notices.Complain(err)
		return
	}
	if at.Pin != nil {
		then()
		return
	}
	a.withPoint("Click the point whose orbit to play", func(p render.Point) {
		if a.navigator.Pin(p) {
			then()
		}
	})
}

func (a *App) findNearCursor() {
	if a.compass.Empty() {
		a.compass.Leave()
		return
	}
	a.withParameter("Click near where the minibrot should be", func(p render.Point) { a.finder.Near(p, a.framed().Iterations) })
}

// withParameter is withPoint for what only a parameter plane has.
func (a *App) withParameter(request string, use func(render.Point)) {
	if err := a.navigator.At().Need(place.Parameters); err != nil {
		a.notices.Complain(err)
		return
	}
	a.withPoint(request, use)
}

func (a *App) morph() {
	a.withParameter("Click the part that is to double", func(p render.Point) { a.finder.Morph(p, a.framed().Iterations) })
}

func (a *App) findMisiurewicz() {
	if a.finder.OnMisiurewicz() {
		a.finder.Repeat()
		return
	}
	a.withParameter("Click near a tip, a branching or a spiral's eye", a.finder.Misiurewicz)
}
