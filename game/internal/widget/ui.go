// Package widget is the window's controls: buttons, menus and prompts. It knows no fractal.
// Each frame is drawn anew, and records the hotspots that take the pointer until the next.
package widget

import (
	"slices"

	"cardioid/internal/canvas"
)

// UI is a frame of controls. The zero value is ready for Begin.
type UI struct {
	*canvas.Sheet
	Cursor    canvas.Point
	Clipboard Clipboard
	Shift     bool        // is held, so that a click extends a selection
	Composing string      // see input.Input
	Caret     canvas.Rect // of the field that has the keyboard, if one has
	hovering  bool        // the cursor is free to light what it is on
	hotspots  []hotspot
	wheels    []wheelSpot
	tip       string
	tipTop    canvas.Point
}

// Drag is told where the cursor is while the button stays down.
type Drag func(to canvas.Point)

type hotspot struct {
	canvas.Rect
	// press, unless it only covers the picture, works it. What that returns, unless nil, follows the drag.
	press func(at canvas.Point) Drag
}

type wheelSpot struct {
	canvas.Rect
	turn func(notches float64)
}

// Begin starts a frame.
func (ui *UI) Begin(s *canvas.Sheet, cursor canvas.Point, hovering bool) {
	ui.Sheet, ui.Cursor, ui.hovering = s, cursor, hovering
	ui.release()
	ui.Caret = canvas.Rect{}
}

// release takes the pointer from all that has been drawn so far.
func (ui *UI) release() {
	ui.hotspots = ui.hotspots[:0]
	ui.wheels = ui.wheels[:0]
	ui.tip = ""
}

// OnWheel gives a rectangle the wheel.
func (ui *UI) OnWheel(r canvas.Rect, turn func(notches float64)) {
	ui.wheels = append(ui.wheels, wheelSpot{r, turn})
}

// Wheel turns the wheel on the topmost control at a position that has a use for it.
func (ui *UI) Wheel(p canvas.Point, notches float64) {
	for _, w := range slices.Backward(ui.wheels) {
		if w.Contains(p) {
			w.turn(notches)
			return
		}
	}
}

// Cover keeps the pointer from what lies under a rectangle.
func (ui *UI) Cover(r canvas.Rect) { ui.OnPress(r, nil) }

// OnClick makes a rectangle clickable.
func (ui *UI) OnClick(r canvas.Rect, click func()) {
	ui.OnPress(r, func(canvas.Point) Drag {
		click()
		return nil
	})
}

// OnPress makes a rectangle the start of a drag.
func (ui *UI) OnPress(r canvas.Rect, press func(at canvas.Point) Drag) {
	ui.hotspots = append(ui.hotspots, hotspot{r, press})
}

// Hovers reports whether the cursor is on a rectangle, and free to light it.
func (ui *UI) Hovers(r canvas.Rect) bool { return ui.hovering && r.Contains(ui.Cursor) }

func (ui *UI) hotspotAt(p canvas.Point) (hotspot, bool) {
	for _, h := range slices.Backward(ui.hotspots) {
		if h.Contains(p) {
			return h, true
		}
	}
	return hotspot{}, false
}

// Covers reports whether a position is on a control.
func (ui *UI) Covers(p canvas.Point) bool {
	_, ok := ui.hotspotAt(p)
	return ok
}

// Press works the control at a position.
func (ui *UI) Press(p canvas.Point) Drag {
	if h, _ := ui.hotspotAt(p); h.press != nil {
		return h.press(p)
	}
	return nil
}

// Button makes a rectangle clickable, and lights it while the cursor is on it, which it reports.
func (ui *UI) Button(r canvas.Rect, click func()) (hovered bool) {
	ui.OnClick(r, click)
	hovered = ui.Hovers(r)
	if hovered {
		ui.Box(r, 6*ui.Scale, canvas.Ink.Faded(0.13))
	}
	return hovered
}
