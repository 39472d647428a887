package render

import (
	"math"

	"cardioid/internal/engine/solve"
	"cardioid/internal/number/wide"
)

func fromZero(z complex128) float64   { return math.Sqrt(wide.Abs2(z)) }
func fromAxes(z complex128) float64   { return min(math.Abs(real(z)), math.Abs(imag(z))) }
func fromCircle(z complex128) float64 { return math.Abs(fromZero(z) - 1) }

func (t Texture) trap(distance func(complex128) float64) measure {
	return func(tail solve.Tail) float32 {
		sum := 0.0
		for i, z := range tail.Points {
			d := distance(z)
			sum += weight(tail, i) * t.Size * t.Size / (t.Size*t.Size + d*d + tinySquare)
		}
		return float32(sum)
	}
}
