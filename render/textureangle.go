package render

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/solve"
)

func escapeAngle(tail solve.Tail) float32 {
	if len(tail.Points) == 0 {
		return 0
	}
	turns := cmplx.Phase(tail.Points[len(tail.Points)-1]) / (2 * math.Pi)
	return float32(turns - math.Floor(turns))
}
