package widget

import (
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
		ui.Aligned(canvas.Point{X: r.X, Y: r.Y}, r.W, line, ui.Regular(11.5), shade.Color())
	}
}

func activates(key string) bool { return key == "Enter" || key == " " }

// sideways returns −1 or 1 for the arrows, and else 0.
func sideways(key string) int {
	return map[string]int{"Left": -1, "Right": 1, "Shift+Left": -1, "Shift+Right": 1}[key]
}

// pressable lists a control that Enter presses, and returns what a click on it should do.
func (f *Form) pressable(name string, r canvas.Rect, run func()) (click func()) {
	key := func(key string) bool {
		if activates(key) {
			run()
		}
		return activates(key)
	}
	if f.add(control{name: name, key: key}, r) {
		f.ring(r)
	}
	return func() {
		f.Focus("")
		run()
	}
}

// Buttons adds a row of them.
func (f *Form) Buttons(buttons ...Button) {
	row := f.row(ButtonHeight)
	for i, r := range f.ui.buttonCells(row, len(buttons)) {
		b := buttons[i]
		if b.Run != nil {
			b.Run = f.pressable(b.Label, r, b.Run)
		}
		f.ui.Buttons(r, b)
	}
	f.row(6)
}

// More adds the fold under which a page keeps what few people need, and reports whether it is open.
// The form remembers that by the name.
func (f *Form) More(name string) (open bool) {
	ui, r, icon := f.ui, f.row(24), IconFolded
	if f.unfolded == nil {
		f.unfolded = map[string]bool{}
	}
	open = f.unfolded[name]
	if open {
		icon = IconUnfolded
	}
	ui.Button(r, f.pressable("More", r, func() { f.unfolded[name] = !open }))
	drawIcon(ui.Sheet, icon, canvas.Rect{X: r.X, Y: r.Y, W: r.H, H: r.H}.Inset(6*ui.Scale), canvas.Muted.Color())
	font := ui.Regular(13)
	ui.Text(canvas.Point{X: r.X + r.H, Y: r.Center().Y - font.Height()/2}, "More", font, canvas.Muted.Color())
	if open {
		f.row(5)
	}
	return open
}

// Switch adds something that is on or off, with its key as a hint.
func (f *Form) Switch(name, hint string, on bool, toggle func()) {
	ui, r := f.ui, f.row(24)
	ui.Button(r, f.pressable(name, r, toggle))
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
