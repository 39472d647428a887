package explain

import (
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
)

func graphKind() Kind {
	return Kind{
		Name:       "graph",
		Title:      "Graph and cobweb",
		Key:        "Shift+Q",
		About:      "The orbit against time, and on the real axis its cobweb.",
		Shelf:      Laboratory,
		Needs:      place.Counted,
		Layer:      Insets,
		With:       place.Steps,
		ReadsOrbit: true,
		New:        func() Overlay { return new(graphOverlay) },
	}
}

// graphOverlay plots z_n against n and, if every term is real, the cobweb.
type graphOverlay struct{ drawnOnly }

func (*graphOverlay) Draw(p *Page) {
	var terms []complex128
	if p.Orbit != nil {
		for n := range p.Orbit.Steps() + 1 {
			terms = append(terms, p.Orbit.term(n).Float())
		}
	}
	last, playing := p.shownStep()
	if !playing {
		last = len(terms) - 1
	}
	onAxis := len(terms) > 0 && !slices.ContainsFunc(terms, func(z complex128) bool { return imag(z) != 0 })
	hasCobweb := onAxis && p.Has(place.Expressed) && !p.View.Formula.HasPrev() && p.Orbit.kind != nil // else there is no one curve
	graph, cobweb := p.plotCards(hasCobweb)
	if graph.H > 0 {
		drawGraph(p, p.plotFrame(graph, "zₙ against n"), terms, last, playing, onAxis)
	}
	if cobweb.H > 0 {
		drawCobweb(p, p.plotFrame(cobweb, "Cobweb: to the curve, and across to y = x"), terms, last, playing)
	}
}

// plotCards places them under the cards in the right corner, and never further in, where they would hide the set.
// In a low window they shrink, and then have no height.
func (p *Page) plotCards(hasCobweb bool) (graph, cobweb canvas.Rect) {
	const graphHeight, cobwebHeight, gap, leastShrink = 140, 230, 6, 0.6 // in units, and a factor
	graph = p.slid(p.atRightCorner(canvas.Rect{W: sideCardWidth * p.Scale, H: leastShrink * graphHeight * p.Scale}), downward)
	bottom := p.Free.Y + p.Free.H
	if inset, on := InsetRect(p.Location, p.Area, p.Scale); on {
		bottom = inset.Y
	}
	room := (bottom-graph.Y)/p.Scale - 2*gap
	shrink := min(1, room/(graphHeight+cobwebHeight))
	if hasCobweb && shrink >= leastShrink {
		graph.H = shrink * graphHeight * p.Scale
		return graph, canvas.Rect{X: graph.X, Y: graph.Y + graph.H + gap*p.Scale, W: graph.W, H: shrink * cobwebHeight * p.Scale}
	}
	if room < leastShrink*graphHeight {
		return canvas.Rect{}, canvas.Rect{}
	}
	graph.H = min(room, graphHeight) * p.Scale
	return graph, cobweb
}

// plotFrame draws a card with a title, and returns the frame for its plot.
func (p *Page) plotFrame(card canvas.Rect, title string) (frame canvas.Rect) {
	const left, top, right, bottom = 40, 28, 12, 22 // margins, in units
	p.occupy(card, p.Pin() != nil)
	p.Box(card, 7*p.Scale, canvas.Solid.Color())
	p.Text(canvas.Point{X: card.X + 10*p.Scale, Y: card.Y + 6*p.Scale}, title, p.Regular(12), canvas.Muted.Color())
	frame.X, frame.W = card.X+left*p.Scale, card.W-(left+right)*p.Scale
	frame.Y, frame.H = card.Y+top*p.Scale, card.H-(top+bottom)*p.Scale
	return frame
}

// reachOf returns an interval that holds 0 and the parts of some terms, other than one that has escaped after z_1.
func (o *Orbit) reachOf(terms []complex128) dynamics.Interval {
	const margin, least, farthest = 0.12, 0.1, 1e9
	var s dynamics.Interval
	reach := 0.0
	if o != nil {
		reach = o.reach()
	}
	for n, z := range terms {
		if size := cmplx.Abs(z); n <= 1 && size < farthest || size <= reach {
			s = dynamics.Interval{Low: min(s.Low, real(z), imag(z)), High: max(s.High, real(z), imag(z))}
		}
	}
	spare := margin * max(s.High-s.Low, least/margin)
	return dynamics.Interval{Low: s.Low - spare, High: s.High + spare}
}

// drawGraph plots some tens of terms, as far as the last. While the player runs they keep up with it.
func drawGraph(p *Page, frame canvas.Rect, terms []complex128, last int, playing, onAxis bool) {
	const shown = 40
	first := 0
	if playing {
		first = max(0, last-shown)
	}
	plot := plot{frame, dynamics.Interval{Low: float64(first), High: float64(first + shown)}, p.Orbit.reachOf(terms[:min(len(terms), first+shown+1)])}
	plot.drawScales(p.Sheet)
	part := func(name string, shade canvas.Shade, of func(complex128) float64, fromRight float64) {
		if !onAxis && len(terms) > 0 {
			p.Text(canvas.Point{X: frame.X + frame.W - fromRight*p.Scale, Y: frame.Y - 22*p.Scale}, name, p.Regular(12), shade.Color())
		}
		defer p.Within(frame.Inset(-3 * p.Scale))()
		for n := first; n <= min(last, first+shown); n++ {
			at := plot.at(float64(n), of(terms[n]))
			if n > first {
				p.Line(plot.at(float64(n-1), of(terms[n-1])), at, p.Scale, shade.Faded(0.45))
			}
			p.Dot(at, 2.2*p.Scale, shade.Color())
		}
	}
	if !onAxis {
		part("imaginary", canvas.Cool, func(z complex128) float64 { return imag(z) }, 56)
	}
	part("real", canvas.Accent, func(z complex128) float64 { return real(z) }, 90)
}

// drawCobweb draws the curve of one step, the diagonal, and the orbit between them as far as the last term.
func drawCobweb(p *Page, frame canvas.Rect, terms []complex128, last int, playing bool) {
	const corners, mostShown, settled = 64, 160, 120 // steps
	const farOut = 1e3                               // heights of the plot, as beside a pole
	reach := p.Orbit.reachOf(terms)
	plot := plot{frame, reach, reach}
	plot.drawScales(p.Sheet)
	defer p.Within(frame)()
	p.Line(plot.at(reach.Low, reach.Low), plot.at(reach.High, reach.High), p.Scale, canvas.Muted.Color())
	k, c := p.Orbit.kind, p.Orbit.c.Float()
	var curve []canvas.Point
	for i := range corners + 1 {
		x := reach.Along(float64(i) / corners)
		if y := real(k.Step(0, complex(x, 0), c)); math.Abs(reach.ShareOf(y)) < farOut {
			curve = append(curve, plot.at(x, y))
		}
	}
	p.Curve(curve, 1.5, p.inHandShade(), 1)
	first := max(0, last-mostShown)
	if !playing {
		first, last = 0, min(last, mostShown)
	}
	for n := first + 1; n <= last; n++ {
		x, y := real(terms[n-1]), real(terms[n])
		ink := canvas.Ink.Faded(0.55)
		if playing && n == last || !playing && n > settled && p.Orbit.Fate.Period > 0 {
			ink = canvas.Accent.Color()
		}
		p.Line(plot.at(x, x), plot.at(x, y), 1.2*p.Scale, ink)
		p.Line(plot.at(x, y), plot.at(y, y), 1.2*p.Scale, ink)
	}
}
