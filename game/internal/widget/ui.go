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
}

// Drag is told where the cursor is while the button stays down.
type Drag func(to canvas.Point)

type hotspot struct {
	canvas.Rect
	// press, unless it only covers the picture, works it. What that returns, unless nil, follows the drag.
	press func(at canvas.Point) Drag
}

// Begin starts a frame.
func (ui *UI) Begin(s *canvas.Sheet, cursor canvas.Point, hovering bool) {
	ui.Sheet, ui.Cursor, ui.hovering = s, cursor, hovering
	ui.hotspots = ui.hotspots[:0]
	ui.Caret = canvas.Rect{}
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

// TextButton draws a button whose top right corner is given, and returns the corner for the next on its left.
func (ui *UI) TextButton(corner canvas.Point, text string, shade canvas.Shade, click func()) canvas.Point {
	font := ui.Bold(13)
	width := ui.Width(text, font) + 20*ui.Scale
	r := canvas.Rect{X: corner.X - width, Y: corner.Y, W: width, H: 26 * ui.Scale}
	ui.Box(r, 6*ui.Scale, canvas.Ink.Faded(0.08))
	ui.Button(r, click)
	ui.Centered(r.Center(), text, font, shade.Color())
	return corner.Plus(-width-6*ui.Scale, 0)
}
