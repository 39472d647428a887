// Package place is the model: what is shown, from where, and in which colors. It knows no file format.
package place

import (
	"cmp"
	"errors"
	"fmt"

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
	Pins       Pins
	Ray        *angle.Angle   // that of the pinned ray
	Likeness   *Likeness      // is not saved
	Raw        *Raw           // is not saved either
	Figure     *figure.Figure // drawn in place of the set, and never changed in place; see Subject

	// Each of these belongs to an overlay, and is zero while that is off.
	Step         int // how far the player has shown the orbit
	Diagram      Diagram
	JuliaFraming *Framing // of the Julia half; nil shows it whole
}

// Likeness is a point near which the set looks like the point's own Julia set, with offsets multiplied by a factor.
type Likeness struct {
	Point  render.Point
	Factor render.Offset
}

// MaxStep is the last step that the player can show.
const MaxStep = 399

// Pin returns the point of the pin in hand, or nil if there are no pins.
func (l Location) Pin() *render.Point {
	if l.Pins.Len() == 0 {
		return nil
	}
	return &l.Pins.all[l.Pins.inHand].Point
}

// Unpinned returns the location with no point or ray singled out.
func (l Location) Unpinned() Location {
	l.Pins, l.Ray, l.Likeness = Pins{}, nil, nil
	return l.Switched(Steps, false)
}

// Pinned reports whether any is.
func (l Location) Pinned() bool { return l.Pins.Len() > 0 || l.Ray != nil || l.Likeness != nil }

// KeepsPins reports whether the pins are more than a lone one, or have a use for which they must outlast a flight.
func (l Location) KeepsPins() bool {
	return l.Pins.Named() || l.Pins.Trip != nil || l.Split() || l.Overlays.Has(Table)
}

// Departing returns the location without what a flight leaves behind: a ray, and pins that it does not keep.
func (l Location) Departing() Location {
	if !l.KeepsPins() {
		return l.Unpinned()
	}
	l.Ray, l.Likeness = nil, nil
	return l
}

// Switched returns the location with an overlay on or off. One that is off forgets its settings.
func (l Location) Switched(name string, on bool) Location {
	l.Overlays = l.Overlays.With(name, on)
	switch {
	case on:
	case name == Steps:
		l.Step = 0
	case name == Bifurcation:
		l.Diagram = Diagram{}
	case name == Table && !l.Pins.Named():
		l.Pins.Snap = NoSnap
	case name == SideBySide:
		l.JuliaFraming = nil
	}
	return l
}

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
		l.Style, l.Bailout = l.Style.Native(), l.View.Formula.Bailout()
	}
	return l
}

// Options returns how to render the location.
func (l Location) Options() render.Options {
	o := render.Options{Iterations: l.Iterations, Bailout: l.Bailout}
	if l.Automatic {
		o.Iterations = 0
	}
	if l.ShowsRaw() {
		o.Source = l.Raw.Frame
	}
	return l.Style.Options(o)
}

// Validate returns an error that names what is wrong with l, if anything is.
func (l Location) Validate() error {
	o := l.Options()
	o.Iterations, o.Source = l.Iterations, nil // CheckRaw says what that lacks
	if err := l.Style.Validate(); err != nil {
		return err
	}
	if err := o.Validate(l.View); err != nil {
		return err
	}
	if !l.Automatic && l.Iterations == 0 {
		return errors.New("the iteration limit 0 is not between 1 and 1e15")
	}
	if l.Step < 0 || l.Step > MaxStep {
		return fmt.Errorf("the step %d is not between 0 and %d", l.Step, MaxStep)
	}
	return cmp.Or(l.Pins.Validate(), l.Diagram.Validate(), l.validateJuliaHalf(), l.Subject().Validate())
}

// Equal reports whether l and m show the same thing in the same way. Their names do not count.
func (l Location) Equal(m Location) bool {
	sameMarks := l.Pins.Equal(m.Pins) && l.Ray == m.Ray && l.Likeness == m.Likeness
	sameOverlays := l.Overlays == m.Overlays && l.Step == m.Step && l.Diagram == m.Diagram && l.JuliaFraming.equal(m.JuliaFraming)
	return sameMarks && sameOverlays && l.Style.Equal(m.Style) && l.SameCounts(m)
}

// SameCounts reports whether l and m differ in no more than colors and overlays.
func (l Location) SameCounts(m Location) bool {
	sameFigure := l.Figure == m.Figure || l.Figure != nil && m.Figure != nil && l.Figure.Equal(*m.Figure)
	a, b := l.Options(), m.Options()
	return sameFigure && a.Iterations == b.Iterations && a.Source == b.Source && a.Bailout == b.Bailout && l.View.Equal(m.View)
}
