package wide

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

// The offsets of z ← a·z + b·prev grow by the larger root of λ² = a·λ + b at each step.
func TestGrowthIsTheLargerRootOfTheRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		a, b := complex(random.NormFloat64(), random.NormFloat64()), complex(random.NormFloat64(), random.NormFloat64())
		root, steps := cmplx.Sqrt(a*a+4*b), 1+random.IntN(300)
		want := math.Pow(max(cmplx.Abs(a+root), cmplx.Abs(a-root))/2, float64(steps))
		round := slices.Repeat([]Recurrence{{Multiplying(From(a)), Multiplying(From(b))}}, steps)
		if got := GrowthOf(round); !(math.Abs(got/want-1) < 1e-6) {
			t.Fatalf("%d steps of %v and %v grow by %g, not by %g", steps, a, b, want, got)
		}
	}
	mirror := Matrix{X: 0.5, Y: -0.5i}
	if folded, none := GrowthOf([]Recurrence{{ByZ: mirror}}), GrowthOf([]Recurrence{{}, {}}); math.Abs(folded-0.5) > 1e-6 || none != 0 {
		t.Errorf("half a reflection grows by %g, and nothing by %g", folded, none)
	}
}
