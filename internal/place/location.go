// Package place is the model: what is shown, from where, and in which colors. It knows no file format.
package place

import (
	"errors"

	"cardioid/internal/dynamics/angle"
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
	Ray        *angle.Angle   // that of the pinned ray
	Likeness   *Likeness      // is not saved
	Figure     *figure.Figure // drawn in place of the set, and never changed in place; see Subject
}

// Likeness is a point near which the set looks like the point's own Julia set, with offsets multiplied by a factor.
type Likeness struct {
	Point  render.Point
	Factor render.Offset
}

// Unpinned returns the location with no point or ray singled out.
func (l Location) Unpinned() Location {
	l.Pin, l.Ray, l.Likeness = nil, nil, nil
	return l
}

// Pinned reports whether any is.
func (l Location) Pinned() bool { return l.Pin != nil || l.Ray != nil || l.Likeness != nil }

// The size of a picture when nothing else gives one.
const DefaultWidth, DefaultHeight = 1280, 720

// Home returns the whole set in the default colors.
func Home() Location {
	return Location{
		View: render.Home(DefaultWidth, DefaultHeight), Automatic: true, Bailout: render.DefaultBailout,
		Style: palette.Default(), Overlays: OverlaysOf(Orbit),
	}
}

// Whole returns the view, of the same size, that shows all of the subject.
func (l Location) Whole() render.View { return l.Subject().Whole(l.View.Width, l.View.Height) }

// Resized returns the location at another size in pixels.
func (l Location) Resized(width, height int) Location {
	l.View.Width, l.View.Height = width, height
	return l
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
		return errors.New("the iteration limit 0 is not between 1 and 1e15")
	}
	if l.Pin != nil && (render.View{Center: *l.Pin, Width: 1, Height: 1}).Validate() != nil {
		return errors.New("the pinned point is too far from the origin")
	}
	return l.Subject().Validate()
}

// Equal reports whether l and m show the same thing in the same way. Their names do not count.
func (l Location) Equal(m Location) bool {
	samePin := l.Pin == m.Pin || l.Pin != nil && m.Pin != nil && l.Pin.Equal(*m.Pin)
	sameMarks := samePin && l.Ray == m.Ray && l.Likeness == m.Likeness && l.Overlays == m.Overlays
	return sameMarks && l.Style.Equal(m.Style) && l.SameCounts(m)
}

// SameCounts reports whether l and m differ in no more than colors and overlays.
func (l Location) SameCounts(m Location) bool {
	sameFigure := l.Figure == m.Figure || l.Figure != nil && m.Figure != nil && l.Figure.Equal(*m.Figure)
	a, b := l.Options(), m.Options()
	return sameFigure && a.Iterations == b.Iterations && a.Bailout == b.Bailout && l.View.Equal(m.View)
}
