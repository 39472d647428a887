package adjust

import (
	"fmt"
	"math"

	"cardioid/game/internal/notice"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Detail changes a location's limit, or its figure's depth and shape.
type Detail struct {
	At      *place.Location
	Notices *notice.Board
	Limit   func() int64 // the one in force
}

// Step changes whatever counts steps in this picture: a figure's depth, the modulus coloring's steps, or the limit.
func (d Detail) Step(by int) {
	switch s := &d.At.Style; {
	case d.At.Has(place.Leveled):
		d.SetDepth(d.At.Figure.Depth + by)
	case s.Coloring == palette.Modulus:
		s.Steps = min(max(s.Steps+by, 1), render.MaxModulusAfter)
		d.Notices.Say(fmt.Sprintf("exp(−|z|) after %d steps", s.Steps))
	default:
		d.scaleLimit(by)
	}
}

// SetDepth changes a figure's.
func (d Detail) SetDepth(depth int) {
	if !d.At.Has(place.Leveled) {
		return
	}
	f := *d.At.Figure
	f.Depth = depth
	if f.Depth < 0 || f.Depth > f.Deepest() {
		d.Notices.Say(fmt.Sprintf("This figure's depth runs from 0 to %d.", f.Deepest()))
		return
	}
	d.At.Figure = &f
}

// SetLimit gives the limit a value.
func (d Detail) SetLimit(limit int64) {
	d.At.Iterations, d.At.Automatic = min(max(limit, 1), render.MaxIterations), false
}

func (d Detail) scaleLimit(doublings int) {
	limit := int64(math.Ldexp(float64(d.Limit()), doublings))
	d.SetLimit(limit)
	if d.At.Iterations == render.MaxIterations {
		d.Notices.Say("The iteration limit ends at 1e15. Press A for an automatic one.")
		return
	}
	d.Notices.Say("Iteration limit " + exact.Grouped(d.At.Iterations) + ". Press A for an automatic one.")
}

// Automatic leaves the limit to the search.
func (d Detail) Automatic() {
	d.At.Automatic = true
	d.Notices.Say("Automatic iteration limit")
}

// Tune adds to the tree's angle and scale.
func (d Detail) Tune(degrees, scale float64) {
	if !d.At.Has(place.Tunable) {
		d.Notices.Say("That changes the tree, which is in the gallery (G).")
		return
	}
	d.Shape(d.At.Figure.Angle+degrees, d.At.Figure.Scale+scale)
}

// Shape sets the tree's angle and scale.
func (d Detail) Shape(degrees, scale float64) {
	if !d.At.Has(place.Tunable) {
		return
	}
	f, err := d.At.Figure.Tuned(degrees, math.Round(scale*1000)/1000)
	if err != nil {
		d.Notices.Complain(err)
		return
	}
	d.At.Figure = &f
}
