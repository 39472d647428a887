package navigate

import (
	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

// extendPath keeps the deepest view while a new location lies on the way to it.
func (n *Navigator) extendPath(l place.Location) {
	x, y := l.View.Locate(n.deepest.Center)
	onTheWay := l.SameSubject(n.at) && l.View.Zoom.Log2() < n.deepest.Zoom.Log2() && n.Bounds().Contains(canvas.Point{X: x, Y: y})
	if !onTheWay {
		n.deepest = l.View
	}
}

// Depth returns the doublings from the whole subject to the view on show, and to the deepest view of its path.
func (n *Navigator) Depth() (now, deepest float64) {
	top := n.Frame().Whole().Zoom.Log2()
	return n.camera.shown.Zoom.Log2() - top, n.deepest.Zoom.Log2() - top
}

// SetDepth goes to a share of the way from the whole subject to the deepest view.
func (n *Navigator) SetDepth(share float64) {
	deepest := n.deepest
	deepest.Width, deepest.Height = n.Frame().View.Width, n.at.View.Height
	v := deepest
	if share < 1 {
		top := n.Frame().Whole()
		top.Rotation, top.Mirrored = deepest.Rotation, deepest.Mirrored
		v = between(top, deepest, max(share, 0))
	}
	n.move(v, stepGlide/2)
	n.hurry()
	n.deepest = deepest
}
