package place

import (
	"errors"

	"cardioid/render"
)

// juliaSet is the Julia set of one c.
type juliaSet struct {
	counted
	c render.Point
}

// JuliaHome returns a view of the whole Julia set of c.
func JuliaHome(c render.Point, width, height int) render.View {
	const wider = -0.1 // doublings, since Julia sets reach further than the Mandelbrot set
	zoom := render.Home(width, height).Zoom.Scaled(wider)
	return render.View{Zoom: zoom, Julia: true, C: c, Width: width, Height: height}
}

func (j juliaSet) Title() string {
	const mostPlaces = 6
	title := "Julia set of " + j.c.Short(min(j.c.Places(), mostPlaces))
	if !j.formula.Plain() {
		title += " under " + NameOf(j.formula)
	}
	return title
}

func (j juliaSet) Traits() Traits                      { return j.traits() | Starts | Constant }
func (j juliaSet) Parameter(render.Point) render.Point { return j.c }

func (j juliaSet) Whole(width, height int) render.View {
	v := JuliaHome(j.c, width, height)
	if j.formula.Typed() {
		v = j.framing(true, width, height)
	}
	v.Formula, v.Julia, v.C = j.formula, true, j.c
	return v
}

func (j juliaSet) Is(other Subject) bool {
	k, ok := other.(juliaSet)
	return ok && k.formula == j.formula && k.c.Equal(j.c)
}

func (j juliaSet) Companion(_ render.Point, width, height int) render.View {
	return plane{j.counted}.Whole(width, height)
}

func (juliaSet) Refusal() error {
	return errors.New("that is not for a Julia set; press J to go back")
}
