package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/dynamics/ray"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

func raysKind() Kind {
	return Kind{
		Name:  place.Rays,
		Title: "Rays and addresses",
		Key:   "Ctrl+R",
		About: "The rays that land at a bulb, and its address.",
		Shelf: Advanced,
		Needs: place.Quadratic,
		New:   func() Overlay { return new(raysOverlay) },
	}
}

// raysOverlay shows the pinned ray, or else those of the point.
type raysOverlay struct {
	point   *render.Point
	angle   *angle.Angle
	working bool
	found   *rays
}

// rays is what was found for a point or an angle. It is immutable.
type rays struct {
	angles        []angle.Angle
	paths         []ray.Path // one for each angle
	labels        []string
	equipotential ray.Path // outside the set
	component     *dynamics.Component
	address       angle.Address
	landing       *dynamics.Misiurewicz
	julia         [][]complex128 // the same angles' rays in the Julia set, and then those of the first one's doublings
	doublings     []string
	trouble       error
}

// Plan keeps to the last point while there is none.
func (o *raysOverlay) Plan(q Question) (Work, bool) {
	point := q.Point()
	if q.Has(place.Constant) {
		point = &q.View.C
	} else if q.Ray != nil {
		point = nil
	}
	samePoint := point == nil || o.point != nil && o.point.Equal(*point)
	if q.Ray == o.angle && samePoint && (point != nil || q.Ray == nil || o.point == nil) {
		return nil, false
	}
	known := o.found
	o.point, o.angle, o.working = point, q.Ray, point != nil || q.Ray != nil
	if !o.working {
		o.found = nil
		return nil, true
	}
	return func(ctx context.Context) (func(), error) {
		found := findRays(ctx, q, point, known)
		return func() { o.found, o.working = found, false }, ctx.Err()
	}, true
}

func findRays(ctx context.Context, q Question, point *render.Point, known *rays) *rays {
	r := new(rays)
	if q.Ray != nil {
		r.take(ray.Landing(ctx, *q.Ray))
	} else {
		r.findAt(ctx, *point, 4-q.View.Zoom.Log2(), known)
	}
	if r.trouble != nil {
		return r
	}
	if point == nil {
		point = &r.paths[0].From
	}
	r.findInJulia(ctx, point.Float())
	return r
}

func (r *rays) take(landed []ray.Ray, err error) {
	if r.trouble = err; err != nil {
		return
	}
	for _, one := range landed {
		r.angles, r.paths, r.labels = append(r.angles, one.Angle), append(r.paths, one.Path), append(r.labels, one.Angle.Short())
	}
	if r.component, r.landing = landed[0].Component, landed[0].Misiurewicz; r.component != nil {
		r.address = r.angles[0].Address()
	}
}

func (r *rays) findAt(ctx context.Context, c render.Point, reach float64, known *rays) {
	fate, err := dynamics.Classify(ctx, formula.Formula{}, c, hoverLimit)
	switch {
	case err != nil:
		r.trouble = err
	case fate.Kind == dynamics.Escapes:
		var x ray.Crossing
		x, r.trouble = ray.Through(ctx, c, reach)
		if r.trouble == nil {
			r.angles, r.paths, r.labels, r.equipotential = []angle.Angle{x.Angle}, []ray.Path{x.Ray}, []string{roughly(x.Angle)}, x.Equipotential
		}
	case fate.Kind != dynamics.Cycle:
		r.trouble = errors.New("c is too near the boundary to tell its rays")
	case fate.Period > angle.MaxPeriod:
		r.trouble = angle.ErrTooLong
	case known.surrounds(c, fate.Period):
		*r = *known
	default:
		var k dynamics.Component
		if k, r.trouble = dynamics.Around(ctx, formula.Formula{}, c, fate.Period); r.trouble == nil {
			r.take(ray.Both(ctx, k))
		}
	}
}

func (r *rays) surrounds(c render.Point, period int64) bool {
	return r != nil && r.component != nil && r.component.Period == period && c.Minus(r.component.Nucleus).Log2() < r.component.Size.Log2()-0.4
}

func roughly(a angle.Angle) string { return fmt.Sprintf("≈%.5f", a.Turns(0)) }

func (r *rays) findInJulia(ctx context.Context, c complex128) {
	const mostDoublings, ofAnEndlessAngle = 12, 3
	count, label, first := mostDoublings, angle.Angle.Short, r.angles[0]
	if r.equipotential.Offsets != nil {
		count, label = ofAnEndlessAngle, roughly
	}
	orbit := ray.InJulia(ctx, c, first, count)
	r.julia, r.doublings = orbit[:1:1], nil
	if len(r.angles) > 1 {
		r.julia = append(r.julia, ray.InJulia(ctx, c, r.angles[1], 1)...)
	}
	for _, path := range orbit[1:] {
		if first = first.Doubled(); !slices.Contains(r.angles, first) {
			r.julia, r.doublings = append(r.julia, path), append(r.doublings, label(first))
		}
	}
}

func (o *raysOverlay) Draw(p *Page) {
	r := o.found
	if r != nil && r.trouble == nil {
		if p.Has(place.Constant) {
			r.drawInJulia(p.Sheet, p.View, canvas.Rect{W: float64(p.View.Width), H: float64(p.View.Height)}, p.Free)
		} else {
			r.drawInPlane(p)
		}
	}
	p.drawAt(cornerCards, func() {
		drawAddress(p, r, o.working)
		if box, on := InsetRect(p.Location, p.Area, p.Scale); on && r != nil && r.trouble == nil && p.Has(place.Parameters) && !showsLikeness(p.Location) {
			r.drawInInset(p, box)
		}
	})
}
