package panel

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"strconv"

	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
)

// This file has the frame of an exported picture: its shape, its size as a print, and its guides in the window.

// printFrame is what the user has chosen of those.
type printFrame struct {
	shape   int // among shapes
	upright bool
	size    string // as a print, if it was last chosen so
	dpi     int    // 0 until one is chosen

	room   canvas.Rect // in the window, where the guides may lie
	guides canvas.Rect // as last laid out; empty if the picture has the window's shape
}

// resolution is in dots an inch.
func (f *printFrame) resolution() int { return cmp.Or(f.dpi, typed.DefaultDPI) }

// shapes returns their names and their widths over their heights. The first is the window's own.
func shapes() (names []string, ratios []float64) {
	return []string{"Window", "1:1", "5:4", "A4", "3:2", "16:9"}, []float64{0, 1, 1.25, math.Sqrt2, 1.5, 16.0 / 9}
}

// fillShape returns the size that the frame has at the window's height.
func (p *ExportPage) fillShape(f *widget.Form, window image.Point) image.Point {
	names, ratios := shapes()
	frame := &p.frame
	forgetSize := func() {
		delete(p.size, asPicture)
		frame.size = ""
	}
	c := widget.Choice{Name: "Shape", Labels: names, Chosen: frame.shape, Columns: 3, Choose: func(i int) {
		frame.shape = i
		forgetSize()
	}}
	size := window
	switch ratio := ratios[frame.shape]; {
	case ratio > 0 && frame.upright:
		size.X = max(1, int(math.Round(float64(size.Y)/ratio)))
	case ratio > 0:
		size.X = int(math.Round(float64(size.Y) * ratio))
	}
	if chosen, ok := p.size[asPicture]; ok && !sameShape(chosen, size) {
		c.Chosen = -1
	}
	f.Choice(c)
	if ratios[frame.shape] > 1 {
		f.Switch("Upright", "", frame.upright, func() {
			frame.upright = !frame.upright
			forgetSize()
		})
	}
	return size
}

func ratioOf(size image.Point) float64 { return float64(size.X) / float64(size.Y) }

func sameShape(a, b image.Point) bool { return math.Abs(ratioOf(a)/ratioOf(b)-1) < 0.002 }

// enclose lays out the guides for a place at the size of its picture, and returns what they enclose of a window.
func (frame *printFrame) enclose(l place.Location, window image.Point) place.Location {
	size := image.Pt(l.View.Width, l.View.Height)
	frame.guides = canvas.Rect{}
	if sameShape(size, window) || frame.room.W < 1 || frame.room.H < 1 {
		return l
	}
	height, middle := min(frame.room.H, frame.room.W/ratioOf(size)), frame.room.Center()
	frame.guides = canvas.Rect{X: middle.X - height*ratioOf(size)/2, Y: middle.Y - height/2, W: height * ratioOf(size), H: height}
	l.View.Zoom = l.View.Zoom.Scaled(math.Log2(float64(window.Y) / height))
	return l
}

// fillPrint adds the size of the picture as a print, and its resolution.
func (p *ExportPage) fillPrint(f *widget.Form, l place.Location) {
	const centimetersInAnInch = 2.54
	frame := &p.frame
	dpi := frame.resolution()
	resize := func(size string, dpi int) error {
		width, height, err := typed.PrintSize(size, dpi)
		if err == nil {
			p.size[asPicture], frame.size, frame.dpi = image.Pt(width, height), size, dpi
		}
		return err
	}
	if width, height, _ := typed.PrintSize(frame.size, dpi); width != l.View.Width || height != l.View.Height {
		frame.size = "" // its pixels have been chosen since
	}
	centimeters := func(pixels int) float64 { return float64(pixels) / float64(dpi) * centimetersInAnInch }
	shown := cmp.Or(frame.size, fmt.Sprintf("%.1f x %.1f cm", centimeters(l.View.Width), centimeters(l.View.Height)))
	f.Field("Print size", shown, 1, func(text string) error { return resize(text, dpi) })
	f.Field("Dots an inch", strconv.Itoa(dpi), 1, func(text string) error {
		dpi, err := typed.DPI(text)
		switch {
		case err != nil:
			return err
		case frame.size != "":
			return resize(frame.size, dpi)
		}
		frame.dpi = dpi
		return nil
	})
}

// Guides returns where they lie.
func (p *ExportPage) Guides() canvas.Rect { return p.frame.guides }

// DrawGuides dims what the picture will leave out of the part of the window that the panel leaves. The guides keep
// within some room, whose middle is that of the view.
func (p *ExportPage) DrawGuides(s *canvas.Sheet, visible, room canvas.Rect) {
	p.frame.room = room
	g := p.frame.guides
	if p.kind != asPicture || g.W == 0 {
		return
	}
	for _, outside := range []canvas.Rect{
		{X: visible.X, Y: visible.Y, W: visible.W, H: g.Y - visible.Y},
		{X: visible.X, Y: g.Y + g.H, W: visible.W, H: visible.Y + visible.H - g.Y - g.H},
		{X: visible.X, Y: g.Y, W: g.X - visible.X, H: g.H},
		{X: g.X + g.W, Y: g.Y, W: visible.X + visible.W - g.X - g.W, H: g.H},
	} {
		s.Box(outside, 0, canvas.Casing.Faded(0.65))
	}
	s.Outline(g, s.Scale, canvas.Ink.Color())
}
