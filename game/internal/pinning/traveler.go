package pinning

import (
	"context"
	"math"
	"time"

	"cardioid/game/internal/work"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/render"
)

// Traveler takes the pin in hand along its trip. Time does that and not the user, so it is no step of the history.
type Traveler struct {
	*Board

	route   *route // nil until it is ready
	routeOf place.Location
	task    *work.Task
	share   float64       // of a round trip
	reached *render.Point // where it last put the pin
	last    time.Time
}

// route is a trip's path, ready to follow.
type route struct {
	at      func(share float64) render.Point // of a round trip
	nearest func(p render.Point) (share float64)
}

// AlongLine sends the pin in hand to and fro between where it is and another point.
func (t *Traveler) AlongLine(to render.Point) {
	if pin := t.Navigator.At().Pin(); pin != nil {
		t.setTrip(&place.Trip{From: *pin, To: &to, Seconds: place.UsualTripSeconds})
	}
}

// RoundBulb sends it round the edge of the bulb that it is in.
func (t *Traveler) RoundBulb() {
	l, limit := t.Navigator.At(), t.searchLimit()
	switch {
	case !l.Has(place.Parameters):
		t.Notices.Complain(l.Subject().Refusal())
		return
	case l.Pin() == nil:
		t.Notices.Complain(errNoPin)
		return
	}
	t.Stop()
	l = t.Navigator.At()
	t.Tasks.Start("Finding the bulb", func(ctx context.Context, _ func(float64)) (func(), error) {
		k, err := bulbOf(ctx, l, limit)
		return func() {
			if now := t.Navigator.At(); now.SameSubject(l) && now.Pins.Equal(l.Pins) {
				t.setTrip(&place.Trip{From: k.Center(), Seconds: place.UsualTripSeconds})
			}
		}, err
	})
}

// Stop ends the trip where the pin is.
func (t *Traveler) Stop() { t.setTrip(nil) }

// TogglePause pauses the trip, or goes on with it.
func (t *Traveler) TogglePause() { t.editTrip(func(trip *place.Trip) { trip.Paused = !trip.Paused }) }

// SetSeconds sets the time of a round trip.
func (t *Traveler) SetSeconds(seconds float64) {
	t.editTrip(func(trip *place.Trip) { trip.Seconds = seconds })
}

func (t *Traveler) editTrip(edit func(trip *place.Trip)) {
	if trip := t.Pins().Trip; trip != nil {
		edited := *trip
		edit(&edited)
		t.setTrip(&edited)
	}
}

func (t *Traveler) setTrip(trip *place.Trip) {
	pins := t.Pins()
	pins.Trip = trip
	t.Notices.Complain(t.set(pins))
}

// Traveling reports whether there is a trip that is not paused.
func (t *Traveler) Traveling() bool { return t.Pins().Trip != nil && !t.Pins().Trip.Paused }

// Update travels for one tick, and reports whether the pin has moved.
func (t *Traveler) Update(now time.Time) bool {
	const longestTick = time.Second / 10
	l, elapsed := t.Navigator.At(), min(now.Sub(t.last), longestTick)
	t.last = now
	if !t.Traveling() {
		return false
	}
	if !l.Pins.Trip.SamePath(t.routeOf.Pins.Trip) || !l.SameSubject(t.routeOf) {
		t.prepare(l)
	}
	if t.route == nil {
		return t.giveUpIfLost()
	}
	if t.reached == nil || !l.Pin().Equal(*t.reached) { // it has only just set out, or Undo has put it back
		t.share = t.route.nearest(*l.Pin())
	}
	t.share = math.Mod(t.share+elapsed.Seconds()/l.Pins.Trip.Seconds, 1)
	t.reached = new(t.route.at(t.share))
	t.Navigator.Amend(func(l *place.Location) { l.Pins = l.Pins.Moved(*t.reached) })
	return true
}

// giveUpIfLost ends a trip whose route has failed or was canceled, and reports whether it did.
func (t *Traveler) giveUpIfLost() bool {
	if t.Tasks.Has(t.task) {
		return false
	}
	t.routeOf = place.Location{}
	t.Navigator.Amend(func(l *place.Location) { l.Pins.Trip = nil })
	return true
}

func (t *Traveler) prepare(l place.Location) {
	trip, limit := *l.Pins.Trip, t.searchLimit()
	t.Tasks.Cancel(t.task)
	t.route, t.routeOf, t.reached = nil, l, nil
	if trip.To != nil {
		t.route = lineRoute(trip.From, *trip.To)
		return
	}
	t.task = t.Tasks.Start("Finding the bulb's edge", func(ctx context.Context, progress func(float64)) (func(), error) {
		if err := l.Need(place.Parameters); err != nil {
			return nil, err
		}
		k, err := dynamics.ComponentAt(ctx, l.View.Formula, trip.From, limit)
		if err != nil {
			return nil, err
		}
		chart, err := k.Chart(ctx, l.View.Formula, progress)
		return func() { t.route = edgeRoute(chart) }, err
	})
}

// lineRoute goes out in the first half of a round trip, and back in the second.
func lineRoute(from, to render.Point) *route {
	const sparePlaces = 6 // beyond the line's length
	line := to.Minus(from)
	places := sparePlaces - int(math.Floor(line.Log2()/dynamics.BitsPerPlace))
	return &route{
		at: func(share float64) render.Point {
			along := 1 - math.Abs(1-2*share)
			return from.Plus(line.Times(complex(along, 0))).Round(places)
		},
		nearest: func(p render.Point) float64 {
			along := real(wide.Complex(p.Minus(from)).Div(wide.Complex(line)).Float())
			if !(along > 0) {
				return 0
			}
			return min(along, 1) / 2
		},
	}
}

// edgeRoute keeps just inside the edge. On the edge itself no orbit settles, and no Julia set can be finished.
func edgeRoute(chart dynamics.Chart) *route {
	const multiplier, among = 0.98, 720
	return &route{
		at:      func(share float64) render.Point { return chart.At(multiplier, share) },
		nearest: func(p render.Point) float64 { return chart.Nearest(p, multiplier, among) },
	}
}
