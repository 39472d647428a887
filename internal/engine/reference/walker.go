package reference

import (
	"context"
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// Trace is an orbit's state after N steps.
type Trace struct {
	N       int64
	Z       wide.Complex
	Gain    wide.Complex // dz_N/dz_1
	Slope   wide.Complex // dz_N/dc
	Escaped bool
}

// Walker follows single orbits with their derivatives, at any depth. It is safe for concurrent use.
type Walker struct {
	Table  *Table       // nil where float64 is enough
	Offset wide.Complex // added to each c: the center itself without a table, else its offset from the reference
	// Moves, if set, is counted down, and a walk that finds none left ends as if it escaped.
	// Such a walker is not safe for concurrent use.
	Moves *int64
}

// Watch asks to be told of steps that may be periods: each new low of |z|, and the first
// step at which a disc of radius Ball around c reaches 0. Seeing false ends the walk.
type Watch struct {
	Ball wide.Complex
	See  func(Trace) bool
}

// Walker returns a walker for the points of a request in the Mandelbrot set.
func (k *Cache) Walker(ctx context.Context, r Request) (Walker, error) {
	if center := r.Center.Float(); !Needed(r.Pixel, center, false) {
		return Walker{Offset: wide.From(center)}, nil
	}
	ref, err := k.Get(ctx, r, func(int, float64) {})
	return Walker{Table: ref.Table, Offset: ref.Offset}, err
}

// stepsBetweenChecks is well under a millisecond's work.
const stepsBetweenChecks = 1 << 13

// Walk takes steps from z, with c given as an offset from the center. A canceled walk ends as if it escaped.
func (w Walker) Walk(ctx context.Context, z, c wide.Complex, steps int64, watch Watch) Trace {
	c = c.Add(w.Offset)
	left := w.Moves
	if left == nil {
		left = new(int64(math.MaxInt64))
	}
	if w.Table == nil {
		return walkPlain(ctx, z.Float(), c.Float(), steps, watch, left)
	}
	return w.Table.walk(ctx, w.Table.Restart, z, c, steps, watch, left)
}

// exhausted counts a move, and reports whether the walk must end.
func exhausted(ctx context.Context, left *int64) bool {
	*left--
	return *left < 0 || *left%stepsBetweenChecks == 0 && ctx.Err() != nil
}

func walkPlain(ctx context.Context, z, c complex128, steps int64, watch Watch, left *int64) Trace {
	gain, slope, n := complex(1, 0), complex(0, 0), int64(0)
	low, ball2 := math.Inf(1), wide.Abs2(watch.Ball.Float())
	for n < steps {
		if n > 0 {
			gain *= z + z
		}
		slope, z, n = (z+z)*slope+1, z*z+c, n+1
		size := wide.Abs2(z)
		if size > 16 || exhausted(ctx, left) {
			return plainTrace(n, z, gain, slope, true)
		}
		if watch.See == nil {
			continue
		}
		hit := size < ball2*wide.Abs2(slope)
		if hit {
			ball2 = 0
		}
		if (hit || size < low) && !watch.See(plainTrace(n, z, gain, slope, false)) || wide.Abs2(gain) < 0x1p-80 {
			break
		}
		low = min(low, size)
	}
	return plainTrace(n, z, gain, slope, false)
}

func plainTrace(n int64, z, gain, slope complex128, escaped bool) Trace {
	return Trace{n, wide.From(z), wide.From(gain), wide.From(slope), escaped}
}

// Walk is the scalar twin of kernel.Travel: it takes steps from an offset z at a stop.
// A watched walk also ends once its gain shows attraction.
func (t *Table) Walk(ctx context.Context, stop int, z, c wide.Complex, steps int64, watch Watch) Trace {
	return t.walk(ctx, stop, z, c, steps, watch, new(int64(math.MaxInt64)))
}

func (t *Table) walk(ctx context.Context, stop int, z, c wide.Complex, steps int64, watch Watch, left *int64) Trace {
	one := wide.From(1)
	tr := Trace{Z: t.At(stop).Add(z), Gain: one}
	low, ball, cSize := math.Inf(1), watch.Ball.Level(), GradeOf(c)
	for tr.N < steps {
		var i int
		stop, z, i = t.Depart(stop, z, tr.Z, cSize, steps-tr.N)
		z = z.Mul(tr.Z.Add(t.At(stop)))
		if tr.N > 0 {
			tr.Gain = tr.Gain.Mul(twice(tr.Z))
		}
		tr.Slope = tr.Slope.Mul(twice(tr.Z))
		span, length := 1, int64(1)
		if i >= 0 {
			var gain wide.Complex
			z, gain = t.Take(i, z, c)
			tr.Gain, tr.Slope = tr.Gain.Mul(gain), tr.Slope.Mul(gain).Add(t.WideSkips[i].B)
			span, length = int(t.Skips[i].Span), t.Skips[i].Length
		} else {
			z, tr.Slope = z.Add(c), tr.Slope.Add(one)
		}
		stop, tr.N = stop+span, tr.N+length
		tr.Z = t.At(stop).Add(z)
		if GradeOf(tr.Z) > Grade(kernel.SizeOf(4)) || exhausted(ctx, left) {
			tr.Escaped = true
			break
		}
		if watch.See == nil {
			continue
		}
		size := tr.Z.Level()
		hit := size < ball+tr.Slope.Level()
		if hit {
			ball = wide.Bottom
		}
		if (hit || size < low) && !watch.See(tr) || tr.Gain.Level() < -40 {
			break
		}
		low = min(low, size)
	}
	return tr
}

// Points returns the first points of the orbit of z, with the reference's own c.
func (t *Table) Points(z wide.Complex, count int) []wide.Complex {
	points := make([]wide.Complex, count)
	stop := t.Restart
	for n := range points {
		points[n] = t.At(stop).Add(z)
		stop, z, _ = t.Depart(stop, z, points[n], 0, 1)
		z, stop = z.Mul(points[n].Add(t.At(stop))), stop+1
	}
	return points
}
