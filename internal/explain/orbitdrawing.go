package explain

import (
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/canvas"
	"cardioid/render"
)

func (o *Orbit) positions(v render.View, spots []spot) []canvas.Point {
	c, origin := o.c.Minus(v.Center), render.Offset{M: -v.Center.Float()}
	points := make([]canvas.Point, len(spots))
	for i, s := range spots {
		base := origin
		if s.fromC {
			base = c
		}
		points[i] = position(v, base.Add(s.z))
	}
	return points
}

func (o *Orbit) drawPath(s *canvas.Sheet, v render.View, pinned bool) {
	path := o.positions(v, o.path[:min(len(o.path), pathShown)])
	if o.starts {
		path = append([]canvas.Point{position(v, o.Point.Minus(v.Center))}, path...)
	}
	// Far in, the lines only cross the view, and the inset shows the orbit better. A pinned orbit keeps them faintly.
	lines := min(1, insetFrom-v.Zoom.Log2())
	if pinned {
		lines = max(lines, 0.25)
	}
	o.drawSteps(s, path, o.positions(v, o.cycle), 1, max(lines, 0))
}

// insetFrom is the level of the zoom from which an inset shows the whole orbit.
const insetFrom = 3.5

func (o *Orbit) drawSteps(s *canvas.Sheet, path, cycle []canvas.Point, size, lines float64) {
	unit := s.Scale * size
	for _, pass := range []struct {
		shade        canvas.Shade
		width, alpha float64
	}{{canvas.Casing, 3, 0.4}, {canvas.Ink, 1.1, 0.7}} {
		for i := 1; i < len(path); i++ {
			fade := 1 - 0.6*float64(i)/pathShown
			if len(cycle) > 0 {
				fade = 0.7 * math.Exp(-float64(i)/24)
			}
			s.Line(path[i-1], path[i], pass.width*unit, pass.shade.Faded(pass.alpha*fade*lines))
			s.Dot(path[i], (pass.width/2+1.3)*unit, pass.shade.Faded(fade))
		}
	}
	crowd := math.Sqrt(12 / max(12, float64(len(cycle)))) // many points are drawn finer
	if o.Fate.Period > 1 && o.Fate.Period <= mostJoined {
		s.Polygon(cycle, (2+2.2*crowd)*unit, canvas.Casing.Faded(0.7*crowd*lines))
		s.Polygon(cycle, (0.6+1.3*crowd)*unit, canvas.Accent.Faded((0.15+0.85*crowd)*lines))
	}
	radius := (1.2 + 3*crowd) * unit
	for _, p := range cycle {
		if len(cycle) <= 64 {
			s.Dot(p, 2.4*radius, canvas.Accent.Faded(0.22))
		}
		s.Dot(p, radius+1.2*unit, canvas.Casing.Color())
		s.Dot(p, radius, canvas.Accent.Color())
		if len(cycle) <= 64 {
			s.Dot(p, radius*0.45, canvas.Ink.Color())
		}
	}
}

