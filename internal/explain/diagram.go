package explain

import (
	"context"
	"image"
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

func diagramKind() Kind {
	return Kind{
		Name:       place.Bifurcation,
		Title:      "Bifurcation diagram",
		Key:        "B",
		About:      "Where orbits on the real axis settle.",
		Needs:      place.Parameters | place.Real,
		Pace:       WholeView,
		Layer:      Panels,
		ReadsOrbit: true,
		New:        func() Overlay { return new(diagramOverlay) },
	}
}

// diagramOverlay shows where real orbits settle, under the real parts in view.
type diagramOverlay struct {
	asked   viewAsked
	framing place.Diagram // that was asked for
	diagram *diagram
}

func (o *diagramOverlay) Plan(q Question) (Work, bool) {
	if !o.asked.renew(q.View, 0) && o.framing == q.Diagram {
		return nil, false
	}
	o.framing = q.Diagram
	return func(ctx context.Context) (func(), error) {
		found, err := findDiagram(ctx, q.View, q.Diagram)
		return func() { o.diagram = found }, err
	}, true
}

// Covered returns the share of the height that the diagram takes, which is 0 while it is off.
func Covered(l place.Location) (share float64) {
	if !diagramKind().On(l) {
		return 0
	}
	return l.Diagram.Height()
}

// AboveDiagram returns the part of an area that the diagram leaves.
func AboveDiagram(l place.Location, area canvas.Rect) canvas.Rect {
	area.H -= math.Round(area.H * Covered(l))
	return area
}

// diagram is the bifurcation diagram for the real parts that one view spans.
type diagram struct {
	picture     *image.RGBA
	left, right render.Point
	xs          dynamics.Interval
}

// whyNoDiagram explains why a view has no diagram, or returns "".
func whyNoDiagram(v render.View) string {
	switch {
	case math.Mod(v.Rotation, 180) != 0:
		return "The diagram lines up with a level real axis. Turn the view back to see it."
	case dynamics.PixelOf(v).Log2() < math.Log2(dynamics.FinestColumn):
		return "This is deeper than the diagram can draw: its columns must be 1e-15 apart. Zoom out to see it."
	}
	return ""
}

// findDiagram draws the diagram under a view, or returns nil if there can be none.
func findDiagram(ctx context.Context, v render.View, framing place.Diagram) (*diagram, error) {
	const mostColumns, mostRows = 8192, 2048
	if whyNoDiagram(v) != "" {
		return nil, nil
	}
	columns, middle := min(v.Width, mostColumns), float64(v.Height)/2
	rows := max(1, min(int(float64(v.Height)*framing.Height()), mostRows))
	d := &diagram{picture: image.NewRGBA(image.Rect(0, 0, columns, rows)), left: v.At(0, middle), right: v.At(float64(v.Width), middle)}
	step := real(d.right.Minus(d.left).Float()) / float64(columns)
	cs := dynamics.NewColumns(v.Formula, d.left.Re.Float()+step/2, step, columns)
	switch {
	case framing.Zoomed():
		d.xs = dynamics.Interval{Low: framing.Low, High: framing.High}
	case framing.EveryBranch:
		d.xs = cs.EveryBranch
	default:
		d.xs = cs.CentralBranch
	}
	visits, err := cs.Bifurcate(ctx, d.xs, rows)
	for i, share := range visits {
		if share > 0 {
			canvas.Blend(d.picture, i%columns, i/columns, canvas.Ink.Color(), min(1, 0.3*math.Sqrt(float64(share)*float64(rows))))
		}
	}
	return d, err
}

// Places returns the decimal places that tell one pixel of a view from the next.
func Places(v render.View) int {
	return max(0, int(math.Ceil(v.Zoom.Log10()+math.Log10(float64(v.Height)/4))))
}
