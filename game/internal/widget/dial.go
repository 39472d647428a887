package widget

import (
	"fmt"
	"math"

	"cardioid/internal/canvas"
)

// Dial adds a direction that can be dragged round, in degrees counterclockwise from the right.
func (f *Form) Dial(name string, degrees float64, set func(degrees float64)) {
	const step = 15
	ui, r := f.ui, f.row(54)
	font := ui.Regular(labelSize)
	ui.Text(canvas.Point{X: r.X, Y: r.Center().Y - font.Height()/2}, fmt.Sprintf("%s, from %.0f°", name, math.Mod(degrees+720, 360)), font, canvas.Muted.Color())
	face := canvas.Rect{X: r.X + r.W - r.H - 8*ui.Scale, Y: r.Y, W: r.H, H: r.H}
	key := func(key string) bool {
		if by := sideways(key); by != 0 {
			set(degrees - float64(by*step))
		}
		return sideways(key) != 0
	}
	if f.add(control{name: name, key: key}, r) {
		f.ring(r)
	}
	middle := face.Center()
	ui.OnPress(face, func(canvas.Point) Drag {
		f.Focus(name)
		return func(to canvas.Point) { set(math.Round(math.Atan2(middle.Y-to.Y, to.X-middle.X) * 180 / math.Pi)) }
	})
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	lamp := middle.Plus(cos*face.W*0.36, -sin*face.W*0.36)
	ui.Box(face, face.W/2, canvas.Ink.Faded(0.1))
	ui.Line(middle, lamp, 1.5*ui.Scale, canvas.Accent.Faded(0.5))
	ui.Dot(lamp, 6*ui.Scale, canvas.Accent.Color())
	f.Gap()
}
