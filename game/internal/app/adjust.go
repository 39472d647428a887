package app

import (
	"context"
	"fmt"
	"math"
	"slices"

	"cardioid/internal/exact"
	"cardioid/palette"
	"cardioid/render"
)

func (a *App) loadGradients() {
	a.background(func(context.Context) func() {
		own, err := a.options.Settings.Gradients()
		return func() {
			if a.gradients = append(a.gradients, own...); err != nil {
				a.complain(err)
			}
		}
	})
}

func (a *App) chooseGradient(i int) {
	if i >= len(a.gradients) {
		a.say(fmt.Sprintf("There are %d gradients. Put your own in the gradients folder of %s.", len(a.gradients), a.options.Settings))
		return
	}
	if a.at.Style.Gradient = a.gradients[i]; !a.at.Style.UsesGradient() {
		a.at.Style.Coloring = palette.Smooth
	}
	a.say(fmt.Sprintf("Gradient %d: %s", i+1, a.gradients[i].Name))
}

func (a *App) stepGradient(by int) {
	a.chooseGradient((slices.IndexFunc(a.gradients, a.at.Style.Gradient.Equal) + by + 2*len(a.gradients)) % len(a.gradients))
}

func next[T comparable](now T, cycle ...T) T { return cycle[(slices.Index(cycle, now)+1)%len(cycle)] }

func (a *App) stepColoring() {
	s, coloring := &a.at.Style, a.at.Style.Coloring
	a.at = a.at.Native()
	if s.UsesGradient() && s.Coloring != palette.Smooth { // another program's density means nothing here
		s.Density, s.Offset = 1, 0
	}
	s.Coloring = next(coloring, palette.Smooth, palette.Ramp, palette.Bands, palette.Modulus)
	a.say(map[palette.Coloring]string{
		palette.Smooth:  "Smooth coloring",
		palette.Ramp:    "Red ramp: 255·n/limit. Press [ to lower the limit.",
		palette.Bands:   "Bands: (10n, 12n, 17n) mod 255",
		palette.Modulus: fmt.Sprintf("exp(−|z|) after %d steps. Press [ or ] to change that.", s.Steps),
	}[s.Coloring])
}

func (a *App) stepShading() {
	a.at.Style.Shading = next(a.at.Style.Shading, palette.Flat, palette.Filaments, palette.Relief)
	a.say("Shading: " + string(a.at.Style.Shading))
}

func (a *App) shiftColors(by float64) {
	a.at.Style.Offset = math.Mod(a.at.Style.Offset+by/32+1, 1)
	a.say(fmt.Sprintf("Color offset %.2f", a.at.Style.Offset))
}

func (a *App) scaleDensity(by float64) {
	a.at.Style.Density = min(1e6, max(1e-12, math.Exp2(math.Round(4*math.Log2(a.at.Style.Density)+by)/4)))
	a.say(fmt.Sprintf("Color density %.3g", a.at.Style.Density))
}

// stepDepth changes whatever counts steps in this picture: a figure's depth, the modulus coloring's steps, or the limit.
func (a *App) stepDepth(by int) {
	switch s := &a.at.Style; {
	case a.at.Figure != nil:
		f := *a.at.Figure
		if f.Depth += by; f.Depth < 0 || f.Depth > f.Deepest() {
			a.say(fmt.Sprintf("This figure's depth runs from 0 to %d.", f.Deepest()))
			return
		}
		a.at.Figure = &f
	case s.Coloring == palette.Modulus:
		s.Steps = min(max(s.Steps+by, 1), render.MaxModulusAfter)
		a.say(fmt.Sprintf("exp(−|z|) after %d steps", s.Steps))
	default:
		a.at.Iterations = min(max(int64(math.Ldexp(float64(a.limit()), by)), 1), render.MaxIterations)
		if a.at.Automatic = false; a.at.Iterations == render.MaxIterations {
			a.say("The iteration limit ends at 1e12. Press A for an automatic one.")
			return
		}
		a.say("Iteration limit " + exact.Grouped(a.at.Iterations) + ". Press A for an automatic one.")
	}
}

func (a *App) tune(degrees, scale float64) {
	if a.at.Figure == nil {
		a.say("That changes the tree, which is in the gallery (G).")
		return
	}
	f, err := a.at.Figure.Tuned(a.at.Figure.Angle+degrees, math.Round((a.at.Figure.Scale+scale)*1000)/1000)
	if err != nil {
		a.complain(err)
		return
	}
	a.at.Figure = &f
}
