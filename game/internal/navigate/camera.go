package navigate

import (
	"math"
	"math/cmplx"
	"time"

	"cardioid/internal/number/wide"
	"cardioid/render"
)

// camera is the view on screen, which glides to where the user is going.
type camera struct {
	shown  render.View
	route  []render.View // from where it started to where it ends, or nil at rest
	start  time.Time
	length time.Duration
	far    bool // too far for the old picture to stand in on the way
}

const (
	stepGlide = 160 * time.Millisecond
	boxGlide  = 350 * time.Millisecond
	// nearDoublings is the most that a glide may zoom without rendering on the way.
	nearDoublings = 7
)

func (c *camera) jump(to render.View) { *c = camera{shown: to} }

func (c *camera) moving() bool { return c.route != nil }

// glide heads for a view. If that is off screen and not much wider, it first rises until both places are in view.
func (c *camera) glide(to render.View, now time.Time, length time.Duration) {
	from := c.shown
	c.route, c.start, c.length = []render.View{from, to}, now, length
	top := min(from.Zoom.Log2(), to.Zoom.Log2())
	if both := 2 - to.Center.Minus(from.Center).Log2(); both < top-2 {
		above := from
		above.Zoom = from.Zoom.Scaled(both - 1 - from.Zoom.Log2())
		c.route, top = []render.View{from, above, to}, both-1
	}
	doublings := from.Zoom.Log2() + to.Zoom.Log2() - 2*top
	c.far = doublings > nearDoublings || len(c.route) > 2
	if c.far {
		c.length = time.Duration(min(4, 0.33*math.Log2(doublings)) * float64(time.Second))
	}
}

// advance moves the camera, and reports whether it did.
func (c *camera) advance(now time.Time) bool {
	if !c.moving() {
		return false
	}
	c.shown = c.at(now)
	if now.Sub(c.start) >= c.length {
		c.jump(c.shown)
	}
	return true
}

func (c *camera) at(now time.Time) render.View {
	t := float64(now.Sub(c.start)) / float64(c.length)
	if t >= 1 {
		return c.route[len(c.route)-1]
	}
	if !c.far {
		return between(c.route[0], c.route[1], 1-(1-t)*(1-t)*(1-t)) // starts at once, since it answers a gesture
	}
	leg, t := math.Modf(t * float64(len(c.route)-1))
	return between(c.route[int(leg)], c.route[int(leg)+1], t*t*t*(10+t*(6*t-15)))
}

// between zooms at a steady rate about the one point that both views show in the same place.
func between(from, to render.View, t float64) render.View {
	if from.Zoom.Log2() > to.Zoom.Log2() {
		from, to, t = to, from, 1-t // measured from the deeper view, no digit of it is lost
	}
	d, v := to.Zoom.Log2()-from.Zoom.Log2(), to
	away := wide.From(complex(1-t, 0))
	if d > 1e-6 { // (2^−td − 2^−d)/(1 − 2^−d)
		away = wide.Exp2(-t * d).Times(complex(math.Expm1((t-1)*d*math.Ln2)/math.Expm1(-d*math.Ln2), 0))
	}
	v.Center, v.Zoom = to.Center.Plus(from.Center.Minus(to.Center).Mul(render.Offset(away))), to.Zoom.Scaled((t-1)*d)
	if from.Stretch != 0 || to.Stretch != 0 {
		stretchOf := func(v render.View) complex128 { return cmplx.Rect(v.Stretch, v.StretchAngle*math.Pi/90) }
		amount, twiceAngle := cmplx.Polar(wide.Along(1-t, stretchOf(from)) + wide.Along(t, stretchOf(to)))
		v.Stretch, v.StretchAngle = amount, twiceAngle*90/math.Pi
	}
	v.Rotation += (1 - t) * math.Remainder(from.Rotation-to.Rotation, 360)
	return v
}
