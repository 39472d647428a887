package panel

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/widget"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
	"cardioid/palette"
)

// StylePart is the part of the Color page that sets the style piece by piece.
type StylePart struct {
	At       *place.Location
	Colors   *adjust.Colors
	Cycler   *adjust.Cycler
	Fit      func()
	swatches []*image.RGBA // by gradient, which are only ever added to
}

func (p *StylePart) fill(f *widget.Form) {
	s := &p.At.Style
	p.fillGradients(f)
	if !p.At.Has(place.Counted) {
		return
	}
	if s.UsesGradient() {
		p.fillSliders(f)
		cycle := map[bool]string{false: "Cycle", true: "Stop cycling"}[p.Cycler.On()]
		f.Buttons(widget.Button{Label: "Fit to this view", Run: p.Fit}, widget.Button{Label: cycle, Run: p.Cycler.Toggle})
	}
	f.Choice(choiceOf("Coloring", palette.Colorings(), s.Coloring, 3, p.Colors.SetColoring))
	if s.Coloring == palette.Modulus {
		set := func(steps float64) { s.Steps = int(steps) }
		f.Slider(widget.Slider{Name: "Steps", Text: strconv.Itoa(s.Steps), Value: float64(s.Steps), Low: 1, High: 50, Step: 1, Set: set})
		return
	}
	f.Choice(choiceOf("Shading", palette.Shadings(), s.Shading, 3, func(shading palette.Shading) { s.Shading = shading }))
	if s.Shading == palette.Lit {
		const topLeft = 135
		f.Dial("Light", s.Light+topLeft, func(degrees float64) { s.Light = math.Remainder(degrees-topLeft, 360) })
	}
	if name := s.GrainName(); name != "" {
		grain := cmp.Or(s.Grain, 1)
		f.Slider(widget.Slider{
			Name:  name,
			Text:  fmt.Sprintf("%.2g", grain),
			Value: math.Log2(grain),
			Low:   math.Log2(palette.LeastGrain),
			High:  math.Log2(palette.MostGrain),
			Step:  0.25,
			Set:   func(level float64) { s.Grain = math.Exp2(level) },
		})
	}
	p.fillInterior(f)
}

func (p *StylePart) fillInterior(f *widget.Form) {
	s := &p.At.Style
	if p.At.Has(place.Parameters) {
		c := choiceOf("Interior", []palette.Inside{palette.Plain, palette.ByMultiplier}, s.Inside, 2, func(way palette.Inside) { s.Inside = way })
		c.Labels[0] = "one color"
		f.Choice(c)
	}
	f.Field("Inside color", "#"+typed.Hex(s.Interior), 1, func(text string) error {
		c, err := typed.Color(text)
		if err == nil {
			s.Inside, s.Interior = palette.Plain, color.RGBA{R: c.R, G: c.G, B: c.B}
		}
		return err
	})
}

// choiceOf offers values by their own text.
func choiceOf[T ~string | int](name string, values []T, now T, columns int, choose func(T)) widget.Choice {
	c := widget.Choice{Name: name, Chosen: slices.Index(values, now), Columns: columns, Choose: func(i int) { choose(values[i]) }}
	for _, value := range values {
		c.Labels = append(c.Labels, fmt.Sprint(value))
	}
	return c
}

func (p *StylePart) fillGradients(f *widget.Form) {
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

func (p *StylePart) fillSliders(f *widget.Form) {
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
