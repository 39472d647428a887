// Package canvas describes drawings as plain lists, so that the window and saved pictures show the same thing.
package canvas

import (
	"image"
	"image/color"
	"math"
)

// Point is a position in pixels.
type Point struct{ X, Y float64 }

// Plus returns p moved by (dx, dy).
func (p Point) Plus(dx, dy float64) Point { return Point{p.X + dx, p.Y + dy} }

// Distance returns how far q is from p.
func (p Point) Distance(q Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// Rect is a rectangle in pixels.
type Rect struct{ X, Y, W, H float64 }

// Between returns the rectangle with two given corners.
func Between(a, b Point) Rect {
	return Rect{min(a.X, b.X), min(a.Y, b.Y), math.Abs(a.X - b.X), math.Abs(a.Y - b.Y)}
}

// Contains reports whether p is in r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Overlaps reports whether r and s share any area.
func (r Rect) Overlaps(s Rect) bool {
	return r.X < s.X+s.W && s.X < r.X+r.W && r.Y < s.Y+s.H && s.Y < r.Y+r.H
}

// Intersect returns the part that r and s share, which may have no area.
func (r Rect) Intersect(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	return Rect{x, y, max(0, min(r.X+r.W, s.X+s.W)-x), max(0, min(r.Y+r.H, s.Y+s.H)-y)}
}

// Inset returns r shrunk by d on each side.
func (r Rect) Inset(d float64) Rect { return Rect{r.X + d, r.Y + d, r.W - 2*d, r.H - 2*d} }

// Center returns the middle of r.
func (r Rect) Center() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Within returns r moved as little as puts it inside bounds.
func (r Rect) Within(bounds Rect) Rect {
	r.X, r.Y = max(bounds.X, min(r.X, bounds.X+bounds.W-r.W)), max(bounds.Y, min(r.Y, bounds.Y+bounds.H-r.H))
	return r
}

// Clip returns the part of the segment from a to b that is in r (Liang and Barsky).
func (r Rect) Clip(a, b Point) (Point, Point, bool) {
	if c := r.Center(); math.Abs(a.X-c.X)+math.Abs(a.Y-c.Y) > math.Abs(b.X-c.X)+math.Abs(b.Y-c.Y) {
		a, b = b, a // measure from the nearer end, which keeps its precision
	}
	dx, dy, from, to := b.X-a.X, b.Y-a.Y, 0.0, 1.0
	for _, edge := range [4][2]float64{{-dx, a.X - r.X}, {dx, r.X + r.W - a.X}, {-dy, a.Y - r.Y}, {dy, r.Y + r.H - a.Y}} {
		switch rate, room := edge[0], edge[1]; {
		case rate < 0:
			from = max(from, room/rate)
		case rate > 0:
			to = min(to, room/rate)
		case room < 0:
			return a, b, false
		}
	}
	return a.Plus(from*dx, from*dy), a.Plus(to*dx, to*dy), from <= to
}

// Item is a text if it has Text, a picture if it has Image, and otherwise a rounded box, which lines and dots are too.
type Item struct {
	Center       Point
	HalfW, HalfH float64
	Cos, Sin     float64 // the box's turn
	Radius       float64
	Color        color.NRGBA

	Text string // its top left corner is at Center
	Font Font

	Image *image.RGBA // never changed once listed
}

// List is a drawing, back to front.
type List struct {
	Items []Item
	Clip  Rect // lines are cut to it, and dots outside it are left out
}

// Within narrows the Clip to a rectangle, until the function that it returns is called.
func (l *List) Within(r Rect) (restore func()) {
	outer := l.Clip
	l.Clip = outer.Intersect(r)
	return func() { l.Clip = outer }
}

// Append adds the items of another drawing, moved to the right.
func (l *List) Append(items []Item, dx float64) {
	for _, item := range items {
		item.Center.X += dx
		l.Items = append(l.Items, item)
	}
}

// Box adds a rounded rectangle.
func (l *List) Box(r Rect, radius float64, c color.NRGBA) {
	if r.W > 0 && r.H > 0 {
		l.Items = append(l.Items, Item{Center: r.Center(), HalfW: r.W / 2, HalfH: r.H / 2, Cos: 1, Radius: min(radius, r.W/2, r.H/2), Color: c})
	}
}

// Dot adds a disc.
func (l *List) Dot(p Point, radius float64, c color.NRGBA) {
	if l.Clip.Contains(p) {
		l.Box(Rect{p.X - radius, p.Y - radius, 2 * radius, 2 * radius}, radius, c)
	}
}

// Line adds a segment with round ends.
func (l *List) Line(a, b Point, width float64, c color.NRGBA) {
	a, b, visible := l.Clip.Clip(a, b)
	if length := a.Distance(b); visible && length > 0.05 && c.A > 0 {
		l.Items = append(l.Items, Item{
			Center: Between(a, b).Center(), HalfW: (length + width) / 2, HalfH: width / 2,
			Cos: (b.X - a.X) / length, Sin: (b.Y - a.Y) / length, Radius: width / 2, Color: c,
		})
	}
}

// Polygon adds a closed outline.
func (l *List) Polygon(corners []Point, width float64, c color.NRGBA) {
	for i, corner := range corners {
		l.Line(corner, corners[(i+1)%len(corners)], width, c)
	}
}

// Outline adds the edges of a rectangle.
func (l *List) Outline(r Rect, width float64, c color.NRGBA) {
	l.Polygon([]Point{{r.X, r.Y}, {r.X + r.W, r.Y}, {r.X + r.W, r.Y + r.H}, {r.X, r.Y + r.H}}, width, c)
}

// Text adds one line of text, with its top left corner at p.
func (l *List) Text(p Point, text string, f Font, c color.NRGBA) {
	if text != "" {
		l.Items = append(l.Items, Item{Center: Point{math.Round(p.X), math.Round(p.Y)}, Text: text, Font: f, Color: c})
	}
}

// Picture adds an image, stretched over r.
func (l *List) Picture(r Rect, picture *image.RGBA) {
	if picture != nil && !picture.Rect.Empty() {
		l.Items = append(l.Items, Item{Center: r.Center(), HalfW: r.W / 2, HalfH: r.H / 2, Cos: 1, Image: picture})
	}
}
