package widget

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"cardioid/internal/canvas"
)

// Marker is a colored handle on a Bar.
type Marker struct {
	At    float64 // from 0 to 1
	Color color.RGBA
}

// Bar is a strip of picture with markers that can be added, chosen and dragged.
type Bar struct {
	Name    string
	Picture *image.RGBA
	Markers []Marker
	Chosen  int
	Choose  func(i int)
	Add     func(at float64) // and choose it
	Move    func(to float64) // the chosen one
	Key     func(key string) bool
}

// Bar adds one. The arrows move the chosen marker, and Enter chooses the next.
func (f *Form) Bar(b Bar) {
	const step, reach = 1.0 / 64, 8
	ui, r := f.ui, f.row(56)
	strip := canvas.Rect{X: r.X + 6*ui.Scale, Y: r.Y, W: r.W - 12*ui.Scale, H: 34 * ui.Scale}
	key := func(key string) bool {
		switch {
		case sideways(key) != 0:
			b.Move(b.Markers[b.Chosen].At + float64(sideways(key))*step)
		case activates(key):
			b.Choose((b.Chosen + 1) % len(b.Markers))
		default:
			return b.Key(key)
		}
		return true
	}
	if f.add(control{name: b.Name, key: key}, r) {
		f.ring(r)
	}
	share := func(p canvas.Point) float64 { return min(max((p.X-strip.X)/strip.W, 0), 0.996) }
	ui.OnPress(r, func(at canvas.Point) Drag {
		f.Focus(b.Name)
		gap := func(m Marker) float64 { return math.Abs(m.At-share(at)) * strip.W }
		nearest := slices.MinFunc(b.Markers, func(m, n Marker) int { return cmp.Compare(gap(m), gap(n)) })
		if gap(nearest) < reach*ui.Scale {
			b.Choose(slices.Index(b.Markers, nearest))
		} else {
			b.Add(share(at))
		}
		moved := false
		return func(to canvas.Point) {
			moved = moved || to != at
			if moved {
				b.Move(share(to))
			}
		}
	})
	ui.Picture(strip, b.Picture)
	for i, m := range b.Markers {
		at, rim := canvas.Point{X: strip.X + m.At*strip.W, Y: strip.Y + strip.H + 11*ui.Scale}, canvas.Muted
		if i == b.Chosen {
			rim = canvas.Accent
			ui.Cased(at, canvas.Point{X: at.X, Y: strip.Y}, 1, rim)
		}
		ui.Dot(at, 7.5*ui.Scale, rim.Color())
		ui.Dot(at, 5.5*ui.Scale, color.NRGBA(m.Color))
	}
	f.Gap()
}
