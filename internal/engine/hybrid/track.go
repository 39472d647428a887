package hybrid

import (
	"context"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// track is the part of an orbit that points follow, with its skips. It is immutable.
type track struct {
	stops []stop
	phase int
	// skips[k][j] takes shortestSkip·2^k steps from stop 1 + j times that many.
	skips [][]skip
}

// skip is z ← a·z + b·c. It holds while the levels of z and c are below its reaches.
type skip struct {
	a, b          wide.Matrix
	reach, cReach float64
}

const shortestSkip = 4

// then returns the skip that takes s and then t. Each of the two terms of z may use half of t's reach.
func (s skip) then(t skip) skip {
	return skip{
		a:      t.a.Mul(s.a),
		b:      t.a.Mul(s.b).Add(t.b),
		reach:  min(s.reach, t.reach-s.a.Level()-0.5),
		cReach: min(s.cReach, t.cReach, t.reach-s.b.Level()-0.5),
	}
}

// skipOf returns one step as a skip. It holds while z is small beside Z, short of every fold, and short of escaping.
func (o *Orbit) skipOf(n int, tolerance, bailout float64) skip {
	at, step := &o.stops[n], o.stepAt(n)
	_, a := wideStep(step, at, wide.Complex{})
	z := at.z.Wide()
	room := wide.From(complex(max(0, bailout-cmplx.Abs(z.Float())), 0))
	reach := min(z.Level()+tolerance-wide.Level(float64(step.Power-1)), room.Level(), foldRoom(step.Before, at.z), foldRoom(step.After, at.raised)-a.Level())
	return skip{a: a, b: wide.Identity(), reach: reach - 0.1, cReach: -wide.Bottom}
}

// foldRoom returns the level of the distance to the nearest crease.
func foldRoom(f formula.Fold, at fixed.Parts) float64 {
	room := -wide.Bottom
	if f&formula.AbsX != 0 {
		room = wide.New(complex(at.X, 0), int(at.EX)).Level()
	}
	if f&formula.AbsY != 0 {
		room = min(room, wide.New(complex(at.Y, 0), int(at.EY)).Level())
	}
	return room
}

// track lays out the first steps. Each step of a skip has a relative error of at most 2^tolerance.
func (o *Orbit) track(ctx context.Context, length int, tolerance, bailout float64) (*track, error) {
	t := &track{stops: o.stops[: length+1 : length+1], phase: o.phase}
	if length == o.Len() { // the orbit will write to its last stop
		t.stops = slices.Clone(t.stops)
	}
	level := make([]skip, max(0, length-1)/shortestSkip)
	for j := range level {
		if j%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		first := 1 + j*shortestSkip
		level[j] = o.skipOf(first, tolerance, bailout)
		for n := first + 1; n < first+shortestSkip; n++ {
			level[j] = level[j].then(o.skipOf(n, tolerance, bailout))
		}
	}
	for len(level) > 0 {
		t.skips = append(t.skips, level)
		longer := make([]skip, len(level)/2)
		for j := range longer {
			longer[j] = level[2*j].then(level[2*j+1])
		}
		level = longer
	}
	return t, nil
}

// longestSkip returns the longest from a stop that holds for these levels and takes at most so many steps, or nil.
func (t *track) longestSkip(stop int, z, c float64, most int64) (longest *skip, length int) {
	if stop%shortestSkip != 1 {
		return nil, 0
	}
	for k, j := 0, stop/shortestSkip; k < len(t.skips) && j < len(t.skips[k]) && shortestSkip<<k <= most; k, j = k+1, j/2 {
		s := &t.skips[k][j]
		if z >= s.reach || c >= s.cReach {
			break
		}
		longest, length = s, shortestSkip<<k
		if j%2 == 1 {
			break
		}
	}
	return longest, length
}
