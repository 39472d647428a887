package navigate

import (
	"math"
	"time"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

// allowedDoublings cuts a zoom short at the deepest that can be drawn, and says so.
func (n *Navigator) allowedDoublings(from render.View, doublings float64) float64 {
	deepest, why := n.at.Subject().Deepest()
	if room := (deepest - from.Zoom.Log10()) * math.Log2(10); doublings > max(room, 0) {
		n.notices.Complain(why)
		return room
	}
	const widest = -5 // the set is a speck by then
	return max(doublings, min(0, widest-from.Zoom.Log2()))
}

// Zoom magnifies about a position.
func (n *Navigator) Zoom(doublings float64, about canvas.Point) {
	doublings = n.allowedDoublings(n.at.View, doublings)
	if math.Abs(doublings) > 1e-6 {
		n.Focus = about
		n.move(n.at.View.Zoomed(doublings, about.X, about.Y), stepGlide)
	}
}

// bring puts a point at a position, and magnifies.
func (n *Navigator) bring(p render.Point, to canvas.Point, doublings float64, glide time.Duration) {
	v := n.at.View
	v.Center = p
	v.Zoom = v.Zoom.Scaled(n.allowedDoublings(v, doublings))
	n.Focus = to
	n.move(v.Panned(float64(v.Width)/2-to.X, float64(v.Height)/2-to.Y), glide)
}

// Nudge pans by whole pixels, so that the old frame's can be kept.
func (n *Navigator) Nudge(dx, dy float64) {
	step := math.Ceil(float64(n.at.View.Height) / 10)
	n.move(n.at.View.Panned(dx*step, dy*step), stepGlide)
}

// Rotate turns the picture clockwise.
func (n *Navigator) Rotate(degrees float64) {
	v := n.at.View
	if v.Mirrored {
		degrees = -degrees
	}
	// Steps land on multiples of themselves, so that any view can be made level again.
	v.Rotation = math.Remainder(math.Round(v.Rotation/degrees+1)*degrees, 360) + 0
	n.move(v, stepGlide)
}

// SetFormula shows another formula: whole, or in a Julia view with the same constant.
func (n *Navigator) SetFormula(f formula.Formula) {
	l := n.Frame().Iterating(f)
	if f.Typed() { // whose set may be wide, so it is framed beside the panel
		l = n.at.Iterating(f)
	}
	if n.at.Has(place.Constant) && l.Has(place.WithC) {
		l.View = l.Subject().Companion(n.at.View.C, l.View.Width, l.View.Height)
	}
	if l.SameSubject(n.at) {
		return
	}
	n.notices.Clear() // which may be of the last formula
	if n.at.Pins.Named() {
		n.notices.Say("The pins stay with the last formula. Backspace goes back to them.")
	}
	n.Travel(l)
}

// BeforeGesture returns the place that the present gesture left, if it has left one.
func (n *Navigator) BeforeGesture() (l place.Location, ok bool) {
	if len(n.trail.past) == 0 || !n.history.Continues(n.trail.step) {
		return l, false
	}
	return n.trail.past[len(n.trail.past)-1].Location, true
}

// Retune changes the formula's start or one of its parameters, and keeps the view.
func (n *Navigator) Retune(change func(formula.Formula) (formula.Formula, error)) error {
	f, err := change(n.at.View.Formula)
	if err != nil || f == n.at.View.Formula {
		return err
	}
	l := n.at.Departing().WithFormula(f)
	l.Pins = l.Pins.Unsnapped()
	n.leave(false)
	n.arrive(l, 0)
	return nil
}

// SetStart is Retune for z_0, which is an expression in c.
func (n *Navigator) SetStart(start string) error {
	return n.Retune(func(f formula.Formula) (formula.Formula, error) { return f.WithStart(start) })
}

// Retreat rises from a view that its formula cannot draw: to the last one that it could, if that is of this subject and
// less deep, or else to where float64 is enough.
func (n *Navigator) Retreat(drawn place.Location) {
	l := n.at
	if drawn.SameSubject(l) && drawn.View.Zoom.Log2() < l.View.Zoom.Log2() {
		l.View = drawn.View
	} else {
		l.View.Zoom = l.View.Zoom.Scaled(min(0, place.ShallowExponent*math.Log2(10)-l.View.Zoom.Log2()))
	}
	n.at = n.follow(l, 0)
}

// ShowCompanion goes to the Julia set of a point, or from one back to where the user last was on the Mandelbrot set.
func (n *Navigator) ShowCompanion(p render.Point) {
	l := n.Frame().Unpinned()
	l.Ray, l.Automatic = n.at.Ray, true
	l.View = l.Subject().Companion(p, l.View.Width, l.View.Height)
	for _, v := range n.trail.past {
		if l.Has(place.Parameters) && v.SameSubject(l) {
			l.View, l.Iterations, l.Automatic = v.View, v.Iterations, v.Automatic
			l.Pins = v.Departing().Pins
		}
	}
	if err := l.Validate(); err != nil {
		n.notices.Complain(err)
		return
	}
	n.Travel(l)
}

// Edit goes to the place with its view changed, unless that is not valid.
func (n *Navigator) Edit(change func(v *render.View) error) error {
	l := n.at
	if err := change(&l.View); err != nil {
		return err
	}
	if err := l.Validate(); err != nil {
		return err
	}
	if deepest, why := l.Subject().Deepest(); l.View.Zoom.Log10() > deepest {
		return why
	}
	n.move(l.View, boxGlide)
	return nil
}

// SetConstant changes a Julia set's c, unless it is too far out.
func (n *Navigator) SetConstant(c render.Point) {
	l := n.at.Departing()
	l.View.C, l.Ray = c, n.at.Ray
	if l.Validate() == nil && !c.Equal(n.at.View.C) {
		n.leave(false)
		n.arrive(l, 0)
	}
}
