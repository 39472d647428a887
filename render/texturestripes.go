package render

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
)

func (t Texture) stripeAverage() *solve.Texture {
	stripes := func(k *kernel.Tails, b *kernel.TailBatch) { k.Stripes(b) }
	average := func(b *kernel.TailBatch, lane int) float32 {
		const least = 1e-9 // so that a tail without weight gives 0
		return float32(b.Sum[lane] / math.Sqrt(b.Squares[lane]+least))
	}
	return &solve.Texture{AddTerms: stripes, Parameter: float64(t.Stripes), Finish: average}
}
