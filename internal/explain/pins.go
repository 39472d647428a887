package explain

import (
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

func pinsKind() Kind {
	return Kind{
		Needs: place.Counted,
		Layer: Paths,
		New:   func() Overlay { return new(pinsOverlay) },
	}
}

// pinsOverlay marks the pins, and finds the orbits of those that some overlay shows.
type pinsOverlay struct {
	orbits  []*Orbit // by pin; nil where none is wanted
	seeking *Orbit   // on which work is under way
}

// Plan works on one orbit at a time, that of the pin in hand first, so that a slow one holds no other up for long.
func (o *pinsOverlay) Plan(q Question) (Work, bool) {
	known := o.orbits
	o.orbits = make([]*Orbit, q.Pins.Len())
	var next *Orbit
	for i, pin := range q.Pins.All() {
		inHand := i == q.Pins.InHand()
		drawn := showsOrbits(q.Location) && (inHand || pin.Traced)
		if !drawn && !tableKind().On(q.Location) {
			continue
		}
		orbit := unknownOrbit(q.Location, pin, PinLimit)
		if j := slices.IndexFunc(known, orbit.answeredBy); j >= 0 {
			orbit = known[j]
		} else if inHand {
			orbit.tryQuickly()
		}
		o.orbits[i] = orbit
		if orbit.Working && (next == nil || inHand) {
			next = orbit
		}
	}
	if next == o.seeking {
		return nil, false
	}
	o.seeking = next
	if next == nil {
		return nil, true
	}
	return next.finish(), true
}

// orbitsIn returns the orbit of each of a location's pins, or nil where that has not been asked for.
func (o *pinsOverlay) orbitsIn(l place.Location) []*Orbit {
	orbits := make([]*Orbit, l.Pins.Len())
	for i, pin := range l.Pins.All() {
		if i < len(o.orbits) && o.orbits[i].isOf(l, pin.Point) {
			orbits[i] = o.orbits[i]
		}
	}
	return orbits
}

// ShowsPins reports whether a location has pins that are marked. A lone one goes when its orbit is switched off.
func ShowsPins(l place.Location) bool { return l.Pins.Len() > 0 && (l.KeepsPins() || showsOrbits(l)) }

func (o *pinsOverlay) Draw(p *Page) {
	if !ShowsPins(p.Location) {
		return
	}
	if trip := p.Pins.Trip; trip != nil && trip.To != nil {
		p.Curve([]canvas.Point{p.at(trip.From), p.at(*trip.To)}, 1.2, p.inHandShade(), 0.7)
	}
	showsPaths, playing := p.Overlays.Has(place.Orbit), p.Overlays.Has(place.Steps)
	for i, pin := range p.Pins.All() {
		orbit, inHand := p.pinned[i], i == p.Pins.InHand()
		if orbit != nil && showsPaths && (inHand && !playing || !inHand && pin.Traced) {
			orbit.drawPath(p, inksOf(pin), true)
		}
	}
	p.drawAt(marks, func() { drawPins(p) })
	if p.Orbit != nil && showsPaths && !playing && !p.Overlays.Has(place.Table) {
		p.drawAt(readouts, func() { p.Orbit.drawCards(p, true) })
	}
}

// PinShade returns a pin's color.
func PinShade(c place.PinColor) canvas.Shade {
	return [...]canvas.Shade{canvas.Cool, 0xffa845ff, 0x7dec7dff, 0xff92dcff, 0xbba2ffff, 0xfff06aff, 0xff7a70ff, canvas.Ink}[c]
}

// inHandShade returns the color of the pin in hand, or that of the cursor's point if there is none.
func (p *Page) inHandShade() canvas.Shade {
	if p.Pins.Len() == 0 {
		return canvas.Cool
	}
	return PinShade(p.Pins.All()[p.Pins.InHand()].Color)
}

// inksOf gives an orbit its pin's color if it may be one of several.
func inksOf(pin place.Pin) inks {
	if !pin.Traced {
		return plainInks()
	}
	return inks{PinShade(pin.Color), PinShade(pin.Color)}
}

// drawPins marks them all. Where they crowd, the pin in hand is on top and has its name, and the others have theirs if there is room.
func drawPins(p *Page) {
	all, inHand := p.Pins.All(), p.Pins.InHand()
	others := slices.Delete(slices.Clone(all), inHand, inHand+1)
	for _, pin := range others {
		drawDot(p.Sheet, p.at(pin.Point), PinShade(pin.Color))
	}
	if len(others) > 0 {
		p.Dot(p.at(all[inHand].Point), 9*p.Scale, p.inHandShade().Faded(0.4))
	}
	p.drawPoint(all[inHand].Point, p.inHandShade())
	var names nameTags
	for _, pin := range append(all[inHand:inHand+1:inHand+1], others...) {
		names.add(p.Sheet, p.at(pin.Point), NameOf(p.Location, pin), PinShade(pin.Color))
	}
}

// NameOf returns a pin's name. A point without one is called what the formula calls it.
func NameOf(l place.Location, pin place.Pin) string {
	switch {
	case pin.Name != "":
		return pin.Name
	case l.Has(place.Starts):
		return "z"
	case l.Has(place.Scripted):
		return "pixel"
	}
	return "c"
}
