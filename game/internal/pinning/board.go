// Package pinning puts, moves, snaps and removes the pins of the user's place, and takes one on its trip.
package pinning

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/notice"
	"cardioid/game/internal/work"
	"cardioid/internal/dynamics"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// Board changes the pins. Each change is a step of the history, but for the jump with which a snap ends.
type Board struct {
	Navigator *navigate.Navigator
	Tasks     *work.Tasks
	Notices   *notice.Board
	// Limit returns the iteration limit in force.
	Limit func() int64
}

// Pins returns those of the user's place.
func (b *Board) Pins() place.Pins { return b.Navigator.At().Pins }

// set gives the place other pins, unless they are not valid.
func (b *Board) set(pins place.Pins) error {
	if err := cmp.Or(b.Navigator.At().Need(place.Counted), pins.Validate()); err != nil {
		return err
	}
	b.Navigator.Change(func(l *place.Location) {
		l.Pins, l.Ray, l.Likeness = pins, nil, nil
		if pins.Len() == 0 {
			*l = l.Switched(place.Steps, false)
		}
	})
	return nil
}

// Collects reports whether a click adds a pin, and does not move the one that is there.
func (b *Board) Collects() bool {
	return b.Navigator.At().Overlays.Has(place.Table) || b.Pins().Named()
}

// Put answers a click on a point.
func (b *Board) Put(p render.Point) error {
	if b.Collects() {
		return b.Add(place.Pin{Point: p})
	}
	err := b.Move(p)
	if err == nil && !b.Navigator.At().Split() {
		b.Navigator.Change(func(l *place.Location) { *l = l.Switched(place.Orbit, true) })
	}
	return err
}

// Add adds a pin, in a color of its own.
func (b *Board) Add(pin place.Pin) error {
	pin.Color = b.Pins().NextColor()
	return b.set(b.Pins().Added(pin))
}

// Move moves the pin in hand, which ends its trip. If there is none, it puts a lone one.
func (b *Board) Move(p render.Point) error {
	pins := b.Pins().Moved(p)
	pins.Trip = nil
	return b.set(pins)
}

// Drag is Move for a pin that is being dragged, which keeps to the real axis if it snaps to that.
func (b *Board) Drag(p render.Point) {
	if b.Pins().Snap == place.ToAxis {
		p.Im = render.Decimal{}
	}
	if b.Pins().Len() > 0 { // a key may have removed it meanwhile
		_ = b.Move(p) // one that would go too far out stays where it is
	}
}

// Edit changes the name, color or tracing of the pin in hand.
func (b *Board) Edit(edit func(pin *place.Pin)) error {
	if b.Pins().Len() == 0 {
		return errNoPin
	}
	return b.set(b.Pins().Edited(b.Pins().InHand(), edit))
}

var errNoPin = errors.New("there is no pin; click the picture to put one")

// Take takes a pin in hand, if there still is one of that index.
func (b *Board) Take(i int) {
	if i < b.Pins().Len() {
		b.Notices.Complain(b.set(b.Pins().Taken(i)))
	}
}

// Remove removes a pin, if there still is one of that index.
func (b *Board) Remove(i int) {
	if i < b.Pins().Len() {
		b.Notices.Complain(b.set(b.Pins().Removed(i)))
	}
}

// RemoveInHand removes the pin in hand.
func (b *Board) RemoveInHand() { b.Remove(b.Pins().InHand()) }

// Clear removes every pin.
func (b *Board) Clear() {
	var none place.Pins
	if b.Navigator.At().Overlays.Has(place.Table) {
		none.Snap = b.Pins().Snap // the user is about to measure again
	}
	if b.Pins().Len() > 0 {
		b.Notices.Complain(b.set(none))
		b.Notices.Say("The pins are removed. Ctrl+Z brings them back.")
	}
}

// ChooseSnap chooses where pins go when they are next put down.
func (b *Board) ChooseSnap(snap place.Snap) {
	pins := b.Pins()
	pins.Snap = snap
	b.Notices.Complain(b.set(pins))
}

// Snap takes the pin in hand to where pins snap. A bulb's center or root is found in the background.
func (b *Board) Snap() {
	l := b.Navigator.At()
	switch {
	case l.Pin() == nil || l.Pins.Snap == place.NoSnap:
	case l.Pins.Snap == place.ToAxis:
		b.Drag(*l.Pin())
	case l.Has(place.Parameters):
		b.snapToBulb(l)
	}
}

func (b *Board) snapToBulb(l place.Location) {
	from, limit := l.Pins.All()[l.Pins.InHand()], b.searchLimit()
	b.Tasks.Start("Finding the bulb's "+string(l.Pins.Snap), func(ctx context.Context, progress func(float64)) (func(), error) {
		k, err := bulbOf(ctx, l, limit)
		if errors.Is(err, dynamics.ErrNoBulb) {
			return func() { b.Notices.Say("No bulb was found there, so the pin stays where it was put.") }, nil
		}
		if err != nil || l.Pins.Snap == place.ToCenter {
			return func() { b.jump(l, from, k.Center(), 0) }, err
		}
		chart, err := k.Chart(ctx, l.View.Formula, progress)
		return func() { b.jump(l, from, chart.Root(from.Point), k.Period) }, err
	})
}

func (b *Board) searchLimit() int64 { return max(b.Limit(), explain.PinLimit) }

// bulbOf returns the component in which a location's pin in hand lies, or to whose root it was snapped.
func bulbOf(ctx context.Context, l place.Location, limit int64) (dynamics.Component, error) {
	pin := l.Pins.All()[l.Pins.InHand()]
	if pin.RootOf > 0 {
		return dynamics.Around(ctx, l.View.Formula, pin.Point, pin.RootOf)
	}
	return dynamics.ComponentAt(ctx, l.View.Formula, pin.Point, limit)
}

// jump moves a pin of some subject, if it is still where it was. A lone one may have got a name meanwhile.
func (b *Board) jump(subject place.Location, from place.Pin, to render.Point, rootOf int64) {
	isThere := func(pin place.Pin) bool {
		return pin.Point.Equal(from.Point) && (from.Name == "" || pin.Name == from.Name)
	}
	i := slices.IndexFunc(b.Pins().All(), isThere)
	if i < 0 || !subject.SameSubject(b.Navigator.At()) {
		return
	}
	b.Navigator.Amend(func(l *place.Location) {
		l.Pins = l.Pins.Edited(i, func(pin *place.Pin) { pin.Point, pin.RootOf = to, rootOf })
		if i == l.Pins.InHand() {
			l.Pins.Trip = nil
		}
	})
}
