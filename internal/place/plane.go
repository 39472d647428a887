package place

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/script"
	"cardioid/render"
	"cardioid/render/formula"
)

// counted is what the sets that are drawn by escape counts have in common.
type counted struct{ formula formula.Formula }

func (c counted) traits() Traits {
	f, traits := c.formula, Counted
	add := func(trait Traits, has bool) {
		if has {
			traits |= trait
		}
	}
	add(WithC, f.HasC())
	add(Quadratic, f.Plain())
	add(Folded, f.Folded())
	add(Named, !f.Typed())
	add(Expressed, len(f.Steps()) <= 1)
	add(Real, f.Real())
	add(Converging, f.Converges())
	return traits
}

// NameOf returns a formula's text without its start, which is seldom of the user's choosing. A script has a name of its own.
func NameOf(f formula.Formula) string {
	if f.Scripted() {
		return cmp.Or(script.NameIn(f.String()), "Script")
	}
	name, _, _ := strings.Cut(f.String(), "; start = ")
	return name
}

// framing returns the view that shows all of a typed formula's set, or of its Julia sets.
func (c counted) framing(julia bool, width, height int) render.View {
	const digits = 2
	margin := 1.15
	if julia && c.formula.HasC() { // the bounds are those of one Julia set, and others are larger
		margin = 1.5
	}
	low, high := c.formula.Bounds(julia)
	size, middle := high-low, (low+high)/2
	tall := margin * max(imag(size), real(size)*float64(height)/float64(max(width, 1)))
	zoom, _ := render.ParseZoom(strconv.FormatFloat(4/tall, 'e', digits, 64)) // a box has a size
	center := render.PointOf(real(middle), imag(middle)).Round(digits - int(math.Ceil(math.Log10(tall))))
	return render.View{Center: center, Zoom: zoom, Formula: c.formula, Width: width, Height: height}
}

func (counted) Draw(a Artist) error { return a.Counts() }
func (counted) Validate() error     { return nil }

// ShallowExponent is the power of ten to which every formula can be zoomed, since float64 is enough.
const ShallowExponent = 10

func (c counted) Deepest() (float64, error) {
	if !c.formula.GoesDeep() {
		return ShallowExponent, errors.New("this formula's zoom ends at 1e10: to go on, it must have no conj, re, im or abs, and only add a multiple of prev")
	}
	return render.MaxZoomExponent, errors.New("zoom ends at 1e1000000, a million digits down")
}

// plane is a formula's parameter plane, such as the Mandelbrot set.
type plane struct{ counted }

func (p plane) Title() string {
	if p.formula.Plain() {
		return "Mandelbrot set"
	}
	return NameOf(p.formula)
}

func (p plane) Traits() Traits                      { return p.traits() | Parameters }
func (plane) Parameter(c render.Point) render.Point { return c }
func (p plane) Is(other Subject) bool               { return other == p }

func (p plane) Whole(width, height int) render.View {
	v := render.Home(width, height)
	if p.formula.Plain() {
		return v
	}
	if p.formula.Typed() {
		return p.framing(false, width, height)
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
	if p.formula.Typed() {
		return errors.New("that is not for this formula, or not with this start; the gallery (G) has the Mandelbrot set")
	}
	return errors.New("that is not for this formula; the gallery (G) has the Mandelbrot set")
}
