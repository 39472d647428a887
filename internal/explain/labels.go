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
		About: "The periods of the largest bulbs and minibrots.",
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
		if mirrored := v.Formula.Plain() && share < smallestParent && k.Nucleus.Im.Sign() < 0 && inView(v, conjugate(k.Nucleus)) && !onRealAxis(k); wanted && !mirrored && len(labels) < mostLabels {
			labels = append(labels, label)
		}
	}
	return labels, err
}

func conjugate(p render.Point) render.Point {
	return render.Point{Re: p.Re, Im: render.Decimal{}.Sub(p.Im)}
}

func onRealAxis(k dynamics.Component) bool { return k.Nucleus.Im.Wide().Level() < k.Size.Level()-2 }

func inView(v render.View, p render.Point) bool {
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

const slotDirections, slotRings = 8, 4

// slotAt returns the middle of a label's box in a slot. Slot 0 is on the component. The others
// circle it in rings, starting in a direction.
func slotAt(slot int, nucleus canvas.Point, direction complex128, clearance, gap float64) canvas.Point {
	if slot == 0 {
		return nucleus
	}
	turn := [slotDirections]float64{0, 0.3, -0.3, 0.6, -0.6, 0.9, -0.9, math.Pi}[(slot-1)%slotDirections]
	away := direction * cmplx.Rect(clearance+gap*float64((slot-1)/slotDirections), turn)
	return nucleus.Plus(real(away), imag(away))
}

// leader returns the direction and the length of the line that takes a label clear of the boundary:
// in over the black of a large parent, or else out past the filaments.
func (l Label) leader(v render.View, larger []Label, scale float64) (direction complex128, length float64) {
	const roomyParent, inward, outward = 120, 22, 44 // in units
	pixel := dynamics.PixelOf(v).Log2()
	root := position(v, render.Offset{M: l.Size.M / complex(cmplx.Abs(l.Size.M), 0)}.Mul(render.Offset(wide.Exp2(pixel))))
	direction = complex(root.X-float64(v.Width)/2, root.Y-float64(v.Height)/2)
	for _, parent := range slices.Backward(larger) {
		switch {
		case !l.isBulbOf(parent):
		case parent.Size.Log2()-pixel > math.Log2(roomyParent*scale):
			return direction, inward * scale
		default:
			return -direction, outward * scale
		}
	}
	return direction * 1i, outward * scale * 0.7 // a minibrot lies along its filament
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
		direction, length := label.leader(v, labels[:i], s.Scale)
		text, font := exact.Grouped(label.Period), s.Bold(math.Round(min(26, max(11, 9+size/s.Scale/7))))
		box := canvas.Rect{W: s.Width(text, font) + 6*s.Scale, H: font.Height() + s.Scale}
		fits := func(slot int) bool {
			middle := slotAt(slot, nucleus, direction, size/2+length, 18*s.Scale)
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
