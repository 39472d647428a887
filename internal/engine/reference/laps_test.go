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
		orbit := NewOrbit(VaryC, exact.Point{}, nucleus, bits)
		orbit.RunTo(context.Background(), int64(period))
		trace = orbit.Trace()
		nucleus = nucleus.Plus(trace.Z.Div(trace.Slope).Times(-1))
	}
	size := wide.From(1).Div(trace.Gain.Mul(trace.Slope))
	return nucleus.Plus(size.Times(c)), size
}

func TestLapsEndWhereStepsDo(t *testing.T) {
	for c, period := range map[complex128]int{-0.75 + 0.005i: 90, 0.2501: 90, -0.1 + 0.6i: 600, -1.401155: 90} {
		steps := int64(period*300 + 17)
		point, size := inMinibrot(period, c)
		orbit := NewTrimmedOrbit(point, 4*period+100)
		orbit.RunTo(t.Context(), steps)
		if orbit.steps != steps || orbit.count > orbit.Len()/4 {
			t.Errorf("at %v: %d steps took %d stops", c, orbit.Len(), orbit.count)
		}
		got, plain := orbit.Trace(), NewOrbit(VaryC, exact.Point{}, point, 8*period+200)
		plain.RunTo(t.Context(), steps)
		want := plain.Trace()
		if off := got.Z.Sub(want.Z).Div(want.Z).Level(); off > -45 {
			t.Errorf("at %v, of size 2^%.0f: z is off by 2^%.0f", c, size.Level(), off)
		}
		if off := got.Slope.Sub(want.Slope).Div(want.Slope).Level(); off > -15 {
			t.Errorf("at %v: the slope is off by 2^%.0f", c, off)
		}
	}
}

func atNeck(shrink float64) Request {
	point, size := inMinibrot(90, -0.75+0.005i)
	return Covering(point, size.Mul(wide.Exp2(shrink)), 100, 100, 1e6)
}

func TestAShelfKeepsLaps(t *testing.T) {
	r := atNeck(-50)
	r.Shelf = Shelf{Folder: t.TempDir(), Room: 1 << 20}
	var first, second Cache
	want, got := get(t, &first, r), get(t, &second, r)
	if len(first.main.laps) == 0 || second.main.shelved == 0 || second.main.spent > 0 {
		t.Errorf("%d laps, %d records from the shelf, and %g steps of work", len(first.main.laps), second.main.shelved, second.main.spent)
	}
	if !slices.Equal(got.Stops, want.Stops) || !slices.Equal(got.Skips, want.Skips) {
		t.Error("the tables differ")
	}
}

func TestLapsAreGivenUpForAViewThatTheyCannotServe(t *testing.T) {
	var cache Cache
	r := atNeck(-50)
	before := get(t, &cache, r)
	r.Bailout = 2 // the needle's orbits graze that circle, so pixels may escape within a lap
	if after := get(t, &cache, r); after.Edition == before.Edition || len(cache.main.laps) > 0 {
		t.Errorf("edition %d still has %d laps", after.Edition, len(cache.main.laps))
	}
}
