package explain

import (
	"math"
	"math/cmplx"
	"strconv"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

func stepsKind() Kind {
	return Kind{
		Name:       place.Steps,
		Needs:      place.Counted,
		Layer:      Paths,
		ReadsOrbit: true,
		New:        func() Overlay { return new(stepsOverlay) },
	}
}

// stepsOverlay shows the pin's orbit as far as one step, and how that step is made. The window's player moves it on.
type stepsOverlay struct{ drawnOnly }

// Steps returns how many of the orbit's steps can be shown one by one. An escape ends them.
func (o *Orbit) Steps() int {
	if o.Fate.Kind == dynamics.Escapes {
		return int(min(int64(len(o.path)), o.Fate.Escape))
	}
	return len(o.path)
}

// term returns z_n, to float64's precision.
func (o *Orbit) term(n int) render.Offset {
	switch {
	case n > 0 && o.path[n-1].fromC:
		return o.path[n-1].z.Add(o.c.Minus(render.Point{}))
	case n > 0:
		return o.path[n-1].z
	case o.starts:
		return o.Point.Minus(render.Point{})
	}
	return render.Offset{M: o.first}
}

// power returns what c is added to, to make z_n. For z² + c it is the square of the term before.
func (o *Orbit) power(n int) render.Offset {
	if o.path[n-1].fromC {
		return o.path[n-1].z
	}
	return o.path[n-1].z.Sub(o.c.Minus(render.Point{}))
}

// upTo returns the orbit cut off after z_n.
func (o Orbit) upTo(n int) *Orbit {
	o.path, o.cycle = o.path[:max(n, 0)], nil
	return &o
}

// shownStep returns the step that the player has reached, if it is on and the orbit is that of a pin.
func (p *Page) shownStep() (n int, playing bool) {
	if !p.Overlays.Has(place.Steps) || p.Orbit == nil || p.Pin() == nil {
		return 0, false
	}
	return min(p.Step, p.Orbit.Steps()), true
}

func (*stepsOverlay) Draw(p *Page) {
	n, playing := p.shownStep()
	if !playing {
		return
	}
	o := p.Orbit
	p.drawAt(sideCards, func() { drawArithmetic(p, n) })
	path := append([]canvas.Point{p.at(o.start())}, o.positions(p.View, o.path[:n])...)
	if p.View.Zoom.Log2() < closeUp {
		o.drawSteps(p.Sheet, path[max(0, n-pathShown):n], nil, plainInks(), 1, 0.6)
		p.drawAt(marks, func() { drawStep(p, p.atFloat, n) })
		return
	}
	o.drawSteps(p.Sheet, path[max(0, n-pathShown):], nil, plainInks(), 1, 1)
	drawMark(p.Sheet, path[n], termName(n), canvas.Ink)
	p.drawAt(readouts, func() {
		const side = 250 // in units
		r := p.atFoot(p.at(o.Point), insetSquare(p, side))
		o.upTo(n-1).drawWhole(p, r, true)
		defer p.Within(r)()
		drawStep(p, o.wholePlane(r), n)
	})
}

// drawStep shows how z_n comes from the term before: first the square, and then the sum.
func drawStep(p *Page, at func(complex128) canvas.Point, n int) {
	o, shade := p.Orbit, p.inHandShade()
	var names nameTags
	mark := func(z complex128, name string, shade canvas.Shade) {
		drawDot(p.Sheet, at(z), shade)
		names.add(p.Sheet, at(z), name, shade)
	}
	if n == 0 {
		mark(o.term(0).Float(), termName(0), canvas.Ink)
		return
	}
	if !p.Has(place.Named) { // its step has no such parts
		z, next := o.term(n-1).Float(), o.term(n).Float()
		drawArrow(p.Sheet, []canvas.Point{at(z), at(z + (next-z)*complex(1-p.StepLeft, 0))}, canvas.Accent, 1)
		if p.StepLeft == 0 {
			mark(next, termName(n), canvas.Ink)
		}
		mark(z, termName(n-1), canvas.Muted)
		return
	}
	z, power, c := o.term(n-1).Float(), o.power(n).Float(), o.c.Float()
	squaring, adding := min(1, 2*(1-p.StepLeft)), max(0, 1-2*p.StepLeft)
	p.Curve([]canvas.Point{at(z), at(0), at(power)}, 1, canvas.Accent, 0.45)
	drawArrow(p.Sheet, wayToPower(at, z, power, p.Has(place.Quadratic), squaring), canvas.Accent, 1)
	if adding > 0 {
		drawArrow(p.Sheet, []canvas.Point{at(0), at(c)}, shade, 0.5)
		drawArrow(p.Sheet, []canvas.Point{at(power), at(power + c*complex(adding, 0))}, shade, 1)
	}
	if pin := at(o.Point.Float()); p.Clip.Contains(pin) { // its own name is at its first corner
		names = append(names, canvas.Between(pin, pin.Plus(-20*p.Scale, -20*p.Scale)))
	}
	if adding == 1 {
		mark(power+c, termName(n), canvas.Ink)
	}
	mark(z, termName(n-1), canvas.Muted)
	if squaring == 1 {
		mark(power, powerName(p.Location, n-1), canvas.Accent)
	}
}

// wayToPower returns a share of the way from z to its power. To a square that is the spiral z^t for t from 1 to 2,
// along which the angle doubles and the length is squared.
func wayToPower(at func(complex128) canvas.Point, z, power complex128, square bool, share float64) (way []canvas.Point) {
	const corners = 32
	length, angle := cmplx.Polar(z)
	for i := range corners + 1 {
		t := share * float64(i) / corners
		if square {
			way = append(way, at(cmplx.Rect(math.Pow(length, 1+t), angle*(1+t))))
		} else {
			way = append(way, at(z+(power-z)*complex(t, 0)))
		}
	}
	return way
}

// termName returns z with n as its subscript.
func termName(n int) string {
	return "z" + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}

// powerName returns the name of what the formula makes of z_n, before it adds c.
func powerName(l place.Location, n int) string {
	if l.Has(place.Quadratic) {
		return termName(n) + "²"
	}
	return "f(" + termName(n) + ")"
}
