package explain

import (
	"context"
	"math"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

func labelsKind() Kind {
	return Kind{
		Name:  "labels",
		Title: "Period labels",
		Key:   "L",
		About: "The periods of the larger bulbs.",
		Layer: Paths, // over the orbit, which on the needle runs through them all
		Needs: place.Parameters,
		Pace:  WholeView,
		New:   func() Overlay { return new(labelsOverlay) },
	}
}

// labelsOverlay writes their periods on the largest bulbs and minibrots.
type labelsOverlay struct {
	asked    viewAsked
	explorer dynamics.Explorer
	labels   []Label
}

func (o *labelsOverlay) Plan(q Question) (Work, bool) {
	if !o.asked.renew(q.Screen, q.Iterations) {
		return nil, false
	}
	return func(ctx context.Context) (func(), error) {
		labels, err := findLabels(ctx, &o.explorer, q.Screen, q.Iterations)
		return func() {
			succeed(labels, o.labels, q.View)
			o.labels = labels
		}, err
	}, true
}

func (o *labelsOverlay) Draw(p *Page) { drawLabels(p.Sheet, p.View, o.labels, p.Free) }

// Label is a component's period, and where it was last put.
type Label struct {
	dynamics.Component
	offset render.Offset // from origin, which spares a long subtraction for each label in each frame
	origin *render.Point
	slot   int
}

const (
	mostLabels = 60
	// Components below smallestLabeled, as a share of the view's height, are labeled only while there are few,
	// or if they are the main bulbs of one that is at least smallestParent.
	smallestLabeled = 1.0 / 110
	smallestParent  = 1.0 / 38
	fewLabels       = 12
)

// findLabels returns the components in view that deserve a label, largest first.
func findLabels(ctx context.Context, e *dynamics.Explorer, v render.View, limit int64) ([]Label, error) {
	found, err := e.Survey(ctx, v, limit)
	height := 2 - v.Zoom.Log2()
	var labels []Label
	for _, k := range found {
		label := Label{Component: k, offset: k.Nucleus.Minus(v.Center), origin: &v.Center}
		share := math.Exp2(k.Size.Log2() - height)
		isMainBulb := func(parent Label) bool {
			return math.Exp2(parent.Size.Log2()-height) >= smallestParent && k.Period <= 3*parent.Period && label.isBulbOf(parent)
		}
		wanted := len(labels) < fewLabels || share >= smallestLabeled || k.Period <= 3*found[0].Period && share > smallestLabeled/3 || slices.ContainsFunc(labels, isMainBulb)
		if mirrored := v.Formula.Plain() && share < smallestParent && k.Nucleus.Im.Sign() < 0 && InView(v, conjugate(k.Nucleus)) && !onRealAxis(k); wanted && !mirrored && len(labels) < mostLabels {
			labels = append(labels, label)
		}
	}
	return labels, err
}

func conjugate(p render.Point) render.Point {
	return render.Point{Re: p.Re, Im: render.Decimal{}.Sub(p.Im)}
}

func onRealAxis(k dynamics.Component) bool { return k.Nucleus.Im.Wide().Level() < k.Size.Level()-2 }

// InView reports whether a point lies in the picture.
func InView(v render.View, p render.Point) bool {
	x, y := v.Locate(p)
	return canvas.Rect{W: float64(v.Width), H: float64(v.Height)}.Contains(canvas.Point{X: x, Y: y})
}

// isBulbOf reports whether a component sits on another. No point of a cardioid is further from its nucleus than 3/4 of its size.
func (l Label) isBulbOf(parent Label) bool {
	reach := math.Log2(0.77*math.Exp2(parent.Size.Log2()-l.Size.Log2())+0.6) + l.Size.Log2()
	return l.Period > parent.Period && l.Period%parent.Period == 0 && l.offset.Sub(parent.offset).Log2() < reach
}

// succeed gives labels the places that they had among the old ones, so that none jumps when a survey ends.
func succeed(labels, old []Label, v render.View) {
	if len(old) == 0 || len(labels) == 0 {
		return
	}
	shift, near := old[0].origin.Minus(*labels[0].origin), dynamics.PixelOf(v).Level()
	for i, label := range labels {
		if j := slices.IndexFunc(old, func(o Label) bool {
			return o.Period == label.Period && o.offset.Add(shift).Sub(label.offset).Level() < near
		}); j >= 0 {
			labels[i].slot = old[j].slot
		}
	}
}
