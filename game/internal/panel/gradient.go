package panel

import (
	"fmt"
	"image"
	"math"
	"slices"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/place"
	"cardioid/palette"
)

// GradientPart is the part of the Color page that chooses the gradient, and how the picture runs through it.
type GradientPart struct {
	Navigator *navigate.Navigator
	Colors    *adjust.Colors
	Cycler    *adjust.Cycler
	Fit       func()
	Editor    GradientEditor
	swatches  []*image.RGBA // by gradient, which are only ever added to
}

func (p *GradientPart) fill(f *widget.Form) {
	p.fillGradients(f)
	if p.Navigator.At().Has(place.Counted) {
		p.fillSliders(f)
		cycle := widget.Button{Label: "Cycle", Run: p.Cycler.Toggle}
		if p.Cycler.On() {
			cycle.Label = "Stop cycling"
		}
		f.Buttons(widget.Button{Label: "Fit to this view", Run: p.Fit}, cycle)
	}
	if f.More("gradient") {
		p.Editor.fill(f)
	}
}

func (p *GradientPart) fillGradients(f *widget.Form) {
	gradients := p.Colors.Gradients()
	c := widget.Choice{Name: "Gradient", Height: 20, Columns: 4}
	for i, g := range gradients {
		if i == len(p.swatches) {
			p.swatches = append(p.swatches, swatch(g))
		}
		c.Labels = append(c.Labels, g.Name)
	}
	c.Picture = func(i int) *image.RGBA { return p.swatches[i] }
	c.Chosen = slices.IndexFunc(gradients, p.Colors.Style().Gradient.Equal)
	c.Choose = func(i int) { p.Colors.SetGradient(gradients[i]) }
	f.Choice(c)
}

func swatch(g palette.Gradient) *image.RGBA {
	const width, height = 256, 4
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for x := range width {
		c := g.At((float64(x) + 0.5) / width)
		for y := range height {
			picture.SetRGBA(x, y, c)
		}
	}
	return picture
}

func (p *GradientPart) fillSliders(f *widget.Form) {
	const doublings = 5 // of density, to each side of 1
	s, restyle := p.Colors.Style(), p.Colors.Restyle
	f.Slider(widget.Slider{
		Name:  "Offset",
		Text:  fmt.Sprintf("%.2f", s.Offset),
		Value: s.Offset,
		High:  1,
		Step:  1.0 / 32,
		Set:   func(offset float64) { restyle(func(s *palette.Style) { s.Offset = offset }) },
	})
	density := math.Log2(s.Density)
	f.Slider(widget.Slider{
		Name:  "Density",
		Text:  fmt.Sprintf("%.3g", s.Density),
		Value: density,
		Low:   min(density, -doublings),
		High:  max(density, doublings),
		Step:  0.25,
		Set:   func(level float64) { restyle(func(s *palette.Style) { s.Density = math.Exp2(level) }) },
	})
}
