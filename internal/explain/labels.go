package explain

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/render"
)

func labelsKind() Kind {
	return Kind{
		Name:  "labels",
		Title: "Period labels",
		Key:   "L",
		Icon:  "o 8 8 7; 5.8 4.5 10 4.5 7.5 7.5 9.6 8.2 10.2 10 9 11.6 7 11.8 5.7 11",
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
	mostLabels = 150
	// Components below smallestLabeled, as a share of the view's height, are labeled only while there
	// are few, or if they are a third of that size and either low in period or the main bulbs of a labeled one.
	smallestLabeled = 1.0 / 130
	fewLabels       = 16
)

// findLabels returns the components in view that deserve a label, largest first.
func findLabels(ctx context.Context, e *dynamics.Explorer, v render.View, limit int64) ([]Label, error) {
	found, err := e.Survey(ctx, v, limit)
	least := math.Log2(4*smallestLabeled) - v.Zoom.Log2()
	var labels []Label
	for i, k := range found {
		if len(labels) == mostLabels || i >= fewLabels && k.Size.Log2() < least-math.Log2(3) {
			break
		}
		label := Label{Component: k, offset: k.Nucleus.Minus(v.Center), origin: &v.Center}
		if i < fewLabels || k.Size.Log2() >= least || k.Period <= 4*found[0].Period || slices.ContainsFunc(labels, label.isMainBulbOf) {
			labels = append(labels, label)
		}
	}
	return labels, err
}

func (l Label) isMainBulbOf(parent Label) bool {
	return (l.Period == 2*parent.Period || l.Period == 3*parent.Period) && l.offset.Sub(parent.offset).Log2() < parent.Size.Log2()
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

const slotDirections, slotRings = 8, 4

// slotAt returns the middle of a label's box in a slot. Slot 0 is on the component. The others
// circle it in rings, starting on the side away from its root.
func slotAt(slot int, nucleus canvas.Point, outward complex128, clearance, gap float64) canvas.Point {
	if slot == 0 {
		return nucleus
	}
	turn := [slotDirections]float64{0, 0.4, -0.4, 0.8, -0.8, 1.3, -1.3, math.Pi}[(slot-1)%slotDirections]
	away := outward * cmplx.Rect(clearance+gap*float64(1+(slot-1)/slotDirections), turn)
	return nucleus.Plus(real(away), imag(away))
}

// freeSlot returns the first slot that fits: on the component, or else from the last one on.
func freeSlot(last int, fits func(slot int) bool) (slot int, ok bool) {
	const slots = 1 + slotDirections*slotRings
	if fits(0) {
		return 0, true
	}
	for i := range slots {
		slot = (last + i) % slots
		if fits(slot) {
			return slot, true
		}
	}
	return 0, false
}

func drawLabels(s *canvas.Sheet, v render.View, labels []Label, area canvas.Rect) {
	if len(labels) == 0 {
		return
	}
	origin, pixel := labels[0].origin.Minus(v.Center), dynamics.PixelOf(v).Log2()
	var taken []canvas.Rect
	var boxes canvas.List // added last, over every leader line
	for i := range labels {
		label := &labels[i]
		offset := origin.Add(label.offset)
		nucleus, size := position(v, offset), math.Exp2(min(20, label.Size.Log2()-pixel))
		if !area.Contains(nucleus) {
			continue
		}
		toward := position(v, render.Offset{M: -label.Size.M / complex(cmplx.Abs(label.Size.M), 0)}.Mul(render.Offset(wide.Exp2(pixel))))
		outward := complex(toward.X-float64(v.Width)/2, toward.Y-float64(v.Height)/2)
		text, font := exact.Grouped(label.Period), s.Bold(math.Round(min(26, max(11, 9+size/s.Scale/7))))
		box := canvas.Rect{W: s.Width(text, font) + 6*s.Scale, H: font.Height() + s.Scale}
		fits := func(slot int) bool {
			middle := slotAt(slot, nucleus, outward, size/2+(box.W-box.H)/2, 18*s.Scale)
			box.X, box.Y = middle.X-box.W/2, middle.Y-box.H/2
			return (slot > 0 || size > box.W) && box.Within(area) == box && !slices.ContainsFunc(taken, box.Overlaps)
		}
		slot, ok := freeSlot(label.slot, fits)
		if !ok {
			continue
		}
		label.slot = slot
		taken = append(taken, box.Inset(-s.Scale))
		if slot > 0 {
			s.Cased(nucleus, box.Center(), 0.8, canvas.Ink)
			s.Dot(nucleus, 1.6*s.Scale, canvas.Ink.Color())
			boxes.Box(box, 4*s.Scale, canvas.Solid.Color())
		}
		boxes.Text(canvas.Point{X: box.X + 3*s.Scale, Y: box.Y}, text, font, canvas.Ink.Color())
	}
	s.Items = append(s.Items, boxes.Items...)
}
