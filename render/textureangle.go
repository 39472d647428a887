package render

import (
	"math"

	"cardioid/internal/engine/kernel"
)

func escapeAngle(_ *kernel.Tails, b *kernel.TailBatch) {
	for lane := range b.Bytes / 8 {
		turns := math.Atan2(b.Y[lane], b.X[lane]) / (2 * math.Pi)
		b.Sum[lane] = turns - math.Floor(turns)
	}
}
