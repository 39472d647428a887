package render

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
)

func (t Texture) stripeAverage() *solve.Texture {
	stripes := func(k *kernel.Tails, b *kernel.TailBatch) { k.Stripes(b) }
	average := func(k *kernel.Tails, b *kernel.TailBatch) { k.TailAverage(b) }
	return &solve.Texture{AddTerms: stripes, Parameter: float64(t.Stripes), Finish: average}
}
