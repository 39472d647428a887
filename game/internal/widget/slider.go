package widget

import (
	"math"

	"cardioid/internal/canvas"
)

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
