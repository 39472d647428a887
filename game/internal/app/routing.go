package app

import (
	"slices"

	"cardioid/game/internal/input"
	"cardioid/game/internal/navigate"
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
	typing, inPanel := a.side.Form.Typing(), a.side.Form.HasKeyboard()
	for _, key := range a.side.Form.HandleKeys(a.in) {
		if key == "Esc" && inPanel {
			a.side.Close()
		} else if run := a.actions.For(key); run != nil && !a.modal.IsOpen() {
			run()
		}
	}
	for _, key := range a.in.Repeats {
		if run := a.actions.Repeating().For(key); run != nil && !typing {
			run()
		}
	}
}

// steer dives by the held key or button, or else by the autopilot.
func (a *App) steer() {
	const mostStretch = 2
	byKey := a.in.Diving && !a.modal.IsOpen() && !a.side.Form.Typing()
	wasDiving, toward := a.diver.Diving(), a.navigator.Bounds().Center()
	if a.pointer.Diving() || a.overPicture() {
		toward = a.in.Cursor
	}
	switch {
	case byKey || a.pointer.Diving():
		a.autopilot.Stop()
		speed := navigate.DiveSpeed
		if a.in.Shift {
			speed = -speed
		}
		a.diver.Dive(speed, toward)
	case a.autopilot.On():
		a.autopilot.Steer(&a.diver, a.withLimit(), a.display.Stretch() < mostStretch)
	default:
		a.diver.Dive(0, toward)
	}
	a.redrawIf(wasDiving || a.diver.Diving())
}

func (a *App) handlePointer(before input.Input) {
	in := a.in
	button := slices.Index(in.Pressed[:], true)
	if in.Moved(before) || button >= 0 || in.Wheel != 0 {
		a.pointer.Active, a.dirty = true, true
	}
	switch {
	case in.Wheel == 0:
	case a.modal.IsOpen():
		a.modal.Scroll(in.Wheel)
	case in.Cursor.X >= a.navigator.Bounds().W && a.sideWidth() > 0:
		a.side.Form.Scroll(in.Wheel)
	default:
		a.side.Form.Focus("")
		a.pointer.Wheel(in)
	}
	if button >= 0 && !a.pointer.Down() {
		a.press(input.Button(button))
	}
	if !a.pointer.Down() {
		return
	}
	a.redrawIf(button >= 0 || in.Cursor != before.Cursor)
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
			a.ui.Shift = a.in.Shift
			follow = a.ui.Press(a.in.Cursor)
		}
	case a.modal.IsOpen():
		a.modal.Close()
	case button != input.Left || a.in.Space || !a.overInset():
		a.side.Form.Focus("")
		a.autopilot.Stop()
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
		a.navigator.SetConstant(explain.InsetPoint(a.navigator.At, r, to))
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
	case a.autopilot.On():
		a.autopilot.Stop()
	case a.tasks.CancelNewest():
	case a.player.Close():
	case a.guide.Playing():
		a.guide.Pause()
	case a.guide.Active():
		a.guide.Leave()
	case a.navigator.Flying():
		a.navigator.Land()
	case a.navigator.At.Pinned():
		a.navigator.At = a.navigator.At.Unpinned()
		a.notices.Clear()
	case a.sideWidth() > 0:
		a.side.Close()
	default:
		a.bare = false
		a.notices.Clear()
	}
}
