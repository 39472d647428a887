package navigate

import (
	"math"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Draw shows what the held button will do.
func (p *Pointer) Draw(s *canvas.Sheet, in input.Input) {
	d := p.drag
	switch {
	case p.Waiting():
		drawComingDive(s, d.from, float64(in.Now.Sub(d.since)-diveWarning)/float64(holdToDive-diveWarning))
	case d.kind == boxDrag && p.Moved():
		d.surface.drawBox(s, canvas.Between(d.from, in.Cursor))
	}
}

func drawBox(s *canvas.Sheet, box canvas.Rect) {
	s.Box(box, 0, canvas.Ink.Faded(0.1))
	s.Outline(box, 3.5*s.Scale, canvas.Casing.Faded(0.7))
	s.Outline(box, 1.5*s.Scale, canvas.Ink.Color())
}

// drawComingDive draws a share of a ring, which closes as the dive starts.
func drawComingDive(s *canvas.Sheet, at canvas.Point, share float64) {
	const radius = 30
	if share <= 0 {
		return
	}
	drawRing(s, at, radius, min(share, 1))
	s.Tag(at.Plus(0, (radius+16)*s.Scale), "Hold to dive, or drag a box", s.Regular(12), canvas.Ink)
}

// drawRing draws a share of one, clockwise from the top. Its radius is in units.
func drawRing(s *canvas.Sheet, at canvas.Point, radius, share float64) {
	const corners = 48
	var arc []canvas.Point
	for i := range corners + 1 {
		sin, cos := math.Sincos(2 * math.Pi * share * float64(i) / corners)
		arc = append(arc, at.Plus(radius*s.Scale*sin, -radius*s.Scale*cos))
	}
	s.Curve(arc, 2.5, canvas.Accent, 1)
}
