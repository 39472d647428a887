package explain

import (
	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

func orbitKind() Kind {
	return Kind{
		Name:  place.Orbit,
		Title: "Orbit",
		Key:   "O",
		About: "Where the formula takes the point, step by step.",
		Needs: place.Counted,
		Layer: Paths,
		New:   func() Overlay { return new(orbitOverlay) },
	}
}

// orbitOverlay shows the orbit of the point under the cursor, and tells its fate. The pins' orbits show with it.
type orbitOverlay struct{ orbit *Orbit }

func (o *orbitOverlay) Plan(q Question) (Work, bool) {
	if q.Hover == nil {
		o.orbit = nil
		return nil, true
	}
	orbit := unknownOrbit(q.Location, place.Pin{Point: *q.Hover}, hoverLimit)
	if orbit.answeredBy(o.orbit) {
		return nil, false
	}
	o.orbit = orbit
	if orbit.tryQuickly(); !orbit.Working {
		return nil, true
	}
	return orbit.finish(), true
}

func (o *orbitOverlay) Draw(p *Page) {
	if p.hover == nil {
		return
	}
	p.hover.drawPath(p, plainInks(), false)
	p.drawAt(hoverReadout, func() {
		p.hover.drawCards(p, false)
		p.drawPoint(p.hover.Point, canvas.Cool)
		if !ShowsPins(p.Location) { // else the name is a pin's
			new(nameTags).add(p.Sheet, p.at(p.hover.Point), NameOf(p.Location, place.Pin{}), canvas.Cool)
		}
	})
}
