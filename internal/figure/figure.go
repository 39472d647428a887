// Package figure draws recursive figures: L-systems and iterated function systems.
package figure

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/assets"
	"cardioid/render"
)

// Figure is a figure as data. One with Maps is an iterated function system, and any other an L-system.
// Its slices are never changed in place.
type Figure struct {
	Name  string `toml:"name"`
	Title string `toml:"title,omitempty"`
	// Depth is the number of rewritings or subdivisions. For a random figure, 2^Depth points are drawn.
	Depth int `toml:"depth"`

	Divisions int      `toml:"divisions,omitempty"` // of a full turn, for + and -
	Axiom     string   `toml:"axiom,omitempty"`
	Rules     []string `toml:"rules,omitempty"` // X=…
	Angle     float64  `toml:"angle,omitempty"` // stands for {angle} in the rules
	Scale     float64  `toml:"scale,omitempty"` // stands for {scale}

	Maps   [][7]float64 `toml:"maps,omitempty"`
	Shape  [][2]float64 `toml:"shape,omitempty"`  // a polygon to subdivide; without one the figure is random
	Played bool         `toml:"played,omitempty"` // its first jumps are shown one by one
	// Frame, if set, is the rectangle that the whole view shows, in place of the one that just holds the figure.
	Frame *Frame `toml:"frame,omitempty"`
}

// Limits on figures.
const (
	maxDepth       = 200
	maxRandomDepth = 25
	MaxMaps        = 256
	maxRuleBytes   = 8192 // of the axiom and all rules together
	// MaxZoomExponent is the power of ten beyond which float64 cannot place a figure's points within a pixel.
	MaxZoomExponent = 11
	// MaxSide is the greatest width or height of a figure in pixels.
	MaxSide = 8192
)

// ErrTooDeep reports a view past MaxZoomExponent.
var ErrTooDeep = errors.New("figures end at zoom 1e11, where their 16 digits run out")

// Gallery returns the built-in figures.
func Gallery() []Figure {
	var file struct{ Figure []Figure }
	if err := toml.Unmarshal(assets.Read("figures.toml"), &file); err != nil {
		panic(err) // the gallery is compiled in
	}
	return file.Figure
}

// Home returns the view that shows any figure whole.
func Home(width, height int) render.View {
	doublings := min(0, math.Log2(float64(width)/float64(height)/1.5))
	return render.View{Zoom: render.Zoom{}.Scaled(doublings), Width: width, Height: height}
}

// Random reports whether the figure is drawn by random jumps.
func (f Figure) Random() bool { return len(f.Maps) > 0 && len(f.Shape) == 0 }

// Sparse returns a random figure with no more points than suit a thumbnail, and any other as it is.
func (f Figure) Sparse() Figure {
	const most, mostIfPlayed = 18, 11
	switch {
	case f.Played:
		f.Depth = min(f.Depth, mostIfPlayed)
	case f.Random():
		f.Depth = min(f.Depth, most)
	}
	return f
}

// Deepest returns the greatest Depth that the figure may have.
func (f Figure) Deepest() int {
	if f.Random() {
		return maxRandomDepth
	}
	return maxDepth
}

// Validate returns an error that names what is wrong with f, if anything is.
func (f Figure) Validate() error {
	if f.Depth < 0 || f.Depth > f.Deepest() {
		return fmt.Errorf("the depth %d is not between 0 and %d", f.Depth, f.Deepest())
	}
	if len(f.Maps) > 0 {
		return validateMaps(f)
	}
	_, err := newGrammar(f)
	return err
}

// Equal reports whether f and g are the same figure at the same depth.
func (f Figure) Equal(g Figure) bool {
	sameFrame := f.Frame == g.Frame || f.Frame != nil && g.Frame != nil && *f.Frame == *g.Frame
	return sameFrame && f.Name == g.Name && f.Depth == g.Depth && f.Divisions == g.Divisions && f.Axiom == g.Axiom &&
		f.Angle == g.Angle && f.Scale == g.Scale &&
		slices.Equal(f.Rules, g.Rules) && slices.Equal(f.Maps, g.Maps) && slices.Equal(f.Shape, g.Shape)
}

// Pen receives a figure, in pixels. A tone runs from 0 to 1 along it.
type Pen interface {
	Line(a, b complex128, tone float64)
	Fill(corners []complex128, tone float64)
	Dot(p complex128, radius, tone float64)
}

// Facts describe what was drawn.
type Facts struct {
	Rules     []string
	Rewritten string  // the first strings of an L-system
	Depth     int     // with the levels that zooming brought out
	Pieces    float64 // in the whole figure
	Unit      string  // what a piece is
	Dimension float64 // the similarity dimension, or 0 where it is not defined
	Bounded   bool    // its budget of work left out the finest levels, or failing that a part
	Frame     Frame   // that the whole view of a figure of maps shows
}

// Trace sends the visible part of the figure to a pen. A random one gets no more than mostDots points.
func (f Figure) Trace(ctx context.Context, v render.View, pen Pen) (Facts, error) {
	if err := errors.Join(f.Validate(), v.Validate()); err != nil {
		return Facts{}, err
	}
	if v.Zoom.Log10() > MaxZoomExponent+1e-6 {
		return Facts{}, ErrTooDeep
	}
	if len(f.Maps) == 0 {
		return traceLSystem(ctx, f, v, pen)
	}
	s, err := newSystem(f, v)
	if err != nil {
		return Facts{}, err
	}
	return s.trace(ctx, pen)
}

// Tunable reports whether the figure's rules have an angle and a scale.
func (f Figure) Tunable() bool { return f.Scale != 0 }

// Tuned returns the figure with another angle and scale, if its rules have them.
func (f Figure) Tuned(angle, scale float64) (Figure, error) {
	switch {
	case !f.Tunable():
		return f, errors.New("this figure has no angle or scale to change")
	case !(angle >= 0 && angle <= 180):
		return f, fmt.Errorf("the angle %g is not between 0 and 180", angle)
	case !(scale >= 0.1 && scale <= 0.9):
		return f, fmt.Errorf("the scale %g is not between 0.1 and 0.9", scale)
	}
	f.Angle, f.Scale = angle, scale
	return f, nil
}

// Play draws the first points of a random figure.
func (f Figure) Play(v render.View, pen Pen, count int) (Facts, error) {
	s, err := newSystem(f, v)
	if err != nil {
		return Facts{}, err
	}
	s.dots(pen, min(max(count, 1), gameLength))
	facts := s.facts()
	facts.Pieces = float64(count)
	return facts, nil
}
