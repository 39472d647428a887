package render

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
)

// stripeAverage finds sin(k·arg z) as the imaginary part of (z/|z|)^k.
func (t Texture) stripeAverage() *solve.Texture {
	raise := func(k *kernel.Tails, b *kernel.TailBatch) {
		k.Direction(b)
		for bit := bits.Len(uint(t.Stripes)) - 2; bit >= 0; bit-- { // those of k, after its highest
			k.SquareTerm(b)
			if t.Stripes>>bit&1 == 1 {
				k.TurnTerm(b)
			}
		}
	}
	average := func(b *kernel.TailBatch, lane int) float32 {
		const least = 1e-9 // so that a tail without weight gives 0
		return float32(b.Sum[lane] / math.Sqrt(b.Squares[lane]+least))
	}
	return &solve.Texture{Term: raise, Finish: average}
}
