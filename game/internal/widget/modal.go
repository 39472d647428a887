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
}

// Modal is the one dialog that is open, if any. It takes all input, and a click outside closes it.
type Modal struct{ dialog Dialog }

// Show opens a dialog in place of any other.
func (m *Modal) Show(d Dialog) { m.dialog = d }

// Close closes the dialog.
func (m *Modal) Close() { m.dialog = nil }

// IsOpen reports whether there is a dialog.
func (m *Modal) IsOpen() bool { return m.dialog != nil }

// HandleKeys gives a tick's keys to the open dialog.
func (m *Modal) HandleKeys(in input.Input, actions action.Table) { m.dialog.handleKeys(in, m, actions) }

// Draw draws the open dialog, and takes the pointer from all that lies under it.
func (m *Modal) Draw(ui *UI) {
	ui.release()
	m.dialog.draw(ui, m)
}

// drawFrame draws a dialog's ground, its title and the button that closes it.
func (ui *UI) drawFrame(box canvas.Rect, title string, closeIt func()) {
	ui.Box(ui.Clip, 0, canvas.Casing.Faded(0.5))
	ui.Box(box.Inset(-ui.Scale), 11*ui.Scale, canvas.Muted.Faded(0.3))
	ui.Box(box, 10*ui.Scale, canvas.Solid.Color())
	ui.Cover(box)
	font := ui.Bold(16)
	ui.Text(canvas.Point{X: box.X + 16*ui.Scale, Y: box.Y + 11*ui.Scale}, ui.Fit(title, font, box.W-100*ui.Scale), font, canvas.Ink.Color())
	r := canvas.Rect{X: box.X + box.W - 70*ui.Scale, Y: box.Y + 8*ui.Scale, W: 60 * ui.Scale, H: ButtonHeight * ui.Scale}
	ui.Buttons(r, Button{Label: "Close", Run: closeIt, Shade: canvas.Muted})
}
