package explain

import (
	"cmp"
	"context"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/figure"
	"cardioid/internal/place"
	"cardioid/render"
)

// Set holds the overlays of one window or picture. It is not safe for concurrent use.
type Set struct {
	Slots []*Slot // one for each kind
	Setting
}

// Setting is what decides the drawing, beside the place.
type Setting struct {
	Facts       *figure.Facts // of the figure shown, once it is drawn
	StepLeft    float64       // the share of the player's step that is still to be drawn
	Controls    bool          // cards leave room for the window's buttons
	Multipliers bool          // readouts give them
	Lens        Lens
}

// Slot is a kind of overlay, and the overlay itself while it is wanted.
type Slot struct {
	Kind
	overlay Overlay
}

// NewSet returns a set that has found nothing yet.
func NewSet() *Set {
	s := new(Set)
	for _, k := range Kinds() {
		s.Slots = append(s.Slots, &Slot{Kind: k})
	}
	return s
}

// Wants reports whether a location needs a slot's overlay.
func (s *Set) Wants(slot *Slot, l place.Location) bool {
	return slot.On(l) || slot.Name == place.Orbit && showsOrbits(l)
}

// Plan is that of the slot's overlay, which it starts if need be.
func (slot *Slot) Plan(q Question) (work Work, changed bool) {
	if slot.overlay == nil {
		slot.overlay = slot.New()
	}
	return slot.overlay.Plan(q)
}

// Clear forgets what the slot's overlay has found.
func (slot *Slot) Clear() { slot.overlay = nil }

// Find works out every overlay of a picture that is being saved. Its limit must be chosen. The scale is that of its sheet.
func (s *Set) Find(ctx context.Context, l place.Location, scale float64) error {
	q := Question{Location: l, Screen: l.View, Scale: scale}
	q.Screen.Width = max(1, int(float64(l.View.Width)/q.Scale))
	q.Screen.Height = max(1, int(float64(l.View.Height)/q.Scale))
	for _, slot := range s.Slots {
		if !s.Wants(slot, l) {
			continue
		}
		for work, _ := slot.Plan(q); work != nil; work, _ = slot.Plan(q) {
			keep, err := work(ctx)
			if err != nil {
				return err
			}
			keep()
		}
	}
	return nil
}

// ScaleFor returns the scale at which overlays cover a saved picture as they do a window.
func ScaleFor(v render.View) float64 {
	const smallestLegible = 0.75
	return max(smallestLegible, float64(min(v.Height, v.Width))/place.DefaultHeight)
}

// overlayOf returns the set's overlay of one type, if it has that.
func overlayOf[T Overlay](s *Set) (found T, ok bool) {
	for _, slot := range s.Slots {
		if found, ok = slot.overlay.(T); ok {
			break
		}
	}
	return found, ok
}

// Orbit returns that of the pin in hand, or else of the point under the cursor. It may be nil.
func (s *Set) Orbit(l place.Location) *Orbit {
	if l.Pins.Len() > 0 {
		return s.pinnedOrbits(l)[l.Pins.InHand()]
	}
	return s.hoveredOrbit(l)
}

func (s *Set) pinnedOrbits(l place.Location) []*Orbit {
	pins, _ := overlayOf[*pinsOverlay](s)
	return cmp.Or(pins, new(pinsOverlay)).orbitsIn(l)
}

func (s *Set) hoveredOrbit(l place.Location) *Orbit {
	if hover, ok := overlayOf[*orbitOverlay](s); ok && hover.orbit != nil && hover.orbit.isOf(l, hover.orbit.Point) {
		return hover.orbit
	}
	return nil
}

// Draw adds the overlays that are on. Their cards keep within area, and clear of those that the window has put there.
func (s *Set) Draw(sheet *canvas.Sheet, l place.Location, area canvas.Rect, cards ...canvas.Rect) Drawn {
	p := &Page{Sheet: sheet, Location: l, Setting: s.Setting, Area: area, Free: AboveDiagram(l, area), Orbit: s.Orbit(l)}
	p.drawn.Cards = slices.Clone(cards)
	p.hover, p.pinned = s.hoveredOrbit(l), s.pinnedOrbits(l)
	for _, pin := range l.Pins.All() {
		at := p.at(pin.Point)
		p.marks = append(p.marks, canvas.Rect{X: at.X, Y: at.Y}.Inset(-8*sheet.Scale))
	}
	if inset, on := InsetRect(l, area, sheet.Scale); on {
		p.taken = append(p.taken, inset)
	}
	for layer := Ground; layer <= Insets; layer++ {
		for _, slot := range s.Slots {
			if slot.Layer == layer && slot.overlay != nil && slot.On(l) {
				slot.overlay.Draw(p)
			}
		}
		if layer == Paths {
			p.drawStages(marks, cornerCards)
		}
	}
	p.taken = append(p.taken, p.marks...)
	p.drawStages(cornerCards, stages)
	return p.drawn
}

// drawnOnly is embedded by overlays that have nothing to work out.
type drawnOnly struct{}

func (drawnOnly) Plan(Question) (Work, bool) { return nil, false }
