package app

import (
	"errors"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file wires the pins to the pointer, the prompt and the clipboard.

// positionOf returns where a point lies on the picture.
func (a *App) positionOf(p render.Point) canvas.Point {
	x, y := a.navigator.At().View.Locate(p)
	return canvas.Point{X: x, Y: y}
}

// pinNear returns the index of the pin that is so near a point that the user means it, or −1.
func (a *App) pinNear(p render.Point) int {
	const reach = 12 // in units
	at := a.navigator.At()
	found, least := -1, reach*a.in.Scale
	if !explain.ShowsPins(at) {
		return found
	}
	for i, pin := range at.Pins.All() {
		if distance := a.positionOf(pin.Point).Distance(a.positionOf(p)); distance <= least {
			found, least = i, distance
		}
	}
	return found
}

// pinUnderCursor is pinNear for the cursor's point.
func (a *App) pinUnderCursor() int {
	if !a.onPlane() || a.picking != nil {
		return -1
	}
	return a.pinNear(a.cursorPoint(a.navigator.At().View))
}

// grabPin starts to drag a pin, which keeps its distance from the cursor.
func (a *App) grabPin(i int, under target) {
	from, pin := a.in.Cursor, a.positionOf(a.pins.Pins().All()[i].Point)
	a.grab(func() { a.pins.Take(i) }, func(to canvas.Point) {
		within := canvas.Rect{X: pin.X + to.X - from.X, Y: pin.Y + to.Y - from.Y}.Within(a.navigator.Bounds())
		a.pins.Drag(a.pointAt(a.navigator.At().View, within.Center(), under))
	}, a.snapUnlessShifted)
}

func (a *App) snapUnlessShifted() {
	if !a.in.Shift {
		a.pins.Snap()
	}
}

// poke takes a figure one level deeper, or puts a pin. On a pin it takes that in hand, or lets go of a lone one.
func (a *App) poke(p render.Point) {
	at, near := a.navigator.At(), a.pinNear(p)
	switch {
	case at.Has(place.Leveled):
		a.detail.Step(1)
	case near >= 0 && at.KeepsPins():
		a.pins.Take(near)
	case near >= 0:
		a.letGo()
	default:
		a.putPin(p)
	}
}

func (a *App) putPin(p render.Point) {
	if err := a.pins.Put(p); err != nil {
		a.notices.Complain(err)
		return
	}
	a.snapUnlessShifted()
	if !a.navigator.At().KeepsPins() {
		a.notices.Say("Orbit pinned. Drag its mark, or press Q to play it. Click the mark or press Esc to let go.")
	}
}

func (a *App) removePin() {
	a.cancelDrag()
	a.pins.RemoveInHand()
}

// letGo lets go of a lone pin, and of a ray.
func (a *App) letGo() {
	a.navigator.ChangeOverlays(func(l *place.Location) { *l = l.Departing() })
	a.notices.Clear()
}

// withPin pins the point that the user means, if none is pinned, and then goes on.
func (a *App) withPin(then func()) {
	at := a.navigator.At()
	switch {
	case !at.Has(place.Counted):
		a.notices.Complain(at.Subject().Refusal())
	case at.Pin() != nil:
		then()
	default:
		a.withPoint("Click a point to pin it", func(p render.Point) {
			err := a.pins.Put(p)
			if a.notices.Complain(err); err == nil {
				then()
			}
		})
	}
}

func (a *App) askPin() {
	const note = "A point such as  -0.75 + 0.1i  or  -1.  To name it, write  disc = -1."
	if err := a.navigator.At().Need(place.Counted); err != nil {
		a.notices.Complain(err)
		return
	}
	a.desk.Ask("Add a pin", note, "", func(text string) error {
		pin, err := typed.Pin(text)
		if err != nil {
			return err
		}
		return a.pins.Add(pin)
	})
}

// sendAlongLine asks for the other end of the line.
func (a *App) sendAlongLine() {
	a.withPin(func() {
		a.picking = a.traveler.AlongLine
		a.notices.Hint("Click the other end of the line")
	})
}

func (a *App) sendRoundBulb() { a.withPin(a.traveler.RoundBulb) }

// readyToMeasure returns a place whose table has just opened. Unless the user has chosen, its clicks go to bulbs' centers.
func readyToMeasure(l place.Location) place.Location {
	if l.Has(place.Parameters) && !l.Pins.Named() && l.Pins.Snap == place.NoSnap {
		l.Pins.Snap = place.ToCenter
	}
	return l
}

func (a *App) copyTable() {
	write, whole := a.overlays.Spreadsheet(a.navigator.At())
	switch {
	case !a.navigator.At().Overlays.Has(place.Table):
		a.notices.Complain(errors.New("there is no table to copy; Shift+M opens it"))
	case whole:
		a.desk.Copy("Table", write)
	default:
		a.desk.Copy("Table, with some orbits still to come,", write)
	}
}
