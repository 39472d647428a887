package panel

import (
	"fmt"
	"math"
	"strconv"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/widget"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// DetailPage shows the limit and the formula, or a figure's depth, shape and rules.
type DetailPage struct {
	adjust.Detail
	Formula FormulaPart
	Figure  FigurePart
}

// Title names its tab.
func (*DetailPage) Title() string { return "Detail" }

// Fill adds its controls.
func (p *DetailPage) Fill(f *widget.Form) {
	l := p.Navigator.At()
	if l.Has(place.Leveled) {
		p.fillDepth(f)
	}
	if l.Has(place.Tunable) {
		p.fillShape(f)
	}
	if !l.Has(place.Counted) {
		p.Figure.fill(f)
		return
	}
	p.fillLimit(f)
	p.Formula.fill(f)
	if f.More("detail") {
		p.fillExactLimit(f)
		if !p.Formula.Expression.showsStart() {
			p.Formula.Expression.fillStart(f)
		}
		if l.Has(place.Named) {
			p.Formula.fillHybrid(f)
		}
	}
}

func (p *DetailPage) fillLimit(f *widget.Form) {
	const highest = 32 // the slider's doublings
	limit, automatic := p.Limit(), p.Navigator.At().Automatic
	f.Slider(widget.Slider{
		Name:  "Limit",
		Text:  exact.Grouped(limit),
		Value: math.Log2(float64(limit)),
		High:  highest,
		Step:  1,
		Set:   func(doublings float64) { p.SetLimit(1 << int(doublings)) },
	})
	f.Switch("Automatic limit", "A", automatic, func() {
		p.Navigator.Change(func(l *place.Location) { l.Iterations, l.Automatic = limit, !automatic })
	})
	f.Gap()
}

func (p *DetailPage) fillExactLimit(f *widget.Form) {
	f.Field("Exact limit", exact.Grouped(p.Limit()), 1, func(text string) error {
		limit, err := typed.Whole(text, 1, render.MaxIterations)
		if err == nil {
			p.SetLimit(limit)
		}
		return err
	})
}

func (p *DetailPage) fillDepth(f *widget.Form) {
	const usualDeepest = 24
	figure := p.Navigator.At().Figure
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
	figure := p.Navigator.At().Figure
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
