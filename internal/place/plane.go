package place

import (
	"errors"

	"cardioid/render"
)

// counted is what the sets that are drawn by escape counts have in common.
type counted struct{}

func (counted) Draw(a Artist) error { return a.Counts() }
func (counted) Validate() error     { return nil }

func (counted) Deepest() (float64, error) {
	return render.MaxZoomExponent, errors.New("zoom ends at 1e1000000, a million digits down")
}

// plane is the Mandelbrot set.
type plane struct{ counted }

func (plane) Title() string                         { return "Mandelbrot set" }
func (plane) Traits() Traits                        { return Counted | Parameters }
func (plane) Whole(width, height int) render.View   { return render.Home(width, height) }
func (plane) Parameter(p render.Point) render.Point { return p }
func (p plane) Is(other Subject) bool               { return other == p }

func (plane) Companion(c render.Point, width, height int) render.View {
	return JuliaHome(c, width, height)
}

func (plane) Refusal() error {
	return errors.New("that changes a figure, which is in the gallery (G)")
}
