package explain

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/figure"
	"cardioid/internal/place"
)

func mapsKind() Kind {
	return Kind{
		Name:  place.Maps,
		Title: "Maps",
		About: "The figure's rectangle, and its image under each map, which can be dragged.",
		Key:   "M",
		Needs: place.Mapped,
		New:   func() Overlay { return new(mapsOverlay) },
	}
}

// mapsOverlay shows a figure's rectangle, and its image under each map.
type mapsOverlay struct{ drawnOnly }

// FrameOf returns the rectangle of a figure of maps: the one that it keeps to, or else the one that it was drawn in.
func FrameOf(l place.Location, facts *figure.Facts) (frame figure.Frame, known bool) {
	switch {
	case !l.Has(place.Mapped):
		return frame, false
	case l.Figure.Frame != nil:
		return *l.Figure.Frame, true
	case facts != nil:
		return facts.Frame, facts.Frame != frame
	}
	return frame, false
}

func (*mapsOverlay) Draw(p *Page) {
	frame, known := FrameOf(p.Location, p.Facts)
	if !known {
		return
	}
	for i, rectangle := range p.Figure.Rectangles(frame) {
		var corners MapRectangle
		for j, z := range rectangle {
			corners[j] = p.atFloat(z)
		}
		if i == 0 {
			p.Polygon(corners[:], 1.5*p.Scale, canvas.Muted.Faded(0.6))
			p.Dot(corners[figure.Moves], 3.5*p.Scale, canvas.Muted.Faded(0.6))
			continue
		}
		shade := periodColor(int64(i), 0)
		p.Polygon(corners[:], 1.5*p.Scale, shade)
		p.Dot(corners[figure.Moves], 4.5*p.Scale, shade)
		for _, corner := range corners[1:] {
			if p.Controls {
				p.Dot(corner, 4.5*p.Scale, shade)
				p.Dot(corner, 3*p.Scale, canvas.Solid.Color())
			}
		}
		p.drawn.Maps = append(p.drawn.Maps, corners)
	}
}

// MapRectangle is where the image of a figure's rectangle under one map lies, by its grips.
type MapRectangle [4]canvas.Point

// GripAt returns the map and the grip that a press at a position takes. A corner within reach comes first, and then
// the smallest rectangle that holds the position. One that is partly out of view is passed over, to leave room for a box.
func GripAt(maps []MapRectangle, at canvas.Point, reach float64, view canvas.Rect) (index int, grip figure.Grip, found bool) {
	least := reach
	for i, r := range maps {
		for _, g := range []figure.Grip{figure.Moves, figure.TurnsAndScales, figure.PullsWidth, figure.PullsHeight} {
			if distance := r[g].Distance(at); distance < least-1 { // of two that coincide, the first is taken
				index, grip, found, least = i, g, true, distance
			}
		}
	}
	if found {
		return index, grip, true
	}
	smallest := math.Inf(1)
	for i, r := range maps {
		area, holds := r.holds(at)
		if holds && area < smallest && view.Contains(r[0]) && view.Contains(r[1]) && view.Contains(r[2]) && view.Contains(r[3]) {
			index, found, smallest = i, true, area
		}
	}
	return index, figure.Moves, found
}

// holds returns the parallelogram's area, and whether a position is in it.
func (r MapRectangle) holds(at canvas.Point) (area float64, holds bool) {
	cross := func(a, b canvas.Point) float64 { return (a.X-r[0].X)*(b.Y-r[0].Y) - (a.Y-r[0].Y)*(b.X-r[0].X) }
	area = cross(r[1], r[3])
	across, up := cross(at, r[3])/area, cross(r[1], at)/area
	return math.Abs(area), across >= 0 && across <= 1 && up >= 0 && up <= 1
}
