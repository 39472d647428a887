package kind

import (
	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// quadratic is z² + c.
type quadratic struct{}

// newQuadratic sets no Floor. To lose a count, a pixel would have to pass within 2^−28 of 0 after it has left the
// reference, which has a chance of 2^−56 a step.
func newQuadratic() *Kind {
	return &Kind{
		Steps: quadratic{}, Powers: []int{2}, Degree: 2,
		Quadratic: true, Holomorphic: true, OneAttractor: true,
		maxPoints: MostPoints, maxJuliaPoints: MostPoints,
		DirectCost: 1, PerturbedCost: 4, ScalarCost: 50,
	}
}

func (quadratic) NewStepper(z, c exact.Point, precision int) fixed.Stepper {
	return fixed.NewQuadratic(z, c, precision)
}

func (quadratic) Step(_ int, z, c complex128) complex128 {
	return complex(kernel.Square(real(z), imag(z), real(c), imag(c)))
}

func twice(z wide.Complex) wide.Complex { return wide.Complex{M: z.M + z.M, E: z.E} }

func (quadratic) Perturb(at Point, z wide.Complex) wide.Complex { return z.Mul(twice(at.Z).Add(z)) }

func (quadratic) Derivative(at Point, z wide.Complex) wide.Matrix {
	if z.M == 0 {
		return wide.Multiplying(twice(at.Z))
	}
	return wide.Multiplying(twice(at.Z.Add(z)))
}

// Load is that of dropping z² beside 2Z·z.
func (quadratic) Load(at Point, _ float64) float64 { return -twice(at.Z).Level() }

// Radius lets each term of |u| ≤ |2Z|·|z| + |z|² have half of the bound.
func (quadratic) Radius(at Point, bound float64) float64 {
	half := bound - 1
	return min(half-twice(at.Z).Level(), half/2)
}

func (quadratic) Kernels(set kernel.Set, _ bool) Kernels {
	return Kernels{
		Checked: set.Checked, Unchecked: set.Unchecked, Extended: set.Extended,
		Round:   kernel.Round{Block: kernel.Block},
		Perturb: set.Perturb, Distances: set.QuadraticDistances,
		TailStep: func(b *kernel.TailBatch, _ int) { set.TailSquare(b) },
		Move: func(b *kernel.PerturbedBatch, m *Move) int {
			var unit int
			b.Move, unit = m.quadratic()
			set.MoveQuadratic(b)
			return unit
		},
	}
}

// quadratic returns the move as its kernel takes it. In u = z·(2Z + z), the sum has the unit of its larger term.
func (m *Move) quadratic() (move kernel.QuadraticMove, unit int) {
	twoZ := twice(m.At.Z)
	sumUnit := max(exponentOf(twoZ.Level()), m.ZTop)
	unit = m.unitAfter(m.ZTop + sumUnit)
	if m.ZTop != Nothing {
		uUnit := m.ZUnit + sumUnit
		move.T = inUnits(twoZ, sumUnit)
		move.S = real(inUnits(wide.Complex{M: 1, E: m.ZUnit}, sumUnit))
		move.A = inUnits(m.A.Complex(), unit-uUnit)
		move.D = inUnits(wide.From(m.D), unit-2*uUnit)
	}
	if m.CTop != Nothing {
		move.B = inUnits(m.B.Complex(), unit-m.CUnit)
	}
	return move, unit
}
