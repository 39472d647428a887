package render

import (
	"math"

	"cardioid/internal/engine/kernel"
)

func escapeAngle(b *kernel.TailBatch, lane int) float32 {
	turns := math.Atan2(b.Y[lane], b.X[lane]) / (2 * math.Pi)
	return float32(turns - math.Floor(turns))
}
