package panel

import (
	"fmt"
	"slices"

	"cardioid/game/internal/widget"
	"cardioid/internal/place"
)

// ColorPage shows the style in three parts: whole looks, the gradient, and the coloring.
type ColorPage struct {
	Looks    LooksPart
	Gradient GradientPart
	Coloring ColoringPart
	part     int
}

// Title names its tab.
func (*ColorPage) Title() string { return "Color" }

// ShowLooks turns to them.
func (p *ColorPage) ShowLooks() { p.part = 0 }

// Fill adds its controls. A figure has a gradient and nothing else.
func (p *ColorPage) Fill(f *widget.Form) {
	if !p.Looks.Navigator.At().Has(place.Counted) {
		p.Gradient.fill(f)
		return
	}
	labels := []string{"Looks", "Gradient", "Coloring"}
	parts := []func(*widget.Form){p.Looks.fill, p.Gradient.fill, p.Coloring.fill}
	f.Choice(widget.Choice{Labels: labels, Chosen: p.part, Columns: len(parts), Choose: func(i int) { p.part = i }})
	parts[p.part](f)
}

// choiceOf offers values by their own text.
func choiceOf[T ~string | int](name string, values []T, now T, columns int, choose func(T)) widget.Choice {
	c := widget.Choice{Name: name, Chosen: slices.Index(values, now), Columns: columns, Choose: func(i int) { choose(values[i]) }}
	for _, value := range values {
		c.Labels = append(c.Labels, fmt.Sprint(value))
	}
	return c
}
