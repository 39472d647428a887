package explain

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

// Lens is how far the user has zoomed into the inset, and where. The zero value shows all of it.
type Lens struct {
	doublings float64
	shift     canvas.Point // from the whole inset's middle to the lens's, as shares of its width and height
}

const mostLensDoublings = 20

// Zoomed returns the lens magnified about a position in the inset's rectangle.
func (l Lens) Zoomed(doublings float64, r canvas.Rect, about canvas.Point) Lens {
	l = l.Panned(r, about, r.Center())
	l.doublings = min(max(l.doublings+doublings, 0), mostLensDoublings)
	return l.Panned(r, r.Center(), about).Bounded()
}

// Panned returns the lens with the point that it shows at one position moved to another.
func (l Lens) Panned(r canvas.Rect, from, to canvas.Point) Lens {
	span := math.Exp2(-l.doublings)
	l.shift = l.shift.Plus(span*(from.X-to.X)/r.W, span*(from.Y-to.Y)/r.H)
	return l
}

// Bounded returns the nearest lens that shows nothing beyond the whole inset.
func (l Lens) Bounded() Lens {
	room := (1 - math.Exp2(-l.doublings)) / 2
	l.shift = canvas.Point{X: min(max(l.shift.X, -room), room), Y: min(max(l.shift.Y, -room), room)}
	return l
}

// on returns the part of a view that the lens shows.
func (l Lens) on(v render.View) render.View {
	v = v.Panned(l.shift.X*float64(v.Width), l.shift.Y*float64(v.Height))
	v.Zoom = v.Zoom.Scaled(l.doublings)
	return v
}

// companion returns the inset's view of what goes with a point, at the inset's size in units.
func (l Lens) companion(at place.Location, p render.Point) render.View {
	return l.on(at.Subject().Companion(p, insetWidth, insetHeight))
}

// Point returns the c at a position in the inset of a Julia view.
func (l Lens) Point(at place.Location, r canvas.Rect, p canvas.Point) render.Point {
	const sparePlaces = 3
	p = canvas.Rect{X: p.X, Y: p.Y}.Within(r).Center()
	v := l.companion(at, at.View.C)
	return v.At((p.X-r.X)/r.W*insetWidth, (p.Y-r.Y)/r.H*insetHeight).Round(Places(v) + sparePlaces)
}
