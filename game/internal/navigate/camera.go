package navigate

import (
	"math"
	"time"

	"cardioid/internal/journey"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/render"
)

// camera is the view on screen, which glides or flies to where the user is going.
type camera struct {
	shown    render.View
	from, to render.View
	start    time.Time
	length   time.Duration // 0 at rest
	// flight is set when it goes too far for the old picture to stand in on the way.
	flight *journey.Flight
	staged bool // the flight also decides the colors and what is shown, as on a journey
}

const (
	stepGlide = 160 * time.Millisecond
	boxGlide  = 350 * time.Millisecond
	// nearDoublings is the most that a glide may zoom without rendering on the way.
	nearDoublings = 7
)

func (c *camera) jump(to render.View) { *c = camera{shown: to} }

func (c *camera) moving() bool { return c.length > 0 }

// glide heads for another view of the same thing.
func (c *camera) glide(to place.Location, now time.Time, length time.Duration) {
	from := to
	from.View = c.shown
	if f := quickFlight(from, to); f.Detours() || math.Abs(to.View.Zoom.Log2()-from.View.Zoom.Log2()) > nearDoublings {
		c.fly(f, now)
		return
	}
	*c = camera{shown: c.shown, from: c.shown, to: to.View, start: now, length: length}
}

// quickFlight takes a few seconds at most, however far it goes.
func quickFlight(from, to place.Location) journey.Flight {
	f := journey.NewFlight(from, to)
	f.Seconds = min(4, 0.33*math.Log2(4+f.Length()))
	return f
}

func (c *camera) fly(f journey.Flight, now time.Time) {
	*c = camera{shown: f.From.View, to: f.To.View, flight: &f, start: now, length: max(1, time.Duration(f.Seconds*float64(time.Second)))}
}

// advance moves the camera, and reports whether it did.
func (c *camera) advance(now time.Time) bool {
	switch share := c.share(now); {
	case !c.moving():
		return false
	case share >= 1:
		c.jump(c.to)
	case c.flight != nil:
		c.shown = c.flight.At(share).Nearest().View
	default:
		c.shown = between(c.from, c.to, 1-(1-share)*(1-share)*(1-share)) // starts at once, since it answers a gesture
	}
	return true
}

func (c *camera) share(now time.Time) float64 { return float64(now.Sub(c.start)) / float64(c.length) }

// between zooms at a steady rate about the one point that both views show in the same place.
func between(from, to render.View, t float64) render.View {
	if from.Zoom.Log2() > to.Zoom.Log2() {
		from, to, t = to, from, 1-t // measured from the deeper view, no digit of it is lost
	}
	d, v := to.Zoom.Log2()-from.Zoom.Log2(), journey.Turned(from, to, t)
	away := wide.From(complex(1-t, 0))
	if d > 1e-6 { // (2^−td − 2^−d)/(1 − 2^−d)
		away = wide.Exp2(-t * d).Times(complex(math.Expm1((t-1)*d*math.Ln2)/math.Expm1(-d*math.Ln2), 0))
	}
	v.Center, v.Zoom = to.Center.Plus(from.Center.Minus(to.Center).Mul(render.Offset(away))), to.Zoom.Scaled((t-1)*d)
	return v
}
