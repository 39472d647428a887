package navigate

import (
	"math"
	"time"

	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file has the moves by which the view makes room for an overlay.

// overview returns the whole view of a place of the picture's size, as its overlays need it: in half of the window
// beside a Julia set, and with the circle of radius 2 for the player.
func (n *Navigator) overview(l place.Location) render.View {
	const circleSpan = 4.7 // with room for the bars
	frame := n.Framed(l)
	if l.Split() {
		frame = frame.SetHalf()
	}
	v := frame.Whole()
	if l.Overlays.Has(place.Steps) {
		shorter := min(1, float64(v.Width)/float64(v.Height))
		v.Center, v.Zoom = render.Point{}, render.Zoom{}.Scaled(math.Log2(4*shorter/circleSpan))
	}
	v.Width = l.View.Width
	return v
}

// Home shows the subject whole, above the diagram if that is on.
func (n *Navigator) Home() {
	l := n.at.Departing()
	l.Ray, l.Likeness = n.at.Ray, n.at.Likeness
	l.Diagram.Low, l.Diagram.High, l.JuliaFraming = 0, 0, nil
	l.View, l.Automatic = n.overview(l), true
	if !l.Equal(n.at) {
		n.Travel(l)
	}
	if explain.Covered(l) > 0 {
		n.makeRoom(boxGlide)
	}
}

// ChangeOverlays is Change for switching overlays. The view makes room for the diagram, and a whole view stays whole.
func (n *Navigator) ChangeOverlays(edit func(l *place.Location)) {
	before := n.at
	n.Change(edit)
	switch {
	case explain.Covered(n.at) != explain.Covered(before):
		n.makeRoom(boxGlide)
	case before.View.Equal(n.overview(before)):
		l := n.at
		l.View = n.overview(l)
		n.arrive(l, boxGlide)
	}
}

// isRaised reports whether the view is as makeRoom left it. A panel may have come or gone since.
func (n *Navigator) isRaised() bool {
	return n.at.Resized(n.raised.after.Width, n.at.View.Height).View.Equal(n.raised.after)
}

// makeRoom moves what is in view to above the diagram. Without one it moves back, if the user has not gone elsewhere.
func (n *Navigator) makeRoom(glide time.Duration) {
	// With these the whole set comes to lie between the toolbar and the panel, with a little to spare.
	const usable, heldRow = 0.96, 0.12 // shares of the height
	l := n.at
	if n.isRaised() {
		l.View = n.raised.before
	}
	if share, v := explain.Covered(l), l.View; share > 0 {
		l.View = v.Zoomed(math.Log2(usable-share), float64(v.Width)/2, heldRow*float64(v.Height))
		n.raised = adjustment{v, l.View}
	}
	n.arrive(l, glide)
}
