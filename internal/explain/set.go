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
	Step        *int          // if set, the orbit is shown only this far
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
	readsOrbit := func(other *Slot) bool { return other.ReadsOrbit && other.On(l) }
	return slot.On(l) || slot.Name == place.Orbit && slices.ContainsFunc(s.Slots, readsOrbit)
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

// Find works out every overlay of a picture that is being saved. Its limit must be chosen.
func (s *Set) Find(ctx context.Context, l place.Location) error {
	q := Question{Location: l, Point: l.Pin, Screen: l.View, Scale: ScaleFor(l.View)}
	q.Screen.Width = max(1, int(float64(l.View.Width)/q.Scale))
	q.Screen.Height = max(1, int(float64(l.View.Height)/q.Scale))
	for _, slot := range s.Slots {
		if !s.Wants(slot, l) {
			continue
		}
		work, _ := slot.Plan(q)
		if work == nil {
			continue
		}
		keep, err := work(ctx)
		if err != nil {
			return err
		}
		keep()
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

// Orbit returns that of the point, if there is one.
func (s *Set) Orbit(l place.Location) *Orbit {
	if tracer, ok := overlayOf[*orbitOverlay](s); ok {
		return tracer.orbitIn(l)
	}
	return nil
}

// Draw adds the overlays that are on. Their cards keep within area, and clear of those that the window has put there.
func (s *Set) Draw(sheet *canvas.Sheet, l place.Location, area canvas.Rect, cards ...canvas.Rect) Drawn {
	p := &Page{Sheet: sheet, Location: l, Setting: s.Setting, Area: area, Free: AboveDiagram(l, area), Orbit: s.Orbit(l)}
	p.drawn.Cards = slices.Clone(cards)
	if hover, ok := overlayOf[*hoverOverlay](s); ok {
		p.hover = hover.orbitIn(l)
	}
	if l.Pin != nil { // no card may lie on it
		at := position(l.View, l.Pin.Minus(l.View.Center))
		p.taken = append(p.taken, canvas.Rect{X: at.X, Y: at.Y}.Inset(-8*sheet.Scale))
	}
	if inset, on := InsetRect(l, area, sheet.Scale); on {
		p.taken = append(p.taken, inset)
	}
	byLayer := func(a, b *Slot) int { return cmp.Compare(a.Layer, b.Layer) }
	for _, slot := range slices.SortedStableFunc(slices.Values(s.Slots), byLayer) {
		if slot.overlay != nil && slot.On(l) {
			slot.overlay.Draw(p)
		}
	}
	for _, draw := range slices.Concat(p.later[:]...) {
		draw()
	}
	return p.drawn
}

// drawnOnly is embedded by overlays that have nothing to work out.
type drawnOnly struct{}

func (drawnOnly) Plan(Question) (Work, bool) { return nil, false }
