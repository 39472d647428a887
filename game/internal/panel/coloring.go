package panel

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"strconv"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/widget"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
	"cardioid/palette"
)

// ColoringPart is the part of the Color page that chooses the coloring and the shading.
type ColoringPart struct {
	Restyler
	Colors *adjust.Colors
}

// commonColorings is how many of the first colorings stand above the fold.
const commonColorings = 6

func (p *ColoringPart) fill(f *widget.Form) {
	colorings, shadings := palette.Colorings(), palette.Shadings()
	p.fillColorings(f, "Coloring", colorings[:commonColorings])
	shade := func(l place.Location, i int) place.Location {
		l.Style.Shading = shadings[i]
		return l
	}
	p.Restyler.fill(f, choiceOf("Shading", shadings, p.Colors.Style().Shading, 0, nil), shade)
	if !f.More("coloring") {
		return
	}
	p.fillColorings(f, "Other colorings", colorings[commonColorings:])
	p.fillInterior(f)
	p.fillTuning(f) // last, since these come and go
}

func (p *ColoringPart) fillColorings(f *widget.Form, name string, colorings []palette.Coloring) {
	change := func(l place.Location, i int) place.Location { return adjust.InColoring(l, colorings[i]) }
	p.Restyler.fill(f, choiceOf(name, colorings, p.Colors.Style().Coloring, 0, nil), change)
}

// fillTuning adds the controls that the present coloring and shading have of their own.
func (p *ColoringPart) fillTuning(f *widget.Form) {
	const topLeft, mostSteps = 135, 50
	s, restyle := p.Colors.Style(), p.Colors.Restyle
	if s.Coloring == palette.Modulus {
		f.Slider(widget.Slider{
			Name:  "Steps",
			Text:  strconv.Itoa(s.Steps),
			Value: float64(s.Steps),
			Low:   1,
			High:  mostSteps,
			Step:  1,
			Set:   func(steps float64) { restyle(func(s *palette.Style) { s.Steps = int(steps) }) },
		})
		return
	}
	if s.Shading == palette.Lit {
		f.Dial("Light", s.Light+topLeft, func(degrees float64) {
			restyle(func(s *palette.Style) { s.Light = math.Remainder(degrees-topLeft, 360) })
		})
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
			Set:   func(level float64) { restyle(func(s *palette.Style) { s.Grain = math.Exp2(level) }) },
		})
	}
}

func (p *ColoringPart) fillInterior(f *widget.Form) {
	s, restyle := p.Colors.Style(), p.Colors.Restyle
	if p.Navigator.At().Has(place.Parameters) {
		choose := func(way palette.Inside) { restyle(func(s *palette.Style) { s.Inside = way }) }
		c := choiceOf("Interior", []palette.Inside{palette.Plain, palette.ByMultiplier}, s.Inside, 2, choose)
		c.Labels[0] = "one color"
		f.Choice(c)
	}
	f.Field("Interior color", "#"+typed.Hex(s.Interior), 1, func(text string) error {
		c, err := typed.Color(text)
		if err == nil {
			restyle(func(s *palette.Style) { s.Inside, s.Interior = palette.Plain, color.RGBA{R: c.R, G: c.G, B: c.B} })
		}
		return err
	})
}
