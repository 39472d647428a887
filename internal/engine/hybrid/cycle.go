package hybrid

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Escaped reports whether the point has run off.
func (t *Traveler) Escaped() bool { return !(t.Z.Level() < 2) }

// Walk moves on until step n, calling see, if it is set, after each move. It reports whether it got there.
func (t *Traveler) Walk(ctx context.Context, n int64, see func() bool) bool {
	for moves := 1; t.N < n; moves++ {
		most := n - t.N
		if see != nil && t.offset.M == 0 { // on the reference itself every skip holds, and would hide its passes near 0
			most = 1
		}
		t.Move(most)
		if t.Escaped() || moves%1024 == 0 && ctx.Err() != nil || see != nil && !see() {
			return false
		}
	}
	return true
}

// Approaches calls see at each whole round of steps at which |z| is the lowest yet, or a disc of c first reaches 0.
func (t *Traveler) Approaches(ctx context.Context, ball wide.Complex, limit int64, see func() bool) {
	const attracted = -40
	low, reach := math.Inf(1), ball.Level()
	t.Walk(ctx, limit, func() bool {
		size := t.Z.Level()
		hit := size < reach+t.Slope.Level()
		if t.Phase == 0 && (hit || size < low) {
			if hit {
				reach = wide.Bottom
			}
			low = min(low, size)
			return see()
		}
		return t.Gain.Level() > attracted+min(low, 0)*formula.MaxPower || t.N < 2
	})
}

// scale returns the level of the factor that makes the return map near 0 a copy of the first step.
func (r *Reference) scale(gain wide.Matrix) float64 { return gain.Log2() / float64(r.Steps[0].Power-1) }

// Solve runs Newton's method for a cycle through z, and reports whether it found one that attracts. Folds make
// a cycle's derivative a rotation or a reflection, scaled. A reflection's multiplier is given as that scale.
func (r *Reference) Solve(ctx context.Context, c, z wide.Complex, period int64) (found cycle.Cycle, ok bool) {
	const rounds, settled, doubt = 40, -34, 1e-7
	for range rounds {
		t := r.From(z, c)
		if !t.Walk(ctx, period, nil) {
			break
		}
		derivative := t.Gain.Mul(t.First).Float()
		change := wide.Matrix{X: 1 - derivative.X, Y: 1i - derivative.Y}.Inverse().Apply(t.Z.Sub(z))
		if !(derivative.Level() < 20 && change.Level() < 2) {
			break
		}
		z = z.Add(change)
		if change.Level() > settled+min(0, max(z.Level(), -r.scale(t.Gain))) {
			continue
		}
		turning, reflecting := derivative.Parts()
		found = cycle.Cycle{Period: period, Z: z, Multiplier: turning + complex(cmplx.Abs(reflecting), 0), Doubt: doubt}
		return found, found.Attracts()
	}
	return found, false
}

// AttractorFrom is Solve, with the period then made the least.
func (r *Reference) AttractorFrom(ctx context.Context, c wide.Complex, guess cycle.Cycle) (cycle.Cycle, bool) {
	const same = -24
	found, ok := r.Solve(ctx, c, guess.Z, guess.Period)
	if !ok {
		return found, false
	}
	t := r.From(found.Z, c)
	for _, d := range cycle.Divisors(found.Period) {
		if t.Walk(ctx, d, nil) && t.Phase == 0 && t.Z.Sub(found.Z).Level() < same+min(0, max(found.Z.Level(), -r.scale(t.Gain))) {
			return r.Solve(ctx, c, found.Z, d)
		}
	}
	return found, true
}

// Attractor returns the cycle that draws in the orbit of z, if it does so within a limit. Unlike z² + c, a formula may have
// several, so the orbit is followed until it has nearly closed. Its period is the lag of a return to its point nearest 0.
func (r *Reference) Attractor(ctx context.Context, c, z wide.Complex, limit int64) (found cycle.Cycle, ok bool) {
	const near = -7
	t := r.From(z, c)
	saved, savedAt, due, attempts := z, int64(0), int64(4), 0
	t.Walk(ctx, limit, func() bool {
		if t.Phase != 0 {
			return true
		}
		if t.Z.Sub(saved).Level() <= max(near+saved.Level(), wide.Bottom) && attempts < 3 {
			attempts++
			found, ok = r.AttractorFrom(ctx, c, cycle.Cycle{Period: t.N - savedAt, Z: t.Z})
			ok = ok && r.holds(ctx, c, t.Z, found)
		}
		// Each stretch is twice the last, and within one a much lower point takes over.
		if t.N >= due || t.Z.Level() < saved.Level()-1 {
			saved, savedAt, attempts = t.Z, t.N, 0
		}
		if t.N >= due {
			due = 2 * t.N
		}
		return !ok
	})
	return found, ok
}

// holds reports whether z is so near a cycle that the multiplier is much the same there, and one round takes it nearer.
func (r *Reference) holds(ctx context.Context, c, z wide.Complex, found cycle.Cycle) bool {
	t, size := r.From(z, c), cmplx.Abs(found.Multiplier)
	if !t.Walk(ctx, found.Period, nil) {
		return false
	}
	before, after := z.Sub(found.Z).Level(), t.Z.Sub(found.Z).Level()
	there := math.Exp2(t.Gain.Mul(t.First).Log2())
	return math.Abs(there-size) < (1-size)/2 && (after <= before || before < found.Z.Level()-30)
}
