package kernel

import (
	"math"
	"math/bits"

	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Round is a formula as the direct kernels for powers take it. Every lane starts a block at its first step.
type Round struct {
	Steps []PowerStep
	Block int64 // the steps in a block, which is whole rounds
}

// Program is a Round within a batch. A batch holds no pointer, since Go would then put a header before it, and
// its vectors would straddle cache lines.
type Program struct {
	Steps         [formula.MaxSteps]PowerStep
	Length, Block int64
	_             [6]int64 // fills the cache line
}

// Set makes it a round.
func (p *Program) Set(r Round) {
	p.Length = int64(copy(p.Steps[:], r.Steps))
	p.Block = r.Block
}

// PowerStep is z ← After(Before(z)^Power) + c.
type PowerStep struct {
	Before, After FoldMasks
	Power         Broadcast
	Products      int64 // Power − 2
	_             [7]int64
}

// FoldMasks is a fold as operations on bits: each part of z becomes (part AND Keep) XOR Negate.
type FoldMasks struct {
	Keep, Negate [2]Broadcast // for the real part, and the imaginary
	Folds        int64        // 0 if it changes nothing
	_            [7]int64     // so that every mask lies within a cache line
}

// Compile returns the round of a formula's steps.
func Compile(steps []formula.Step) Round {
	rounds := (Block + len(steps) - 1) / len(steps)
	round := Round{Steps: make([]PowerStep, len(steps)), Block: int64(rounds * len(steps))}
	for i, s := range steps {
		round.Steps[i] = PowerStep{Before: masksOf(s.Before), After: masksOf(s.After), Products: int64(s.Power) - 2}
		round.Steps[i].Power.Set(float64(s.Power))
	}
	return round
}

func masksOf(f formula.Fold) FoldMasks {
	const signBit = 1 << 63
	signIf := func(part formula.Fold) uint64 { return signBit * uint64(min(f&part, 1)) }
	masks := FoldMasks{Folds: int64(f)}
	masks.Keep[0].Set(math.Float64frombits(^signIf(formula.AbsX)))
	masks.Keep[1].Set(math.Float64frombits(^signIf(formula.AbsY)))
	masks.Negate[0].Set(math.Float64frombits(signIf(formula.NegX)))
	masks.Negate[1].Set(math.Float64frombits(signIf(formula.NegY)))
	return masks
}

// fold returns what becomes of the real part of z, which is part 0, or of the imaginary.
func (f *FoldMasks) fold(part int, value float64) float64 {
	kept := math.Float64bits(value) & math.Float64bits(f.Keep[part][0])
	return math.Float64frombits(kept ^ math.Float64bits(f.Negate[part][0]))
}

// flips is the sign bits that a fold changes in one z.
type flips struct{ x, y uint64 }

func (f *FoldMasks) flipsOf(z complex128) flips {
	flipped := func(part int, value float64) uint64 {
		return math.Float64bits(value) ^ math.Float64bits(f.fold(part, value))
	}
	return flips{flipped(0, real(z)), flipped(1, imag(z))}
}

func (f flips) of(z complex128) complex128 {
	x, y := math.Float64bits(real(z)), math.Float64bits(imag(z))
	return complex(math.Float64frombits(x^f.x), math.Float64frombits(y^f.y))
}

// raise returns z^(Power − 1) and z^Power.
func (s *PowerStep) raise(z complex128) (lower, power complex128) {
	lower = z
	for range s.Products {
		lower = times(lower, z)
	}
	return lower, times(lower, z)
}

// step is D ← after(factor·before(D)) + pixel, for both columns.
func (d *Derivative) step(before flips, factor complex128, after flips, pixel float64) {
	d.D = after.of(times(factor, before.of(d.D))) + complex(pixel, 0)
	d.E = after.of(times(factor, before.of(d.E))) + complex(0, pixel)
}

// Apply takes the step for one point, as every kernel rounds it.
func (s *PowerStep) Apply(z, c complex128) complex128 { return s.apply(z, c, nil, 0) }

// Derive returns what the step makes of z without c, and the derivative of that by z.
func (s *PowerStep) Derive(z complex128) (raised complex128, d Derivative) {
	d = Derivative{1, 1i}
	raised = s.apply(z, 0, &d, 0)
	return raised, d
}

// apply takes the step for a derivative too, unless that is nil.
func (s *PowerStep) apply(z, c complex128, d *Derivative, pixel float64) complex128 {
	before := s.Before.flipsOf(z)
	lower, power := s.raise(before.of(z))
	after := s.After.flipsOf(power)
	if d != nil {
		d.step(before, wide.Along(s.Power[0], lower), after, pixel)
	}
	return after.of(power) + c
}

// eachLane calls body for some lanes, each with its derivative if that is carried, and keeps what body makes of that.
func (withDerivative portable) eachLane(c *Columns, lanes int, body func(lane int, d *Derivative)) {
	var d *Derivative
	if withDerivative {
		d = new(Derivative)
	}
	for i := range lanes {
		if d == nil {
			body(i, nil)
			continue
		}
		*d = c.Derivative(i)
		body(i, d)
		c.SetDerivative(i, *d)
	}
}

func (withDerivative portable) powersChecked(b *CheckedBatch) {
	steps := b.Formula.Steps[:b.Formula.Length]
	withDerivative.eachLane(&b.Columns, CheckedLanes, func(i int, d *Derivative) {
		z := complex(b.X[i], b.Y[i])
		norm := Norm2(real(z), imag(z))
		n := 0
		for ; n < int(b.Formula.Block) && norm <= b.Bailout2 && norm > b.Floor2; n++ {
			z = steps[n%len(steps)].apply(z, complex(b.CX[i], b.CY[i]), d, b.Pixel[0])
			norm = Norm2(real(z), imag(z))
		}
		b.X[i], b.Y[i] = parts(z)
		b.Steps[i] = float64(n)
		b.Norm[i] = norm
	})
	b.EndX, b.EndY = b.X, b.Y
}

// runPowerBlocks is runBlocks for powers. Step takes one step of every lane, and returns the lanes whose |z|² was at
// the floor before it.
func (withDerivative portable) runPowerBlocks(b *UncheckedBatch, blocks int64, grid float64, step func(s *PowerStep) uint64) uint64 {
	steps := b.Formula.Steps[:b.Formula.Length]
	return withDerivative.runBlocks(b, blocks, func() {
		if withDerivative {
			b.Last = b.Columns
		}
		var atFloor uint64
		if grid != 0 {
			b.splitAll(grid)
		}
		for n := range int(b.Formula.Block) {
			atFloor |= step(&steps[n%len(steps)])
		}
		if grid != 0 {
			b.splitAll(0)
		}
		for ; atFloor != 0; atFloor &= atFloor - 1 {
			b.X[bits.TrailingZeros64(atFloor)] = b.Infinity
		}
	})
}

// laneByLane makes a step for runPowerBlocks from that of one lane, which returns |z|² as it was before.
func (withDerivative portable) laneByLane(b *UncheckedBatch, step func(s *PowerStep, lane int, d *Derivative) float64) func(s *PowerStep) uint64 {
	return func(s *PowerStep) (atFloor uint64) {
		withDerivative.eachLane(&b.Columns, b.lanes(), func(i int, d *Derivative) {
			if step(s, i, d) <= b.Floor2[i] {
				atFloor |= 1 << i
			}
		})
		return atFloor
	}
}

func (withDerivative portable) powersUnchecked(b *UncheckedBatch, blocks int64) uint64 {
	if !withDerivative {
		return withDerivative.runPowerBlocks(b, blocks, 0, b.applyToAll)
	}
	return withDerivative.runPowerBlocks(b, blocks, 0, withDerivative.laneByLane(b, func(s *PowerStep, i int, d *Derivative) float64 {
		norm := Norm2(b.X[i], b.Y[i])
		z := s.apply(complex(b.X[i], b.Y[i]), complex(b.CX[i], b.CY[i]), d, b.Pixel[0])
		b.X[i], b.Y[i] = parts(z)
		return norm
	}))
}

// applyToAll is Apply for every lane, written out, since its calls would take longer than its arithmetic.
func (b *UncheckedBatch) applyToAll(s *PowerStep) (atFloor uint64) {
	for i := range b.lanes() {
		x, y := b.X[i], b.Y[i]
		if Norm2(x, y) <= b.Floor2[i] {
			atFloor |= 1 << i
		}
		baseX, baseY := s.Before.fold(0, x), s.Before.fold(1, y)
		x, y = baseX, baseY
		for range s.Products + 1 {
			x, y = fused(-baseY, y, x*baseX), fused(baseX, y, x*baseY)
		}
		b.X[i], b.Y[i] = s.After.fold(0, x)+b.CX[i], s.After.fold(1, y)+b.CY[i]
	}
	return atFloor
}

// powersExtended takes each product as (H + l)·(B + b) = H·B + (H·b + l·(B + b)), of which the first term is exact.
func (withDerivative portable) powersExtended(b *UncheckedBatch, blocks int64) uint64 {
	onGrid := func(high, low complex128) (complex128, complex128) {
		x, lowX := split(real(high), real(low), b.Grid)
		y, lowY := split(imag(high), imag(low), b.Grid)
		return complex(x, y), complex(lowX, lowY)
	}
	return withDerivative.runPowerBlocks(b, blocks, b.Grid, withDerivative.laneByLane(b, func(s *PowerStep, i int, d *Derivative) float64 {
		high, low := complex(b.X[i], b.Y[i]), complex(b.XLow[i], b.YLow[i])
		before := s.Before.flipsOf(high + low)
		base := before.of(high + low)
		baseHigh, baseLow := before.of(high), before.of(low)
		high, low = baseHigh, baseLow
		for range s.Products + 1 {
			high, low = onGrid(times(high, baseHigh), timesPlus(low, base, times(high, baseLow)))
		}
		after := s.After.flipsOf(high + low)
		if d != nil {
			lower, _ := s.raise(base)
			d.step(before, wide.Along(s.Power[0], lower), after, b.Pixel[0])
		}
		high, low = onGrid(after.of(high)+complex(b.CXHigh[i], b.CYHigh[i]), after.of(low)+complex(b.CXLow[i], b.CYLow[i]))
		b.X[i], b.Y[i] = parts(high)
		b.XLow[i], b.YLow[i] = parts(low)
		return Norm2(real(base), imag(base))
	}))
}
