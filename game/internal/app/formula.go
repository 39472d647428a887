package app

import (
	"cardioid/game/internal/panel"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// enterFormula gives the keyboard to the field of the formula.
func (a *App) enterFormula() {
	if at := a.navigator.At(); !at.Has(place.Counted) {
		a.navigator.Travel(a.navigator.Frame().Showing(nil))
	}
	a.bare = false
	a.side.EnterAt(a.pages.detail, panel.FormulaField)
}

// startReach is how near z_0 a press must be to take it, in units.
const startReach = 10

// grabStart starts to drag z_0.
func (a *App) grabStart() {
	a.grab(func() {}, func(to canvas.Point) {
		at := a.navigator.At()
		if !at.Has(place.Parameters | place.Expressed) { // a key has left it
			return
		}
		start := explain.FullText(a.pointAt(at.View, to, onPicture).Round(explain.Places(at.View)))
		a.notices.Complain(a.navigator.SetStart(start))
	}, func() {})
}
