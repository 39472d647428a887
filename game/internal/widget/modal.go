package widget

import (
	"cardioid/game/internal/action"
	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Dialog is a menu or a prompt.
type Dialog interface {
	draw(ui *UI, m *Modal)
	// handleKeys may pass a key on to the actions.
	handleKeys(in input.Input, m *Modal, actions action.Table)
	scroll(notches float64)
}

// Modal is the one dialog that is open, if any. It takes all input, and a click outside closes it.
type Modal struct{ dialog Dialog }

// Show opens a dialog in place of any other.
func (m *Modal) Show(d Dialog) { m.dialog = d }

// Close closes the dialog.
func (m *Modal) Close() { m.dialog = nil }

// IsOpen reports whether there is a dialog.
func (m *Modal) IsOpen() bool { return m.dialog != nil }

// Shows reports whether that is the open one.
func (m *Modal) Shows(d Dialog) bool { return m.dialog == d }

// HandleKeys gives a tick's keys to the open dialog.
func (m *Modal) HandleKeys(in input.Input, actions action.Table) { m.dialog.handleKeys(in, m, actions) }

// Scroll gives the wheel to the open dialog.
func (m *Modal) Scroll(notches float64) { m.dialog.scroll(notches) }

// Draw draws the open dialog, and takes the pointer from all that lies under it.
func (m *Modal) Draw(ui *UI) {
	ui.hotspots = ui.hotspots[:0]
	m.dialog.draw(ui, m)
}

// drawFrame draws a dialog's ground and title, and returns the corner for its first button.
func (ui *UI) drawFrame(box canvas.Rect, title string) canvas.Point {
	ui.Box(ui.Clip, 0, canvas.Casing.Faded(0.5))
	ui.Box(box.Inset(-ui.Scale), 11*ui.Scale, canvas.Muted.Faded(0.3))
	ui.Box(box, 10*ui.Scale, canvas.Solid.Color())
	ui.Cover(box)
	ui.Text(canvas.Point{X: box.X + 16*ui.Scale, Y: box.Y + 11*ui.Scale}, ui.Fit(title, ui.Bold(16), max(box.W*0.6, box.W-240*ui.Scale)), ui.Bold(16), canvas.Ink.Color())
	return canvas.Point{X: box.X + box.W - 10*ui.Scale, Y: box.Y + 8*ui.Scale}
}
