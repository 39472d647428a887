package explain

import (
	"fmt"
	"strconv"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics/angle"
)

// describe returns a title for what was found, and a sentence for newcomers.
func (r *rays) describe() (title, sentence string) {
	switch {
	case r.trouble != nil:
		return "No rays", r.trouble.Error()
	case r.landing != nil:
		return "Ray " + r.labels[0], fmt.Sprintf("It lands on a Misiurewicz point: after %d steps the orbit falls onto a cycle of period %d, which repels.", r.landing.Preperiod, r.landing.Period)
	case r.component == nil:
		return "Ray " + r.labels[0], "The angle is the share of a turn at which this ray leaves for infinity. Along the white curve, orbits escape equally fast."
	case strings.HasPrefix(r.labels[0], "≈"):
		return fmt.Sprintf("Two rays, at about %.6f", r.angles[0].Turns(0)), r.address.Sentence()
	}
	return "Rays " + r.labels[0] + " and " + r.labels[1], r.address.Sentence()
}

// drawAddress draws the card of the rays, in the top left corner, with a link for each entry of the address.
func drawAddress(p *Page, r *rays, working bool) {
	const margin, linkLines = 10, 3
	width := min(290*p.Scale, p.Free.W*0.35)
	inner := width - 2*margin*p.Scale
	title, sentence := "Rays", "Rest on a bulb, a minibrot or the outside. Click to keep its rays."
	if r != nil {
		title, sentence = r.describe()
	}
	rows := []canvas.Row{{Text: p.Fit(title, p.Bold(14), inner), Font: p.Bold(14), Shade: canvas.Cool}}
	if working {
		rows[0].Text, rows[0].Shade = "Tracing the rays…", canvas.Muted
	}
	rows = append(rows, p.Paragraph(sentence, p.Regular(12), canvas.Muted, inner)...)
	card := canvas.Rect{W: width, H: p.CardSize(rows).H}
	var words []word
	if r != nil {
		words = layOut(p.Sheet, r.address, inner, linkLines)
	}
	textHeight := card.H
	if len(words) > 0 {
		card.H += words[len(words)-1].Y + words[0].H + 2*p.Scale
	}
	card = p.inCorner(card)
	corner := canvas.Point{X: card.X + margin*p.Scale, Y: card.Y + textHeight - 4*p.Scale}
	p.Box(card, 7*p.Scale, canvas.Panel.Color())
	p.Card(card, rows, 1)
	for _, w := range words {
		w.X, w.Y = w.X+corner.X, w.Y+corner.Y
		p.Text(canvas.Point{X: w.X, Y: w.Y}, w.limb, p.Regular(12), canvas.Ink.Color())
		p.Text(canvas.Point{X: w.X + p.Width(w.limb, p.Regular(12)), Y: w.Y - p.Scale}, w.period, p.Bold(13), canvas.Accent.Color())
		p.drawn.Links = append(p.drawn.Links, w.Link)
	}
}

// word is an entry of an address, and where it is written.
type word struct {
	Link
	limb, period string
}

// layOut breaks an address into lines. Of a long one, it leaves out entries after the first.
func layOut(s *canvas.Sheet, address angle.Address, width float64, lines int) (words []word) {
	const perLine = 4 // entries that are sure to fit
	skipped := max(0, len(address)-perLine*lines)
	var at canvas.Point
	for i, e := range address {
		if i > 0 && i <= skipped {
			continue
		}
		w := word{Link{To: address[:i+1]}, strings.TrimLeft(e.Limb()+" ", " "), strconv.Itoa(e.Period)}
		if skipped > 0 && i == skipped+1 {
			w.limb = "… " + w.limb
		}
		w.W, w.H = s.Width(w.limb, s.Regular(12))+s.Width(w.period, s.Bold(13))+5*s.Scale, 19*s.Scale
		if at.X > 0 && at.X+w.W > width {
			at = canvas.Point{Y: at.Y + w.H}
		}
		w.X, w.Y = at.X, at.Y
		words, at.X = append(words, w), at.X+w.W
	}
	return words
}
