package dynamics

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// Misiurewicz is a c for which the orbit of 0 falls exactly onto a cycle that repels.
type Misiurewicz struct {
	Point             render.Point
	Preperiod, Period int64 // counted from z_0 = 0
	// Multiplier is the factor by which the set repeats itself round the point. Folds leave only its size a meaning.
	Multiplier wide.Complex
	Scale      float64 // the level of the distance within which it does so
	// ToJulia takes an offset from the point to the one in its own Julia set that looks the same (Tan Lei).
	ToJulia wide.Complex
}

// ErrNoMisiurewicz reports a view without one that is simple enough to find.
var ErrNoMisiurewicz = errors.New("there is no Misiurewicz point in this view that repeats within 20,000 steps")

const mostClosingSteps = 20_000

// course is an orbit of 0, with its derivatives.
type course struct {
	points     []complex128
	exact      []pair
	gains, byC []wide.Matrix
	precision  int
}

func newCourse(f formula.Formula, c render.Point, precision int) (*course, func() bool) {
	k, o := &course{precision: precision}, OrbitOfZero(f, c, precision)
	note := func() {
		k.points, k.exact = append(k.points, o.At(o.Len()).Float()), append(k.exact, pairOf(o.Stepper(), precision))
		k.gains, k.byC = append(k.gains, o.Trace().Gain), append(k.byC, o.Trace().ByC)
	}
	note()
	return k, func() (stepped bool) {
		if stepped = !o.Escaped(); stepped {
			o.Step()
			note()
		}
		return stepped
	}
}

// miss returns the step of Newton's method toward z_n = z_q.
func (k *course) miss(q, n int64) wide.Complex {
	return across(k.byC, q, n).Inverse().Apply(k.exact[n].minus(k.exact[q]).rounded(k.precision))
}

// across returns a derivative of z_n − z_q.
func across(derivatives []wide.Matrix, q, n int64) wide.Matrix {
	return derivatives[n].Sub(derivatives[q])
}

// nearlyClosing returns the preperiods for which the last point would close the orbit, were c moved by up to 2^reach.
func (k *course) nearlyClosing(reach float64, round int64) (preperiods []int64) {
	const mostTried, rounding = 6, 1e-14
	n := int64(len(k.points) - 1)
	near := max(rounding, 2*wide.FromLevel(min(4, reach+k.byC[n].Level())))
	for q, tried := n-round, 0; q > 0 && tried < mostTried; q -= round {
		if wide.Abs2(k.points[n]-k.points[q]) < near*near {
			if tried++; k.miss(q, n).Level() < reach {
				preperiods = append(preperiods, q)
			}
		}
	}
	return preperiods
}

// FindMisiurewicz returns the one in view whose orbit closes soonest.
func FindMisiurewicz(ctx context.Context, v render.View, progress func(float64)) (Misiurewicz, error) {
	const shallow, fine, fewSteps, coarse = -60, 31, 40, 5
	if err := checkCritical(v.Formula, v.Center); err != nil {
		return Misiurewicz{}, err
	}
	if PixelOf(v).Level() > shallow { // here even the first steps are far from linear across the view
		if m, err := closingSoonest(ctx, v, fine, fewSteps, func(float64) {}); !errors.Is(err, ErrNoMisiurewicz) {
			return m, err
		}
	}
	return closingSoonest(ctx, v, coarse, mostClosingSteps, progress)
}

