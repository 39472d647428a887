package app

import (
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/figure"
)

// grabMap starts to drag the rectangle of a figure's map, if the cursor is on one. While the drag would make a map
// that does not shrink, the figure stays as it last was, and a notice says why.
func (a *App) grabMap() {
	const reach = 10 // in units
	from, at := a.in.Cursor, a.navigator.At()
	index, grip, found := explain.GripAt(a.drawn.Maps, from, reach*a.in.Scale, a.navigator.Bounds())
	frame, known := a.figures.Frame()
	if !found || !known || index >= len(at.Figure.Maps) {
		return
	}
	a.grab(func() {}, func(to canvas.Point) {
		if !a.navigator.At().SameSubject(at) { // a key has left it
			return
		}
		by := at.View.Offset(to.X, to.Y).Sub(at.View.Offset(from.X, from.Y)).Float()
		a.notices.Clear()
		a.notices.Complain(a.figures.Edit(func(figure.Figure) (figure.Figure, error) {
			return at.Figure.Dragged(frame, index, grip, by)
		}))
	}, func() {})
}
