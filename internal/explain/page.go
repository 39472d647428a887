package explain

import (
	"cardioid/internal/canvas"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/figure"
	"cardioid/internal/place"
	"cardioid/render"
)

// Page is a drawing of overlays in progress.
type Page struct {
	*canvas.Sheet
	place.Location
	Area        canvas.Rect // that the window's controls leave
	Free        canvas.Rect // the part of that in which the picture shows
	Orbit       *Orbit      // of the point, if there is one
	Facts       *figure.Facts
	Step        *int
	onTop       []func()
	links       []Link
	cornerTaken canvas.Rect
}

// Link is a part of the drawing that names a component.
type Link struct {
	canvas.Rect
	To angle.Address
}

// OnTop puts off some drawing until every overlay has had its turn.
func (p *Page) OnTop(draw func()) { p.onTop = append(p.onTop, draw) }

// inCorner returns a card's place in the top left corner, below those that are there.
func (p *Page) inCorner(card canvas.Rect) canvas.Rect {
	taken := &p.cornerTaken
	card.X, card.Y = p.Area.X+10*p.Scale, max(p.Area.Y+10*p.Scale, taken.Y+taken.H+8*p.Scale)
	*taken = canvas.Rect{X: card.X, Y: p.Area.Y, W: max(taken.W, card.W), H: card.Y + card.H - p.Area.Y}
	return card
}

func position(v render.View, offset render.Offset) canvas.Point {
	x, y := v.Position(offset)
	return canvas.Point{X: x, Y: y}
}
