package app

import (
	"math"
	"slices"

	"cardioid/game/internal/input"
	"cardioid/game/internal/navigate"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file decides which point the user means.

// target is something that can lie under the cursor.
type target int

const (
	onPicture target = iota
	onDiagram
	onJulia // the half
	onInset
	onControl // or on a card, or anywhere while a dialog is open
)

// surface returns what a gesture on a picture or the diagram moves.
func (a *App) surface(t target) navigate.Surface {
	if t == onDiagram {
		return navigate.Diagram{Above: a.pictureOf(&a.pane), Frame: a.drawn.Diagram}
	}
	return a.pictureOf(a.paneOf(t))
}

func (a *App) paneOf(t target) *pane {
	if t == onJulia {
		return &a.half.pane
	}
	return &a.pane
}

// panes returns the one or two that there are.
func (a *App) panes() []*pane {
	if a.half == nil {
		return []*pane{&a.pane}
	}
	return []*pane{&a.pane, &a.half.pane}
}

// paneInUse returns the one that the keys for zooming move, which is the Julia half while the cursor is on that.
func (a *App) paneInUse() *pane {
	if a.pointsAt(onJulia) {
		return &a.half.pane
	}
	return &a.pane
}

func (a *App) pictureOf(p *pane) navigate.Picture {
	if p == &a.pane {
		return navigate.Picture{Navigator: p.navigator, Open: a.open()}
	}
	return navigate.Picture{Navigator: p.navigator, Open: a.halfBounds()}
}

func (a *App) underCursor() target {
	cursor := a.in.Cursor
	inset, hasInset := a.inset()
	diagramTop, hasDiagram := a.diagramTop()
	switch {
	case a.modal.IsOpen() || a.ui.Covers(cursor):
		return onControl
	case a.half != nil && a.halfBounds().Contains(cursor):
		return onJulia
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

// cursorPoint returns the point under the cursor, in a view of the pane that it is on.
func (a *App) cursorPoint(v render.View) render.Point {
	under := a.underCursor()
	return a.pointAt(v, a.pictureOf(a.paneOf(under)).Local(a.in.Cursor), under)
}

// pointAt returns the point that a position of a view stands for, on some target. It has only the digits that
// place it within a hundredth of a pixel, so that it can be read and typed.
func (a *App) pointAt(v render.View, at canvas.Point, on target) render.Point {
	const snapReach, sparePlaces = 4, 2
	p := navigate.Snapped(v, at, snapReach*a.in.Scale)
	switch {
	case on == onDiagram:
		p = navigate.UnderColumn(v, at.X)
	case a.in.Shift || !a.navigator.At().Has(place.Counted):
		p = v.At(at.X, at.Y)
	}
	return p.Round(explain.Places(v) + sparePlaces + int(math.Ceil(math.Abs(v.Stretch)*math.Log10(2))))
}

// hoveredPoint returns the point under the cursor, unless there is none, a gesture is under way, or a pin is there.
func (a *App) hoveredPoint() *render.Point {
	busy := a.pointer.Moved() || a.clicks.dropped != nil || a.navigator.Flying() || a.diver.Diving()
	if busy || !a.onPlane() || a.pinUnderCursor() >= 0 {
		return nil
	}
	return new(a.cursorPoint(a.navigator.At().View)) // during a glide, the point that will come to rest there
}

// withPoint calls use with the point under the cursor, the pinned one, or the center.
// If the cursor is on a control and nothing is pinned, it asks for a click.
func (a *App) withPoint(request string, use func(render.Point)) {
	at := a.navigator.At()
	inInset, hasInset := a.overlays.InsetSource()
	switch {
	case a.onPlane():
		use(a.cursorPoint(a.navigator.Shown().View))
	case at.Pin() != nil:
		use(*at.Pin())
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

// settingMouseAside returns an action after which the user means the pin or the center, and not the point under a mouse that rests.
func (a *App) settingMouseAside(run func()) func() {
	return func() {
		run()
		a.pointer.Active = false
	}
}
