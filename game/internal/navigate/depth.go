package navigate

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

// extendPath keeps the deepest view while a new location lies on the way to it.
func (n *Navigator) extendPath(l place.Location) {
	x, y := l.View.Locate(n.deepest.Center)
	onTheWay := l.SameSubject(n.At) && l.View.Zoom.Log2() < n.deepest.Zoom.Log2() && n.Bounds().Contains(canvas.Point{X: x, Y: y})
	if !onTheWay {
		n.deepest = l.View
	}
}

// Depth returns the doublings from the whole subject to the view on show, and to the deepest view of its path.
func (n *Navigator) Depth() (now, deepest float64) {
	top := n.At.Whole().Zoom.Log2()
	return n.camera.shown.Zoom.Log2() - top, n.deepest.Zoom.Log2() - top
}

// SetDepth goes to a share of the way from the whole subject to the deepest view.
func (n *Navigator) SetDepth(share float64) {
	deepest := n.deepest
	deepest.Width, deepest.Height = n.At.View.Width, n.At.View.Height
	v := deepest
	if share < 1 {
		top := n.At.Whole()
		top.Rotation, top.Mirrored = deepest.Rotation, deepest.Mirrored
		v = between(top, deepest, max(share, 0))
	}
	n.history.when = n.now // a pause in a drag is no new step
	n.move(v, "depth", stepGlide/2)
	n.hurry()
	n.deepest = deepest
}

// framing is a move that made room for a panel.
type framing struct{ before, after render.View }

// MakeRoom moves what is in view to above a panel that covers a share of the height. With a share of 0 it
// moves back, if the user has not gone elsewhere.
func (n *Navigator) MakeRoom(share float64) {
	l := n.At
	switch {
	case share > 0:
		v := l.View
		l.View = v.Zoomed(math.Log2(0.96-share), float64(v.Width)/2, 0.12*float64(v.Height)) // clear of the toolbar too
		n.framed = framing{v, l.View}
	case l.View.Equal(n.framed.after):
		l.View = n.framed.before
	}
	n.arrive(l, boxGlide)
}
