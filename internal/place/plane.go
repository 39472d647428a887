package place

import (
	"errors"
	"slices"

	"cardioid/render"
	"cardioid/render/formula"
)

// counted is what the sets that are drawn by escape counts have in common.
type counted struct{ formula formula.Formula }

func (c counted) traits() Traits {
	switch {
	case c.formula.Plain():
		return Counted | Quadratic
	case c.formula.Folded():
		return Counted | Folded
	}
	return Counted
}

func (counted) Draw(a Artist) error { return a.Counts() }
func (counted) Validate() error     { return nil }

func (counted) Deepest() (float64, error) {
	return render.MaxZoomExponent, errors.New("zoom ends at 1e1000000, a million digits down")
}

// plane is a formula's parameter plane, such as the Mandelbrot set.
type plane struct{ counted }

func (p plane) Title() string {
	if p.formula.Plain() {
		return "Mandelbrot set"
	}
	return p.formula.String()
}

func (p plane) Traits() Traits                      { return p.traits() | Parameters }
func (plane) Parameter(c render.Point) render.Point { return c }
func (p plane) Is(other Subject) bool               { return other == p }

func (p plane) Whole(width, height int) render.View {
	v := render.Home(width, height)
	if p.formula.Plain() {
		return v
	}
	// The Burning Ship and its kin are upright with the imaginary axis down.
	steps, wider := p.formula.Steps(), -0.3
	first := steps[0]
	v.Formula, v.Mirrored = p.formula, slices.ContainsFunc(steps, func(s formula.Step) bool { return (s.Before|s.After)&formula.AbsY != 0 })
	switch folds := first.Before | first.After; {
	case first.Power > 2:
		v.Center, wider = render.Point{}, -0.2
	case folds == formula.AbsX|formula.AbsY:
		v.Center = render.PointOf(-0.5, -0.5)
	case folds&formula.AbsX != 0:
		v.Center, wider = render.PointOf(-0.6, 0), -0.55
	default:
		v.Center = render.PointOf(-0.4, 0)
	}
	v.Zoom = v.Zoom.Scaled(wider)
	return v
}

func (p plane) Companion(c render.Point, width, height int) render.View {
	return juliaSet{p.counted, c}.Whole(width, height)
}

func (p plane) Refusal() error {
	if p.formula.Plain() {
		return errors.New("that is for a figure, or for a formula with folds; both are in the gallery (G)")
	}
	return errors.New("that is not for this formula; the gallery (G) has the Mandelbrot set")
}
