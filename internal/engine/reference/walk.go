package reference

import (
	"context"
	"math"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/wide"
)

// Trace is an orbit's state after N steps, with its derivatives.
type Trace struct {
	N       int64
	Z       wide.Complex // less a typed formula's start
	First   wide.Matrix  // dz_1/dz_0
	Gain    wide.Matrix  // dz_N/dz_1
	ByC     wide.Matrix  // dz_N/dc
	Escaped bool
	// Pass is the trace at which a typed formula's orbit first went through a critical point after its start, if it has.
	Pass *Trace
}

// notePass is given the derivative of the step from the trace's point. A pass leaves the whole orbit with hardly any gain.
func (t *Trace) notePass(step wide.Matrix) {
	const flat, gainless = -4, -6 // levels
	if t.Pass == nil && t.N > 0 && step.Level() < flat && step.Level()+t.Gain.Level() < gainless {
		t.Pass = new(*t)
	}
}

// ByStart returns dz_N/dz_0.
func (t Trace) ByStart() wide.Matrix { return t.Gain.Mul(t.First) }

// ByPixel returns the derivative of a pixel's z_N by its place in the view.
func (r Reference) ByPixel(t Trace) wide.Matrix {
	if r.Julia {
		return t.ByStart()
	}
	return t.ByC
}

// Watch is what a walk attends to. The zero value just walks.
type Watch struct {
	// See, if set, is told of whole rounds that may be periods: each new low of |z|, and the first at which a disc of
	// radius Ball around c reaches 0. The walk ends when See returns false, or when the gain shows attraction.
	See  func(t Trace) bool
	Ball wide.Complex
	// Always tells See of every whole round at which the walk stops, and lets only See end the walk.
	Always bool
	// Moves, if set, is counted down. A walk that finds none left, or is canceled, ends as if it escaped.
	Moves *int64
}

// attractedGain is the level of a gain at which a watched walk has no more periods to show.
const attractedGain = -40

// betweenChecks is the moves after which a walk looks whether it is canceled: well under a millisecond's work.
const betweenChecks = 1 << 11

// exhausted counts a move, and reports whether the walk must end.
func (w *Watch) exhausted(ctx context.Context) bool {
	*w.Moves--
	return *w.Moves < 0 || *w.Moves%betweenChecks == 0 && ctx.Err() != nil
}

// Walk takes a cursor that has taken no step on for so many, with its derivatives.
func (c Cursor) Walk(ctx context.Context, steps int64, watch Watch) Trace {
	if watch.Moves == nil {
		watch.Moves = new(int64(math.MaxInt64))
	}
	if c.table == nil && c.kind.Quadratic && !watch.Always && c.escape == fixed.Escape {
		return walkQuadratic(ctx, c.Z.Float(), c.c.Float(), steps, watch)
	}
	t := Trace{Z: c.Z, First: wide.Identity(), Gain: wide.Identity()}
	lowest, ball := math.Inf(1), watch.Ball.Level()
	escape := SizeOf(wide.From(complex(c.escape, 0)))
	strides := c.table != nil && c.kind.Quadratic && watch.See == nil && !watch.Always
	for c.N < steps {
		if strides { // up to the move before the last, or before the next check
			*watch.Moves -= c.stride(min(steps-c.N, *watch.Moves%betweenChecks)-1, &t)
		}
		most := steps - c.N
		if watch.Always && (c.Offset.M == 0 || c.kind.Phase(c.N) != 0) {
			most = 1 // on the reference itself every BLA holds, and one may end at any phase
		}
		c.moveTracing(most, &t)
		if SizeOf(t.Z) > escape || watch.exhausted(ctx) {
			t.Escaped = true
			break
		}
		if watch.See == nil || c.kind.Phase(c.N) != 0 {
			continue
		}
		size := t.Z.Level()
		hit := size < ball+t.ByC.Level()
		if hit {
			ball = wide.Bottom
		}
		if (hit || size < lowest || watch.Always) && !watch.See(t) {
			break
		}
		lowest = min(lowest, size)
		if !watch.Always && t.Gain.Level() < c.attractedGain(lowest) {
			break
		}
	}
	return t
}

// attractedGain allows for a pass near 0, which shows no attraction if the formula has other critical orbits.
func (c *Cursor) attractedGain(lowest float64) float64 {
	if c.kind.OneAttractor {
		return attractedGain
	}
	return attractedGain + float64(c.kind.Degree)*min(lowest, 0)
}

// moveTracing is Move, with the chain rule.
func (c *Cursor) moveTracing(most int64, t *Trace) {
	if c.kind.Typed != nil {
		c.traceTyped(most, t)
		return
	}
	from, bla := c.depart(most)
	u := c.kind.Perturb(from, c.Offset)
	byZ, byC := c.kind.Derivative(from, c.Offset), &wide.Matrix{X: 1, Y: 1i}
	if c.N == 0 {
		t.First, byZ = byZ, wide.Identity()
	}
	if bla >= 0 {
		byU := &c.table.WideBLAs[bla].A
		if d := c.table.BLAs[bla].D; d != 0 {
			byU = new(wide.Multiplying(byU.Complex().Add(u.Times(2).Mul(wide.From(d)))))
		}
		byZ.Then(byU)
		byC = &c.table.WideBLAs[bla].B
	}
	t.Gain.Then(&byZ)
	t.ByC.Then(&byZ)
	t.ByC.Include(byC)
	c.arrive(u, bla)
	t.N, t.Z = c.N, c.Z
}

// walkQuadratic is Walk for z² + c without a table, in plain float64, which is ten times as quick.
func walkQuadratic(ctx context.Context, z, c complex128, steps int64, watch Watch) Trace {
	const attracted2 = 1.0 / (1 << (-2 * attractedGain))
	first := z + z
	gain, byC := complex(1, 0), complex(0, 0)
	lowest2, ball2 := math.Inf(1), wide.Abs2(watch.Ball.Float())
	n := int64(0)
	for n < steps {
		if n > 0 {
			gain *= z + z
		}
		byC = (z+z)*byC + 1
		z = z*z + c
		n++
		size2 := wide.Abs2(z)
		if size2 > fixed.Escape*fixed.Escape || watch.exhausted(ctx) {
			return floatTrace(n, z, first, gain, byC, true)
		}
		if watch.See == nil {
			continue
		}
		hit := size2 < ball2*wide.Abs2(byC)
		if hit {
			ball2 = 0
		}
		if (hit || size2 < lowest2) && !watch.See(floatTrace(n, z, first, gain, byC, false)) {
			break
		}
		if wide.Abs2(gain) < attracted2 {
			break
		}
		lowest2 = min(lowest2, size2)
	}
	return floatTrace(n, z, first, gain, byC, false)
}

func floatTrace(n int64, z, first, gain, byC complex128, escaped bool) Trace {
	matrix := func(z complex128) wide.Matrix { return wide.Multiplying(wide.From(z)) }
	return Trace{N: n, Z: wide.From(z), First: matrix(first), Gain: matrix(gain), ByC: matrix(byC), Escaped: escaped}
}
