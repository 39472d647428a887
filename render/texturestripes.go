package render

import (
	"math"

	"cardioid/internal/engine/solve"
	"cardioid/internal/number/wide"
)

// stripeAverage finds sin(k·arg z) as the imaginary part of (z/|z|)^k.
func (t Texture) stripeAverage(tail solve.Tail) float32 {
	sum := 0.0
	squares := 1e-9 // so that a tail without weight gives 0
	for i, z := range tail.Points {
		unit := wide.Along(1/math.Sqrt(wide.Abs2(z)+tinySquare), z)
		power := complex(1, 0)
		for rest := t.Stripes; rest > 0; rest /= 2 {
			if rest%2 == 1 {
				power *= unit
			}
			unit *= unit
		}
		w := weight(tail, i)
		sum += w * imag(power)
		squares += w * w
	}
	return float32(sum / math.Sqrt(squares))
}
