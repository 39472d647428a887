package app

import (
	"slices"
	"time"

	"cardioid/game/internal/input"
	"cardioid/game/internal/navigate"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file gives each press and each turn of the wheel to what lies under the cursor.

// clicks is what the button that is down will do, if it turns out to be a click.
type clicks struct {
	single func()
	// double is left by a click for a second one to do.
	double func()
	// dropped is set once it drags a pin or a map instead, and is called when it is let go.
	dropped func()
}

func (a *App) handlePointer(before input.Input) {
	in := a.in
	button := slices.Index(in.Pressed[:], true)
	if in.Moved(before) || button >= 0 || in.Wheel != 0 {
		a.pointer.Active, a.dirty = true, true
	}
	if in.Wheel != 0 && !a.pointer.Dragging() {
		a.begin("wheel", runPause)
		a.turnWheel()
	}
	if button >= 0 && !a.pointer.Down() {
		a.press(input.Button(button))
	}
	if !a.pointer.Down() {
		return
	}
	release := a.pointer.Update(in)
	if release == navigate.Click {
		a.clicks.double = nil
	}
	switch {
	case release == navigate.SecondClick && a.clicks.double != nil:
		a.clicks.double()
	case release == navigate.Click && a.clicks.single != nil:
		a.clicks.single()
	case !a.pointer.Down() && a.clicks.dropped != nil:
		a.clicks.dropped()
		a.clicks.dropped = nil
	}
	a.redrawIf(!a.pointer.Down() || a.pointer.Waiting())
}

func (a *App) turnWheel() {
	doublings := navigate.WheelDoublings(a.in.Wheel)
	switch under := a.underCursor(); under {
	case onControl:
		a.ui.Wheel(a.in.Cursor, a.in.Wheel)
	case onInset:
		r, _ := a.inset()
		a.overlays.Lens = a.overlays.Lens.Zoomed(doublings, r, a.in.Cursor)
	default:
		a.side.Form.Focus("")
		a.surface(under).Zoom(doublings, a.in.Cursor)
	}
}

func (a *App) press(button input.Button) {
	under := a.underCursor()
	a.begin("button", 0)
	if under == onControl || !a.pointer.Doubles(a.in) {
		a.clicks.double = nil
	}
	a.clicks.single = nil
	switch under {
	case onControl:
		a.pointer.Lend(a.in, button, a.pressControl(button))
	case onInset:
		a.pointer.Lend(a.in, button, a.pressInset(button))
	default:
		a.pressSurface(button, under)
	}
}

// pressSurface starts a gesture on a picture or the diagram, or on a pin that lies there.
func (a *App) pressSurface(button input.Button, under target) {
	a.side.Form.Focus("")
	a.autopilot.Stop()
	surface, at := a.surface(under), a.in.Cursor
	a.pointer.Press(a.in, button, surface)
	if under == onJulia { // it has no pins
		a.clicks.single = func() { a.clicks.double = func() { surface.Zoom(1, at) } }
		return
	}
	point := a.cursorPoint(a.navigator.At().View)
	a.clicks.single = func() { a.click(surface, at, point) }
	switch pin := a.pinUnderCursor(); {
	case button != input.Left || a.in.Space:
	case pin >= 0:
		a.grabPin(pin, under)
	case a.drawn.Start != nil && a.drawn.Start.Distance(at) < startReach*a.in.Scale:
		a.grabStart()
	default:
		a.grabMap()
	}
}

// grab gives the press to something that lies on the picture. Until the cursor has clearly moved, it may still be a click.
func (a *App) grab(start func(), follow func(to canvas.Point), drop func()) {
	const slop = 4 // in units
	from := a.in.Cursor
	a.pointer.HandOver(func(to canvas.Point) {
		if a.clicks.dropped == nil && from.Distance(to) > slop*a.in.Scale {
			a.clicks = clicks{dropped: drop}
			start()
		}
		if a.clicks.dropped != nil {
			follow(to)
		}
	})
}

func (a *App) pressControl(button input.Button) (follow func(canvas.Point)) {
	switch {
	case !a.ui.Covers(a.in.Cursor):
		if !a.pointer.Doubles(a.in) { // else the first click has only just opened it
			a.modal.Close()
		}
	case button == input.Left:
		a.ui.Shift = a.in.Shift
		return a.ui.Press(a.in.Cursor)
	}
	return nil
}

// pressInset starts to move c, in a Julia view. Otherwise a drag pans the inset, and a click opens its Julia set.
func (a *App) pressInset(button input.Button) (follow func(canvas.Point)) {
	if a.clicks.double != nil { // the first click has put another inset there
		return nil
	}
	r, _ := a.inset()
	lens := &a.overlays.Lens
	if button == input.Left && !a.in.Space && a.navigator.At().Has(place.Constant) {
		return func(to canvas.Point) {
			if at := a.navigator.At(); at.Has(place.Constant) { // a key may have left it meanwhile
				a.navigator.SetConstant(lens.Point(at, r, to))
			}
		}
	}
	a.clicks.single = func() {
		a.swapJulia()
		a.clicks.double = func() {}
	}
	start, from := *lens, a.in.Cursor
	return func(to canvas.Point) { *lens = start.Panned(r, from, to).Bounded() }
}

// click answers one on the picture or the diagram. It does not wait to see whether a second follows: that takes it back.
func (a *App) click(on navigate.Surface, at canvas.Point, point render.Point) {
	if use := a.picking; use != nil {
		a.stopPicking()
		use(point)
		return
	}
	before := a.navigator.At()
	a.poke(point)
	changed, clicks := !a.navigator.At().Equal(before), 1
	a.clicks.double = func() {
		clicks++
		if clicks%2 == 1 { // it may be the first of another pair
			return
		}
		if changed {
			a.begin("button", time.Minute) // both clicks are one step
		}
		a.notices.Clear()
		a.navigator.Change(func(l *place.Location) { *l = before })
		on.Zoom(1, at)
	}
}

func (a *App) stopPicking() {
	a.picking = nil
	a.notices.Clear()
}

// cancelDrag makes a button that is down do nothing more, for a key that has changed what it was dragging.
func (a *App) cancelDrag() {
	a.pointer.Cancel()
	a.clicks.dropped = nil
}
