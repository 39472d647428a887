package reference

import (
	"context"
	"math"
	"slices"
	"testing"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// inMinibrot returns the point that is to the last minibrot of a period on the needle as c is to the set, and that one's size.
func inMinibrot(period int, c complex128) (exact.Point, wide.Complex) {
	bits := 4*period + 200
	nucleus, trace := exact.Point{Re: exact.MustParse("-2")}.Plus(wide.Complex{M: 6 * math.Pi * math.Pi / 4, E: -2 * period}), Trace{}
	for range 20 + bits/40 {
		orbit := NewOrbit(Start{Kind: quadratic(), C: nucleus, Precision: bits})
		orbit.RunTo(context.Background(), int64(period))
		trace = orbit.Trace()
		nucleus = nucleus.Plus(trace.Z.Div(trace.ByC.Complex()).Times(-1))
	}
	size := wide.From(1).Div(trace.Gain.Complex().Mul(trace.ByC.Complex()))
	return nucleus.Plus(size.Times(c)), size
}

func TestLapsEndWhereStepsDo(t *testing.T) {
	for c, period := range map[complex128]int{-0.75 + 0.005i: 90, 0.2501: 90, -0.1 + 0.6i: 600, -1.401155: 90} {
		steps := int64(period*300 + 17)
		point, size := inMinibrot(period, c)
		orbit := NewOrbit(Start{Kind: quadratic(), C: point, Precision: 4*period + 100, Trimmed: true})
		orbit.RunTo(t.Context(), steps)
		if orbit.steps != steps || orbit.points.count > orbit.Len()/4 {
			t.Errorf("at %v: %d steps took %d points", c, orbit.Len(), orbit.points.count)
		}
		got, plain := orbit.Trace(), NewOrbit(Start{Kind: quadratic(), C: point, Precision: 8*period + 200})
		plain.RunTo(t.Context(), steps)
		want := plain.Trace()
		if off := got.Z.Sub(want.Z).Div(want.Z).Level(); off > -45 {
			t.Errorf("at %v, of size 2^%.0f: z is off by 2^%.0f", c, size.Level(), off)
		}
		if off := got.ByC.Complex().Sub(want.ByC.Complex()).Div(want.ByC.Complex()).Level(); off > -15 {
			t.Errorf("at %v: the derivative is off by 2^%.0f", c, off)
		}
	}
}

func atNeck(shrink float64) Request {
	point, size := inMinibrot(90, -0.75+0.005i)
	return Covering(quadratic(), point, size.Mul(wide.Exp2(shrink)), 100, 100, 1e6)
}

func TestADiskKeepsLaps(t *testing.T) {
	r := atNeck(-50)
	r.Disk = Disk{Folder: t.TempDir(), Room: 1 << 20}
	var first, second Cache
	want, got := get(t, &first, r), get(t, &second, r)
	if len(first.first().laps.taken) == 0 || second.first().laps.spent > 0 {
		t.Errorf("%d laps, and %g steps of work", len(first.first().laps.taken), second.first().laps.spent)
	}
	if !slices.Equal(got.Table.Points, want.Table.Points) || !slices.Equal(got.Table.BLAs, want.Table.BLAs) {
		t.Error("the tables differ")
	}
}

func TestLapsAreGivenUpForAViewThatTheyCannotServe(t *testing.T) {
	var cache Cache
	r := atNeck(-50)
	before := get(t, &cache, r)
	r.Bailout = 2 // the needle's orbits graze that circle, so pixels may escape within a lap
	if after := get(t, &cache, r); after.Edition == before.Edition || len(cache.first().laps.taken) > 0 {
		t.Errorf("the edition is the same, or still has %d laps", len(cache.first().laps.taken))
	}
}
