package widget

import (
	"cmp"
	"image"
	"math"
	"strings"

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

// Field adds a text that can be edited, on up to so many lines. An error from commit is shown under it.
func (f *Form) Field(name, text string, lines int, commit func(text string) error) {
	const nameWidth = 82
	ui, font := f.ui, f.ui.Regular(labelSize)
	r := f.row(0)
	if lines == 1 {
		ui.Text(canvas.Point{X: r.X, Y: r.Y + textPadding*ui.Scale/2}, name, font, canvas.Muted.Color())
		r.X, r.W = r.X+nameWidth*ui.Scale, r.W-nameWidth*ui.Scale
	} else {
		f.Label(name, "")
		r = f.row(0)
	}
	e := &f.editor
	if f.focus != name || f.editor.String() == f.edited && f.edited != text { // the value has moved on by other means
		shown := editor{text: []rune(elided(text, lines*int(r.W/ui.Width("0", font)-3)))}
		if f.focus == name {
			f.edited = text
			f.editor.reset(text)
		} else {
			e = &shown
		}
	}
	box := ui.layOutText(e, r, font, lines)
	focused := f.add(control{name: name, text: func() string { return text }, commit: commit}, box.Rect)
	ui.drawText(e, box, focused)
	ui.OnPress(box.Rect, func(at canvas.Point) Drag {
		if focused {
			return ui.selectByMouse(&f.editor, box, at)
		}
		f.Focus(name)
		return nil
	})
	f.y += box.H + 6*ui.Scale
	if focused && e.problem != "" {
		f.Note(e.problem, canvas.Alarm)
		f.Gap()
	}
}

// elided leaves out the middle of a number that is longer than so many characters.
func elided(text string, most int) string {
	if most < 4 || len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most/2]+"…"+text[len(text)-most/2+2:], "")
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

// Slider is a number in a range.
type Slider struct {
	Name, Text       string // Text shows the value
	Value, Low, High float64
	Step             float64 // of an arrow key; a drag lands on tenths of it, or on whole numbers if it is 1
	Set              func(value float64)
}

// Slider adds one.
func (f *Form) Slider(s Slider) {
	ui := f.ui
	f.Label(s.Name, s.Text)
	r := f.row(16)
	track := r.Inset(6 * ui.Scale)
	set := func(value, grain float64) { s.Set(min(max(math.Round(value/grain)*grain, s.Low), s.High)) }
	key := func(key string) bool {
		if by := sideways(key); by != 0 {
			set(s.Value+float64(by)*s.Step, s.Step)
		}
		return sideways(key) != 0
	}
	if f.add(control{name: s.Name, key: key}, r) {
		f.ring(r)
	}
	ui.OnPress(r.Inset(-3*ui.Scale), func(canvas.Point) Drag {
		f.Focus(s.Name)
		grain := s.Step / 10
		if s.Step == 1 {
			grain = 1
		}
		return func(to canvas.Point) { set(s.Low+(s.High-s.Low)*(to.X-track.X)/track.W, grain) }
	})
	filled := track
	filled.W *= min(max((s.Value-s.Low)/(s.High-s.Low), 0), 1)
	ui.Box(track, track.H/2, canvas.Ink.Faded(0.18))
	ui.Box(filled, track.H/2, canvas.Accent.Faded(0.8))
	ui.Dot(canvas.Point{X: filled.X + filled.W, Y: r.Center().Y}, 7*ui.Scale, canvas.Ink.Color())
	f.Gap()
}

// Choice is one of several things.
type Choice struct {
	Name     string // one without picks the part of the form that follows
	Labels   []string
	Pictures []*image.RGBA // if set, the options are shown as these, and the chosen one's label beside the name
	Height   float64       // of a picture, in units
	Chosen   int           // −1 for none
	Columns  int
	Choose   func(i int)
}

// Choice adds one.
func (f *Form) Choice(c Choice) {
	ui, value, height := f.ui, "", 24.0
	top := f.row(0)
	if c.Pictures != nil {
		height = c.Height
		if c.Chosen >= 0 {
			value = c.Labels[c.Chosen]
		}
	}
	if c.Name != "" {
		f.Label(c.Name, value)
	}
	var cells []canvas.Rect
	for i := range c.Labels {
		if i%c.Columns == 0 {
			cells = columns(f.row(height), c.Columns, 5*ui.Scale)
			f.row(5)
		}
		f.option(c, i, cells[i%c.Columns])
	}
	top.H = f.y - top.Y - 4*ui.Scale
	key := func(key string) bool {
		if by := sideways(key); by != 0 {
			c.Choose((c.Chosen + by + len(c.Labels)) % len(c.Labels))
		}
		return sideways(key) != 0
	}
	if f.add(control{name: cmp.Or(c.Name, "part"), key: key}, top) {
		f.ring(top.Inset(-ui.Scale))
	}
	f.row(5)
}

func (f *Form) option(c Choice, i int, r canvas.Rect) {
	ui, ground, ink := f.ui, canvas.Ink.Faded(0.08), canvas.Ink
	if r.Y > f.area.Y+f.area.H || r.Y+r.H < f.area.Y {
		return
	}
	if i == c.Chosen {
		ground, ink = canvas.Accent.Color(), canvas.Solid
	}
	if c.Pictures != nil {
		ui.Box(r.Inset(-2*ui.Scale), 3*ui.Scale, ground)
		ui.Picture(r, c.Pictures[i])
		if font := ui.Regular(11); r.H > 3*font.Height() {
			strip := canvas.Rect{X: r.X, Y: r.Y + r.H - font.Height(), W: r.W, H: font.Height()}
			ui.Box(strip, 0, canvas.Casing.Color())
			ui.Centered(strip.Center(), ui.Fit(c.Labels[i], font, r.W), font, canvas.Ink.Color())
		}
	} else {
		ui.Box(r, 6*ui.Scale, ground)
		ui.Centered(r.Center(), ui.Fit(c.Labels[i], ui.Regular(labelSize), r.W-4*ui.Scale), ui.Regular(labelSize), ink.Color())
	}
	ui.Button(r, func() {
		f.Focus("")
		c.Choose(i)
	})
}
