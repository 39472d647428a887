package navigate

import (
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// Diagram is the bifurcation diagram under a picture, whose real axis must be level. Across, a gesture on it moves the
// picture along that axis. Up and down, it moves the diagram's own values of x.
type Diagram struct {
	Above Picture
	Frame explain.DiagramFrame // as it was when the gesture began
}

// UnderColumn returns the point of the real axis in a column of the screen.
func UnderColumn(v render.View, x float64) render.Point {
	return render.Point{Re: v.At(x, float64(v.Height)/2).Re}
}

// Zoom magnifies about the axis in a column. An axis that is not in the open part comes to its middle.
// The values of x follow only if the user has chosen them; otherwise the diagram frames its branches by itself.
func (d Diagram) Zoom(doublings float64, about canvas.Point) {
	n, open := d.Above.Navigator, d.Above.Open
	held := UnderColumn(n.at.View, about.X)
	_, y := n.at.View.Locate(held)
	if y < open.Y || y > open.Y+open.H {
		y = open.Center().Y
	}
	n.bring(held, canvas.Point{X: about.X, Y: y}, doublings, stepGlide)
	if now := n.at.Diagram; now.Zoomed() {
		x, shrink := d.Frame.XAt(about.Y), math.Exp2(-doublings)
		d.show(x+(now.Low-x)*shrink, x+(now.High-x)*shrink)
	}
}

func (d Diagram) hold() { d.Above.hold() }

// movesX reports whether a drag is so high that it is meant for the values of x too.
func (d Diagram) movesX(height float64) bool {
	const leastShare = 0.12
	return math.Abs(height) > leastShare*d.Frame.H && d.Frame.Low != d.Frame.High
}

func (d Diagram) pan(far, by, cursor canvas.Point) {
	d.Above.pan(far, canvas.Point{X: by.X}, cursor)
	if d.Above.Navigator.at.Diagram.Zoomed() || d.movesX(far.Y) {
		d.show(d.Frame.XAt(d.Frame.Y+d.Frame.H-far.Y), d.Frame.XAt(d.Frame.Y-far.Y))
	}
}

func (d Diagram) zoomToBox(box canvas.Rect, slop float64) {
	n, open := d.Above.Navigator, d.Above.Open
	if box.W > slop {
		n.bring(UnderColumn(n.at.View, box.Center().X), open.Center(), math.Log2(open.W/box.W), boxGlide)
	}
	if box = box.Intersect(d.Frame.Rect); d.movesX(box.H) {
		d.show(d.Frame.XAt(box.Y+box.H), d.Frame.XAt(box.Y))
	}
}

func (d Diagram) drawBox(s *canvas.Sheet, box canvas.Rect) {
	if within := box.Intersect(d.Frame.Rect); d.movesX(within.H) {
		drawBox(s, within)
		return
	}
	drawBox(s, canvas.Rect{X: box.X, W: box.W, H: s.Clip.H})
}

// show gives the diagram values of x, unless they are too fine. With more than there is to see, it frames itself again.
func (d Diagram) show(low, high float64) {
	const allThereIs = 5
	framing := d.Above.Navigator.at.Diagram
	framing.Low, framing.High = low, high
	if high-low > allThereIs {
		framing.Low, framing.High = 0, 0
	}
	if framing.Validate() == nil {
		d.Above.Navigator.Change(func(l *place.Location) { l.Diagram = framing })
	}
}

// ShowBranches lets the diagram frame every branch, or the one through 0.
func (n *Navigator) ShowBranches(every bool) {
	n.Change(func(l *place.Location) { l.Diagram = place.Diagram{EveryBranch: every, Share: l.Diagram.Share} })
}

// ResizeDiagram gives it a share of the height, within limits. A view that has made room for it goes on doing so.
func (n *Navigator) ResizeDiagram(share float64) {
	const grain = 0.01
	share = min(max(math.Round(share/grain)*grain, place.LeastDiagramShare), place.MostDiagramShare)
	n.Change(func(l *place.Location) { l.Diagram.Share = share })
	if n.isRaised() {
		n.makeRoom(0)
	}
}
