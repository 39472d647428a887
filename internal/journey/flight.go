package journey

import (
	"math"

	"cardioid/internal/place"
)

// Flight goes from one place to another: straight out until both are in view, across, and straight in.
// All that is not zoom changes on the way across. Its lengths are in doublings of zoom, or what takes as long.
type Flight struct {
	From, To          place.Location
	Seconds           float64
	RollsOut, RollsIn bool // it leaves or arrives at full speed

	fades           bool    // no camera joins the two
	top             float64 // the level of zoom at which both are in view
	rise, dive      float64 // the straight parts
	bendOut, bendIn float64 // the zoom that is part of the way across
	across          float64 // its length
}

// Phase is a part of a flight.
type Phase int

// The phases. A stop that has been reached is the end of a dive.
const (
	Rising Phase = iota
	Crossing
	Diving
	Fading
)

// Moment is what a flight shows at one time.
type Moment struct {
	Phase Phase
	// The picture is From's with a share Mix of To's. They have one view, unless it is Fading.
	From, To place.Location
	Mix      float64
	Back     float64 // the doublings out from the first place while Rising, or from the last while Diving
	Late     bool    // it is nearer the last place
}

const (
	bend        = 2   // doublings
	easeSeconds = 1.0 // to reach full speed
	fadeSeconds = 1.5
)

// NewFlight returns a flight that has yet to be given its time.
func NewFlight(from, to place.Location) Flight {
	f := Flight{From: from, To: to, fades: !joined(from, to)}
	if f.fades {
		return f
	}
	start, end := from.View.Zoom.Log2(), to.View.Zoom.Log2()
	apart := to.View.Center.Minus(from.View.Center).Log2()
	if to.View.Julia {
		apart = max(apart, to.View.C.Minus(from.View.C).Log2())
	}
	f.top = min(start, end, 1-apart) // a view is 4/zoom high, and they are half of that apart
	f.rise, f.dive = start-f.top, end-f.top
	if change := 2*math.Exp2(apart+f.top-1) + difference(from, to); change > 0 {
		// The straight parts are whole doublings. The frames of unfinished films depend on that.
		rise, dive := max(0, math.Floor(f.rise-bend)), max(0, math.Floor(f.dive-bend))
		f.bendOut, f.bendIn, f.rise, f.dive = f.rise-rise, f.dive-dive, rise, dive
		f.across = f.bendOut + f.bendIn + change
	}
	return f
}

// Length returns how far it goes.
func (f Flight) Length() float64 { return f.rise + f.across + f.dive }

// Detours reports whether it has to rise well above both places.
func (f Flight) Detours() bool { return min(f.rise+f.bendOut, f.dive+f.bendIn) > bend }

// Carried returns the overlays that stay on all the way: those of both places that hold still as the view moves.
func (f Flight) Carried() (set place.Overlays) {
	for _, name := range []string{place.Inset, place.Axes} {
		set = set.With(name, !f.fades && f.From.Overlays.Has(name) && f.To.Overlays.Has(name))
	}
	return set
}

// secondsAt returns the time that it takes at a speed, to a tenth.
func (f Flight) secondsAt(speed float64) float64 {
	if f.fades {
		return fadeSeconds
	}
	return math.Round(10*(f.Length()/speed+easeSeconds)) / 10
}

// At returns the moment at a share of its time. At 0 and 1 it is exactly at its places.
func (f Flight) At(share float64) Moment {
	switch phase, along := f.locate(share); phase {
	case Rising:
		return straight(phase, f.From, along)
	case Crossing:
		return f.crossing(along)
	case Fading:
		return Moment{Phase: phase, From: f.From, To: f.To, Mix: along, Late: along >= 0.5}
	default:
		return straight(phase, f.To, along)
	}
}

// PhaseAt returns the phase alone, which is quicker.
func (f Flight) PhaseAt(share float64) Phase {
	phase, _ := f.locate(share)
	return phase
}

// locate returns the phase, with the doublings from its place if it is straight, or else the share of it that is done.
func (f Flight) locate(share float64) (Phase, float64) {
	switch {
	case share >= 1 || f.Length() == 0 && !f.fades:
		return Diving, 0
	case share <= 0:
		return Rising, 0
	case f.fades:
		return Fading, smooth(share)
	}
	haste := f.haste()
	out, in := f.rise/haste, f.dive/haste
	switch along := f.eased(share) * (out + f.across + in); {
	case along < out:
		return Rising, hastened(along, out, f.rise)
	case along < out+f.across:
		return Crossing, (along - out) / f.across
	default:
		return Diving, hastened(out+f.across+in-along, in, f.dive)
	}
}

func straight(phase Phase, l place.Location, back float64) Moment {
	l.View.Zoom = l.View.Zoom.Scaled(-back)
	return Moment{Phase: phase, From: l, To: l, Back: back, Late: phase == Diving}
}

// haste returns how much faster the straight parts must go to leave the way across the time to be seen.
func (f Flight) haste() float64 {
	const enoughSeconds, mostShare = 3, 0.4
	if f.across == 0 {
		return 1
	}
	share := min(mostShare, enoughSeconds/f.Seconds)
	return max(1, (f.rise+f.dive)/f.across*share/(1-share))
}

// hastened stretches a position in a short length over a long one, keeping its speed at both ends.
func hastened(at, short, long float64) float64 {
	if at <= 0 || short == 0 {
		return 0
	}
	return at + (long-short)*smooth(min(1, at/short))
}

// eased returns the share of the way that is done at a share of the time. The speed rises and falls along smooth.
func (f Flight) eased(share float64) float64 {
	ramp := min(0.5, easeSeconds/f.Seconds)
	lost := func(rolls bool, since float64) float64 { // beside full speed: ∫ (1 − smooth)
		if x := min(1, since/ramp); !rolls {
			return ramp * (x - x*x*x + x*x*x*x/2)
		}
		return 0
	}
	done := func(t float64) float64 { return t - lost(f.RollsOut, t) - (lost(f.RollsIn, 1) - lost(f.RollsIn, 1-t)) }
	return done(share) / done(1)
}

func smooth(x float64) float64 { return x * x * (3 - 2*x) }

// crossing meets the straight parts at their speed of zoom, with everything else at rest.
func (f Flight) crossing(share float64) Moment {
	bent := func(doublings, x float64) float64 {
		if doublings == 0 {
			return 0
		}
		return doublings * math.Pow(x, f.across/doublings)
	}
	level := f.top + bent(f.bendOut, 1-share) + bent(f.bendIn, share)
	changed := smooth(share)
	if f.bendOut == 0 { // an end that does not zoom is eased by the time alone
		changed += share * (1 - share) * (1 - share)
	}
	if f.bendIn == 0 {
		changed -= share * share * (1 - share)
	}
	m := blend(f.From, f.To, changed)
	m.From.View.Zoom = f.To.View.Zoom.Scaled(level - f.To.View.Zoom.Log2())
	m.To.View = m.From.View
	return m
}

// Nearest returns one location to stand for the moment, where two pictures cannot be mixed.
func (m Moment) Nearest() place.Location {
	l := m.From
	if m.Late {
		l = m.To
	}
	if a, b := m.From.Style, m.To.Style; m.Phase == Crossing && m.Mix > 0 && a.Coloring == b.Coloring {
		l.Style.Density = a.Density * math.Pow(b.Density/a.Density, m.Mix)
		l.Style.Light = a.Light + m.Mix*math.Remainder(b.Light-a.Light, 360)
	}
	return l
}
