// Package palette colors the frames of package render. Coloring never iterates, so it is quick to change.
//
// A color depends only on a pixel's count and its neighbors', never on the rest of the picture.
// So colors hold still during a zoom, and a picture can be painted in parts.
package palette

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"cardioid/render"
)

// Style is all that decides a picture's colors. Start from [Default].
type Style struct {
	Coloring Coloring
	Gradient Gradient
	Offset   float64 // where in the gradient to begin; 1 is a whole cycle
	Density  float64 // how fast to run through it
	Shading  Shading
	Steps    int        // for Modulus
	Interior color.RGBA // its opacity is ignored, so the zero value is black
	Inside   Inside
	// Grain scales what the coloring or shading draws: its lines, stripes, traps or cells. 0 means 1.
	Grain   float64
	Light   float64 // where Lit's light comes from, in degrees counterclockwise from the top left
	Dialect Dialect // for the colorings of other explorers
	// Fade is how soon relief, lighting, stripes and traps fade as their detail gets finer than a pixel, from 0, never, to 1.
	// The default takes only what is far finer, and so keeps a picture's overall colors. See CanFade.
	Fade float64
}

// Inside is a way to color the interior.
type Inside string

// The ways. The zero value is Style.Interior.
const (
	Plain        Inside = ""
	ByMultiplier Inside = "multiplier" // the gradient by its angle, brighter with its size; it needs [Attracted] samples
)

// The range of Style.Grain.
const LeastGrain, MostGrain = 0.125, 8

func (s *Style) grain() float64 { return cmp.Or(s.Grain, 1) }

// GrainName says what Grain scales in this style, or is "" if it has no effect.
func (s Style) GrainName() string {
	if s.Shading == Outlined {
		return cmp.Or(s.rule().grain, "Line width")
	}
	return s.rule().grain
}

// CanFade reports whether Fade has any effect in this style.
func (s Style) CanFade() bool { return s.Shading == Relief || s.Shading == Lit || s.rule().ripples }

// Default returns the style that the explorer opens with.
func Default() Style {
	return Style{Coloring: Smooth, Gradient: Gradients()[0], Density: 1, Shading: Flat, Steps: 10, Fade: 1.0 / 32}
}

// Validate returns an error that names what is wrong with s, if anything is.
func (s Style) Validate() error {
	colorings := Colorings()
	shadings := Shadings()
	switch {
	case !slices.Contains(colorings, s.Coloring):
		return fmt.Errorf("the coloring %.40q is not one of %v", s.Coloring, colorings)
	case !slices.Contains(shadings, s.Shading):
		return fmt.Errorf("the shading %.40q is not one of %v", s.Shading, shadings)
	case !(s.Density >= 1e-12 && s.Density <= 1e6):
		return fmt.Errorf("the density %g is not between 1e-12 and 1e6", s.Density)
	case !(math.Abs(s.Offset) <= 1e6):
		return fmt.Errorf("the offset %g is not within ±1e6", s.Offset)
	case max(s.Dialect.Lag, s.Dialect.LogMap) > render.MaxIterations || min(s.Dialect.Lag, s.Dialect.LogMap) < -render.MaxIterations:
		return errors.New("the lag or the logmap is beyond any iteration limit")
	case s.Inside != Plain && s.Inside != ByMultiplier:
		return fmt.Errorf("the inside %.40q is not %q", s.Inside, ByMultiplier)
	case !(s.grain() >= LeastGrain && s.grain() <= MostGrain):
		return fmt.Errorf("the grain %g is not between %g and %d", s.Grain, LeastGrain, MostGrain)
	case !(math.Abs(s.Light) <= 1e6):
		return fmt.Errorf("the light's angle %g is not within ±1e6", s.Light)
	case !(s.Fade >= 0 && s.Fade <= 1):
		return fmt.Errorf("the fade %g is not between 0 and 1", s.Fade)
	case s.Steps < 1 || s.Steps > render.MaxModulusAfter:
		return fmt.Errorf("the number of steps %d is not between 1 and %d", s.Steps, render.MaxModulusAfter)
	}
	return s.Dialect.validateModes()
}

// Equal reports whether s and t are the same in every respect.
func (s Style) Equal(t Style) bool {
	return s.Coloring == t.Coloring && s.Offset == t.Offset && s.Density == t.Density &&
		s.Shading == t.Shading && s.Steps == t.Steps && s.Interior == t.Interior && s.Dialect == t.Dialect &&
		s.Inside == t.Inside && s.grain() == t.grain() && s.Light == t.Light && (s.Fade == t.Fade || !s.CanFade()) && s.Gradient.Equal(t.Gradient)
}

// Options returns o with whatever the style needs of a frame.
func (s Style) Options(o render.Options) render.Options {
	o.CountsOnly, o.ModulusAfter, o.Texture = false, 0, render.Texture{}
	o.Distances = o.Distances || s.Shading == Outlined || s.Shading == Lit
	if ask := s.rule().ask; ask != nil {
		ask(s, &o)
	}
	return o
}

// SameNeeds reports whether s and t ask the same of a frame, so that one's samples serve the other.
func (s Style) SameNeeds(t Style) bool {
	a, b := s.Options(render.Options{}), t.Options(render.Options{})
	return a.ModulusAfter == b.ModulusAfter && a.Distances == b.Distances && a.Texture == b.Texture && s.Inside == t.Inside
}

// UsesGradient reports whether the coloring is one that runs through the gradient.
func (s Style) UsesGradient() bool {
	return !s.rule().ownColors
}

// UsesLimit reports whether a count's color depends on the iteration limit.
func (s Style) UsesLimit() bool {
	usesLimit := s.rule().usesLimit
	return usesLimit != nil && usesLimit(s)
}

// Native returns the style without what is tuned to one place in another explorer. The gradient stays.
func (s Style) Native() Style {
	if s.Dialect != (Dialect{}) {
		s.Coloring, s.Offset, s.Density, s.Dialect, s.Interior = Smooth, 0, 1, Dialect{}, color.RGBA{}
	}
	return s
}
