package reference

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

func quadratic() *kind.Kind { return kind.Of(formula.Formula{}) }

// first returns the first orbit in hand.
func (k *Cache) first() *Orbit { return k.latest.Load().orbits[0] }

// direct is the slow twin of a reference and its table: the orbit itself, in full.
func direct(c exact.Point, steps, bits int) (z wide.Complex) {
	orbit := fixed.NewPowers(formula.Formula{}, exact.Point{}, c, bits)
	for range steps {
		z = orbit.Next(0)
	}
	return z
}

func requestAtI(level float64, limit int64) Request {
	return Covering(quadratic(), exact.Point{Im: exact.MustParse("1")}, wide.Exp2(level), 100, 100, limit)
}

func get(t *testing.T, cache *Cache, r Request) Reference {
	t.Helper()
	ref, err := cache.Get(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return ref
}

func TestWalksWithBLAsFollowTheDirectOrbit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, level := range []float64{-60, -400, -3000} {
		r := requestAtI(level, 1e6)
		ref := get(t, new(Cache), r)
		steps := int((-level - 10) / 1.25) // the cycle of i magnifies by 2^1.25 a step, so offsets have nearly grown
		if bla := ref.Table.LongestBLA(0, Zero, SizeAt(level)); bla < 0 || int(ref.Table.BLAs[bla].Length) < steps/8 {
			t.Errorf("2^%g: there is no long BLA", level)
		}
		for range 10 {
			c := wide.Exp2(level).Times(complex(random.Float64()*100-50, random.Float64()*100-50))
			got := ref.Pixel(c).Walk(t.Context(), int64(steps), Watch{})
			want := direct(r.Center.Plus(c), steps, int(-level)+200)
			if pixels := got.Z.Sub(want).Div(got.ByC.Complex()).Log2() - level; pixels > pixelError || got.N != int64(steps) {
				t.Errorf("2^%g: after %d steps the walk is 2^%.1f pixels off", level, got.N, pixels)
			}
		}
	}
}

func TestAnOrbitServesNearbyViews(t *testing.T) {
	var cache Cache
	get(t, &cache, requestAtI(-200, 1e6))
	first := cache.latest.Load()
	get(t, &cache, requestAtI(-220, 1e6))
	if cache.latest.Load() != first {
		t.Error("a little more zoom made a new orbit")
	}
	get(t, &cache, requestAtI(-400, 1e6))
	if cache.latest.Load() == first {
		t.Error("an orbit was used past its precision")
	}
}

func TestAnOrbitEndsAtTheLimitOrTheBudget(t *testing.T) {
	if ref := get(t, new(Cache), requestAtI(-1000, 100)); ref.CutPoints != 100 || len(ref.Table.Points) != 101 {
		t.Errorf("cut at %d, with %d points", ref.CutPoints, len(ref.Table.Points))
	}
	r := requestAtI(-1000, 1e6)
	r.MaxPoints = 100
	if _, err := new(Cache).Get(t.Context(), r); !errors.Is(err, ErrTooLong) {
		t.Errorf("past the budget: %v", err)
	}
}

func TestExcessAtTheTip(t *testing.T) {
	// With c = −2 + γ, z₁ = −(2 − γ) and z₂ = 2 − 3γ + γ².
	const gamma = 1e-40
	r := Covering(quadratic(), exact.Point{Re: exact.MustParse("-2").Add(exact.MustParse("1e-40"))}, wide.Exp2(-200), 10, 10, 50)
	r.Bailout = 2
	ref := get(t, new(Cache), r)
	for at, want := range map[int]float64{1: -4 * gamma, 2: -12 * gamma} {
		if got := real(ref.Table.Excess(at).Float()); math.Abs(got/want-1) > 1e-12 {
			t.Errorf("at step %d, |Z|² − 4 is %g, want %g", at, got, want)
		}
	}
}
