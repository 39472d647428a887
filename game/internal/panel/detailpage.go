package panel

import (
	"fmt"
	"math"
	"strconv"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// DetailPage shows the iteration limit and the formula, or a figure's depth and shape.
type DetailPage struct {
	adjust.Detail
	Navigator *navigate.Navigator
	formula   formulaPart
}

// Title names its tab.
func (*DetailPage) Title() string { return "Detail" }

// Fill adds its controls.
func (p *DetailPage) Fill(f *widget.Form) {
	if p.At.Has(place.Counted) {
		p.fillLimit(f)
		f.Gap()
		p.formula.fill(f, p.Navigator)
	}
	if p.At.Has(place.Leveled) {
		p.fillDepth(f)
	}
	if p.At.Has(place.Tunable) {
		p.fillShape(f)
	}
}

func (p *DetailPage) fillLimit(f *widget.Form) {
	const lowest, highest = 4, 32 // the slider's doublings
	limit := p.Limit()
	f.Switch("Automatic limit", "A", p.At.Automatic, func() { p.At.Iterations, p.At.Automatic = limit, !p.At.Automatic })
	f.Note("It rises until nearly all the black is shown to be inside the set.", canvas.Muted)
	f.Gap()
	f.Field("Limit", exact.Grouped(limit), 1, func(text string) error {
		limit, err := typed.Whole(text, 1, render.MaxIterations)
		if err == nil {
			p.SetLimit(limit)
		}
		return err
	})
	f.Slider(widget.Slider{
		Name:  "Iterations",
		Text:  exact.Grouped(limit),
		Value: math.Log2(float64(limit)),
		Low:   lowest,
		High:  highest,
		Step:  1,
		Set:   func(doublings float64) { p.SetLimit(1 << int(doublings)) },
	})
}

func (p *DetailPage) fillDepth(f *widget.Form) {
	const usualDeepest = 24
	figure := p.At.Figure
	f.Slider(widget.Slider{
		Name:  "Depth",
		Text:  strconv.Itoa(figure.Depth),
		Value: float64(figure.Depth),
		High:  float64(min(figure.Deepest(), max(usualDeepest, figure.Depth))),
		Step:  1,
		Set:   func(depth float64) { p.SetDepth(int(depth)) },
	})
}

func (p *DetailPage) fillShape(f *widget.Form) {
	figure := p.At.Figure
	f.Slider(widget.Slider{
		Name:  "Angle",
		Text:  fmt.Sprintf("%g°", figure.Angle),
		Value: figure.Angle,
		High:  180,
		Step:  1,
		Set:   func(degrees float64) { p.Shape(degrees, figure.Scale) },
	})
	f.Slider(widget.Slider{
		Name:  "Scale",
		Text:  fmt.Sprintf("%.3f", figure.Scale),
		Value: figure.Scale,
		Low:   0.1,
		High:  0.9,
		Step:  0.01,
		Set:   func(scale float64) { p.Shape(figure.Angle, scale) },
	})
}
