package place

import (
	"errors"

	"cardioid/internal/figure"
	"cardioid/render"
)

// drawing is a recursive figure.
type drawing struct{ figure *figure.Figure }

func (d drawing) Title() string                       { return d.figure.Name }
func (d drawing) Draw(a Artist) error                 { return a.Figure(*d.figure) }
func (d drawing) Validate() error                     { return d.figure.Validate() }
func (drawing) Whole(width, height int) render.View   { return figure.Home(width, height) }
func (drawing) Deepest() (float64, error)             { return figure.MaxZoomExponent, figure.ErrTooDeep }
func (drawing) Parameter(p render.Point) render.Point { return p }

func (d drawing) Traits() Traits {
	traits := Leveled
	if d.figure.Tunable() {
		traits |= Tunable
	}
	if len(d.figure.Maps) > 0 {
		traits |= Mapped
	}
	return traits
}

func (d drawing) Is(other Subject) bool {
	e, ok := other.(drawing)
	return ok && e.figure.Name == d.figure.Name
}

func (d drawing) Companion(_ render.Point, width, height int) render.View {
	return d.Whole(width, height)
}

func (drawing) Refusal() error {
	return errors.New("that is not for this figure; press G to choose another, or the Mandelbrot set")
}
