package explain

import (
	"fmt"
	"math"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

func tableKind() Kind {
	return Kind{
		Name:  place.Table,
		Title: "Table of pins",
		Key:   "Shift+M",
		About: "Measure: each click adds a pin, and the table gives their gaps.",
		Shelf: Laboratory,
		Needs: place.Counted,
		Layer: Paths, // before the player, whose card then goes under it
		New:   func() Overlay { return new(tableOverlay) },
	}
}

// tableOverlay lists the pins with their fates, the gaps between them and the ratios of the gaps.
type tableOverlay struct{ drawnOnly }

// The columns.
const (
	nameColumn = iota
	pointColumn
	fateColumn
	gapColumn
	ratioColumn
	columnCount
)

// tableRow is the cells of one pin, or of the heading.
type tableRow [columnCount]string

// The table's measures, in units.
const (
	tableRowHeight = 20
	columnGap      = 14
	dotRoom        = 24 // at the left of a row
	buttonRoom     = 14 // at its right, for the window's
)

func (*tableOverlay) Draw(p *Page) { p.drawAt(sideCards, func() { drawTable(p) }) }

func drawTable(p *Page) {
	const leastWidth = 340 // in units, for the window's buttons
	measures := measuresOf(p.Pins, p.pinned)
	first, last := shownPins(p)
	rows := []tableRow{{"pin", NameOf(p.Location, place.Pin{}), "orbit", "gap", "ratio"}}
	places := placesFor(measures)
	for _, m := range measures[first:last] {
		rows = append(rows, tableRow{
			NameOf(p.Location, m.Pin), PointText(m.Point, places), m.fateText(),
			strings.ReplaceAll(digitsOf(m.gap, 6), "-", "−"), strings.ReplaceAll(digitsOf(m.ratio, 5), "-", "−"),
		})
	}
	note := ""
	switch hidden := len(measures) - (last - first); {
	case len(measures) == 0:
		note = "Click the picture, or type a point, to add a pin."
	case hidden > 0:
		note = fmt.Sprintf("and %d more", hidden)
	}
	widths, width := columnWidths(p, rows)
	for i, m := range measures[first:last] {
		if cell := &rows[1+i][pointColumn]; p.Width(*cell, p.Regular(12.5)) > widths[pointColumn] {
			*cell = RoughText(m.Point)
		}
	}
	card := canvas.Rect{W: max(width, leastWidth*p.Scale), H: float64(len(rows)*tableRowHeight+10) * p.Scale}
	if note != "" {
		card.H += tableRowHeight * p.Scale
	}
	card, p.drawn.TableFoot = p.inRightCorner(card)
	row := canvas.Rect{X: card.X + 4*p.Scale, Y: card.Y + 6*p.Scale, W: card.W - 8*p.Scale, H: tableRowHeight * p.Scale}
	drawTableRow(p, row, rows[0], widths, canvas.Muted)
	for i := first; i < last; i++ {
		row.Y += row.H
		if i == p.Pins.InHand() {
			p.Box(row, 4*p.Scale, canvas.Ink.Faded(0.1))
		}
		p.Dot(canvas.Point{X: row.X + 10*p.Scale, Y: row.Center().Y}, 4*p.Scale, PinShade(measures[i].Color).Color())
		drawTableRow(p, row, rows[1+i-first], widths, canvas.Ink)
		p.drawn.Rows = append(p.drawn.Rows, Row{row, i})
	}
	p.Text(canvas.Point{X: row.X + (dotRoom-4)*p.Scale, Y: row.Y + row.H + 2*p.Scale}, note, p.Regular(12), canvas.Muted.Color())
}

// shownPins returns those that the table has room for: the last ones, or else those from the pin in hand.
func shownPins(p *Page) (first, last int) {
	const share, otherRows, leastRows = 0.55, 4, 2
	room := max(leastRows, int(share*p.Free.H/(tableRowHeight*p.Scale))-otherRows)
	first = min(max(0, p.Pins.Len()-room), p.Pins.InHand())
	return first, min(first+room, p.Pins.Len())
}

// placesFor returns the decimal places that tell each pin from the next, with some to spare.
func placesFor(measures []measure) int {
	const least, spare = 5, 3
	places := least
	for _, m := range measures {
		if m.gap != nil && m.gap.Sign() != 0 {
			places = max(places, spare-int(math.Floor(m.gap.Wide().Log2()/math.Log2(10))))
		}
	}
	return places
}

// PointText returns a point to at most so many places, and without an imaginary part of 0.
func PointText(p render.Point, places int) string {
	const leastDigits = 3
	part := func(n render.Decimal) string {
		switch text := n.String(); {
		case n.Sub(n.Round(places)).Sign() == 0 && len(text) <= shortNumber:
			return text
		case n.Round(places).Sign() == 0:
			return n.Significant(leastDigits).String()
		}
		return n.Short(min(places, n.Places()))
	}
	return sumText(part(p.Re), part(p.Im))
}

// shortNumber is the most characters of one that is never cut.
const shortNumber = 12

// RoughText is for where PointText is too long. Cutting that in the middle might take a digit from an exponent.
func RoughText(p render.Point) string {
	const digits = 3
	return "≈ " + FullText(render.Point{Re: p.Re.Significant(digits), Im: p.Im.Significant(digits)})
}

// FullText returns a point with every digit.
func FullText(p render.Point) string { return sumText(p.Re.String(), p.Im.String()) }

func (m measure) fateText() string {
	if m.orbit == nil || m.orbit.Working && m.RootOf == 0 {
		return "…"
	}
	headline, _ := m.orbit.fateText()
	return strings.TrimSuffix(strings.TrimSuffix(headline, " steps"), " step")
}

// columnWidths returns those that the rows need, and the card's. In a narrow window the widest columns give way.
func columnWidths(p *Page, rows []tableRow) (widths [columnCount]float64, card float64) {
	card = (dotRoom + columnCount*columnGap + buttonRoom) * p.Scale
	for column := range widths {
		for _, row := range rows {
			widths[column] = max(widths[column], math.Ceil(p.Width(row[column], p.Regular(12.5))))
		}
		card += widths[column]
	}
	for ; card > p.Area.W-16*p.Scale; card-- {
		widest := nameColumn
		for _, column := range []int{pointColumn, fateColumn} {
			if widths[column] > widths[widest] {
				widest = column
			}
		}
		if widths[widest] <= 0 {
			break
		}
		widths[widest]--
	}
	return widths, card
}

func drawTableRow(p *Page, r canvas.Rect, row tableRow, widths [columnCount]float64, shade canvas.Shade) {
	font := p.Regular(12.5)
	at := canvas.Point{X: r.X + (dotRoom-4)*p.Scale, Y: r.Center().Y - font.Height()/2}
	for column, text := range row {
		ink := shade
		if column == ratioColumn && shade == canvas.Ink {
			ink = canvas.Accent
		}
		p.Text(at, p.Fit(text, font, widths[column]), font, ink.Color())
		at.X += widths[column] + columnGap*p.Scale
	}
}
