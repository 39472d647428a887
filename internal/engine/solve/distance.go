package solve

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// Distances are kept within float32's range.
const nearest, farthest = 1e-30, 1e30

// matrixOf returns the derivative that a batch holds as two columns, in units of 2^unit.
func matrixOf(columns kernel.Derivative, unit int) wide.Matrix {
	return wide.NewMatrix(columns.D, columns.E, unit)
}

// columnsOf is the inverse of matrixOf.
func columnsOf(m *wide.Matrix, unit int) kernel.Derivative {
	if m.E == unit || m.X == 0 && m.Y == 0 {
		return kernel.Derivative{D: m.X, E: m.Y}
	}
	return kernel.Derivative{D: wide.Shift(m.X, m.E-unit), E: wide.Shift(m.Y, m.E-unit)}
}

// bothColumns fills in the second column, which some kernels do not carry.
func (s *Solver) bothColumns(d kernel.Derivative) kernel.Derivative {
	if s.run.OneColumn {
		d.E = complex(-imag(d.D), real(d.D))
	}
	return d
}

// setDistance records ln|z|/|∇ln|z||, as a vector along that gradient. The derivative is by a pixel along the real
// axis, and along the imaginary one. It and z may share any unit, since only their ratio counts.
func (s *Solver) setDistance(index int, z complex128, logNorm float64, derivative kernel.Derivative) {
	derivative = s.bothColumns(derivative)
	// The derivative of ln|z| is z·dz/|z|², as a dot product. Dividing first keeps its square from overflowing.
	inverse := wide.Along(1/wide.Abs2(z), z)
	dot := func(a, b complex128) float64 { return real(a)*real(b) + imag(a)*imag(b) }
	gradient := complex(dot(inverse, derivative.D), dot(inverse, derivative.E))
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