// drawWhole adds an inset with all of the orbit, once the view is too small to hold it.
func (o *Orbit) drawWhole(s *canvas.Sheet, v render.View, area canvas.Rect) {
	if v.Zoom.Log2() < insetFrom || len(o.path) == 0 {
		return
	}
	side := min(170*s.Scale, area.H*0.4)
	r := canvas.Rect{X: area.X + 10*s.Scale, Y: area.Y + area.H - side - 10*s.Scale, W: side, H: side}
	s.Box(r, 7*s.Scale, canvas.Panel.Color())
	at := func(z complex128) canvas.Point { return r.Center().Plus(real(z)*side/4.4, -imag(z)*side/4.4) }
	c, outer := o.c.Float(), s.Clip
	s.Clip = r.Inset(3 * s.Scale)
	circle := make([]canvas.Point, 48)
	for i := range circle {
		circle[i] = at(cmplx.Rect(2, 2*math.Pi*float64(i)/48))
	}
	s.Polygon(circle, s.Scale, canvas.Muted.Faded(0.35))
	s.Line(at(-2), at(2), s.Scale, canvas.Muted.Faded(0.2))
	s.Line(at(-2i), at(2i), s.Scale, canvas.Muted.Faded(0.2))
	locate := func(spots []spot) (points []canvas.Point) {
		for _, p := range spots {
			z := p.z.Float()
			if p.fromC {
				z += c
			}
			points = append(points, at(z))
		}
		return points
	}
	path := locate(o.path)
	for _, p := range path[min(len(path), pathShown):] {
		s.Dot(p, 0.9*s.Scale, canvas.Ink.Faded(0.5))
	}
	o.drawSteps(s, path[:min(len(path), pathShown)], locate(o.cycle), 0.7, 1)
	s.Dot(at(o.Point.Float()), 2.5*s.Scale, canvas.Cool.Color())
	s.Clip = outer
	s.Text(canvas.Point{X: r.X + 6*s.Scale, Y: r.Y + 3*s.Scale}, "orbit", s.Regular(11), canvas.Muted.Color())
}

func (o *Orbit) readout(s *canvas.Sheet) []canvas.Row {
	f := o.Fate
	rows := []canvas.Row{{Text: f.String(), Font: s.Bold(15), Shade: canvas.Ink}}
	if o.Working {
		rows[0].Text, rows[0].Shade = "period not known yet…", canvas.Muted
	}
	if f.Period == 0 {
		return rows
	}
	size, digits := cmplx.Abs(f.Multiplier), 3
	if size < 1 {
		digits = max(3, 1-int(math.Floor(math.Log10(1-size)))) // enough to show that it is below 1
	}
	detail := fmt.Sprintf("multiplier %.*f at %.0f°", digits, size, math.Mod(math.Round(cmplx.Phase(f.Multiplier)*180/math.Pi)+360, 360))
	if f.Rotation.Q > 0 && !o.starts {
		detail = fmt.Sprintf("%d/%d bulb · %s", f.Rotation.P, f.Rotation.Q, detail)
	}
	rows[0].Shade = canvas.Accent
	return append(rows, canvas.Row{Text: detail, Font: s.Regular(12), Shade: canvas.Muted})
}

func (o *Orbit) drawReadout(s *canvas.Sheet, v render.View, area, taken canvas.Rect) {
	at := position(v, o.Point.Minus(v.Center))
	if !s.Clip.Contains(at) {
		return
	}
	drawMark(s, at, o.pointName())
	rows := o.readout(s)
	card := s.CardSize(rows)
	// The card goes on the side away from the origin, where most of an orbit lies.
	card.X, card.Y = at.X+18*s.Scale, at.Y-card.H-12*s.Scale
	origin := position(v, render.Offset{M: -v.Center.Float()})
	if roomLeft := at.X-card.W-30*s.Scale > area.X; origin.X > at.X && roomLeft || card.X+card.W > area.X+area.W {
		card.X = at.X - card.W - 30*s.Scale
	}
	if origin.Y < at.Y-s.Scale && at.Y+card.H+20*s.Scale < area.Y+area.H || card.Y < area.Y {
		card.Y = at.Y + 20*s.Scale
	}
	if card.Overlaps(taken) {
		card.Y = max(at.Y+20*s.Scale, taken.Y+taken.H+4*s.Scale)
	}
	s.Card(card.Within(area), rows, 1)
}

func (o *Orbit) pointName() string {
	if o.starts {
		return "z"
	}
	return "C"
}

func drawMark(s *canvas.Sheet, at canvas.Point, name string) {
	s.Dot(at, 5.5*s.Scale, canvas.Casing.Color())
	s.Dot(at, 3.8*s.Scale, canvas.Cool.Color())
	badge := at.Plus(-14*s.Scale, -14*s.Scale)
	s.Dot(badge, 9*s.Scale, canvas.Panel.Color())
	s.Centered(badge, name, s.Bold(13), canvas.Cool.Color())
}
