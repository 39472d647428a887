package navigate

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/render"
)

// This file has the moves along the real axis, which the bifurcation diagram asks for. The axis must be level.

// UnderColumn returns the point of the real axis in a column of the screen.
func UnderColumn(v render.View, x float64) render.Point {
	return render.Point{Re: v.At(x, float64(v.Height)/2).Re}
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

// zoomAlongAxis magnifies about the axis in a column. An axis that is not in the open part comes to its middle.
func (n *Navigator) zoomAlongAxis(doublings, x float64, open canvas.Rect) {
	v := n.at.View
	held := UnderColumn(v, x)
	_, y := v.Locate(held)
	if y < open.Y || y > open.Y+open.H {
		y = open.Center().Y
	}
	n.bring(held, canvas.Point{X: x, Y: y}, doublings, stepGlide)
}

// zoomToColumns makes the stretch of the axis between two columns fill the open part.
func (n *Navigator) zoomToColumns(box, open canvas.Rect) {
	middle := UnderColumn(n.at.View, box.Center().X)
	n.bring(middle, open.Center(), math.Log2(open.W/box.W), boxGlide)
}
