package explain

import (
	"cmp"
	"fmt"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

// DiagramFrame is where the bifurcation diagram lies, and the values of x at its foot and its top.
// Those are equal until it has been drawn.
type DiagramFrame struct {
	canvas.Rect
	dynamics.Interval
}

// XAt returns the value of x in a row of the screen.
func (f DiagramFrame) XAt(row float64) float64 { return f.Along(1 - (row-f.Y)/f.H) }

func (f DiagramFrame) rowOf(x float64) float64 { return f.Y + f.H*(1-f.ShareOf(x)) }

func (o *diagramOverlay) Draw(p *Page) {
	f := DiagramFrame{Rect: canvas.Rect{X: p.Area.X, Y: p.Free.Y + p.Free.H, W: p.Area.W, H: p.Area.H - p.Free.H}}
	p.Box(f.Rect, 0, canvas.Solid.Color())
	p.Line(canvas.Point{X: f.X, Y: f.Y}, canvas.Point{X: f.X + f.W, Y: f.Y}, p.Scale, canvas.Muted.Faded(0.4))
	if why := whyNoDiagram(p.View); why != "" {
		p.cover(f.Rect)
		p.Centered(f.Center(), p.Fit(why, p.Regular(14), f.W), p.Regular(14), canvas.Muted.Color())
		return
	}
	if d := o.diagram; d != nil {
		f.Interval = d.xs
		if p.Diagram.Zoomed() {
			f.Interval = dynamics.Interval{Low: p.Diagram.Low, High: p.Diagram.High}
		}
		d.drawPicture(p, f)
		drawXScale(p.Sheet, f)
	}
	p.drawn.Diagram = f
	title := "Where real orbits settle"
	if p.Has(place.Quadratic) {
		title = "Where x² + c settles"
	}
	drawDiagramNote(p.Sheet, f, title, canvas.Point{X: f.X + f.W, Y: f.Y + 2*p.Scale}, canvas.Muted)
	for _, pin := range p.Pins.All() {
		drawColumn(p, f, pin.Point, PinShade(pin.Color))
	}
	if p.hover != nil {
		drawColumn(p, f, p.hover.Point, canvas.Cool)
	}
	if orbit := cmp.Or(p.hover, p.Orbit); orbit != nil {
		drawOrbitInDiagram(p, f, orbit)
	}
}

// drawPicture puts it where its values lie now, which may have moved since it was made.
func (d *diagram) drawPicture(p *Page, f DiagramFrame) {
	const mostStretch = 64
	left, right, top := p.at(d.left).X, p.at(d.right).X, f.rowOf(d.xs.High)
	r := canvas.Rect{X: left, Y: top, W: right - left, H: f.rowOf(d.xs.Low) - top}
	if r.W > 1 && r.W < mostStretch*f.W && r.H < mostStretch*f.H {
		first := len(p.Items)
		p.Picture(r, d.picture)
		p.Trim(first, f.Inset(-0.5))
	}
}

func drawXScale(s *canvas.Sheet, f DiagramFrame) {
	const pitch = 36 // the least, in units
	font := s.Regular(11)
	values, step := ticksOf(f.Interval, f.H/(pitch*s.Scale))
	for _, x := range values {
		text := tickText(x, step)
		tag := s.TagSize(text, font)
		if row := f.rowOf(x); row > f.Y+tag.H/2 && row < f.Y+f.H-tag.H/2 {
			s.Line(canvas.Point{X: f.X, Y: row}, canvas.Point{X: f.X + f.W, Y: row}, s.Scale, canvas.Muted.Faded(0.13))
			s.Tag(canvas.Point{X: f.X + 4*s.Scale + tag.W/2, Y: row}, text, font, canvas.Muted)
		}
	}
}

// drawColumn draws a line through the diagram at a point's real part, and on up to the axis.
func drawColumn(p *Page, f DiagramFrame, point render.Point, shade canvas.Shade) {
	onAxis := p.at(render.Point{Re: point.Re})
	top := canvas.Point{X: onAxis.X, Y: f.Y}
	p.Curve([]canvas.Point{top, top.Plus(0, f.H)}, 1, shade, 0.8)
	if onAxis.Y < f.Y {
		p.Line(onAxis, top, p.Scale, shade.Faded(0.5))
		p.Dot(onAxis, 2.5*p.Scale, shade.Color())
	}
}

// drawOrbitInDiagram names the orbit's column and, if it is on the axis, marks its cycle there.
func drawOrbitInDiagram(p *Page, f DiagramFrame, orbit *Orbit) {
	const mostDots, float64Places = 64, 13
	c, places := orbit.Point.Re, Places(p.View)
	column := p.at(render.Point{Re: c}).X
	text := "c = " + c.Short(places)
	if rate, ok := dynamics.LogisticRate(c); ok && p.Has(place.Quadratic) {
		text += fmt.Sprintf("    logistic r = %.*f", min(places, float64Places), rate)
	}
	if isReal(orbit.Point) {
		headline, _ := orbit.fateText()
		text = headline + "    " + text
	}
	drawDiagramNote(p.Sheet, f, text, canvas.Point{X: column + 8*p.Scale, Y: f.Y + f.H}, canvas.Cool)
	if !isReal(orbit.Point) || len(orbit.cycle) > mostDots || f.Low == f.High {
		return
	}
	defer p.Within(f.Rect)()
	for _, s := range orbit.cycle {
		at := canvas.Point{X: column, Y: f.rowOf(real(orbit.valueOf(s)))}
		p.Dot(at, 4.4*p.Scale, canvas.Casing.Color())
		p.Dot(at, 3.2*p.Scale, canvas.Accent.Color())
	}
}

// drawDiagramNote puts a card as near a position as the frame allows.
func drawDiagramNote(s *canvas.Sheet, f DiagramFrame, text string, near canvas.Point, shade canvas.Shade) {
	rows := []canvas.Row{{Text: text, Font: s.Regular(12), Shade: shade}}
	card := s.CardSize(rows)
	card.X, card.Y = near.X, near.Y
	s.Card(card.Within(f.Rect), rows, 1)
}
