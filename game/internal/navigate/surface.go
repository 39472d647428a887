package navigate

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/render"
)

// Surface is what a gesture moves: a picture, or the bifurcation diagram. Its positions are the window's.
type Surface interface {
	// Zoom magnifies about a position.
	Zoom(doublings float64, about canvas.Point)
	// hold ends any glide, so that it keeps still under a drag.
	hold()
	// pan follows a drag, which has gone so far in all, and by so much since the last call.
	pan(far, by, cursor canvas.Point)
	// zoomToBox is given the length below which a side of the box may be a slip of the hand.
	zoomToBox(box canvas.Rect, slop float64)
	drawBox(s *canvas.Sheet, box canvas.Rect)
}

// Picture is a navigator's view, where it lies in the window.
type Picture struct {
	Navigator *Navigator
	// Open is the part of it that the diagram leaves, from its top left corner. A box is made to fill that.
	Open canvas.Rect
}

// Local returns a position of the window as one of the view.
func (p Picture) Local(at canvas.Point) canvas.Point { return at.Plus(-p.Open.X, -p.Open.Y) }

// Zoom magnifies about a position.
func (p Picture) Zoom(doublings float64, about canvas.Point) {
	p.Navigator.Zoom(doublings, p.Local(about))
}

func (p Picture) hold() { p.Navigator.endGlide() }

func (p Picture) pan(_, by, cursor canvas.Point) {
	n := p.Navigator
	n.move(n.camera.shown.Panned(-by.X, -by.Y), 0)
	n.Focus = p.Local(cursor)
}

// shareOf returns how much of the open part's width or height a box takes, whichever is more.
func (p Picture) shareOf(box canvas.Rect) float64 { return max(box.W/p.Open.W, box.H/p.Open.H) }

// zoomToBox goes to the smallest view whose open part holds the box.
func (p Picture) zoomToBox(box canvas.Rect, _ float64) {
	n, middle := p.Navigator, p.Local(box.Center())
	n.bring(n.at.View.At(middle.X, middle.Y), p.Local(p.Open.Center()), -math.Log2(p.shareOf(box)), boxGlide)
}

// drawBox also outlines the view that it will become.
func (p Picture) drawBox(s *canvas.Sheet, box canvas.Rect) {
	w, h := p.shareOf(box)*p.Open.W, p.shareOf(box)*p.Open.H
	becomes := canvas.Rect{X: box.Center().X - w/2, Y: box.Center().Y - h/2, W: w, H: h}
	s.Outline(becomes, 3*s.Scale, canvas.Casing.Faded(0.25))
	s.Outline(becomes, s.Scale, canvas.Ink.Faded(0.45))
	drawBox(s, box)
}

// Snapped returns the point at a position, or the one beside it on the real axis if that is within reach.
// No row of pixels need lie on the axis, and a hair's breadth from it the orbits are quite different.
func Snapped(v render.View, at canvas.Point, reach float64) render.Point {
	p := v.At(at.X, at.Y)
	onAxis := render.Point{Re: p.Re}
	if x, y := v.Locate(onAxis); at.Distance(canvas.Point{X: x, Y: y}) < reach {
		return onAxis
	}
	return p
}
