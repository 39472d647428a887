package place

import (
	"cardioid/internal/figure"
	"cardioid/render"
	"cardioid/render/formula"
)

// Subject is what a location shows: a parameter plane, a Julia set, the plane of a formula without c or of a script, or a figure.
// Each answers for itself.
type Subject interface {
	Title() string
	Traits() Traits
	// Whole returns the view that shows all of it.
	Whole(width, height int) render.View
	// Deepest returns the power of ten at which its zoom ends, and the reason.
	Deepest() (exponent float64, why error)
	// Is reports whether a picture of the other can stand in for one of this.
	Is(other Subject) bool
	// Draw calls the function of the artist that can draw it.
	Draw(a Artist) error
	// Parameter returns the c with which a point of it is iterated.
	Parameter(p render.Point) render.Point
	// Companion returns the whole view of what goes with a point of it: its Julia set, or the plane that holds c.
	Companion(p render.Point, width, height int) render.View
	// Refusal is the answer to a command that needs a trait that it lacks.
	Refusal() error
	Validate() error
}

// Artist has a function for each way of drawing.
type Artist struct {
	Counts func() error
	Figure func(f figure.Figure) error
}

// Traits decide which overlays, controls and outputs apply to a subject.
type Traits uint16

// The traits.
const (
	Counted    Traits = 1 << iota // its pixels are escape counts, so it has a limit, colorings and orbits
	Parameters                    // its points are values of c, so it has bulbs and minibrots
	WithC                         // its formula has c, so a Julia set goes with each point of a parameter plane
	Starts                        // its points are values of z_0
	Constant                      // it is drawn for one value of c
	Leveled                       // it is made of shapes, to a depth
	Tunable                       // its rules have an angle and a scale
	Quadratic                     // its formula is z² + c
	Folded                        // its formula has folds, which skew deep views
	Mapped                        // it is the attractor of affine maps
	Named                         // its formula is made of steps that each add c, so an orbit past 2 escapes
	Expressed                     // its formula is one expression, whose start can be changed
	Real                          // its formula keeps a real orbit real
	Converging                    // its picture is made by where orbits end
	Scripted                      // its formula is a script, with a test of its own
)

// Subject returns what the location shows.
func (l Location) Subject() Subject {
	switch {
	case l.Figure != nil:
		return drawing{l.Figure}
	case l.View.Formula.Scripted():
		return scriptPlane{counted{l.View.Formula}}
	case !l.View.Formula.HasC():
		return dynamicalPlane{counted{l.View.Formula}}
	case l.View.Julia:
		return juliaSet{counted{l.View.Formula}, l.View.C}
	}
	return plane{counted{l.View.Formula}}
}

// Has reports whether the subject has all of some traits.
func (l Location) Has(traits Traits) bool { return l.Subject().Traits()&traits == traits }

// Need returns the subject's refusal unless it has all of some traits.
func (l Location) Need(traits Traits) error {
	if l.Has(traits) {
		return nil
	}
	return l.Subject().Refusal()
}

// SameSubject reports whether a picture of m can stand in for one of l.
func (l Location) SameSubject(m Location) bool { return l.Subject().Is(m.Subject()) }

// Showing returns the location with the whole of a figure in view or, given nil, the whole Mandelbrot set.
func (l Location) Showing(f *figure.Figure) Location {
	l = l.Unpinned()
	l.Figure, l.Automatic = f, true
	l = l.WithFormula(formula.Formula{})
	l.View.Julia = false
	l.View = l.Whole()
	return l
}

// Iterating returns the location with the whole parameter plane of a formula in view, or its one plane if it has no c.
func (l Location) Iterating(f formula.Formula) Location {
	l = l.Showing(nil).WithFormula(f)
	l.View = l.Whole()
	return l
}

// WithFormula returns the location with another formula in the same view. One of another sort brings its own bailout.
func (l Location) WithFormula(f formula.Formula) Location {
	if old := l.View.Formula; f.Typed() != old.Typed() || f.Bailout() != old.Bailout() {
		l.Bailout = f.Bailout()
	}
	l.View.Formula = f
	l.View.Julia = l.View.Julia && f.HasC()
	return l
}
