package kernel

import (
	"math"
	"math/bits"
)

const (
	// CheckedLanes is a row of a tile.
	CheckedLanes = 64
	// UncheckedLanes is six AVX-512 vectors, which hides the latency of two chained multiply-adds.
	UncheckedLanes = 48
	// Block is the number of steps in a block of z² + c.
	Block = 32
	// MaxDerive is the most steps in one Derive.
	MaxDerive = 1 << 15
)

// CheckedBatch is the state of a checked block. A lane stops once |z|² is past Bailout2. In the kernels for powers
// it also stops at Floor2 or below. X and Y then lose their meaning, and the other arrays keep their values.
type CheckedBatch struct {
	X, Y, CX, CY [CheckedLanes]float64
	Indices      [CheckedLanes]int64   // of the lanes' pixels
	Before       [CheckedLanes]float64 // the steps that each had taken before the block
	Steps        [CheckedLanes]float64 // out: how many it took
	Norm         [CheckedLanes]float64 // out: the last |z|²
	EndX, EndY   [CheckedLanes]float64 // out: the last z; z² + c gives it only with the derivative
	Columns
	Running Columns // scratch for the assembly
	Measures

	Pixel            Broadcast // the derivative of c, which each step adds
	Formula          Program   // for powers
	Bailout2, Floor2 float64
	One              float64   // the constant 1
	InUse                      // for Fractions and Distances; the other kernels take every lane
	Busy             uint64    // a bit for each lane that has a pixel, for the kernels of a tape
	_                [3]uint64 // so that the vectors which follow start on a cache line
}

// UncheckedBatch is the state of unchecked and extended blocks.
type UncheckedBatch struct {
	X, Y, CX, CY   [UncheckedLanes]float64
	LastX, LastY   [UncheckedLanes]float64 // out: z before the last block
	SavedX, SavedY [UncheckedLanes]float64 // an earlier z, to notice a cycle by
	N, Due         [UncheckedLanes]float64 // steps so far, and the step at which to report back
	Columns
	Last Columns // out: the derivative before the last block
	// In the kernels for powers, a lane whose |z|² has been at its Floor2 or below ends the block at infinity.
	Floor2 [UncheckedLanes]float64

	Pixel   Broadcast // the derivative of c, which each step adds
	Formula Program   // for powers
	LowParts
	Bailout2   float64
	Tolerance2 float64 // a |z − saved|² at or below this is a repeat
	BlockSteps float64 // Block, or Formula.Block for powers
	Infinity   float64 // the constant +Inf
	Bytes      int64   // 8 × the lanes in use. The rest must be idle, and a kernel may pass them over.
	Busy       uint64  // a bit for each lane that is not idle
}

// DeriveBatch is the state of Derive.
type DeriveBatch struct {
	X, Y, CX, CY, DX, DY [UncheckedLanes]float64
	InUse
}

// Use says which lanes are not idle, by a bit for each.
func (b *UncheckedBatch) Use(busy uint64) { b.Busy, b.Bytes = busy, 8*int64(bits.Len64(busy)) }

func (b *UncheckedBatch) lanes() int { return int(b.Bytes / 8) }

// Escaped reports whether a lane is past the bailout, or has overflowed.
func (b *UncheckedBatch) Escaped(lane int) bool { return !(Norm2(b.X[lane], b.Y[lane]) <= b.Bailout2) }

// Repeated reports whether a lane is back at its saved value.
func (b *UncheckedBatch) Repeated(lane int) bool {
	return Norm2(b.X[lane]-b.SavedX[lane], b.Y[lane]-b.SavedY[lane]) <= b.Tolerance2
}

// Idle parks a lane at 0, where it has nothing to report.
func (b *UncheckedBatch) Idle(lane int) {
	b.X[lane], b.Y[lane] = 0, 0
	b.CX[lane], b.CY[lane] = 0, 0
	b.SavedX[lane] = 1
	b.Due[lane] = math.MaxFloat64
	b.Floor2[lane] = -1
}

// CopyLane gives one lane the state of another, between blocks.
func (b *UncheckedBatch) CopyLane(to, from int) {
	for _, array := range [...]*[UncheckedLanes]float64{
		&b.X, &b.Y, &b.CX, &b.CY, &b.SavedX, &b.SavedY, &b.N, &b.Due, &b.Floor2,
		&b.XLow, &b.YLow, &b.CXHigh, &b.CYHigh, &b.CXLow, &b.CYLow,
	} {
		array[to] = array[from]
	}
	b.SetDerivative(to, b.Derivative(from))
}

func (withDerivative portable) checked(b *CheckedBatch) {
	for i := range CheckedLanes {
		x, y := b.X[i], b.Y[i]
		steps := 0.0
		for ; steps < Block && Norm2(x, y) <= b.Bailout2; steps++ {
			if withDerivative {
				b.DX[i], b.DY[i] = nextDerivative(x+x, y+y, b.DX[i], b.DY[i], b.Pixel[0])
			}
			x, y = Square(x, y, b.CX[i], b.CY[i])
		}
		b.X[i], b.Y[i] = x, y
		b.Steps[i] = steps
		b.Norm[i] = Norm2(x, y)
	}
	if withDerivative {
		b.EndX, b.EndY = b.X, b.Y
	}
}

func (withDerivative portable) unchecked(b *UncheckedBatch, blocks int64) uint64 {
	return withDerivative.runBlocks(b, blocks, func() {
		for range Block {
			withDerivative.stepDerivatives(b)
			for i := range b.lanes() {
				b.X[i], b.Y[i] = Square(b.X[i], b.Y[i], b.CX[i], b.CY[i])
			}
		}
	})
}

// stepDerivatives is D ← 2z·D + pixel.
func (withDerivative portable) stepDerivatives(b *UncheckedBatch) {
	for i := 0; withDerivative && i < b.lanes(); i++ {
		b.DX[i], b.DY[i] = nextDerivative(2*b.X[i], 2*b.Y[i], b.DX[i], b.DY[i], b.Pixel[0])
	}
}

// runBlocks repeats a block of steps until some lane has an event.
func (withDerivative portable) runBlocks(b *UncheckedBatch, blocks int64, block func()) (events uint64) {
	for ; events == 0 && blocks > 0; blocks-- {
		b.LastX, b.LastY = b.X, b.Y
		if withDerivative {
			b.Last.DX, b.Last.DY = b.DX, b.DY
		}
		block()
		for i := range b.lanes() {
			b.N[i] += b.BlockSteps
			if b.Escaped(i) || b.Repeated(i) || b.N[i] >= b.Due[i] {
				events |= 1 << i
			}
		}
	}
	return events
}

func derivePortable(b *DeriveBatch, steps int64) {
	for range steps {
		for i := range b.Bytes / 8 {
			p, q := 2*b.X[i], 2*b.Y[i]
			b.DX[i], b.DY[i] = fused(-q, b.DY[i], p*b.DX[i]), fused(b.DY[i], p, q*b.DX[i])
			b.X[i], b.Y[i] = Square(b.X[i], b.Y[i], b.CX[i], b.CY[i])
		}
	}
}
