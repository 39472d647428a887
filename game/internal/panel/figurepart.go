package panel

import (
	"fmt"
	"slices"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/figure"
	"cardioid/internal/place"
)

// FigurePart edits a figure's rules or maps. The figure follows each key, and stays as it was while the text has a mistake.
type FigurePart struct {
	Figures    adjust.Figures
	Gallery    []figure.Figure
	ToggleMaps func()
}

func (p FigurePart) fill(f *widget.Form) {
	now := p.Figures.Navigator.At().Figure
	if len(now.Maps) > 0 {
		p.fillMaps(f, *now)
	} else {
		p.fillRules(f, *now)
	}
	if original, ok := now.Original(p.Gallery); ok {
		f.Buttons(widget.Button{Label: "Back to the original", Run: func() {
			p.try(func(figure.Figure) (figure.Figure, error) { return original, nil })
		}})
	}
}

// try makes an edit that has no field in which to show its mistake.
func (p FigurePart) try(edit func(figure.Figure) (figure.Figure, error)) {
	p.Figures.Notices.Complain(p.Figures.Edit(edit))
}

func (p FigurePart) field(f *widget.Form, name, text string, lines int, with func(figure.Figure, string) (figure.Figure, error)) {
	f.LiveField(name, text, lines, func(text string) error {
		return p.Figures.Edit(func(now figure.Figure) (figure.Figure, error) { return with(now, text) })
	})
}

func (p FigurePart) fillRules(f *widget.Form, now figure.Figure) {
	p.field(f, "Start", now.Axiom, 1, figure.Figure.WithAxiom)
	p.field(f, "Rules", now.RulesText(), 4, figure.Figure.WithRules)
	if now.Tunable() {
		f.Note(`D draws, \ and / turn by degrees, @ scales, and [ and ] keep a branch.`, canvas.Muted)
		f.Gap()
		return
	}
	f.Note("F draws, G jumps, + and - turn, and [ and ] keep a branch. Put ; between rules.", canvas.Muted)
	f.Gap()
	divisions := []int{36, 24, 20, 18, 16, 15, 14, 12, 10, 9, 8, 7, 6, 5, 4, 3} // of a full turn
	f.Slider(widget.Slider{
		Name:  "Turn",
		Text:  fmt.Sprintf("%.4g°", 360/float64(max(now.Divisions, 1))),
		Value: float64(max(0, slices.IndexFunc(divisions, func(d int) bool { return d <= now.Divisions }))),
		High:  float64(len(divisions) - 1),
		Step:  1,
		Set: func(i float64) {
			p.try(func(now figure.Figure) (figure.Figure, error) { return now.WithDivisions(divisions[int(i)]) })
		},
	})
}

func (p FigurePart) fillMaps(f *widget.Form, now figure.Figure) {
	const mostFields = 24
	f.Switch("Drag the rectangles", "M", p.Figures.Navigator.At().Overlays.Has(place.Maps), p.ToggleMaps)
	f.Note("Each is a map. Drag it, or one of its corners.", canvas.Muted)
	f.Gap()
	refit := widget.Button{Label: "Refit"}
	if now.Frame != nil {
		refit.Run = p.Figures.Refit
	}
	f.Buttons(
		widget.Button{Label: "Add a map", Run: p.Figures.AddMap},
		widget.Button{Label: "Remove one", Run: func() { p.try(figure.Figure.WithoutLastMap) }},
		refit,
	)
	if !f.More("maps") {
		return
	}
	f.Note("A map takes (x, y) to (ax + by + e, cx + dy + f). Its numbers are a b c d e f, and its weight.", canvas.Muted)
	for i := range min(len(now.Maps), mostFields) {
		p.field(f, fmt.Sprint("Map ", i+1), now.MapText(i), 3, func(now figure.Figure, text string) (figure.Figure, error) {
			if i >= len(now.Maps) { // Undo has taken it away
				return now, nil
			}
			return now.WithMapText(i, text)
		})
	}
}
