package explain

import (
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/place"
	"cardioid/render"
)

// Page is a drawing of overlays in progress.
type Page struct {
	*canvas.Sheet
	place.Location
	Setting
	Area  canvas.Rect // that the window's controls leave
	Free  canvas.Rect // the part of that in which the picture shows
	Orbit *Orbit      // of the point, if there is one
	hover *Orbit      // see Question.Hover
	onTop []func()
	drawn Drawn
	inset canvas.Rect // takes its own input, so it is not among the cards
}

// Drawn tells the window where the parts of a drawing lie that take the pointer.
type Drawn struct {
	Cards   []canvas.Rect // that stay where they are, and hide the picture
	Readout canvas.Rect   // the card of a pinned orbit, if that has a multiplier
	Links   []Link
}

// Link is a part of the drawing that names a component.
type Link struct {
	canvas.Rect
	To angle.Address
}

// OnTop puts off some drawing until every overlay has had its turn.
func (p *Page) OnTop(draw func()) { p.onTop = append(p.onTop, draw) }

func (p *Page) cover(card canvas.Rect) { p.drawn.Cards = append(p.drawn.Cards, card) }

// inTheWay returns a card or the inset that overlaps a box, if any does.
func (p *Page) inTheWay(box canvas.Rect) (canvas.Rect, bool) {
	if i := slices.IndexFunc(p.drawn.Cards, box.Overlaps); i >= 0 {
		return p.drawn.Cards[i], true
	}
	return p.inset, box.Overlaps(p.inset)
}

// slid returns a box moved right or down until it is clear of every card.
func (p *Page) slid(box canvas.Rect, right bool) canvas.Rect {
	for {
		card, blocked := p.inTheWay(box)
		if !blocked {
			return box
		}
		if right {
			box.X = card.X + card.W + 6*p.Scale
		} else {
			box.Y = card.Y + card.H + 6*p.Scale
		}
	}
}

// inCorner returns a card's place in the top left corner: below those that are there, or else beside them.
func (p *Page) inCorner(card canvas.Rect) canvas.Rect {
	card.X, card.Y = p.Area.X+10*p.Scale, p.Area.Y+10*p.Scale
	placed := p.slid(card, false)
	if placed.Y+placed.H > p.Free.Y+p.Free.H {
		placed = p.slid(card, true)
	}
	p.cover(placed)
	return placed
}

func position(v render.View, offset render.Offset) canvas.Point {
	x, y := v.Position(offset)
	return canvas.Point{X: x, Y: y}
}
