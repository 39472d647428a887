package widget

import (
	"math"
	"slices"

	"cardioid/game/internal/action"
	"cardioid/internal/canvas"
)

// ToolbarHeight is in units.
const ToolbarHeight = 38

// Toolbar draws the actions that have icons. It returns a function that draws the tooltip, if the cursor is on one.
func (ui *UI) Toolbar(actions action.Table) (drawTip func()) {
	const gap, ends = 0.3, 0.3 // in widths of a button
	buttons := slices.DeleteFunc(slices.Clone(actions), func(x action.Action) bool { return x.Icon == "" })
	groups := slices.CompactFunc(slices.Clone(buttons), func(x, y action.Action) bool { return x.Group == y.Group })
	widths := float64(len(buttons)) + gap*float64(len(groups)-1) + ends
	side := math.Floor(min(31*ui.Scale, ui.Clip.W/widths))
	bar := canvas.Rect{X: math.Round((ui.Clip.W - side*widths) / 2), Y: 4 * ui.Scale, W: side * widths, H: (ToolbarHeight - 4) * ui.Scale}
	ui.Box(bar, 9*ui.Scale, canvas.Panel.Color())
	ui.Cover(bar)
	r := canvas.Rect{X: bar.X + math.Round(ends/2*side), Y: math.Round(bar.Center().Y - side/2), W: side, H: side}
	for i, x := range buttons {
		if i > 0 && x.Group != buttons[i-1].Group {
			r.X += math.Round(gap * side)
			ui.Box(canvas.Rect{X: math.Round(r.X - gap*side/2), Y: r.Y + side/4, W: ui.Scale, H: side / 2}, 0, canvas.Muted.Faded(0.25))
		}
		shade := canvas.Muted
		if ui.Button(r, x.Click) {
			shade = canvas.Ink
			below := canvas.Point{X: r.Center().X, Y: bar.Y + bar.H + 4*ui.Scale}
			drawTip = func() { ui.tooltip(x.Name+"  ("+x.KeyText()+")", below) }
		}
		if x.Lit != nil && x.Lit() {
			shade = canvas.Accent
		}
		drawIcon(ui.Sheet, x.Icon, r.Inset(side*0.23), shade.Color())
		r.X += side
	}
	return drawTip
}

func (ui *UI) tooltip(text string, top canvas.Point) {
	rows := []canvas.Row{{Text: text, Font: ui.Regular(13), Shade: canvas.Ink}}
	card := ui.CardSize(rows)
	card.X, card.Y = top.X-card.W/2, top.Y
	ui.Card(card.Within(ui.Clip), rows, 1)
}
