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
func (ui *UI) Toolbar(actions action.Table, room float64) {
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
		if ui.Hovers(r) {
			shade = canvas.Ink
		}
		if x.Lit != nil && x.Lit() {
			shade = canvas.Accent
		}
		ui.IconButton(r, x.Icon, x.Name+"  ("+x.KeyText()+")", shade, x.Click)
		if r.W > side {
			ui.Text(canvas.Point{X: r.X + side - ui.Scale, Y: r.Center().Y - font.Height()/2}, x.Label, font, shade.Color())
		}
		r.X += r.W
	}
}
