package panel

import (
	"fmt"
	"math"

	"cardioid/game/internal/touring"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

// DrawStop shows the caption of the stop in hand in a corner of an area, and returns its card, or nothing if no journey
// is under way. The buttons are above the text, so that they stay where they are from one stop to the next.
// After the last stop they offer more, unless that is nil.
func DrawStop(ui *widget.UI, g *touring.Guide, area canvas.Rect, more func()) canvas.Rect {
	const narrowest, usual, widest, buttonsHeight = 240, 310, 600, 38 // in units
	c := g.Course()
	if c == nil {
		return canvas.Rect{}
	}
	// A caption is read from the back of a room, so it grows with a window that is larger than the usual one.
	defer func(before float64) { ui.Scale = before }(ui.Scale)
	ui.Scale = max(ui.Scale, min(ui.Clip.W/place.DefaultWidth, ui.Clip.H/place.DefaultHeight)*1.1)

	stop := c.Stops[c.At]
	width := min(max(0.4*area.W, narrowest*ui.Scale), usual*ui.Scale)
	card := canvas.Rect{X: 10 * ui.Scale, Y: area.Y + 10*ui.Scale, W: math.Round(width)}
	buttons := canvas.Rect{X: card.X + 8*ui.Scale, Y: card.Y + 8*ui.Scale, W: card.W - 16*ui.Scale, H: widget.ButtonHeight * ui.Scale}
	setIn := func(size float64) []canvas.Row {
		rows := ui.Titled(stop.Name, stop.Caption, size, card.W-20*ui.Scale)
		if g.Answered() {
			for _, row := range ui.Titled("", stop.Answer, size, card.W-20*ui.Scale) {
				row.Shade = canvas.Cool
				rows = append(rows, row)
			}
		}
		return rows
	}
	rows := setIn(13.5)
	for size := 13.5; size > 9 && ui.CardSize(rows).H > area.H*0.6; size-- { // a long one is set wider, and then smaller
		card.W = max(card.W, min(area.W-20*ui.Scale, widest*ui.Scale))
		rows = setIn(size)
	}
	for len(rows) > 0 && ui.CardSize(rows).H > area.H-56*ui.Scale {
		rows = rows[:len(rows)*7/8]
	}
	text := canvas.Rect{X: card.X, Y: card.Y + (buttonsHeight-2)*ui.Scale, W: card.W, H: ui.CardSize(rows).H}
	card.H = text.H + buttonsHeight*ui.Scale
	answer := canvas.Rect{X: buttons.X, Y: card.Y + card.H - 2*ui.Scale, W: buttons.W, H: buttons.H}
	offersAnswer := stop.Answer != "" && !g.Answered()
	if offersAnswer {
		card.H += answer.H + 6*ui.Scale
	}
	ui.Box(card, 7*ui.Scale, canvas.Solid.Color())
	ui.Card(text, rows, 1)
	ui.Cover(card)
	drawStopButtons(ui, g, buttons, more)
	if offersAnswer {
		ui.Buttons(answer, widget.Button{Label: "Show the answer", Run: g.ToggleAnswer, Shade: canvas.Cool})
	}
	return card
}

func drawStopButtons(ui *widget.UI, g *touring.Guide, row canvas.Rect, more func()) {
	const countWidth = 46 // in units
	c, font := g.Course(), ui.Regular(12)
	count := fmt.Sprintf("%d/%d", c.At+1, len(c.Stops))
	ui.Text(canvas.Point{X: row.X + 2*ui.Scale, Y: row.Center().Y - font.Height()/2}, count, font, canvas.Muted.Color())
	back := widget.Button{Label: "Back"}
	if c.At > 0 {
		back.Run = func() { g.Step(-1) }
	}
	next := widget.Button{Label: "Next", Shade: canvas.Accent}
	if c.At+1 < len(c.Stops) {
		next.Run = func() { g.Step(1) }
	} else if more != nil {
		next.Label, next.Run = "More…", more
	}
	row.X += countWidth * ui.Scale
	row.W -= countWidth * ui.Scale
	ui.Buttons(row, widget.Button{Label: "Leave", Run: g.Leave, Shade: canvas.Muted}, playButton(g, c), back, next)
}

func playButton(g *touring.Guide, c *touring.Course) widget.Button {
	if g.Playing() {
		return widget.Button{Label: "Pause", Run: g.Pause}
	}
	return widget.Button{Label: "Play", Run: func() { g.Play(c) }}
}
