package solve

import (
	"math"

	"cardioid/internal/number/wide"
)

// Distances are kept within float32's range.
const nearest, farthest = 1e-30, 1e30

// setDistance records ln|z|/|∇ln|z||, as a vector along that gradient. The derivative is by a pixel along the real
// axis, and along the imaginary one. It and z may share any unit, since only their ratio counts.
func (s *Solver) setDistance(index int, z complex128, logNorm float64, derivative [2]complex128) {
	if s.Kind.Quadratic { // its kernels carry one column
		derivative[1] = complex(-imag(derivative[0]), real(derivative[0]))
	}
	// The derivative of ln|z| is z·dz/|z|², as a dot product. Dividing first keeps its square from overflowing.
	inverse := wide.Along(1/wide.Abs2(z), z)
	dot := func(a, b complex128) float64 { return real(a)*real(b) + imag(a)*imag(b) }
	gradient := complex(dot(inverse, derivative[0]), dot(inverse, derivative[1]))
	onScreen := complex(dot(gradient, s.axes[0]), dot(gradient, s.axes[1]))
	scale := logNorm * (math.Ln2 / 2) / wide.Abs2(onScreen)
	away := wide.Along(scale, onScreen)
	switch distance2 := wide.Abs2(away); {
	case math.IsInf(scale, 1) || distance2 > farthest*farthest:
		s.tile.Distances[index] = farthest
	case distance2 > nearest*nearest:
		s.tile.Distances[index] = complex64(away)
	default: // or the derivative has overflowed
		s.tile.Distances[index] = nearest
	}
}
