package ray

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// domainOf returns the level of the radius within which z_period is the orbit's nearest to 0, and whether no earlier z is 0.
func domainOf(ctx context.Context, k dynamics.Component) (level float64, exactPeriod bool) {
	o, low, exactPeriod := dynamics.OrbitOfZero(formula.Formula{}, k.Nucleus, int(max(0, -k.Size.Level()))+128), 0.0, true
	for int64(o.Len()) < k.Period-1 && !o.Escaped() && ctx.Err() == nil {
		z := o.Step().Level()
		low, exactPeriod = min(low, z), exactPeriod && z-o.Trace().ByC.Level() > k.Size.Level()-20
	}
	if o.Escaped() || ctx.Err() != nil {
		return 0, false
	}
	o.Step()
	return low - o.Trace().ByC.Level(), exactPeriod && k.Size.Level() < 1
}

// besideRoot returns some points outside the set whose angles should begin as the component's do, quickest to escape first.
func besideRoot(ctx context.Context, k dynamics.Component) (points []outside) {
	const mostPeriods = 100
	domain, _ := domainOf(ctx, k)
	// A minibrot's neighborhood has its angle long before its root does, and is far quicker to leave.
	roomy := render.Offset(wide.Exp2(max(0, domain-k.Size.Log2()) / 4))
	for _, height := range []float64{0.9, -0.9, 0.6, -0.6, 0.4, -0.4, 0.2, -0.2} {
		beside := render.Offset{M: complex(0.5-height*height/4, height)} // between a bulb and its parent
		if math.Abs(height) > 0.5 {
			beside = beside.Mul(roomy)
		}
		o, err := outsideAt(ctx, k.Nucleus.Plus(k.Size.Mul(beside)), min(mostSteps, mostPeriods*int(k.Period)))
		if err == nil && int64(o.n) > k.Period {
			points = append(points, o)
		}
	}
	slices.SortStableFunc(points, func(a, b outside) int { return a.n - b.n })
	return points
}

// AnglesOf returns the two angles that land at a component's root, smaller first. It reads one from a ray
// traced out from beside the root, and verifies it by tracing it in.
func AnglesOf(ctx context.Context, k dynamics.Component, progress func(float64)) ([2]angle.Angle, error) {
	if k.Period > angle.MaxPeriod {
		return [2]angle.Angle{}, angle.ErrTooLong
	}
	for _, o := range besideRoot(ctx, k) {
		digits, _, err := o.climb(ctx, func(done float64) { progress(0.7 * done) })
		if err != nil {
			continue
		}
		a := angle.Of("", digits[:k.Period])
		if int64(a.Period()) != k.Period {
			continue
		}
		r, err := Land(ctx, a, func(done float64) { progress(0.7 + 0.3*done) })
		if err == nil && r.Component.Nucleus.Minus(k.Nucleus).Level() < k.Size.Level()-10 {
			return a.Pair(), nil
		}
	}
	return [2]angle.Angle{}, cmp.Or(ctx.Err(), errors.New("no ray to this component could be verified"))
}

// Both returns the two rays of a component, for a picture.
func Both(ctx context.Context, k dynamics.Component) ([]Ray, error) {
	pair, err := AnglesOf(ctx, k, func(float64) {})
	if err != nil {
		return nil, err
	}
	return Landing(ctx, pair[0])
}
