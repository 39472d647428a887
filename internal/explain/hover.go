package explain

import "cardioid/internal/place"

func hoverKind() Kind {
	return Kind{
		Needs: place.Counted,
		Layer: Paths,
		New:   func() Overlay { return new(hoverOverlay) },
	}
}

// hoverOverlay answers for the point under the cursor while the other overlays keep to a pinned one.
type hoverOverlay struct{ orbitOverlay }

func (o *hoverOverlay) Plan(q Question) (Work, bool) {
	q.Point = q.Hover
	return o.orbitOverlay.Plan(q)
}

func (o *hoverOverlay) Draw(p *Page) {
	if p.hover != nil && p.Overlays.Has(place.Orbit) {
		p.hover.drawPath(p.Sheet, p.View, false)
		p.drawAt(readouts, func() { p.hover.drawCards(p, false) })
	}
}
