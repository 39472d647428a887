package app

import (
	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file decides which point the user means.

// overPicture reports whether the cursor points at the picture itself.
func (a *App) overPicture() bool {
	cursor := a.in.Cursor
	return a.pointer.Active && !a.in.Away && !a.modal.IsOpen() && a.navigator.Bounds().Contains(cursor) && !a.ui.Covers(cursor) && !a.overInset()
}

func (a *App) inset() (r canvas.Rect, on bool) {
	return explain.InsetRect(a.navigator.At, a.area(), a.in.Scale)
}

func (a *App) overInset() bool {
	r, on := a.inset()
	return on && r.Contains(a.in.Cursor)
}

func (a *App) cursorPoint() render.Point {
	return a.navigator.Shown().View.At(a.in.Cursor.X, a.in.Cursor.Y)
}

// explainedPoint returns the point that the overlays explain, or nil.
func (a *App) explainedPoint() *render.Point {
	at := a.navigator.At
	if at.Pin != nil || !a.overPicture() || a.pointer.Moved() || a.navigator.Flying() || a.diver.Diving() {
		return at.Pin
	}
	// During a glide this is the point that will come to rest under the cursor.
	return new(at.View.At(a.in.Cursor.X, a.in.Cursor.Y))
}

// withPoint calls use with the point under the cursor, the pinned one, or the center.
// If the cursor is on a control and nothing is pinned, it asks for a click.
func (a *App) withPoint(request string, use func(render.Point)) {
	at := a.navigator.At
	inInset, hasInset := a.overlays.InsetSource()
	switch {
	case a.overPicture():
		use(a.cursorPoint())
	case at.Pin != nil:
		use(*at.Pin)
	case a.overInset() && hasInset:
		use(inInset)
	case a.in.Pressed[input.Left]:
		a.picking = use
		a.notices.Say(request)
	default:
		use(at.View.Center)
	}
}

func (a *App) swapJulia() {
	at := a.navigator.At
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
	at := &a.navigator.At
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
	a.inPlane("Click near where the minibrot should be", func(p render.Point) { a.finder.Near(p, a.withLimit().Iterations) })
}

// inPlane is withPoint for what only a parameter plane has.
func (a *App) inPlane(request string, use func(render.Point)) {
	if err := a.navigator.At.Need(place.Parameters); err != nil {
		a.notices.Complain(err)
		return
	}
	a.withPoint(request, use)
}

func (a *App) morph() {
	a.inPlane("Click the part that is to double", func(p render.Point) { a.finder.Morph(p, a.withLimit().Iterations) })
}

func (a *App) findMisiurewicz() {
	if a.finder.OnMisiurewicz() {
		a.finder.Repeat()
		return
	}
	a.inPlane("Click near a tip, a branching or a spiral's eye", a.finder.Misiurewicz)
}
