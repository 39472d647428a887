package explain

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file has the readout: the card that tells an orbit's fate.

func stepsText(n int64) string {
	if n == 1 {
		return "1 step"
	}
	return exact.Grouped(n) + " steps"
}

// fateText says what becomes of the orbit, in a headline and in a plain remark that may be empty.
func (o *Orbit) fateText() (headline, remark string) {
	switch f := o.Fate; {
	case o.rootOf > 0:
		return "root of period " + exact.Grouped(o.rootOf), "where that cycle begins to attract"
	case o.Working:
		return "period not known yet…", ""
	case f.Kind == dynamics.Escapes && o.subject.Traits()&place.Scripted != 0:
		return "ends after " + stepsText(f.Escape), "when the formula's test fails"
	case f.Kind == dynamics.Escapes:
		return "escapes after " + stepsText(f.Escape), ""
	case f.Kind == dynamics.Preperiodic:
		return "lands on period " + exact.Grouped(f.Period), "exactly, after " + stepsText(f.Preperiod)
	case f.Kind == dynamics.Cycle && f.Period == 1 && o.seed.Formula.Converges():
		return f.String(), "settles on " + PointText(o.end().Round(4), 4)
	case f.Kind == dynamics.Cycle && f.Period == 1:
		return f.String(), "settles on one point"
	case f.Kind == dynamics.Cycle:
		return f.String(), "repeats every " + stepsText(f.Period)
	case f.Chaotic:
		return "chaotic", "no escape and no repeat in " + stepsText(f.Steps)
	}
	return "undecided", "no escape and no repeat in " + stepsText(o.Fate.Steps)
}

// end returns a point of its cycle.
func (o *Orbit) end() render.Point {
	return render.Point{}.Plus(render.Offset{M: o.valueOf(o.cycle[0])})
}

func (o *Orbit) readout(p *Page, pinned, multiplier bool) []canvas.Row {
	headline, remark := o.fateText()
	rows := []canvas.Row{{Text: headline, Font: p.Bold(15), Shade: canvas.Ink}}
	add := func(text string, shade canvas.Shade) {
		rows = append(rows, canvas.Row{Text: text, Font: p.Regular(12), Shade: shade})
	}
	f := o.Fate
	if o.Working {
		rows[0].Shade = canvas.Muted
	}
	if f.Period > 0 {
		rows[0].Shade = canvas.Accent
	}
	if f.Period > 0 && multiplier && !cmplx.IsNaN(f.Multiplier) {
		remark = multiplierText(f.Multiplier)
	}
	if f.Rotation.Q > 0 && !o.starts {
		remark += fmt.Sprintf(" · %d/%d bulb", f.Rotation.P, f.Rotation.Q)
	}
	if remark != "" {
		add(remark, canvas.Muted)
	}
	switch {
	case pinned && isReal(o.Point):
		add("pinned on the real axis", canvas.Cool)
	case pinned:
		add("pinned", canvas.Cool)
	case isReal(o.Point):
		add("on the real axis", canvas.Cool)
	}
	return rows
}

func multiplierText(multiplier complex128) string {
	size, angle := cmplx.Polar(multiplier)
	digits := 3
	if size < 1 {
		digits = max(3, 1-int(math.Floor(math.Log10(1-size)))) // enough to show that it is below 1
	}
	degrees := math.Mod(math.Round(angle*180/math.Pi)+360, 360)
	return fmt.Sprintf("multiplier %.*f at %.0f°", digits, size, degrees)
}

// drawCards adds the orbit's readout beside its point. Close up, that would cover the very thing that the user
// has zoomed in on, so it goes to the foot of the picture, above an inset of the whole orbit.
func (o *Orbit) drawCards(p *Page, pinned bool) {
	at := p.at(o.Point)
	rows := o.readout(p, pinned, p.Multipliers)
	card := p.CardSize(rows)
	hasButton := pinned && o.Fate.Period > 0 && !cmplx.IsNaN(o.Fate.Multiplier)
	if hasButton { // the window puts one beside the headline, and that must not move when it is pressed
		const buttonRoom = 18 // in units
		card.W = max(card.W, p.CardSize(o.readout(p, pinned, !p.Multipliers)).W, p.CardSize(rows[:1]).W+buttonRoom*p.Scale)
	}
	switch {
	case p.View.Zoom.Log2() < closeUp && pinned && p.Pins.Trip != nil: // it could not be read on the move
		card = p.atFoot(at, card)
	case p.View.Zoom.Log2() < closeUp && !p.Clip.Contains(at):
		return
	case p.View.Zoom.Log2() < closeUp:
		card = p.beside(at, card)
	case p.Pin() != nil && !pinned: // the inset is the pin's
		card = p.atFoot(at, card)
	default:
		square := insetSquare(p, 170)
		both := p.atFoot(at, canvas.Rect{W: max(square.W, card.W), H: card.H + 4*p.Scale + square.H})
		card.X, card.Y = both.X, both.Y
		square.X, square.Y = both.X, both.Y+both.H-square.H
		o.drawWhole(p, square, pinned)
	}
	p.occupy(card, pinned)
	if hasButton {
		p.drawn.Readout = card
	}
	p.Card(card, rows, 1)
}

// atFoot places a card at the bottom left, above or else beside those that are there, and clear of a position.
func (p *Page) atFoot(at canvas.Point, card canvas.Rect) canvas.Rect {
	margin := 10 * p.Scale
	card.X, card.Y = p.Free.X+margin, p.Free.Y+p.Free.H-margin-card.H
	if raised := p.slid(card, upward); raised.Y > p.Free.Y {
		card = raised
	}
	card = p.slid(card, rightward)
	if near := card.Inset(-2 * margin); near.Contains(at) {
		card.X += near.W
		card = p.slid(card, rightward)
	}
	return card.Within(p.Free)
}

// beside places a card at a corner of a position, clear of other cards. It prefers the side away from the origin,
// since most of an orbit lies toward that.
func (p *Page) beside(at canvas.Point, card canvas.Rect) canvas.Rect {
	origin := p.atFloat(0)
	lefts := []float64{at.X + 18*p.Scale, at.X - card.W - 30*p.Scale}
	tops := []float64{at.Y - card.H - 12*p.Scale, at.Y + 20*p.Scale}
	if origin.X > at.X {
		slices.Reverse(lefts)
	}
	if origin.Y < at.Y-p.Scale {
		slices.Reverse(tops)
	}
	for _, card.Y = range tops {
		for _, card.X = range lefts {
			if _, blocked := p.inTheWay(card); !blocked && card.Within(p.Free) == card {
				return card
			}
		}
	}
	card.X, card.Y = lefts[0], tops[0]
	return p.slid(card.Within(p.Free), downward).Within(p.Free)
}
