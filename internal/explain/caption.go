package explain

import (
	"cmp"
	"fmt"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/figure"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
)

func captionKind() Kind {
	return Kind{
		Needs: place.Leveled,
		Layer: Panels,
		New:   func() Overlay { return new(captionOverlay) },
	}
}

// captionOverlay gives a figure's rules and measures.
type captionOverlay struct{ drawnOnly }

// Summary returns a figure's depth, number of pieces and dimension in one line.
func Summary(f figure.Facts) string {
	count := fmt.Sprintf("%.3g", f.Pieces)
	if f.Pieces < 1e15 {
		count = exact.Grouped(int64(f.Pieces))
	}
	unit := f.Unit
	if f.Pieces == 1 {
		unit = strings.TrimSuffix(unit, "s")
	}
	text := fmt.Sprintf("depth %d · %s %s", f.Depth, count, unit)
	if f.Dimension > 0 {
		text += fmt.Sprintf(" · dimension %.4f", f.Dimension)
	}
	return text
}

// BoundedNote explains a drawing that stopped at its budget.
const BoundedNote = "The figure overlaps itself so much at this depth that not all of it is drawn."

func (*captionOverlay) Draw(p *Page) {
	if p.Facts == nil {
		return
	}
	s, facts, area := p.Sheet, *p.Facts, p.Area
	const mostRules, mostLines = 5, 2
	const ruleWidth = 270 // in units
	name := cmp.Or(p.Figure.Title, p.Figure.Name)
	width := min(max(area.W*0.45, ruleWidth*s.Scale), 440*s.Scale, area.W-40*s.Scale)
	rows := []canvas.Row{{Text: s.Fit(name, s.Bold(15), width), Font: s.Bold(15), Shade: canvas.Ink}}
	add := func(text string, shade canvas.Shade) {
		rows = append(rows, canvas.Row{Text: s.Fit(text, s.Regular(12), width), Font: s.Regular(12), Shade: shade})
	}
	for _, rule := range facts.Rules[:min(len(facts.Rules), mostRules)] {
		lines := s.Paragraph(rule, s.Regular(12), canvas.Accent, min(width, ruleWidth*s.Scale))
		if len(lines) > mostLines {
			add(rule, canvas.Accent) // on one, without its middle
		} else {
			rows = append(rows, lines...)
		}
	}
	if more := len(facts.Rules) - mostRules; more > 0 {
		add(fmt.Sprintf("and %d more", more), canvas.Muted)
	}
	if facts.Rewritten != "" {
		add(facts.Rewritten, canvas.Muted)
	}
	add(Summary(facts), canvas.Ink)
	if facts.Bounded {
		add(BoundedNote, canvas.Alarm)
	}
	s.Card(p.inCorner(s.CardSize(rows)), rows, 1)
}
