package place

import (
	"errors"
	"fmt"

	"cardioid/render"
)

// Trip is a path along which a pin travels: to and fro on a line, or round the edge of a bulb.
type Trip struct {
	From    render.Point  // the line's start, or the bulb's center
	To      *render.Point // the line's end; nil for a bulb
	Seconds float64       // for a round trip
	Paused  bool
}

// The times of a round trip.
const LeastTripSeconds, UsualTripSeconds, MostTripSeconds = 2, 24, 600

// SamePath reports whether two trips differ in no more than their pace.
func (t *Trip) SamePath(u *Trip) bool {
	if t == nil || u == nil {
		return t == u
	}
	sameEnd := t.To == u.To || t.To != nil && u.To != nil && t.To.Equal(*u.To)
	return t.From.Equal(u.From) && sameEnd
}

func (t *Trip) equal(u *Trip) bool {
	return t.SamePath(u) && (t == nil || t.Seconds == u.Seconds && t.Paused == u.Paused)
}

func (t *Trip) validate() error {
	switch {
	case t == nil:
		return nil
	case !(t.Seconds >= LeastTripSeconds && t.Seconds <= MostTripSeconds):
		return fmt.Errorf("a trip takes from %d to %d seconds, not %g", LeastTripSeconds, MostTripSeconds, t.Seconds)
	case tooFarOut(t.From) || t.To != nil && tooFarOut(*t.To):
		return errors.New("the trip goes too far from the origin")
	case t.To != nil && t.To.Equal(t.From):
		return errors.New("the trip's line has no length")
	}
	return nil
}
