package navigate

import (
	"image"
	"math"

	"cardioid/internal/place"
	"cardioid/render"
)

// adjustment is a change of view that the window made for its own reasons, and that it may have to take back exactly.
type adjustment struct{ before, after render.View }

// MakeWay gives up an even number of the window's columns to a panel at its right. The view keeps its center and its
// pixels, and so shows the middle of the frame. Framed still has all of that.
func (n *Navigator) MakeWay(columns int) {
	n.at.View.Width += n.covered - columns
	n.camera.shown.Width = n.at.View.Width
	n.covered = columns
}

// Covered returns the columns that it has given up.
func (n *Navigator) Covered() int { return n.covered }

// Framed returns a place of the picture's size as wide as it is without a panel. That is what is computed and saved.
func (n *Navigator) Framed(l place.Location) place.Location {
	l.View.Width += n.covered
	return l
}

// Frame returns the user's place, Framed.
func (n *Navigator) Frame() place.Location { return n.Framed(n.at) }

// Resize gives the picture another size in pixels. It shows as much from top to bottom as it did.
func (n *Navigator) Resize(size image.Point) {
	n.at = n.at.Resized(size.X, size.Y)
	n.covered = 0
	n.overhang = image.Point{}
	n.camera.jump(n.at.View)
}

// Reveal is Resize for a window whose edge is dragged. The pixels keep their size and their points, so that all
// those that stay in view are known already. A side may come out one pixel longer than was asked for.
func (n *Navigator) Reveal(size image.Point) {
	n.MakeWay(0)
	if !n.at.Has(place.Counted) || n.at.View.Equal(n.at.Whole()) { // these are quick to draw, and look best whole
		n.Resize(size)
		return
	}
	if !n.at.View.Equal(n.revealed.after) {
		n.revealed.before = n.at.View // all the sizes of one drag come from this view, so no rounding adds up
	}
	from := n.revealed.before
	v := from
	// With as many new pixels on each side, the center stays where it was among them.
	n.overhang = image.Pt((size.X+from.Width)%2, (size.Y+from.Height)%2)
	v.Width, v.Height = size.X+n.overhang.X, size.Y+n.overhang.Y
	v.Zoom = from.Zoom.Scaled(math.Log2(float64(from.Height) / float64(v.Height)))
	n.revealed.after = v
	n.at.View = v
	n.camera.jump(v)
}

// dropOverhang gives the frame the window's own size again, for a place that shares no pixels with this one.
func (n *Navigator) dropOverhang() {
	n.at.View.Width -= n.overhang.X
	n.at.View.Height -= n.overhang.Y
	n.overhang = image.Point{}
}

// asRevealed returns a view from before the window's edge was last dragged as that has left it, and any other as it is.
func (n *Navigator) asRevealed(v render.View) render.View {
	sized := v
	sized.Width = n.revealed.before.Width
	if sized.Equal(n.revealed.before) && n.at.View.Height == n.revealed.after.Height {
		return n.revealed.after
	}
	return v
}
