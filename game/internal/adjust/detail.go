package adjust

import (
	"fmt"
	"math"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/notice"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Detail changes the place's limit, or its figure's depth and shape.
type Detail struct {
	Navigator *navigate.Navigator
	Notices   *notice.Board
	Limit     func() int64 // the one in force
}

// Step changes whatever counts steps in this picture: a figure's depth, the modulus coloring's steps, or the limit.
func (d Detail) Step(by int) {
	switch l := d.Navigator.At(); {
	case l.Has(place.Leveled):
		d.SetDepth(l.Figure.Depth + by)
	case l.Style.Coloring == palette.Modulus:
		steps := min(max(l.Style.Steps+by, 1), render.MaxModulusAfter)
		d.Navigator.Change(func(l *place.Location) { l.Style.Steps = steps })
		d.Notices.Say(fmt.Sprintf("exp(−|z|) after %d steps", steps))
	default:
		d.scaleLimit(by)
	}
}

// SetDepth changes a figure's.
func (d Detail) SetDepth(depth int) {
	if !d.Navigator.At().Has(place.Leveled) {
		return
	}
	f := *d.Navigator.At().Figure
	f.Depth = depth
	if f.Depth < 0 || f.Depth > f.Deepest() {
		d.Notices.Say(fmt.Sprintf("This figure's depth runs from 0 to %d.", f.Deepest()))
		return
	}
	d.Navigator.Change(func(l *place.Location) { l.Figure = &f })
}

// SetLimit gives the limit a value.
func (d Detail) SetLimit(limit int64) {
	d.Navigator.Change(func(l *place.Location) {
		l.Iterations = min(max(limit, 1), render.MaxIterations)
		l.Automatic = false
	})
}

func (d Detail) scaleLimit(doublings int) {
	limit := int64(math.Ldexp(float64(d.Limit()), doublings))
	d.SetLimit(limit)
	if d.Navigator.At().Iterations == render.MaxIterations {
		d.Notices.Say("The limit ends at 1e15. Press A for an automatic one.")
		return
	}
	d.Notices.Say("Limit " + exact.Grouped(d.Navigator.At().Iterations) + ". Press A for an automatic one.")
}

// Automatic leaves the limit to the search.
func (d Detail) Automatic() {
	d.Navigator.Change(func(l *place.Location) { l.Automatic = true })
	d.Notices.Say("Automatic limit")
}

// Tune adds to the tree's angle and scale.
func (d Detail) Tune(degrees, scale float64) {
	if !d.Navigator.At().Has(place.Tunable) {
		d.Notices.Say("That changes the tree, which is in the gallery (G).")
		return
	}
	f := d.Navigator.At().Figure
	d.Shape(f.Angle+degrees, f.Scale+scale)
}

// Shape sets the tree's angle and scale.
func (d Detail) Shape(degrees, scale float64) {
	if !d.Navigator.At().Has(place.Tunable) {
		return
	}
	f, err := d.Navigator.At().Figure.Tuned(degrees, math.Round(scale*1000)/1000)
	if err != nil {
		d.Notices.Complain(err)
		return
	}
	d.Navigator.Change(func(l *place.Location) { l.Figure = &f })
}
