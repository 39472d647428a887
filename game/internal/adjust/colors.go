// Package adjust changes how things are drawn: the colors and detail of the place, and the size of the controls.
package adjust

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/notice"
	"cardioid/game/internal/work"
	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/internal/settings"
	"cardioid/palette"
)

// Colors changes the place's style, and keeps the gradients to choose from.
type Colors struct {
	navigator *navigate.Navigator
	notices   *notice.Board
	store     settings.Store
	runner    *work.Runner
	gradients []palette.Gradient
	looks     []place.Look
}

// NewColors starts with the built-in gradients, and loads the user's in the background.
func NewColors(n *navigate.Navigator, notices *notice.Board, store settings.Store, runner *work.Runner) *Colors {
	c := &Colors{navigator: n, notices: notices, store: store, runner: runner, gradients: palette.Gradients(), looks: format.Looks()}
	runner.Go(func(context.Context) func() {
		own, err := store.Gradients()
		looks, looksErr := store.Looks()
		return func() {
			c.gradients = append(c.gradients, own...)
			c.looks = append(c.looks, looks...)
			notices.Complain(cmp.Or(err, looksErr))
		}
	})
	return c
}

// Style returns the present one.
func (c *Colors) Style() palette.Style { return c.navigator.At().Style }

// Restyle edits it.
func (c *Colors) Restyle(edit func(s *palette.Style)) {
	c.navigator.Change(func(l *place.Location) { edit(&l.Style) })
}

// Offer adds a gradient to the choice, unless it is there.
func (c *Colors) Offer(g palette.Gradient) {
	if !slices.ContainsFunc(c.gradients, g.Equal) {
		c.gradients = append(c.gradients, g)
	}
}

// Gradients returns those to choose from.
func (c *Colors) Gradients() []palette.Gradient { return c.gradients }

// SetGradient takes a gradient, and a coloring that shows it.
func (c *Colors) SetGradient(g palette.Gradient) {
	c.Restyle(func(s *palette.Style) {
		s.Gradient = g
		if !s.UsesGradient() {
			s.Coloring = palette.Smooth
		}
	})
}

// InColoring returns a place with another coloring, and without what was tuned to another program's.
func InColoring(l place.Location, coloring palette.Coloring) place.Location {
	l = l.Native()
	if palette.Transfers(l.Style.Coloring) { // their densities mean nothing to the others
		l.Style.Density, l.Style.Offset = 1, 0
	}
	l.Style.Coloring = coloring
	return l
}

// ChooseGradient takes the i-th gradient, counted from 0.
func (c *Colors) ChooseGradient(i int) {
	if i >= len(c.gradients) {
		c.notices.Say(fmt.Sprintf("There are %d gradients. Put your own in the gradients folder of %s.", len(c.gradients), c.store))
		return
	}
	c.SetGradient(c.gradients[i])
	c.notices.Say(fmt.Sprintf("Gradient %d: %s", i+1, c.gradients[i].Name))
}

// StepGradient takes a neighbor of the present gradient.
func (c *Colors) StepGradient(by int) {
	c.ChooseGradient((slices.IndexFunc(c.gradients, c.Style().Gradient.Equal) + by + 2*len(c.gradients)) % len(c.gradients))
}

func next[T comparable](now T, cycle ...T) T { return cycle[(slices.Index(cycle, now)+1)%len(cycle)] }

// StepColoring goes on to the next of the textbook colorings.
func (c *Colors) StepColoring() {
	coloring := next(c.Style().Coloring, palette.Smooth, palette.Ramp, palette.Bands, palette.Modulus)
	c.navigator.Change(func(l *place.Location) { *l = InColoring(*l, coloring) })
	c.notices.Say(map[palette.Coloring]string{
		palette.Smooth:  "Smooth coloring",
		palette.Ramp:    "Red ramp: 255·n/limit. Press [ to lower the limit.",
		palette.Bands:   "Bands: (10n, 12n, 17n) mod 255",
		palette.Modulus: fmt.Sprintf("exp(−|z|) after %d steps. Press [ or ] to change that.", c.Style().Steps),
	}[coloring])
}

// StepShading goes on to the next shading.
func (c *Colors) StepShading() {
	c.Restyle(func(s *palette.Style) { s.Shading = next(s.Shading, palette.Flat, palette.Filaments, palette.Relief) })
	c.notices.Say("Shading: " + string(c.Style().Shading))
}

// Shift moves the gradient by some steps.
func (c *Colors) Shift(by float64) {
	c.Restyle(func(s *palette.Style) { s.Offset = math.Mod(s.Offset+by/32+1, 1) })
	c.notices.Say(fmt.Sprintf("Color offset %.2f", c.Style().Offset))
}

// ScaleDensity changes the density by some quarters of a doubling.
func (c *Colors) ScaleDensity(by float64) {
	quarters := math.Round(4*math.Log2(c.Style().Density) + by)
	c.Restyle(func(s *palette.Style) { s.Density = min(1e6, max(1e-12, math.Exp2(quarters/4))) })
	c.notices.Say(fmt.Sprintf("Color density %.3g", c.Style().Density))
}
