package render

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
)

// trap returns the texture that sums the terms of a trap's kernel.
func (t Texture) trap(near func(k *kernel.Tails, b *kernel.TailBatch)) *solve.Texture {
	return &solve.Texture{AddTerms: near, Parameter: t.Size * t.Size}
}
