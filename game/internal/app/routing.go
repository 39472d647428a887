package app

import (
	"slices"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// This file decides which part gets each key and click.

func (a *App) handleKeys() {
	if !a.in.HasKeys() {
		return
	}
	a.dirty = true
	if a.modal.IsOpen() {
		a.modal.HandleKeys(a.in, a.actions)
		return
	}
	for _, key := range a.in.Keys {
		if run := a.actions.For(key); run != nil && !a.modal.IsOpen() {
			run()
		}
	}
}

func (a *App) handlePointer(before input.Input) {
	in := a.in
	button := slices.Index(in.Pressed[:], true)
	if in.Cursor != before.Cursor || button >= 0 || in.Wheel != 0 {
		a.pointer.Active, a.dirty = true, true
	}
	switch {
	case in.Wheel == 0:
	case a.modal.IsOpen():
		a.modal.Scroll(in.Wheel)
	default:
		a.pointer.Wheel(in)
	}
	if button >= 0 && !a.pointer.Down() {
		a.press(input.Button(button))
	}
	if !a.pointer.Down() {
		return
	}
	if a.pointer.Update(in) {
		a.click()
	}
	a.redrawIf(!a.pointer.Down())
}

func (a *App) press(button input.Button) {
	var follow func(canvas.Point)
	switch {
	case a.ui.Covers(a.in.Cursor):
		if button == input.Left {
			a.ui.Click(a.in.Cursor)
		}
	case a.modal.IsOpen():
		a.modal.Close()
	case button != input.Left || a.in.Space || !a.overInset():
		a.pointer.Press(a.in, button)
		return
	case a.navigator.At.Has(place.Constant):
		follow = a.dragConstant
	default:
		a.swapJulia()
	}
	a.pointer.Lend(a.in, button, follow)
}

func (a *App) dragConstant(to canvas.Point) {
	if r, on := a.inset(); on && a.navigator.At.Has(place.Constant) {
		a.navigator.SetConstant(explain.InsetPoint(r, to))
	}
}

func (a *App) click() {
	if a.picking == nil {
		a.poke(a.in.Cursor)
		return
	}
	use := a.picking
	a.stopPicking()
	use(a.cursorPoint())
}

// poke takes a figure one level deeper, or pins the orbit at a position.
func (a *App) poke(at canvas.Point) {
	const pinReach = 12
	if a.navigator.At.Has(place.Leveled) {
		a.detail.Step(1)
		return
	}
	a.navigator.TogglePin(at, pinReach*a.in.Scale)
}

func (a *App) stopPicking() {
	a.picking = nil
	a.notices.Clear()
}

// escape undoes the most recent thing that is still going on.
func (a *App) escape() {
	switch {
	case a.pointer.CancelBox():
	case a.picking != nil:
		a.stopPicking()
	case a.tasks.CancelNewest():
	case a.tour.Active():
		a.tour.Leave()
	case a.navigator.Flying():
		a.navigator.Land()
	case a.navigator.At.Pin != nil:
		a.navigator.At.Pin = nil
		a.notices.Clear()
	default:
		a.bare = false
		a.notices.Clear()
	}
}
