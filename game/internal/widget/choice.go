package widget

import (
	"cmp"
	"image"

	"cardioid/internal/canvas"
)

// Choice is one of several things.
type Choice struct {
	Name   string // one without picks the part of the form that follows
	Value  string // is shown beside the name
	Labels []string
	// Picture, if set, shows the options, with the chosen one's label beside the name. It is asked only for those in view.
	Picture func(i int) *image.RGBA
	Height  float64 // of a picture, in units
	Chosen  int     // −1 for none
	Columns int
	Choose  func(i int)
}

// Choice adds one.
func (f *Form) Choice(c Choice) {
	ui, value, height := f.ui, c.Value, 24.0
	top := f.row(0)
	if c.Picture != nil {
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
}

func (f *Form) option(c Choice, i int, r canvas.Rect) {
	ui, ground, ink := f.ui, canvas.Ink.Faded(0.08), canvas.Ink
	if r.Y > f.area.Y+f.area.H || r.Y+r.H < f.area.Y {
		return
	}
	if i == c.Chosen {
		ground, ink = canvas.Accent.Color(), canvas.Solid
	}
	if c.Picture != nil {
		ui.Box(r.Inset(-2*ui.Scale), 3*ui.Scale, ground)
		ui.Picture(r, c.Picture(i))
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
