package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/number/wide"
)

// pixelSize returns the derivative of c by one pixel, or of a Julia set's starting point.
func (p *Problem) pixelSize() wide.Complex {
	return wide.Complex{M: complex(cmplx.Abs(p.Right.M), 0), E: p.Right.E}
}

// Distances are kept within float32's range.
const nearest, farthest = 1e-30, 1e30

// setDistance is setDistanceBy for a complex derivative, in units of pixelSize.
func (s *Solver) setDistance(index int, z, slope complex128) {
	s.setDistanceBy(index, z, slope*s.axes[0], slope*s.axes[1])
}

// setDistanceBy records ln|z|/|∇ln|z||, along that gradient, given the derivatives of z by a pixel to the right and by one down.
func (s *Solver) setDistanceBy(index int, z, right, down complex128) {
	size2 := wide.Abs2(z)
	x, y := real(z)*real(right)+imag(z)*imag(right), real(z)*real(down)+imag(z)*imag(down)
	scale := log2(size2) * (math.Ln2 / 2) * size2 / (x*x + y*y)
	x, y = x*scale, y*scale
	switch distance2 := x*x + y*y; {
	case math.IsInf(scale, 1) || distance2 > farthest*farthest:
		s.tile.Distances[index] = farthest
	case distance2 > nearest*nearest:
		s.tile.Distances[index] = complex(float32(x), float32(y))
	default: // or the derivative has overflowed
		s.tile.Distances[index] = nearest
	}
}
