package panel

import (
	"fmt"
	"math"

	"cardioid/game/internal/touring"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
)

// TourCard shows the caption of the stop in hand, and the buttons that go on.
type TourCard struct {
	Guide *touring.Guide
	card  canvas.Rect // as last drawn
}

// Rect returns where it was last drawn, or nothing if it is gone.
func (t *TourCard) Rect() canvas.Rect {
	if !t.Guide.Active() {
		return canvas.Rect{}
	}
	return t.card
}

// Draw shows it in a corner of an area. A long caption makes it wider, and then is set smaller.
func (t *TourCard) Draw(ui *widget.UI, area canvas.Rect) {
	c := t.Guide.Course()
	if c == nil {
		return
	}
	stop, width := c.Stops[c.At], min(max(area.W*0.27, 290*ui.Scale), 340*ui.Scale)
	rows := ui.Titled(stop.Name, stop.Caption, 13.5, width-20*ui.Scale)
	for size := 13.5; size > 9 && ui.CardSize(rows).H > area.H*0.6; size-- {
		width = max(width, min(area.W-20*ui.Scale, 600*ui.Scale))
		rows = ui.Titled(stop.Name, stop.Caption, size, width-20*ui.Scale)
	}
	for len(rows) > 0 && ui.CardSize(rows).H > area.H-56*ui.Scale {
		rows = rows[:len(rows)*7/8]
	}
	card := canvas.Rect{X: 10 * ui.Scale, Y: area.Y + 10*ui.Scale, W: math.Round(width), H: ui.CardSize(rows).H + 30*ui.Scale}
	if len(rows) > 0 {
		card.H += 6 * ui.Scale
	}
	ui.Box(card, 7*ui.Scale, canvas.Solid.Color())
	ui.Card(card, rows, 1)
	ui.Cover(card)
	t.card = card
	t.drawButtons(ui, c, card)
}

func (t *TourCard) drawButtons(ui *widget.UI, c *touring.Course, card canvas.Rect) {
	g, corner := t.Guide, canvas.Point{X: card.X + card.W - 8*ui.Scale, Y: card.Y + card.H - 34*ui.Scale}
	ui.Text(canvas.Point{X: card.X + 10*ui.Scale, Y: corner.Y + 5*ui.Scale}, fmt.Sprintf("%d/%d", c.At+1, len(c.Stops)), ui.Regular(12), canvas.Muted.Color())
	if g.Playing() {
		corner = ui.TextButton(corner, "Pause", canvas.Accent, g.Pause)
		ui.TextButton(corner, "Leave", canvas.Muted, g.Leave)
		return
	}
	if c.At+1 < len(c.Stops) {
		corner = ui.TextButton(corner, "Next", canvas.Accent, func() { g.Step(1) })
	}
	if c.At > 0 {
		corner = ui.TextButton(corner, "Back", canvas.Ink, func() { g.Step(-1) })
	}
	corner = ui.TextButton(corner, "Play", canvas.Ink, func() { g.Play(c) })
	ui.TextButton(corner, "Leave", canvas.Muted, g.Leave)
}
