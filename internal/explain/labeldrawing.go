package explain

import (
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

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
	tags := &canvas.Sheet{Typesetter: s.Typesetter, Scale: s.Scale} // added last, over every leader line
	for i := range labels {
		label := &labels[i]
		offset := origin.Add(label.offset)
		nucleus, size := position(v, offset), math.Exp2(min(20, label.Size.Log2()-pixel))
		if !area.Contains(nucleus) {
			continue
		}
		direction, length := label.leader(v, labels[:i], s.Scale)
		text, font := exact.Grouped(label.Period), s.Bold(math.Round(min(26, max(11, 9+size/s.Scale/7))))
		box := s.TagSize(text, font)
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
		}
		tags.Tag(box.Center(), text, font, canvas.Ink)
	}
	s.Items = append(s.Items, tags.Items...)
}