// closingSoonest follows a square grid of orbits side by side, for so many steps.
func closingSoonest(
	ctx context.Context, v render.View, count int, steps int64, progress func(float64),
) (Misiurewicz, error) {
	const dead = -60 // the level of the gain of an orbit that is drawn in
	side := float64(count)
	type sample struct {
		c render.Point
		*course
		step func() bool
	}
	pixel := PixelOf(v).Level() + math.Abs(v.Stretch)
	reach, round := pixel+math.Log2(float64(max(v.Width, v.Height))/side), roundOf(v.Formula)
	var samples []sample
	for i := range count * count {
		s := sample{c: v.At((float64(i%count)+0.5)*float64(v.Width)/side, (float64(i/count)+0.51)*float64(v.Height)/side)}
		s.course, s.step = newCourse(v.Formula, s.c, int(max(0, -pixel))+128)
		samples = append(samples, s)
	}
	const mostBits = 1 << 32 // that the orbits hold together
	for n := int64(1); n <= steps && len(samples) > 0 && ctx.Err() == nil; n++ {
		samples = slices.DeleteFunc(samples, func(s sample) bool { return !s.step() || s.gains[n].Level() < dead+min(0, pixel) })
		var found []Misiurewicz
		for _, s := range samples {
			if s.gains[n].Level() < 0 { // near a root of the equation, the orbit is repelled
				continue
			}
			for _, q := range s.nearlyClosing(reach, round) {
				m, err := SolveMisiurewicz(ctx, v.Formula, s.c, q, n-q, pixel)
				if x, y := v.Locate(m.Point); err == nil && shows(v, x, y) {
					found = append(found, m)
				}
			}
		}
		if len(found) > 0 {
			return slices.MinFunc(found, func(a, b Misiurewicz) int {
				nearer := cmp.Compare(a.Point.Minus(v.Center).Level(), b.Point.Minus(v.Center).Level())
				return cmp.Or(cmp.Compare(a.Preperiod+a.Period, b.Preperiod+b.Period), nearer)
			}), nil
		}
		if len(samples) > 1 && 2*n*int64(len(samples)*samples[0].precision) > mostBits {
			samples = samples[:len(samples)-1]
		}
		progress(float64(n) / float64(steps))
	}
	return Misiurewicz{}, cmp.Or(ctx.Err(), ErrNoMisiurewicz)
}

// SolveMisiurewicz returns the one near c whose orbit closes as given, with its least preperiod and period.
// It is exact far beyond 2^accuracy, and beyond its own scale.
func SolveMisiurewicz(
	ctx context.Context, f formula.Formula, c render.Point, preperiod, period int64, accuracy float64,
) (m Misiurewicz, err error) {
	const beyond, same = 128, 80
	follow := func(c render.Point) (*course, bool) {
		k, step := newCourse(f, c, int(max(0, -accuracy))+3*beyond)
		for range preperiod + period {
			if !step() || ctx.Err() != nil {
				return k, false
			}
		}
		return k, true
	}
	k, ok := follow(c)
	if !ok {
		return m, cmp.Or(ctx.Err(), ErrNoMisiurewicz)
	}
	scale := min(0, -slices.MaxFunc(k.byC, func(a, b wide.Matrix) int { return cmp.Compare(a.Level(), b.Level()) }).Level())
	accuracy = min(accuracy, scale)
	if c, err = (closing{f, preperiod, period}).solve(ctx, c, scale, accuracy-beyond, func(float64) {}); err == nil {
		k, ok = follow(c)
	}
	if err != nil || !ok {
		return m, cmp.Or(ctx.Err(), ErrNoMisiurewicz)
	}
	closes := func(q, p int64) bool {
		return k.exact[q+p].minus(k.exact[q]).rounded(k.precision).Level() < accuracy-scale-same
	}
	for _, d := range cycle.Divisors(period) {
		if d < period && d%roundOf(f) == 0 && closes(preperiod, d) {
			period = d
		}
	}
	for preperiod > 0 && closes(preperiod-1, period) {
		preperiod--
	}
	multiplier := k.gains[preperiod+period].Mul(k.gains[preperiod].Inverse())
	m = Misiurewicz{c, preperiod, period, multiplier.Multiplier(), -k.byC[preperiod].Level(), wide.Complex{}}
	acrossByZ := across(k.gains, preperiod, preperiod+period)
	acrossByC := across(k.byC, preperiod, preperiod+period)
	m.ToJulia = acrossByZ.Inverse().Apply(acrossByC.Apply(wide.From(1)))
	if preperiod == 0 || !closes(preperiod, period) || !(m.Multiplier.Log2() > 0) {
		return m, ErrNoMisiurewicz
	}
	return m, nil
}

// Repeated returns the view, centered on the point, in which the set looks as it does in v.
func (m Misiurewicz) Repeated(v render.View) render.View {
	v.Center, v.Zoom = m.Point, v.Zoom.Scaled(m.Multiplier.Log2())
	v.Rotation = math.Remainder(v.Rotation-m.Degrees(), 360)
	return v
}

// Degrees returns the multiplier's angle.
func (m Misiurewicz) Degrees() float64 { return cmplx.Phase(m.Multiplier.M) * 180 / math.Pi }

// Growth returns the multiplier's size as a decimal.
func (m Misiurewicz) Growth() string { return sizeText(m.Multiplier) }
