package explain

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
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

// valueOf returns a point of the orbit in float64.
func (o *Orbit) valueOf(s spot) complex128 {
	if s.fromC {
		return s.z.Float() + o.c.Float()
	}
	return s.z.Float()
}

// inks are the colors of an orbit's first steps, and of its cycle.
type inks struct{ path, cycle canvas.Shade }

func plainInks() inks { return inks{canvas.Ink, canvas.Accent} }

// drawPath begins at z_0, unless that is 0 and no circle marks it: the orbit then begins at z_1, which is c.
func (o *Orbit) drawPath(p *Page, ink inks, pinned bool) {
	s, v := p.Sheet, p.View
	path := o.positions(v, o.path[:min(len(o.path), pathShown)])
	if o.starts || !p.Has(place.Named) || pinned && circleKind().On(p.Location) {
		path = append([]canvas.Point{p.at(o.start())}, path...)
	}
	// Close up, the lines only cross the view, and the inset shows the orbit better. A pinned orbit keeps them faintly.
	lines := min(1, 2*(closeUp-v.Zoom.Log2()))
	if pinned {
		lines = max(lines, 0.25)
	}
	o.drawSteps(s, path, o.positions(v, o.cycle), ink, 1, max(lines, 0))
}

// closeUp is log₂ of the zoom from which most of an orbit is out of view, and an inset shows all of it.
const closeUp = 2

func (o *Orbit) drawSteps(s *canvas.Sheet, path, cycle []canvas.Point, ink inks, size, lines float64) {
	unit := s.Scale * size
	for _, pass := range []struct {
		shade        canvas.Shade
		width, alpha float64
	}{{canvas.Casing, 3, 0.4}, {ink.path, 1.1, 0.7}} {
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
		s.Polygon(cycle, (0.6+1.3*crowd)*unit, ink.cycle.Faded((0.15+0.85*crowd)*lines))
	}
	radius := (1.2 + 3*crowd) * unit
	for _, p := range cycle {
		if len(cycle) <= 64 {
			s.Dot(p, 2.4*radius, ink.cycle.Faded(0.22))
		}
		s.Dot(p, radius+1.2*unit, canvas.Casing.Color())
		s.Dot(p, radius, ink.cycle.Color())
		if len(cycle) <= 64 {
			s.Dot(p, radius*0.45, canvas.Ink.Color())
		}
	}
}

// insetSquare returns the size of an orbit's inset, whose side is so many units if there is room.
func insetSquare(p *Page, units float64) canvas.Rect {
	const roomNeeded = 500 // units of height
	side := math.Round(units * min(p.Scale, p.Free.H/roomNeeded))
	return canvas.Rect{W: side, H: side}
}

// wholePlane returns where points lie in an inset that shows all that have not escaped.
func (o *Orbit) wholePlane(r canvas.Rect) func(complex128) canvas.Point {
	side := 2.2 * o.reach()
	return func(z complex128) canvas.Point { return r.Center().Plus(real(z)*r.W/side, -imag(z)*r.W/side) }
}

// drawWhole adds an inset with all of the orbit.
func (o *Orbit) drawWhole(p *Page, r canvas.Rect, pinned bool) {
	s := p.Sheet
	p.occupy(r, pinned)
	s.Box(r, 7*s.Scale, canvas.Panel.Color())
	at, reach := o.wholePlane(r), complex(o.reach(), 0)
	defer s.Within(r.Inset(3 * s.Scale))()
	if p.Has(place.Named) {
		s.Polygon(circleOf(at, real(reach), 48), s.Scale, canvas.Muted.Faded(0.35))
	}
	s.Line(at(-reach), at(reach), s.Scale, canvas.Muted.Faded(0.2))
	s.Line(at(-1i*reach), at(1i*reach), s.Scale, canvas.Muted.Faded(0.2))
	locate := func(spots []spot) (points []canvas.Point) {
		for _, p := range spots {
			points = append(points, at(o.valueOf(p)))
		}
		return points
	}
	path := locate(o.path)
	for _, p := range path[min(len(path), pathShown):] {
		s.Dot(p, 0.9*s.Scale, canvas.Ink.Faded(0.5))
	}
	o.drawSteps(s, path[:min(len(path), pathShown)], locate(o.cycle), plainInks(), 0.7, 1)
	s.Dot(at(o.Point.Float()), 2.5*s.Scale, canvas.Cool.Color())
	s.Text(canvas.Point{X: r.X + 6*s.Scale, Y: r.Y + 3*s.Scale}, "orbit", s.Regular(11), canvas.Muted.Color())
}
