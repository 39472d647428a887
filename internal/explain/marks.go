package explain

import (
	"math"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/render"
)

// This file has the dots, names and arrows that overlays share.

func drawDot(s *canvas.Sheet, at canvas.Point, shade canvas.Shade) {
	s.Dot(at, 5.5*s.Scale, canvas.Casing.Color())
	s.Dot(at, 3.8*s.Scale, shade.Color())
}

// drawMark draws a dot with a name.
func drawMark(s *canvas.Sheet, at canvas.Point, name string, shade canvas.Shade) {
	drawDot(s, at, shade)
	new(nameTags).add(s, at, name, shade)
}

// drawPoint draws the dot of a point whose orbit is shown. On the real axis it draws a stretch of that too.
func (p *Page) drawPoint(point render.Point, shade canvas.Shade) {
	const reach = 36 // in units
	at := p.at(point)
	if isReal(point) && p.Clip.Contains(at) {
		middle := position(p.View, render.Offset{})
		along := position(p.View, render.Offset{M: 1})
		scale := reach * p.Scale / middle.Distance(along)
		dx, dy := scale*(along.X-middle.X), scale*(along.Y-middle.Y)
		p.Cased(at.Plus(-dx, -dy), at.Plus(dx, dy), 1.2, shade)
	}
	drawDot(p.Sheet, at, shade)
}

func isReal(p render.Point) bool { return p.Im.Sign() == 0 }

// nameTags are the names that have been put beside some dots.
type nameTags []canvas.Rect

// add puts one at the first corner of a dot that is free, if any is.
func (tags *nameTags) add(s *canvas.Sheet, dot canvas.Point, name string, shade canvas.Shade) {
	if !s.Clip.Contains(dot) {
		return
	}
	font, gap := s.Bold(13), 5*s.Scale
	tag := canvas.Rect{W: max(18*s.Scale, s.Width(name, font)+10*s.Scale), H: 18 * s.Scale}
	for _, tag.X = range []float64{dot.X - gap - tag.W, dot.X + gap} {
		for _, tag.Y = range []float64{dot.Y - gap - tag.H, dot.Y + gap} {
			if !slices.ContainsFunc(*tags, tag.Overlaps) {
				*tags = append(*tags, tag)
				s.Box(tag, tag.H/2, canvas.Panel.Color())
				s.Centered(tag.Center(), name, font, shade.Color())
				return
			}
		}
	}
}

// drawArrow draws a path with a head at its end.
func drawArrow(s *canvas.Sheet, path []canvas.Point, shade canvas.Shade, opacity float64) {
	const width, headLength, headAngle = 2, 11, 0.42 // units, and radians
	s.Curve(path, width, shade, opacity)
	tip, length := path[len(path)-1], headLength*s.Scale
	for _, behind := range slices.Backward(path) {
		if behind.Distance(tip) < length {
			continue
		}
		barb := func(turn float64) canvas.Point {
			sin, cos := math.Sincos(math.Atan2(behind.Y-tip.Y, behind.X-tip.X) + turn)
			return tip.Plus(length*cos, length*sin)
		}
		s.Curve([]canvas.Point{barb(-headAngle), tip, barb(headAngle)}, width, shade, opacity)
		return
	}
}
