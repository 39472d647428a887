package explain

import (
	"fmt"
	"math"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

func axesKind() Kind {
	return Kind{
		Name:  place.Axes,
		Title: "Axes and grid",
		About: "The real and imaginary parts, at any depth.",
		Key:   "X",
		Needs: place.Counted,
		Layer: Ground,
		New:   func() Overlay { return new(axesOverlay) },
	}
}

// axesOverlay draws lines at round values of the real and imaginary parts.
type axesOverlay struct{ drawnOnly }

// grid is the values origin + k·step.
type grid struct {
	origin render.Point
	step   render.Decimal
	places int // of the step
}

const (
	leastGridSpacing = 70 // in units
	// mostTickPlaces is the most that a tick shows. Deeper ones give their offset from the origin.
	mostTickPlaces = 9
)

// gridOf returns the finest one whose step is 1, 2 or 5 times a power of ten, and whose lines lie far enough apart.
func gridOf(v render.View, scale float64) grid {
	least := math.Log10(leastGridSpacing*scale*4/float64(v.Height)) - v.Zoom.Log10()
	digit, exponent := roundStep(least)
	step, _ := render.ParseDecimal(fmt.Sprintf("%de%d", digit, exponent)) // zooms end well within a number's limits
	return grid{origin: v.Center.Round(-exponent - 1), step: step, places: -exponent}
}

// tick returns the text of the k-th line of one part.
func (g grid) tick(origin render.Decimal, k int) string {
	offset := render.Decimal{}
	for range max(k, -k) {
		offset = offset.Add(g.step)
	}
	if k < 0 {
		offset = render.Decimal{}.Sub(offset)
	}
	switch {
	case g.places <= mostTickPlaces:
		return origin.Add(offset).Short(max(g.places, 0))
	case k == 0:
		return "0"
	}
	return strings.Replace("+"+offset.String(), "+-", "-", 1)
}

func (*axesOverlay) Draw(p *Page) {
	const mostLines = 60 // on each side of the origin
	g := gridOf(p.View, p.Scale)
	origin, step := g.origin.Minus(p.View.Center), g.step.Wide()
	for _, part := range []struct {
		direction complex128
		origin    render.Decimal
		unit      string
	}{{1, g.origin.Re, ""}, {1i, g.origin.Im, "i"}} {
		for k := -mostLines; k <= mostLines; k++ {
			at := func(along float64) canvas.Point {
				return position(p.View, origin.Add(step.Times(part.direction*complex(float64(k), along))))
			}
			from, to, visible := p.Free.Clip(at(-mostLines), at(mostLines))
			if !visible {
				continue
			}
			if isAxis := part.origin.Wide().Add(step.Times(complex(float64(k), 0))).Level() < step.Level()-8; isAxis {
				p.Cased(from, to, 1.1, canvas.Ink)
			} else {
				p.Curve([]canvas.Point{from, to}, 0.8, canvas.Muted, 0.4)
			}
			text := strings.ReplaceAll(g.tick(part.origin, k), "e-", "e−") + part.unit
			p.drawAt(ticks, func() { drawTick(p, text, from, to) })
		}
	}
	if g.places > mostTickPlaces {
		rows := []canvas.Row{{Text: "offsets from " + g.origin.Short(g.places), Font: p.Regular(12), Shade: canvas.Ink}}
		card := p.CardSize(rows)
		card.X, card.Y = p.Free.Center().X-card.W/2, p.Free.Y+6*p.Scale
		p.Card(card, rows, 1)
	}
}

// drawTick labels a line at its lower end if it is upright, and else at its left one. Where a card
// is in the way, the label moves along the line.
func drawTick(p *Page, text string, from, to canvas.Point) {
	const stride = 8 // in units
	if upright := math.Abs(to.Y-from.Y) > math.Abs(to.X-from.X); upright && to.Y > from.Y || !upright && to.X < from.X {
		from, to = to, from
	}
	font := p.Regular(11)
	text = strings.Replace(text, "-", "−", 1)
	box := p.TagSize(text, font)
	for share := 0.0; share < 1; share += stride * p.Scale / from.Distance(to) {
		at := from.Plus(share*(to.X-from.X), share*(to.Y-from.Y))
		box.X, box.Y = at.X-box.W/2, at.Y-box.H/2
		moved := box.Within(p.Free.Inset(2 * p.Scale))
		if inCorner := moved.X != box.X && moved.Y != box.Y; inCorner {
			return
		}
		if _, blocked := p.inTheWay(moved); !blocked {
			p.Tag(moved.Center(), text, font, canvas.Ink)
			return
		}
	}
}
