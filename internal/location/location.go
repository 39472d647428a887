// Package location reads and writes places: our own format, and other explorers'.
package location

import (
	"errors"
	"fmt"
	"image/color"
	"math/cmplx"
	"slices"
	"strings"

	"cardioid/internal/exact"
	"cardioid/internal/figure"
	"cardioid/palette"
	"cardioid/render"
)

// Location is all that it takes to draw a picture again.
type Location struct {
	Name       string // of a bookmark
	View       render.View
	Iterations int64 // if Automatic, the limit last chosen, or 0
	Automatic  bool
	Bailout    float64
	Style      palette.Style
	Overlays   Overlays
	Pin        *render.Point  // the point whose orbit is pinned
	Figure     *figure.Figure // drawn in place of the set; never changed in place
}

// The size of a picture when nothing else gives one.
const DefaultWidth, DefaultHeight = 1280, 720

// Home returns the whole set in the default colors.
func Home() Location {
	return Location{
		View: render.Home(DefaultWidth, DefaultHeight), Automatic: true, Bailout: render.DefaultBailout,
		Style: palette.Default(), Overlays: Orbit,
	}
}

// JuliaHome returns a view of the whole Julia set of c.
func JuliaHome(c render.Point, width, height int) render.View {
	v := render.Home(width, height)
	v.Center, v.Zoom, v.Julia, v.C = render.Point{}, v.Zoom.Scaled(-0.1), true, c
	return v
}

// Whole returns the view, of the same size, that shows all of the set or figure.
func (l Location) Whole() render.View {
	switch v := l.View; {
	case l.Figure != nil:
		return figure.Home(v.Width, v.Height)
	case v.Julia:
		return JuliaHome(v.C, v.Width, v.Height)
	default:
		return render.Home(v.Width, v.Height)
	}
}

// Native returns the location without another explorer's way of coloring, or the escape radius that went with it.
func (l Location) Native() Location {
	if l.Style.Dialect != (palette.Dialect{}) {
		l.Style, l.Bailout = l.Style.Native(), render.DefaultBailout
	}
	return l
}

// Options returns how to render the location.
func (l Location) Options() render.Options {
	o := render.Options{Iterations: l.Iterations, Bailout: l.Bailout}
	if l.Automatic {
		o.Iterations = 0
	}
	return l.Style.Options(o)
}

// Validate returns an error that names what is wrong with l, if anything is.
func (l Location) Validate() error {
	o := l.Options()
	o.Iterations = l.Iterations
	if err := l.Style.Validate(); err != nil {
		return err
	}
	if err := o.Validate(l.View); err != nil {
		return err
	}
	if !l.Automatic && l.Iterations == 0 {
		return errors.New("the iteration limit 0 is not between 1 and 1e12")
	}
	if l.Pin != nil && (render.View{Center: *l.Pin, Width: 1, Height: 1}).Validate() != nil {
		return errors.New("the pinned point is too far from the origin")
	}
	if l.Figure != nil {
		return l.Figure.Validate()
	}
	return nil
}

// SameCounts reports whether l and m differ in no more than colors and overlays.
func (l Location) SameCounts(m Location) bool {
	sameFigure := l.Figure == m.Figure || l.Figure != nil && m.Figure != nil && l.Figure.Equal(*m.Figure)
	a, b := l.Options(), m.Options()
	return sameFigure && a.Iterations == b.Iterations && a.Bailout == b.Bailout && l.View.Equal(m.View)
}

// SamePicture reports whether l and m differ in no more than what is drawn over the picture.
func (l Location) SamePicture(m Location) bool {
	return l.Overlays&Periods == m.Overlays&Periods && l.Style.Equal(m.Style) && l.SameCounts(m)
}

// Overlays is a set of explanations drawn over the picture.
type Overlays uint8

// The overlays, in the order of overlayNames.
const (
	Orbit Overlays = 1 << iota
	Labels
	Periods
	Inset
	Bifurcation
	Maps // of an iterated function system
)

const overlayNames = "orbit labels periods inset bifurcation maps"

// ParseOverlays reads overlays by name.
func ParseOverlays(names []string) (set Overlays, err error) {
	for _, name := range names {
		bit := slices.Index(strings.Fields(overlayNames), name)
		if bit < 0 {
			return 0, fmt.Errorf("the overlay %s is not one of: %s", exact.Quote(name), overlayNames)
		}
		set |= 1 << bit
	}
	return set, nil
}

// Has reports whether an overlay is on.
func (set Overlays) Has(overlay Overlays) bool { return set&overlay != 0 }

func (set Overlays) names() []string {
	names := []string{}
	for bit, name := range strings.Fields(overlayNames) {
		if set.Has(1 << bit) {
			names = append(names, name)
		}
	}
	return names
}

// Reading is a location from a file, with what could not be carried over.
type Reading struct {
	Location
	HasView   bool // false if the file gives only colors
	HasColors bool
	Own       bool // in our format, so its size and overlays are meant too
	Warnings  []string
}

func (r *Reading) warn(text string) { r.Warnings = append(r.Warnings, text) }

// warnOfColoring gives one warning for all the settings of color that cannot be reproduced.
func (r *Reading) warnOfColoring(names []string) {
	if len(names) > 0 {
		r.warn("its coloring is not reproduced: " + strings.Join(names, ", "))
	}
}

// setBailout gives a file's colors the escape radius that they were made for.
func (r *Reading) setBailout(radius float64) {
	o := render.Options{Bailout: radius}
	if radius == 0 || o.Validate(r.View) != nil {
		r.warn(fmt.Sprintf("its escape radius of %.3g cannot be used, so its colors are shifted", radius))
		o.Bailout = 2 + cmplx.Abs(r.View.C.Float())
	}
	r.Bailout = o.Bailout
}

func (r *Reading) setInterior(c color.RGBA) { r.Style.Interior = color.RGBA{R: c.R, G: c.G, B: c.B} }

// foreign returns a reading with the defaults that other explorers share. A limit of 0 is automatic.
func foreign(base Location, iterations int64) Reading {
	base.View = render.View{Width: base.View.Width, Height: base.View.Height}
	base.Iterations, base.Automatic = iterations, iterations == 0
	return Reading{Location: base, HasView: true}
}

func otherFormula(name string) error {
	return fmt.Errorf("it shows another fractal (%s), and only z² + c is drawn", name)
}
