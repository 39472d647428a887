package explain

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file has the player's card, which writes out one step.

// sideCardWidth is that of the player's card and of the graphs under it, in units.
const sideCardWidth = 296

// working is a line of a sum.
type working struct {
	name, value string
	shade       canvas.Shade
}

// workingsOf returns the lines that lead to z_n.
func workingsOf(p *Page, n int) []working {
	o := p.Orbit
	c := working{"c", termText(o.c.Minus(render.Point{})), p.inHandShade()}
	lines := []working{{termName(max(n-1, 0)), termText(o.term(max(n-1, 0))), canvas.Muted}}
	if n == 0 {
		lines[0].shade = canvas.Ink
	}
	if n > 0 && p.Has(place.Named) {
		lines, c.name = append(lines, powerLines(p, n)...), "+ c"
	}
	if o.seed.Formula.HasC() {
		lines = append(lines, c)
	}
	if n > 0 && !p.Has(place.Named) {
		lines = append(lines, working{"z →", cmp.Or(p.View.Formula.Expression(), place.NameOf(p.View.Formula)), canvas.Accent})
	}
	if n == 0 {
		return lines
	}
	size := render.Offset{M: complex(cmplx.Abs(o.term(n).M), 0), E: o.term(n).E}
	return append(lines,
		working{termName(n), termText(o.term(n)), canvas.Ink},
		working{"|" + termName(n) + "|", termText(size), canvas.Muted},
	)
}

// powerLines returns those that lead to what a named formula adds c to.
func powerLines(p *Page, n int) []working {
	power := working{powerName(p.Location, n-1), termText(p.Orbit.power(n)), canvas.Accent}
	if !p.Has(place.Quadratic) {
		return []working{power}
	}
	return []working{{power.name, squareText(p.Orbit.term(n - 1)), canvas.Muted}, {"=", power.value, power.shade}}
}

// drawArithmetic draws the card. It is of one size at every step, so that the window's buttons on it hold still.
func drawArithmetic(p *Page, n int) {
	const titleHeight, lineHeight, mostLines, nameWidth = 30, 18, 6, 58 // in units
	card := canvas.Rect{W: sideCardWidth * p.Scale, H: (titleHeight + mostLines*lineHeight + 6) * p.Scale}
	card, p.drawn.PlayerFoot = p.inRightCorner(card)
	title := fmt.Sprint("Step ", n)
	switch fate := p.Orbit.Fate; {
	case n == 0:
		title = "The start"
	case fate.Kind == dynamics.Escapes && int64(n) == fate.Escape && p.Has(place.Scripted):
		title += ": the test fails"
	case fate.Kind == dynamics.Escapes && int64(n) == fate.Escape:
		title += fmt.Sprintf(": past %.3g, so it escapes", p.Orbit.seed.EscapeRadius())
	case p.Has(place.Quadratic):
		title += ": square, then add c"
	}
	left, font := card.X+10*p.Scale, p.Regular(13)
	p.Text(canvas.Point{X: left, Y: card.Y + 6*p.Scale}, title, p.Bold(14), canvas.Accent.Color())
	for i, line := range workingsOf(p, n) {
		at := canvas.Point{X: left + nameWidth*p.Scale, Y: card.Y + float64(titleHeight+i*lineHeight)*p.Scale}
		p.Text(at.Plus(-p.Width(line.name, font)-10*p.Scale, 0), line.name, font, line.shade.Color())
		p.Text(at, p.Fit(line.value, font, card.X+card.W-at.X-6*p.Scale), font, line.shade.Color())
	}
}

// roundedTerm keeps four places of z, or four digits if it is tiny or huge.
func roundedTerm(z render.Offset) render.Point {
	const digits, tiny = 4, -10 // a level
	const huge = 30             // a level too
	p := render.Point{}.Plus(z)
	if z.M == 0 || z.Log2() > tiny && z.Log2() < huge {
		return p.Round(digits)
	}
	return render.Point{Re: p.Re.Significant(digits), Im: p.Im.Significant(digits)}
}

func termText(z render.Offset) string { return FullText(roundedTerm(z)) }

// sumText returns a + bi as it is written by hand, and a real number as it is.
func sumText(re, im string) string {
	text := re
	if im != "0" {
		text = strings.Replace(re+" + "+im+"i", "+ -", "- ", 1)
	}
	return strings.ReplaceAll(text, "-", "−")
}

// squareText writes out (a + bi)² = a² − b² + 2abi.
func squareText(z render.Offset) string {
	p := roundedTerm(z)
	a, b := strings.TrimPrefix(p.Re.String(), "-"), strings.TrimPrefix(p.Im.String(), "-")
	if isReal(p) {
		return "(" + termText(z) + ")²"
	}
	sign := "+"
	if p.Re.Sign()*p.Im.Sign() < 0 {
		sign = "−"
	}
	return fmt.Sprintf("%s² − %s² %s 2·%[1]s·%[2]si", a, b, sign)
}
