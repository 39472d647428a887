package reference

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
)

// Size is a kernel.Size without a bound on its exponent: 2^20·(level + 1023). It is a level in the form that the
// kernels get from a float's bits for free.
type Size = int64

const (
	// Octave is the difference in Size between x and 2x.
	Octave = 1 << 20
	// bias is that of float64's exponent.
	bias = 1023
	// farthestLevel is beyond any zoom, and keeps a Size from overflowing.
	farthestLevel = -kind.Nothing
	// Zero is the Size of 0.
	Zero Size = (bias - farthestLevel) * Octave
)

// SizeAt returns the Size of 2^level.
func SizeAt(level float64) Size {
	return Size((max(min(level, farthestLevel), -farthestLevel) + bias) * Octave)
}

// SizeOf returns the Size of the larger part of z.
func SizeOf(z wide.Complex) Size { return SizeIn(kernel.SizeOf(wide.Norm(z.M)), z.E) }

// SizeIn returns the Size of a number that is held in a unit of 2^unit.
func SizeIn(size kernel.Size, unit int) Size {
	if size == 0 {
		return Zero
	}
	return Size(size) + Size(unit)*Octave
}

// Exponent returns the power of two at or below a Size. That of Zero is kind.Nothing.
func Exponent(size Size) int { return int(size>>20) - bias }
