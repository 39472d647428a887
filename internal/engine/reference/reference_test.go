package reference

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// direct is the slow twin of a reference and its table: the orbit itself, in full.
func direct(c exact.Point, steps, bits int) (z wide.Complex) {
	orbit := fixed.NewPlainOrbit(exact.Point{}, c, bits)
	for range steps {
		z = orbit.Next()
	}
	return z
}

func requestAtI(level float64, limit int64) Request {
	return Covering(exact.Point{Im: exact.MustParse("1")}, wide.Exp2(level), 100, 100, limit)
}

func get(t *testing.T, cache *Cache, r Request) Reference {
	t.Helper()
	ref, err := cache.Get(t.Context(), r, func(int, float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return ref
}

func TestWalksWithSkipsFollowTheDirectOrbit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, level := range []float64{-60, -400, -3000} {
		r := requestAtI(level, 1e6)
		ref := get(t, new(Cache), r)
		steps := int((-level - 10) / 1.25) // the cycle of i magnifies by 2^1.25 a step, so offsets have nearly grown
		if skip := ref.LongestSkip(0, GradeAt(wide.Bottom), GradeAt(level)); skip < 0 || int(ref.Skips[skip].Length) < steps/8 {
			t.Errorf("2^%g: there is no long skip", level)
		}
		for range 10 {
			c := wide.Exp2(level).Times(complex(random.Float64()*100-50, random.Float64()*100-50))
			got := Walker{Table: ref.Table, Offset: ref.Offset}.Walk(t.Context(), wide.Complex{}, c, int64(steps), Watch{})
			want := direct(r.Center.Plus(c), steps, int(-level)+200)
			if pixels := got.Z.Sub(want).Div(got.Slope).Log2() - level; pixels > -10 || got.N != int64(steps) {
				t.Errorf("2^%g: after %d steps the walk is 2^%.1f pixels off", level, got.N, pixels)
			}
		}
	}
}

func TestAnOrbitServesNearbyViews(t *testing.T) {
	var cache Cache
	get(t, &cache, requestAtI(-200, 1e6))
	first := cache.main
	get(t, &cache, requestAtI(-220, 1e6))
	if cache.main != first {
		t.Error("a little more zoom made a new orbit")
	}
	get(t, &cache, requestAtI(-400, 1e6))
	if cache.main == first {
		t.Error("an orbit was used past its precision")
	}
}

func TestAnOrbitEndsAtTheLimitOrTheBudget(t *testing.T) {
	if ref := get(t, new(Cache), requestAtI(-1000, 100)); !ref.Cut || len(ref.Stops) != 101 {
		t.Errorf("cut: %v, with %d stops", ref.Cut, len(ref.Stops))
	}
	r := requestAtI(-1000, 1e6)
	r.Longest = 100
	if _, err := new(Cache).Get(t.Context(), r, func(int, float64) {}); !errors.Is(err, ErrTooLong) {
		t.Errorf("past the budget: %v", err)
	}
}

func TestExcessAtTheTip(t *testing.T) {
	// With c = −2 + γ, z₁ = −(2 − γ) and z₂ = 2 − 3γ + γ².
	const gamma = 1e-40
	r := Covering(exact.Point{Re: exact.MustParse("-2").Add(exact.MustParse("1e-40"))}, wide.Exp2(-200), 10, 10, 50)
	r.Bailout = 2
	ref := get(t, new(Cache), r)
	for stop, want := range map[int]float64{1: -4 * gamma, 2: -12 * gamma} {
		if got := real(ref.Excess(stop).Float()); math.Abs(got/want-1) > 1e-12 {
			t.Errorf("at step %d, |Z|² − 4 is %g, want %g", stop, got, want)
		}
	}
}
