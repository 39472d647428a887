package widget

import (
	"math"
	"slices"

	"cardioid/game/internal/action"
	"cardioid/internal/canvas"
)

// ToolbarHeight is in units.
const ToolbarHeight = 38

// Toolbar draws the actions that have icons, across a width, with their labels if there is room.
// It returns a function that draws the tooltip, if the cursor is on one.
func (ui *UI) Toolbar(actions action.Table, room float64) (drawTip func()) {
	buttons := slices.DeleteFunc(slices.Clone(actions), func(x action.Action) bool { return x.Icon == "" })
	font, side, gap := ui.Regular(12.5), math.Floor(min(30*ui.Scale, room/float64(len(buttons)+2))), 8*ui.Scale
	labeled := true
	widthOf := func(x action.Action) float64 {
		if labeled && x.Label != "" {
			return side + math.Round(ui.Width(x.Label, font)+7*ui.Scale)
		}
		return side
	}
	startsGroup := func(i int) bool { return i > 0 && buttons[i].Group != buttons[i-1].Group }
	total := func() float64 {
		width := gap
		for i, x := range buttons {
			width += widthOf(x)
			if startsGroup(i) {
				width += gap
			}
		}
		return width
	}
	labeled = total() <= room-gap
	bar := canvas.Rect{X: math.Round((room - total()) / 2), Y: 4 * ui.Scale, W: total(), H: (ToolbarHeight - 4) * ui.Scale}
	ui.Box(bar, 9*ui.Scale, canvas.Panel.Color())
	ui.Cover(bar)
	r := canvas.Rect{X: bar.X + gap/2, Y: math.Round(bar.Center().Y - side/2), H: side}
	for i, x := range buttons {
		if startsGroup(i) {
			ui.Box(canvas.Rect{X: math.Round(r.X + gap/2), Y: r.Y + side/4, W: ui.Scale, H: side / 2}, 0, canvas.Muted.Faded(0.25))
			r.X += gap
		}
		r.W = widthOf(x)
		shade := canvas.Muted
		if ui.Button(r, x.Click) {
			shade = canvas.Ink
			below := canvas.Point{X: r.Center().X, Y: bar.Y + bar.H + 4*ui.Scale}
			drawTip = func() { ui.tooltip(x.Name+"  ("+x.KeyText()+")", below) }
		}
		if x.Lit != nil && x.Lit() {
			shade = canvas.Accent
		}
		drawIcon(ui.Sheet, x.Icon, canvas.Rect{X: r.X, Y: r.Y, W: side, H: side}.Inset(side*0.23), shade.Color())
		if r.W > side {
			ui.Text(canvas.Point{X: r.X + side - ui.Scale, Y: r.Center().Y - font.Height()/2}, x.Label, font, shade.Color())
		}
		r.X += r.W
	}
	return drawTip
}

func (ui *UI) tooltip(text string, top canvas.Point) {
	rows := []canvas.Row{{Text: text, Font: ui.Regular(13), Shade: canvas.Ink}}
	card := ui.CardSize(rows)
	card.X, card.Y = top.X-card.W/2, top.Y
	ui.Card(card.Within(ui.Clip), rows, 1)
}
