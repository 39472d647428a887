package cycle

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Attractor returns the cycle that draws in the orbit of z, if that shows within a limit.
// It first tries a neighbor's cycle, if that has a period.
func (f Map) Attractor(ctx context.Context, z wide.Complex, neighbor Cycle, limit int64) (Cycle, bool) {
	k, lowsLimit := f.Reference.Kind, int64(0)
	if k.Typed != nil && f.Reference.Table == nil {
		return f.TypedAttractor(ctx, z, 0, limit)
	}
	if k.OneAttractor && z.M == 0 {
		lowsLimit = limit
	}
	found, ok := f.AnyAttractor(ctx, z, neighbor, lowsLimit)
	if ok && k.Typed != nil {
		ok = f.soonDrawsIn(ctx, found, z)
	}
	if ok || k.Quadratic {
		return found, ok
	}
	return f.fromReturns(ctx, z, limit)
}

// AnyAttractor returns an attracting cycle, which need not draw in z if there can be several. It tries a neighbor's,
// and then takes each step at which the orbit comes nearer to 0 than before as a guess at the period. Newton's method
// finds a cycle from there long before the orbit has settled: always for z² + c, and mostly for other formulas.
func (f Map) AnyAttractor(ctx context.Context, z wide.Complex, neighbor Cycle, limit int64) (found Cycle, ok bool) {
	const (
		mostAttempts = 12
		withinBulb   = 3 // as a level: in a component, |gain·z^(p−1)| after one period is at most about 2
	)
	if f.Reference.Kind.Formula.HasPrev() {
		return found, false
	}
	if neighbor.Period > 0 {
		if found, ok = f.AttractorFrom(ctx, neighbor); ok {
			return found, true
		}
	}
	attempts := 0
	power := float64(f.Reference.Kind.Powers[0])
	f.Walk(ctx, z, limit, reference.Watch{See: func(t reference.Trace) bool {
		if t.Gain.Level()+(power-1)*t.Z.Level() < withinBulb {
			attempts++
			found, ok = f.AttractorFrom(ctx, Cycle{Period: t.N, Z: t.Z})
		}
		return !ok && attempts < mostAttempts
	}})
	return found, ok
}

// fromReturns follows an orbit until it has nearly closed. The guess at the period is the lag of a return to its
// point nearest 0, within a stretch that is each time twice as long.
func (f Map) fromReturns(ctx context.Context, z wide.Complex, limit int64) (found Cycle, ok bool) {
	const (
		near         = -7 // as a level, beside the saved point
		mostAttempts = 3  // for each saved point
	)
	if f.Reference.Kind.Formula.HasPrev() {
		return f.TypedAttractor(ctx, z, 0, limit)
	}
	surelyDrawnIn := f.Reference.Kind.OneAttractor && z.M == 0
	saved := reference.Trace{Z: z}
	due, attempts := int64(4), 0
	f.Walk(ctx, z, limit, reference.Watch{Always: true, See: func(t reference.Trace) bool {
		if t.Z.Sub(saved.Z).Level() <= max(near+saved.Z.Level(), wide.Bottom) && attempts < mostAttempts {
			attempts++
			found, ok = f.AttractorFrom(ctx, Cycle{Period: t.N - saved.N, Z: t.Z})
			ok = ok && (surelyDrawnIn || f.drawsIn(ctx, found, t.Z))
		}
		if t.N >= due || t.Z.Level() < saved.Z.Level()-1 {
			saved = t
			attempts = 0
		}
		if t.N >= due {
			due = 2 * t.N
		}
		return !ok
	}})
	return found, ok
}

// soonDrawsIn is drawsIn after some periods, for a formula whose other attracting cycles may outlast its critical orbit's.
func (f Map) soonDrawsIn(ctx context.Context, c Cycle, z wide.Complex) bool {
	const periods = 8
	t := f.Iterate(ctx, z, periods*c.Period)
	return !t.Escaped && f.drawsIn(ctx, c, t.Z)
}

// drawsIn reports whether z is so near a cycle that the multiplier is much the same there, and a period takes it
// nearer.
func (f Map) drawsIn(ctx context.Context, c Cycle, z wide.Complex) bool {
	const coincides = -30 // as a level, beside the cycle's point
	t := f.Iterate(ctx, z, c.Period)
	size := cmplx.Abs(c.Multiplier)
	before, after := z.Sub(c.Z).Level(), t.Z.Sub(c.Z).Level()
	alike := math.Abs(cmplx.Abs(multiplierOf(t))-size) < (1-size)/2
	return !t.Escaped && alike && (after <= before || before < c.Z.Level()+coincides)
}
