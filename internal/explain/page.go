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
	Area   canvas.Rect   // that the window's controls leave
	Free   canvas.Rect   // the part of that in which the picture shows
	Orbit  *Orbit        // see Set.Orbit
	hover  *Orbit        // see Question.Hover
	pinned []*Orbit      // by pin; nil where no overlay shows it
	marks  []canvas.Rect // of the pins, which readouts keep clear of. The cards in the corners hold still instead
	later  [stages][]func()
	drawn  Drawn
	// taken is where cards lie that are not among those of drawn: the inset, and the readout that follows the cursor.
	taken []canvas.Rect
}

// Drawn tells the window where the parts of a drawing lie that take the pointer.
type Drawn struct {
	Cards   []canvas.Rect // that stay where they are, and hide the picture
	Readout canvas.Rect   // the card of a pinned orbit, if that has a multiplier
	Links   []Link
	Rows    []Row // of the table
	Diagram DiagramFrame
	Maps    []MapRectangle
	Start   *canvas.Point // of z_0
	// These are left for the window's buttons, if the Setting asks for that.
	TableFoot, PlayerFoot canvas.Rect
}

// Row is the one of the table that has a pin.
type Row struct {
	canvas.Rect
	Pin int
}

// Link is a part of the drawing that names a component.
type Link struct {
	canvas.Rect
	To angle.Address
}

// stage is one of those to which an overlay can put off some drawing. The first two follow the layer of Paths, and the
// rest follow every layer. Each keeps clear of the cards before it.
type stage int

const (
	marks stage = iota
	sideCards
	cornerCards
	readouts
	hoverReadout
	ticks
	stages
)

// drawAt puts off some drawing until a stage.
func (p *Page) drawAt(s stage, draw func()) { p.later[s] = append(p.later[s], draw) }

// drawStages does what has been put off to some, from a first up to an end.
func (p *Page) drawStages(first, end stage) {
	for _, draw := range slices.Concat(p.later[first:end]...) {
		draw()
	}
}

func (p *Page) cover(card canvas.Rect) { p.drawn.Cards = append(p.drawn.Cards, card) }

// occupy keeps what is drawn later off a card. One that is pinned stays where it is, and so also takes the pointer.
func (p *Page) occupy(card canvas.Rect, pinned bool) {
	if pinned {
		p.cover(card)
	} else {
		p.taken = append(p.taken, card)
	}
}

// inTheWay returns a card that overlaps a box, if any does.
func (p *Page) inTheWay(box canvas.Rect) (canvas.Rect, bool) {
	for _, card := range slices.Concat(p.drawn.Cards, p.taken) {
		if box.Overlaps(card) {
			return card, true
		}
	}
	return canvas.Rect{}, false
}

// direction is one in which a card can make way.
type direction int

const (
	rightward direction = iota
	downward
	upward
)

// slid returns a box moved until it is clear of every card.
func (p *Page) slid(box canvas.Rect, d direction) canvas.Rect {
	gap := 6 * p.Scale
	for {
		card, blocked := p.inTheWay(box)
		switch {
		case !blocked:
			return box
		case d == rightward:
			box.X = card.X + card.W + gap
		case d == downward:
			box.Y = card.Y + card.H + gap
		default:
			box.Y = card.Y - box.H - gap
		}
	}
}

// inCorner returns a card's place in the top left corner: below those that are there, or else beside them.
func (p *Page) inCorner(card canvas.Rect) canvas.Rect {
	card.X, card.Y = p.Area.X+10*p.Scale, p.Area.Y+10*p.Scale
	placed := p.slid(card, downward)
	if placed.Y+placed.H > p.Free.Y+p.Free.H {
		placed = p.slid(card, rightward)
	}
	p.cover(placed)
	return placed
}

func (p *Page) atRightCorner(card canvas.Rect) canvas.Rect {
	card.X, card.Y = p.Area.X+p.Area.W-card.W-8*p.Scale, p.Area.Y+10*p.Scale
	return card
}

// inRightCorner draws the ground of a card in the top right corner, or below those that are there.
// If the window has buttons to add, it returns a row for them at its foot.
func (p *Page) inRightCorner(card canvas.Rect) (placed, foot canvas.Rect) {
	const rowHeight, margin = 26, 8 // in units
	if p.Controls {
		card.H += (rowHeight + margin) * p.Scale
	}
	placed = p.slid(p.atRightCorner(card), downward).Within(p.Area)
	p.cover(placed)
	p.Box(placed, 7*p.Scale, canvas.Solid.Color())
	if p.Controls {
		foot = placed.Inset(margin * p.Scale)
		foot.Y += foot.H - rowHeight*p.Scale
		foot.H = rowHeight * p.Scale
	}
	return placed, foot
}

// at returns where a point lies.
func (p *Page) at(point render.Point) canvas.Point {
	return position(p.View, point.Minus(p.View.Center))
}

// atFloat is at for a point that float64 holds well enough.
func (p *Page) atFloat(z complex128) canvas.Point {
	return position(p.View, render.Offset{M: z - p.View.Center.Float()})
}

func position(v render.View, offset render.Offset) canvas.Point {
	x, y := v.Position(offset)
	return canvas.Point{X: x, Y: y}
}
