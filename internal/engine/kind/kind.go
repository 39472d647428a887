// Package kind holds all that the engine must know of a formula. The rest of the engine is written once, against Kind.
//
// # Terms
//
// A formula is a round of steps z ← f(z) + c, which it takes in localPower. A step's phase is its index in the round. Each
// f has a critical point at 0, and about there it is a power: |f(z)| = |z|^p. A fold changes the sign of a part of z,
// or takes its absolute value. The line along which an absolute value turns is its crease.
//
// Capitals are a reference orbit, and small letters a pixel's offsets from it. A perturbed step is
// u = f(Z + z) − f(Z), and the next offset is u + c. A kind computes u without that subtraction, which would cancel.
// For z² it is z·(2Z + z), after K. I. Martin (2013). For a power it is a geometric sum, and for an absolute value
// a choice between two cases, both as Claude Heiland-Allen describes them in "Deep zoom theory and practice" (2021).
//
// A fold is no function of a complex variable, so a derivative here is a real 2 × 2 matrix.
//
// # The kinds
//
// The quadratic kind is z² + c. Its kernels keep a batch in registers for many steps. The powers are all other
// named formulas. A Typed kind is any expression, which need not add c or have its critical point at 0. So packages
// reference, solve and cycle each have a file or two for what it needs beside Steps. To add a kind that adds c, implement
// Steps in a file of its own, and choose it in Of.
package kind

