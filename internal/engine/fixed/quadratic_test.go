package fixed

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"cardioid/internal/number/exact"
	"cardioid/render/formula"
)

// Each step is held to math/big from the same z, with the precision leaping across every switch of method.
func TestTrimmedStepsAtRandomPrecisions(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	for _, most := range []int{400, 3000, 12_000, 25_000} {
		third := new(big.Int).Quo(new(big.Int).Lsh(big.NewInt(1), uint(most)), big.NewInt(3))
		c := exact.Point{Re: exact.FromFixed(new(big.Int).Neg(third), most, most/3), Im: exact.FromFixed(third, most, most/3)}
		o := NewQuadratic(exact.Point{}, c, most)
		for n := range 150 {
			bits := max(128, most-random.IntN(1+random.IntN(most)))
			twin := NewPowers(formula.Formula{}, exact.Point{}, c, most+200)
			x, y, had := o.Exact()
			twin.Set(new(big.Int).Set(x), new(big.Int).Set(y), had)
			twin.Need(most + 200)
			twin.Next(0)
			o.Need(bits)
			o.Next(0)
			x, y, had = o.Exact()
			for i, part := range []*big.Int{x, y} {
				got, want := rescale(new(big.Int).Set(part), bits-had), rescale([]*big.Int{twin.x, twin.y}[i], bits-twin.precision)
				if off := got.Sub(got, want).BitLen(); off > 3 {
					t.Fatalf("step %d, at %d of %d bits, has %d wrong ones", n, bits, most, off)
				}
			}
		}
	}
}
