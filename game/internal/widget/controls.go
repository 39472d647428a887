package widget

import (
	"math"

	"cardioid/internal/canvas"
)

const labelSize = 12.5

// Label adds a control's name, with a value at its right.
func (f *Form) Label(name, value string) {
	ui, r := f.ui, f.row(20)
	font := ui.Regular(labelSize)
	ui.Text(canvas.Point{X: r.X, Y: r.Y}, name, font, canvas.Muted.Color())
	value = ui.Fit(value, font, r.W-ui.Width(name+"  ", font))
	ui.Text(canvas.Point{X: r.X + r.W - ui.Width(value, font), Y: r.Y}, value, font, canvas.Ink.Color())
}

// Note adds a paragraph.
func (f *Form) Note(text string, shade canvas.Shade) {
	ui := f.ui
	for _, line := range ui.Wrap(text, ui.Regular(11.5), f.area.W) {
		r := f.row(15.5)
		ui.Text(canvas.Point{X: r.X, Y: r.Y}, line, ui.Regular(11.5), shade.Color())
	}
}

func activates(key string) bool { return key == "Enter" || key == " " }

// sideways returns −1 or 1 for the arrows, and else 0.
func sideways(key string) int {
	return map[string]int{"Left": -1, "Right": 1, "Shift+Left": -1, "Shift+Right": 1}[key]
}

func (f *Form) pressable(name string, r canvas.Rect, run func()) {
	key := func(key string) bool {
		if activates(key) {
			run()
		}
		return activates(key)
	}
	if f.add(control{name: name, key: key}, r) {
		f.ring(r)
	}
	f.ui.Button(r, func() {
		f.Focus("")
		run()
	})
}

// Button is one of a row.
type Button struct {
	Label string
	Run   func()
}

// Buttons adds a row of them.
func (f *Form) Buttons(buttons ...Button) {
	ui := f.ui
	for i, r := range columns(f.row(26), len(buttons), 6*ui.Scale) {
		ui.Box(r, 6*ui.Scale, canvas.Ink.Faded(0.1))
		f.pressable(buttons[i].Label, r, buttons[i].Run)
		ui.Centered(r.Center(), ui.Fit(buttons[i].Label, ui.Bold(labelSize), r.W), ui.Bold(labelSize), canvas.Ink.Color())
	}
	f.row(6)
}

func columns(r canvas.Rect, count int, gap float64) (cells []canvas.Rect) {
	pitch := (r.W + gap) / float64(count)
	for i := range count {
		cells = append(cells, canvas.Rect{X: math.Round(r.X + float64(i)*pitch), Y: r.Y, W: math.Round(pitch - gap), H: r.H})
	}
	return cells
}

// Switch adds something that is on or off, with its key as a hint.
func (f *Form) Switch(name, hint string, on bool, toggle func()) {
	ui, r := f.ui, f.row(24)
	f.pressable(name, r, toggle)
	track := canvas.Rect{X: r.X + r.W - 32*ui.Scale, Y: r.Center().Y - 8*ui.Scale, W: 30 * ui.Scale, H: 16 * ui.Scale}
	knob, ground, shade := canvas.Point{X: track.X + track.H/2, Y: r.Center().Y}, canvas.Ink.Faded(0.18), canvas.Muted
	if on {
		knob.X, ground, shade = track.X+track.W-track.H/2, canvas.Accent.Color(), canvas.Solid
	}
	ui.Box(track, track.H/2, ground)
	ui.Dot(knob, 6*ui.Scale, shade.Color())
	font := ui.Regular(13)
	top := r.Center().Y - font.Height()/2
	ui.Text(canvas.Point{X: r.X, Y: top}, name, font, canvas.Ink.Color())
	ui.Text(canvas.Point{X: track.X - ui.Width(hint, font) - 8*ui.Scale, Y: top}, hint, font, canvas.Muted.Faded(0.7))
	f.row(3)
}
