package dynamics

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/reference"
	"cardioid/internal/wide"
)

// cycle is a solution of f^period(z) = z, with z its point nearest 0.
type cycle struct {
	period     int64
	z          wide.Complex
	multiplier complex128
	scale      float64 // level of the region around 0 that f^period maps as a quadratic
	doubt      float64 // a bound on the multiplier's error
}

func (c cycle) attracts() bool { return 1-cmplx.Abs(c.multiplier) > c.doubt }

// quadratic is z² + c for one c, given as an offset from a walker's center.
type quadratic struct {
	walker reference.Walker
	c      wide.Complex
}

func (f quadratic) iterate(ctx context.Context, z wide.Complex, steps int64) reference.Trace {
	return f.walker.Walk(ctx, z, f.c, steps, reference.Watch{})
}

// solve runs Newton's method on f^period(z) − z.
func (f quadratic) solve(ctx context.Context, z wide.Complex, period int64) (found cycle, ok bool) {
	const patience = 80 // beside a bulb's root, cycles nearly coincide and convergence starts out linear
	for range patience {
		t := f.iterate(ctx, z, period)
		multiplier := t.Gain.Mul(z).Times(2).Float()
		if t.Escaped || ctx.Err() != nil || multiplier == 1 || !(cmplx.Abs(multiplier) < 1e6) {
			return found, false
		}
		change := t.Z.Sub(z).Times(1 / (1 - multiplier))
		moved := cmplx.Abs(change.Mul(t.Gain).Float()) // about half of what the multiplier will move by
		noise := 1e-15 * math.Sqrt(float64(period)) / cmplx.Abs(1-multiplier)
		if z = z.Add(change); moved < max(1e-12, noise) {
			return cycle{period, z, multiplier, -t.Gain.Level(), 64 * (moved + noise)}, true
		}
	}
	return found, false
}

// attractor returns the attracting cycle, with its least period, if Newton's method finds it from this
// candidate. There is at most one, so a multiplier within the unit circle settles the matter.
func (f quadratic) attractor(ctx context.Context, z wide.Complex, period int64) (cycle, bool) {
	found, ok := f.solve(ctx, z, period)
	if !ok || !found.attracts() {
		return found, false
	}
	for _, d := range divisors(period) {
		t := f.iterate(ctx, found.z, d)
		if t.Z.Sub(found.z).Mul(t.Gain).Level() > -10 {
			continue
		}
		shorter, ok := f.solve(ctx, found.z, d)
		if ok && shorter.attracts() {
			return shorter, true
		}
		if !ok || cmplx.Abs(shorter.multiplier)-1 < shorter.doubt {
			return found, false // the two cannot be told apart
		}
	}
	return found, true
}

// divisors returns those below n, in order.
func divisors(n int64) (all []int64) {
	for d := int64(1); d*d <= n; d++ {
		if n%d == 0 {
			all = append(all, d, n/d)
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	return all[:len(all)-1]
}

// Fraction is a rotation number.
type Fraction struct{ P, Q int64 }

// rotation returns the rotation number of a bulb, or zero for a cardioid. The q points of a p/q bulb's cycle
// surround one of its parent's, whose multiplier is within about 2/q² of e^(2πi·p/q).
func (f quadratic) rotation(ctx context.Context, points []wide.Complex) Fraction {
	for _, d := range divisors(int64(len(points))) {
		q := int64(len(points)) / d
		var sum wide.Complex
		for i := range q {
			sum = sum.Add(points[i*d])
		}
		parent, ok := f.solve(ctx, sum.Times(complex(1/float64(q), 0)), d)
		turn := math.Round(cmplx.Phase(parent.multiplier) / (2 * math.Pi) * float64(q))
		p := (int64(turn) + q) % q
		root := cmplx.Rect(1, 2*math.Pi*turn/float64(q))
		if ok && gcd(p, q) == 1 && cmplx.Abs(parent.multiplier-root) < 2.8/float64(q*q) {
			return Fraction{p, q}
		}
	}
	return Fraction{}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
