package panel

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/widget"
	"cardioid/internal/place"
	"cardioid/palette"
)

// ColorPage shows the style.
type ColorPage struct {
	At       *place.Location
	Colors   *adjust.Colors
	swatches []*image.RGBA // by gradient, which are only ever added to
}

// Title names its tab.
func (*ColorPage) Title() string { return "Color" }

// Fill adds its controls.
func (p *ColorPage) Fill(f *widget.Form) {
	s := &p.At.Style
	p.fillGradients(f)
	if !p.At.Has(place.Counted) {
		return
	}
	if s.UsesGradient() {
		p.fillSliders(f)
	}
	f.Choice(choiceOf("Coloring", palette.Colorings(), s.Coloring, 3, p.Colors.SetColoring))
	if s.Coloring == palette.Modulus {
		set := func(steps float64) { s.Steps = int(steps) }
		f.Slider(widget.Slider{Name: "Steps", Text: strconv.Itoa(s.Steps), Value: float64(s.Steps), Low: 1, High: 50, Step: 1, Set: set})
		return
	}
	f.Choice(choiceOf("Shading", palette.Shadings(), s.Shading, 3, func(shading palette.Shading) { s.Shading = shading }))
}

// choiceOf offers values by their own text.
func choiceOf[T ~string | int](name string, values []T, now T, columns int, choose func(T)) widget.Choice {
	c := widget.Choice{Name: name, Chosen: slices.Index(values, now), Columns: columns, Choose: func(i int) { choose(values[i]) }}
	for _, value := range values {
		c.Labels = append(c.Labels, fmt.Sprint(value))
	}
	return c
}

func (p *ColorPage) fillGradients(f *widget.Form) {
	gradients := p.Colors.Gradients()
	c := widget.Choice{Name: "Gradient", Height: 20, Columns: 4, Choose: func(i int) { p.Colors.SetGradient(gradients[i]) }}
	for i, g := range gradients {
		if i == len(p.swatches) {
			p.swatches = append(p.swatches, swatch(g))
		}
		c.Labels = append(c.Labels, g.Name)
	}
	c.Pictures, c.Chosen = p.swatches, slices.IndexFunc(gradients, p.At.Style.Gradient.Equal)
	f.Choice(c)
}

func swatch(g palette.Gradient) *image.RGBA {
	const width, height = 128, 8
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for x := range width {
		c := g.At((float64(x) + 0.5) / width)
		for y := range height {
			picture.SetRGBA(x, y, c)
		}
	}
	return picture
}

func (p *ColorPage) fillSliders(f *widget.Form) {
	const doublings = 5 // of density, to each side of 1
	s := &p.At.Style
	f.Slider(widget.Slider{
		Name:  "Offset",
		Text:  fmt.Sprintf("%.2f", s.Offset),
		Value: s.Offset,
		High:  1,
		Step:  1.0 / 32,
		Set:   func(offset float64) { s.Offset = offset },
	})
	density := math.Log2(s.Density)
	f.Slider(widget.Slider{
		Name:  "Density",
		Text:  fmt.Sprintf("%.3g", s.Density),
		Value: density,
		Low:   min(density, -doublings),
		High:  max(density, doublings),
		Step:  0.25,
		Set:   func(level float64) { s.Density = math.Exp2(level) },
	})
}
