package overlay

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/exact"
	"cardioid/internal/location"
	"cardioid/internal/wide"
	"cardioid/render"
)

// Label is a component's period, and where it was last put.
type Label struct {
	dynamics.Component
	offset wide.Complex // from origin, which spares a long subtraction for each label in each frame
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

// FindLabels returns the components in view that deserve a label, largest first.
func FindLabels(ctx context.Context, e *dynamics.Explorer, l location.Location) ([]Label, error) {
	found, err := e.Survey(ctx, l.View, l.Iterations)
	least := math.Log2(4*smallestLabeled) - l.View.Zoom.Log2()
	var labels []Label
	for i, k := range found {
		if len(labels) == mostLabels || i >= fewLabels && k.Size.Log2() < least-math.Log2(3) {
			break
		}
		label := Label{Component: k, offset: k.Nucleus.Minus(l.View.Center), origin: &l.View.Center}
		if i < fewLabels || k.Size.Log2() >= least || k.Period <= 4*found[0].Period || slices.ContainsFunc(labels, label.isMainBulbOf) {
			labels = append(labels, label)
		}
	}
	return labels, err
}

func (l Label) isMainBulbOf(parent Label) bool {
	return (l.Period == 2*parent.Period || l.Period == 3*parent.Period) && l.offset.Sub(parent.offset).Log2() < parent.Size.Log2()
}

// Succeed gives labels the places that they had among the old ones, so that none jumps when a survey ends.
func Succeed(labels, old []Label, v render.View) {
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
		toward := position(v, wide.Complex{M: -label.Size.M / complex(cmplx.Abs(label.Size.M), 0)}.Mul(wide.Exp2(pixel)))
		outward := complex(toward.X-float64(v.Width)/2, toward.Y-float64(v.Height)/2)
		text, font := exact.Grouped(label.Period), s.Bold(math.Round(min(26, max(11, 9+size/s.Scale/7))))
		box := canvas.Rect{W: s.Width(text, font) + 6*s.Scale, H: font.Height() + s.Scale}
		fits := func(slot int) bool {
			middle := slotAt(slot, nucleus, outward, size/2+(box.W-box.H)/2, 18*s.Scale)
			box.X, box.Y = middle.X-box.W/2, middle.Y-box.H/2
			return (slot > 0 || size > box.W) && box.Within(area) == box && !slices.ContainsFunc(taken, box.Overlaps)
		}
		slot := 0
		if !fits(0) {
			for slot = label.slot; !fits(slot); {
				if slot = (slot + 1) % (1 + slotDirections*slotRings); slot == label.slot {
					slot = -1
					break
				}
			}
		}
		if slot < 0 {
			continue
		}
		if label.slot, taken = slot, append(taken, box.Inset(-s.Scale)); slot > 0 {
			s.Cased(nucleus, box.Center(), 0.8, canvas.Ink)
			s.Dot(nucleus, 1.6*s.Scale, canvas.Ink.Color())
			boxes.Box(box, 4*s.Scale, canvas.Solid.Color())
		}
		boxes.Text(canvas.Point{X: box.X + 3*s.Scale, Y: box.Y}, text, font, canvas.Ink.Color())
	}
	s.Items = append(s.Items, boxes.Items...)
}
