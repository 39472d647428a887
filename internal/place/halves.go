package place

import (
	"fmt"
	"math/cmplx"

	"cardioid/render"
)

// This file has the two halves of a picture that shows the set and a Julia set side by side.

// Framing is a view's center and zoom.
type Framing struct {
	Center render.Point
	Zoom   render.Zoom
}

func (f *Framing) equal(g *Framing) bool {
	return f == g || f != nil && g != nil && f.Center.Equal(g.Center) && f.Zoom.String() == g.Zoom.String()
}

// Split reports whether the picture is in two halves.
func (l Location) Split() bool { return l.Overlays.Has(SideBySide) && l.Has(Parameters) }

// JuliaWidth returns the pixels that the Julia half takes of a width. They are even, so the other half keeps its middle.
func JuliaWidth(width int) int { return width / 4 * 2 }

// SetHalf returns the left half of a split picture, which is the middle of its view.
func (l Location) SetHalf() Location {
	l.View.Width -= JuliaWidth(l.View.Width)
	return l
}

// farthestConstant is just within what a Julia set may have. A point further out is drawn in to that.
const farthestConstant = 99

// JuliaHalf returns the right half, at a size: the Julia set of the pin in hand, or else of the center.
func (l Location) JuliaHalf(width, height int) Location {
	c := l.View.Center
	if pin := l.Pin(); pin != nil {
		c = *pin
	}
	if size := cmplx.Abs(c.Float()); size > farthestConstant {
		c = render.Point{}.Plus(render.Offset{M: cmplx.Rect(farthestConstant, cmplx.Phase(c.Float()))})
	}
	half := Location{View: l.Subject().Companion(c, width, height), Automatic: true, Bailout: l.Bailout, Style: l.Style}
	if half.Options().Validate(half.View) != nil { // a small bailout does not do for a large c
		half.Bailout = half.View.Formula.Bailout()
	}
	if f := l.JuliaFraming; f != nil {
		half.View.Center, half.View.Zoom = f.Center, f.Zoom
	}
	for _, name := range []string{Orbit, Axes, Circle} {
		half.Overlays = half.Overlays.With(name, l.Overlays.Has(name))
	}
	return half
}

func (l Location) validateJuliaHalf() error {
	if l.JuliaFraming == nil {
		return nil
	}
	half := render.View{Center: l.JuliaFraming.Center, Zoom: l.JuliaFraming.Zoom, Width: 1, Height: 1}
	if err := half.Validate(); err != nil {
		return fmt.Errorf("in the Julia half, %w", err)
	}
	return nil
}