import (
	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Kind is a formula as the engine takes it. It is immutable.
type Kind struct {
	Steps
	Formula formula.Formula
	Typed   *Typed // nil for a named formula
	// Powers has p for each phase. Far from 0, it is also the rate at which an orbit escapes.
	Powers []int
	Degree int // the highest power
	Terms  int // the most that a Point has

	// Quadratic says that it is z² + c, for which the engine has shortcuts.
	Quadratic bool
	// Holomorphic says that every derivative is a complex number.
	Holomorphic bool
	// OneAttractor says that there is at most one attracting cycle, and that it draws in the orbit of 0.
	OneAttractor bool

	// Floor is the |z| below which float64 loses too much of z^p beside c. A pixel of a deep view that comes so near
	// 0 needs the reference again.
	Floor                     float64
	maxPoints, maxJuliaPoints int
	// What a step costs, in steps of one lane of the quickest kernel: in a direct batch, in a perturbed one, and alone.
	DirectCost, PerturbedCost, ScalarCost int64
}

// Steps is the step of a formula, in each form that the engine needs.
type Steps interface {
	// NewStepper starts an orbit in full precision.
	NewStepper(z, c exact.Point, precision int) fixed.Stepper
	// Step returns f(z) + c in float64, as the kernels round it.
	Step(phase int, z, c complex128) complex128
	// Perturb returns u = f(Z + z) − f(Z).
	Perturb(at Point, z wide.Complex) wide.Complex
	// Derivative returns f′(Z + z).
	Derivative(at Point, z wide.Complex) wide.Matrix
	// Load returns the level of the relative error of u ≈ f′(Z)·z, for each unit of z. Where that map fails
	// outright, the load is so high that the error has reached the given tolerance before.
	Load(at Point, tolerance float64) float64
	// Radius returns the level of the largest offset whose u stays below 2^bound.
	Radius(at Point, bound float64) float64
	// Kernels returns the kind's kernels, from those of an instruction set. If they seek attractors, an orbit that converges stops.
	Kernels(set kernel.Set, seeksAttractors bool) Kernels
}

// Point is a point Z of a reference orbit. With only a Phase it is 0, and an offset from it is the point itself.
type Point struct {
	Phase     int
	Z         wide.Complex
	Terms     []wide.Complex // of the step from it, as its Stepper gave them
	Expansion *Expansion     // a typed formula has this in their place
}

// ByC returns the derivative of the step from it by c.
func (p Point) ByC() wide.Matrix {
	if p.Expansion == nil {
		return wide.Identity()
	}
	return wide.Multiplying(p.Expansion.ByC)
}

// Kernels are a kind's steps for batches, as package kernel describes them.
type Kernels struct {
	Checked             func(b *kernel.CheckedBatch)
	Unchecked, Extended func(b *kernel.UncheckedBatch, blocks int64) uint64
	Round               kernel.Round       // which those batches must hold
	Tape                *kernel.TapeOrbits // runs them for a typed formula; else nil

	// Move takes a perturbed batch one step, or along one BLA. It sets b.Top, and returns the offsets' new unit.
	Move func(b *kernel.PerturbedBatch, m *Move) (unit int)
	// Perturb, if the kind has it, makes many moves in one call, for offsets that need no unit.
	Perturb func(b *kernel.PerturbedBatch)

	// Distances describes the lanes of a checked batch that have escaped.
	Distances func(b *kernel.CheckedBatch)
	// TailStep takes the step of a phase.
	TailStep func(b *kernel.TailBatch, phase int)
}

// Move is z ← A·u + D·u² + B·c, with u the perturbed step from a point. For one step, A is the identity and B the point's ByC.
type Move struct {
	At   Point
	A, B wide.Matrix
	D    complex128 // only z² + c has it
	Prev *Offsets   // of a formula that has prev, which the move renews

	// A batch holds its offsets in units, which keep them within float64's range. Each of these is a power of two.
	ZUnit, CUnit int
	ZTop, CTop   int  // the largest offsets; Nothing if all are 0
	KeepsUnit    bool // the offsets are known to fit their present one
}

// MostPoints is the greatest MaxPoints of any kind.
const MostPoints = 20_000_000

// Nothing is the exponent of 0.
const Nothing = -1 << 30

// Of returns the kind of a formula.
func Of(f formula.Formula) *Kind {
	switch {
	case f.Plain():
		return newQuadratic()
	case f.Scripted():
		return newScripted(f)
	case f.Typed():
		return newTyped(f)
	}
	return newPowers(f)
}

// MaxPoints returns the most points in one reference orbit, which bounds the memory of a view.
func (k *Kind) MaxPoints(julia bool) int {
	if julia {
		return k.maxJuliaPoints
	}
	return k.maxPoints
}

// Start returns z_0 in the parameter plane.
func (k *Kind) Start(c complex128) (s complex128) {
	if k.Typed != nil {
		s, _ = k.Typed.Start(c)
	}
	return s
}

// LocalPower returns that of the first step, under a c.
func (k *Kind) LocalPower(c complex128) LocalPower {
	if k.Typed == nil {
		return LocalPower{Power: float64(k.Powers[0]), Factor: 1}
	}
	return k.Typed.localPower(c)
}

// Round returns the number of steps in a round.
func (k *Kind) Round() int { return len(k.Powers) }

// Phase returns the phase of the step that follows n others.
func (k *Kind) Phase(n int64) int {
	if len(k.Powers) == 1 { // a division is slow
		return 0
	}
	return int(n % int64(len(k.Powers)))
}

// unitAfter returns the unit for the result of a move whose u is about 2^top: that of its larger term.
func (m *Move) unitAfter(top int) int {
	if m.KeepsUnit || m.ZTop == Nothing && m.CTop == Nothing {
		return m.ZUnit
	}
	return max(exponentOf(m.A.Level())+top, exponentOf(m.B.Level())+m.CTop)
}

func exponentOf(level float64) int { return int(max(level, Nothing)) }

// negligible is the level below which a coefficient is dropped. Denormal numbers would be slow.
const negligible = -900

// inUnits returns z/2^unit, or 0 if that is negligible.
func inUnits(z wide.Complex, unit int) complex128 {
	if z.Level()-float64(unit) < negligible {
		return 0
	}
	return wide.Shift(z.M, z.E-unit)
}
