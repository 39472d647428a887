package panel

import (
	"slices"

	"cardioid/game/internal/widget"
	"cardioid/internal/place"
)

// ColorPage shows the style, in three parts.
type ColorPage struct {
	Style    StylePart
	Looks    LooksPart
	Gradient GradientPart
	part     int
}

const stylePart, looksPart, gradientPart = 0, 1, 2

// Title names its tab.
func (*ColorPage) Title() string { return "Color" }

// ShowLooks turns to them.
func (p *ColorPage) ShowLooks() { p.part = looksPart }

// Fill adds its controls.
func (p *ColorPage) Fill(f *widget.Form) {
	parts, labels := []int{stylePart, looksPart, gradientPart}, []string{"Adjust", "Looks", "Edit gradient"}
	if !p.Style.At.Has(place.Counted) {
		parts, labels = slices.Delete(parts, 1, 2), slices.Delete(labels, 1, 2)
	}
	chosen := max(0, slices.Index(parts, p.part))
	f.Choice(widget.Choice{Labels: labels, Chosen: chosen, Columns: len(parts), Choose: func(i int) { p.part = parts[i] }})
	[]func(*widget.Form){p.Style.fill, p.Looks.fill, p.Gradient.fill}[parts[chosen]](f)
}
