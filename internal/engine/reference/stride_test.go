package reference

import (
	"math/rand/v2"
	"testing"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// A walk that is watched never strides, so it is the slow twin of one that is not.
func TestStridesEndWhereSingleMovesDo(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	seahorse := exact.Point{Re: exact.MustParse("-0.743643887037158704752191506114774"), Im: exact.MustParse("0.131825904205311970493132056385139")}
	for _, r := range []Request{requestAtI(-60, 1e6), requestAtI(-1500, 1e6), Covering(quadratic(), seahorse, wide.Exp2(-50), 100, 100, 1e5)} {
		ref := get(t, new(Cache), r)
		for range 40 {
			pixel := ref.Pixel(wide.Exp2(r.Pixel).Times(complex(random.Float64()*100-50, random.Float64()*100-50)))
			steps, quickMoves, slowMoves := 1+random.Int64N(int64(-r.Pixel)+3000), int64(1e6), int64(1e6)
			quick := pixel.Walk(t.Context(), steps, Watch{Moves: &quickMoves})
			slow := pixel.Walk(t.Context(), steps, Watch{Moves: &slowMoves, See: func(Trace) bool { return true }})
			apart := func(a, b wide.Complex) bool { return a.Sub(b).Level() > b.Level()-20 }
			differs := apart(quick.Z, slow.Z) || apart(quick.Gain.Complex(), slow.Gain.Complex()) || apart(quick.ByC.Complex(), slow.ByC.Complex())
			if differs || quick.N != slow.N || quick.Escaped != slow.Escaped || quickMoves != slowMoves {
				t.Fatalf("2^%g, %d steps: %+v with %d moves left, not %+v with %d", r.Pixel, steps, quick, quickMoves, slow, slowMoves)
			}
		}
	}
}
