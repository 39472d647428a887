package widget

import (
	"cmp"
	"math"

	"cardioid/internal/canvas"
)

// Button is one with a label.
type Button struct {
	Label string
	Run   func()       // nil while it has nothing to do. It then keeps its place, so that the others keep theirs
	Shade canvas.Shade // of the label, if that is not Ink
}

// ButtonHeight is in units.
const ButtonHeight = 26

// Buttons fills a rectangle with a row of them. They are equally wide, so none moves when a label changes.
func (ui *UI) Buttons(row canvas.Rect, buttons ...Button) {
	font := ui.Bold(labelSize)
	for i, r := range ui.buttonCells(row, len(buttons)) {
		b := buttons[i]
		ink := cmp.Or(b.Shade, canvas.Ink).Color()
		ui.Box(r, 6*ui.Scale, canvas.Ink.Faded(0.1))
		if b.Run != nil {
			ui.Button(r, b.Run)
		} else {
			ink = canvas.Muted.Faded(0.45)
		}
		ui.Centered(r.Center(), ui.Fit(b.Label, font, r.W), font, ink)
	}
}

func (ui *UI) buttonCells(row canvas.Rect, count int) []canvas.Rect {
	return columns(row, count, 6*ui.Scale)
}

func columns(r canvas.Rect, count int, gap float64) (cells []canvas.Rect) {
	pitch := (r.W + gap) / float64(count)
	for i := range count {
		left := math.Round(r.X + float64(i)*pitch)
		cells = append(cells, canvas.Rect{X: left, Y: r.Y, W: math.Round(pitch - gap), H: r.H})
	}
	return cells
}

// IconButton draws an icon that can be clicked, and that shows a tip while the cursor is on it.
func (ui *UI) IconButton(r canvas.Rect, icon, tip string, shade canvas.Shade, click func()) {
	if ui.Button(r, click) {
		ui.Tip(tip, r)
	}
	square := canvas.Rect{X: r.X, Y: r.Y, W: r.H, H: r.H}
	drawIcon(ui.Sheet, icon, square.Inset(r.H*0.23), shade.Color())
}

// Tip asks for a text under a rectangle. DrawTip draws it, over all else.
func (ui *UI) Tip(text string, under canvas.Rect) {
	ui.tip = text
	ui.tipTop = canvas.Point{X: under.Center().X, Y: under.Y + under.H + 6*ui.Scale}
}

// DrawTip draws the one that was asked for in this frame, if any.
func (ui *UI) DrawTip() {
	if ui.tip == "" {
		return
	}
	rows := []canvas.Row{{Text: ui.tip, Font: ui.Regular(13), Shade: canvas.Ink}}
	card := ui.CardSize(rows)
	card.X, card.Y = ui.tipTop.X-card.W/2, ui.tipTop.Y
	card = card.Within(ui.Clip)
	ui.Box(card.Inset(-ui.Scale), 8*ui.Scale, canvas.Muted.Faded(0.4))
	ui.Card(card, rows, 1)
}
