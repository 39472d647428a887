package ray

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"sync"

	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/number/exact"
	"cardioid/render/formula"
)

// Ray is a ray of the Mandelbrot set, and where it lands.
type Ray struct {
	Angle angle.Angle
	Path  Path // from far outside; From is the nucleus or the landing point
	// A periodic angle has a component, and any other a point.
	Component   *dynamics.Component
	Misiurewicz *dynamics.Misiurewicz
}

// descent is a ray on its way in (Kawahira).
type descent struct {
	tracer
	angle angle.Angle
	depth int
}

func newDescent(a angle.Angle) *descent {
	start := cmplx.Exp(complex(2*farOut, 2*math.Pi*a.Turns(0)))
	return &descent{tracer: tracer{origin: exact.FromComplex(start), scale: 2 * farOut / math.Ln2}, angle: a}
}

// descend goes on until c takes so many steps to get far out.
func (d *descent) descend(ctx context.Context, depth int, progress func(float64)) error {
	for ; d.depth < depth; d.depth++ {
		turns := d.angle.Turns(d.depth)
		for j := 1.0; j <= sharpness; j++ {
			if err := d.moveTo(ctx, d.depth+1, 2*farOut*math.Exp2(-j/sharpness), turns); err != nil {
				return err
			}
		}
		progress(math.Pow(float64(d.depth)/float64(depth), 3)) // the steps and their digits both grow
	}
	return nil
}

// Land traces a ray in until its end is sure. It reports progress from 0 to 1.
func Land(ctx context.Context, a angle.Angle, progress func(float64)) (Ray, error) {
	return Trace(ctx, a, 0, progress)
}

// Trace is Land, but given a depth it goes on for a picture: that far at least, and up to a root.
func Trace(ctx context.Context, a angle.Angle, depth int, progress func(float64)) (r Ray, err error) {
	const mostRounds, leavingSteps = 200, 8
	d := newDescent(a)
	end := d.component
	if r.Angle = a; a.Preperiod() > 0 {
		end = d.misiurewicz
	}
	for round := range mostRounds {
		if err := d.descend(ctx, a.Preperiod()+(2+round)*a.Period()+leavingSteps*(1+round), progress); err != nil {
			return r, err
		}
		if end(ctx, &r) {
			_ = d.descend(ctx, depth, progress) // what it has is right, however far it gets
			if depth > 0 && r.Component != nil {
				d.approach(ctx, *r.Component)
			}
			r.Path = d.path(r.Path.From)
			return r, ctx.Err()
		}
	}
	return r, cmp.Or(ctx.Err(), errLost)
}

// approach goes on until the ray is beside its root. A deep minibrot is far smaller than the domain in which a ray is sure of it.
func (d *descent) approach(ctx context.Context, k dynamics.Component) {
	const beside, mostPeriods = -0.8, 24 // the level of a distance, in sizes
	for range mostPeriods {
		if d.point().Minus(k.Nucleus).Log2() < k.Size.Log2()+beside || d.descend(ctx, d.depth+d.angle.Period(), func(float64) {}) != nil {
			return
		}
	}
}

// component reports whether the ray has reached its component: it is beside it, or well within its atom domain.
func (d *descent) component(ctx context.Context, r *Ray) bool {
	end := d.point()
	k, err := dynamics.Refine(ctx, formula.Formula{}, dynamics.Component{Nucleus: end, Period: int64(d.angle.Period())}, d.scale, func(float64) {})
	if err != nil {
		return false
	}
	domain, exactPeriod := domainOf(ctx, k)
	r.Component, r.Path.From = &k, k.Nucleus
	return exactPeriod && end.Minus(k.Nucleus).Log2() < max(k.Size.Log2(), domain-3)
}

// misiurewicz reports whether the ray is well within the scale of its point, and has come nearer to it than it was.
func (d *descent) misiurewicz(ctx context.Context, r *Ray) bool {
	end, preperiod := d.point(), int64(d.angle.Preperiod()+1)
	m, err := dynamics.SolveMisiurewicz(ctx, formula.Formula{}, end, preperiod, int64(d.angle.Period()), d.scale)
	if err != nil || m.Preperiod != preperiod {
		return false
	}
	again := r.Misiurewicz != nil && r.Misiurewicz.Point.Minus(m.Point).Level() < m.Scale-60
	r.Misiurewicz, r.Path.From = &m, m.Point
	return again && end.Minus(m.Point).Level() < m.Scale-4
}

// Landing returns an angle's ray for a picture and, if it is periodic, the other that lands with it.
func Landing(ctx context.Context, a angle.Angle) ([]Ray, error) {
	// Rays creep up on a root, so they are followed for many periods while that is quick.
	const periods, quick = 60, 360
	angles := []angle.Angle{a}
	if a.Preperiod() == 0 {
		pair := a.Pair()
		angles = pair[:]
	}
	rays, errs := make([]Ray, len(angles)), make([]error, len(angles))
	var group sync.WaitGroup
	for i, a := range angles {
		group.Go(func() {
			rays[i], errs[i] = Trace(ctx, a, min(quick, a.Preperiod()+periods*(2+a.Period())), func(float64) {})
		})
	}
	group.Wait()
	return rays, cmp.Or(errs...)
}
