// Package adjust changes how a place is drawn: its colors and its detail.
package adjust

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/work"
	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/internal/settings"
	"cardioid/palette"
)

// Colors changes a location's style, and keeps the gradients to choose from.
type Colors struct {
	at        *place.Location
	notices   *notice.Board
	store     settings.Store
	runner    *work.Runner
	gradients []palette.Gradient
	looks     []place.Look
}

// NewColors starts with the built-in gradients, and loads the user's in the background.
func NewColors(at *place.Location, notices *notice.Board, store settings.Store, runner *work.Runner) *Colors {
	c := &Colors{at: at, notices: notices, store: store, runner: runner, gradients: palette.Gradients(), looks: format.Looks()}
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
	c.at.Style.Gradient = g
	if !c.at.Style.UsesGradient() {
		c.at.Style.Coloring = palette.Smooth
	}
}

// SetColoring takes a coloring, without what was tuned to another program's.
func (c *Colors) SetColoring(coloring palette.Coloring) {
	*c.at = c.at.Native()
	s := &c.at.Style
	if palette.Transfers(s.Coloring) { // their densities mean nothing to the others
		s.Density, s.Offset = 1, 0
	}
	s.Coloring = coloring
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
	c.ChooseGradient((slices.IndexFunc(c.gradients, c.at.Style.Gradient.Equal) + by + 2*len(c.gradients)) % len(c.gradients))
}

func next[T comparable](now T, cycle ...T) T { return cycle[(slices.Index(cycle, now)+1)%len(cycle)] }

// StepColoring goes on to the next of the textbook colorings.
func (c *Colors) StepColoring() {
	s := &c.at.Style
	c.SetColoring(next(s.Coloring, palette.Smooth, palette.Ramp, palette.Bands, palette.Modulus))
	c.notices.Say(map[palette.Coloring]string{
		palette.Smooth:  "Smooth coloring",
		palette.Ramp:    "Red ramp: 255·n/limit. Press [ to lower the limit.",
		palette.Bands:   "Bands: (10n, 12n, 17n) mod 255",
		palette.Modulus: fmt.Sprintf("exp(−|z|) after %d steps. Press [ or ] to change that.", s.Steps),
	}[s.Coloring])
}

// StepShading goes on to the next shading.
func (c *Colors) StepShading() {
	c.at.Style.Shading = next(c.at.Style.Shading, palette.Flat, palette.Filaments, palette.Relief)
	c.notices.Say("Shading: " + string(c.at.Style.Shading))
}

// Shift moves the gradient by some steps.
func (c *Colors) Shift(by float64) {
	c.at.Style.Offset = math.Mod(c.at.Style.Offset+by/32+1, 1)
	c.notices.Say(fmt.Sprintf("Color offset %.2f", c.at.Style.Offset))
}

// ScaleDensity changes the density by some quarters of a doubling.
func (c *Colors) ScaleDensity(by float64) {
	c.at.Style.Density = min(1e6, max(1e-12, math.Exp2(math.Round(4*math.Log2(c.at.Style.Density)+by)/4)))
	c.notices.Say(fmt.Sprintf("Color density %.3g", c.at.Style.Density))
}
