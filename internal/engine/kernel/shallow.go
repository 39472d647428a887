package kernel

import "math"

const (
	// BatchLanes is six AVX-512 vectors, which hides the latency of two chained multiply-adds.
	BatchLanes = 48
	// CountLanes is a row of a tile.
	CountLanes = 64
	// Block is the number of steps between Sprint's tests.
	Block = 32
	// MaxDerive is the most steps in one Derive.
	MaxDerive = 1 << 15
)

// CountBatch is the state of Count.
type CountBatch struct {
	X, Y, CX, CY [CountLanes]float64
	Steps        [CountLanes]float64 // out: steps taken before |z|² passed Bailout2
	Norm         [CountLanes]float64 // out: the first |z|² past Bailout2, or else the last
	DX, DY       [CountLanes]float64 // the derivative, which stops where z escapes
	EndX, EndY   [CountLanes]float64 // out, with the derivative: the z of Norm
	Pixel        Broadcast           // what each step adds to the derivative
	Bailout2     float64
	One          float64 // the constant 1
}

// SprintBatch is the state of Sprint and Creep.
type SprintBatch struct {
	X, Y, CX, CY           [BatchLanes]float64
	LastX, LastY           [BatchLanes]float64 // out: z before the last block
	SavedX, SavedY         [BatchLanes]float64 // an earlier z, to notice a cycle by
	N, Due                 [BatchLanes]float64 // steps so far, and the step at which to report back
	DX, DY, LastDX, LastDY [BatchLanes]float64 // the derivative
	Pixel                  Broadcast           // what each step adds to it
	LowParts
	Bailout2   float64
	Tolerance2 float64 // how near the saved z counts as a repeat, squared
	Stride     float64 // the constant Block
}

// DeriveBatch is the state of Derive.
type DeriveBatch struct {
	X, Y, CX, CY, DX, DY [BatchLanes]float64
}

// Square returns z² + c as every kernel rounds it.
func Square(x, y, cx, cy float64) (float64, float64) {
	if lacksFMA() {
		return x*x + (cx - y*y), (x+x)*y + cy
	}
	return math.FMA(x, x, math.FMA(-y, y, cx)), math.FMA(x+x, y, cy)
}

// Norm2 returns |z|² as every kernel rounds it.
func Norm2(x, y float64) float64 { return fused(x, x, y*y) }

// slope returns (p + iq)·D + pixel, as every kernel rounds it.
func slope(p, q, dx, dy, pixel float64) (float64, float64) {
	return fused(p, dx, fused(-q, dy, pixel)), fused(p, dy, q*dx)
}

// count leaves X and Y meaningful only in lanes that have not escaped.
func (b *CountBatch) count(sloped bool) {
	for i := range CountLanes {
		x, y, steps := b.X[i], b.Y[i], 0.0
		for ; steps < Block && Norm2(x, y) <= b.Bailout2; steps++ {
			if sloped {
				b.DX[i], b.DY[i] = slope(x+x, y+y, b.DX[i], b.DY[i], b.Pixel[0])
			}
			x, y = Square(x, y, b.CX[i], b.CY[i])
		}
		b.X[i], b.Y[i], b.Steps[i], b.Norm[i] = x, y, steps, Norm2(x, y)
	}
	if sloped {
		b.EndX, b.EndY = b.X, b.Y
	}
}

func (b *SprintBatch) sprint(blocks int64, sloped bool) uint64 {
	return b.run(blocks, sloped, func() {
		for range Block {
			b.stepSlopes(sloped)
			for i := range BatchLanes {
				b.X[i], b.Y[i] = Square(b.X[i], b.Y[i], b.CX[i], b.CY[i])
			}
		}
	})
}

func (b *SprintBatch) stepSlopes(sloped bool) {
	for i := 0; sloped && i < BatchLanes; i++ {
		b.DX[i], b.DY[i] = slope(2*b.X[i], 2*b.Y[i], b.DX[i], b.DY[i], b.Pixel[0])
	}
}

// run repeats a block of steps until some lane has an event.
func (b *SprintBatch) run(blocks int64, sloped bool, block func()) (events uint64) {
	for ; events == 0 && blocks > 0; blocks-- {
		b.LastX, b.LastY = b.X, b.Y
		if sloped {
			b.LastDX, b.LastDY = b.DX, b.DY
		}
		block()
		for i := range BatchLanes {
			b.N[i] += b.Stride
			if b.Escaped(i) || b.Repeated(i) || b.N[i] >= b.Due[i] {
				events |= 1 << i
			}
		}
	}
	return events
}

func derivePortable(b *DeriveBatch, steps int64) {
	for range steps {
		for i := range BatchLanes {
			u, w, dx, dy := 2*b.X[i], 2*b.Y[i], b.DX[i], b.DY[i]
			b.DX[i], b.DY[i] = fused(-w, dy, u*dx), fused(dy, u, w*dx)
			b.X[i], b.Y[i] = Square(b.X[i], b.Y[i], b.CX[i], b.CY[i])
		}
	}
}

// Escaped reports whether lane i is past the bailout, or has overflowed.
func (b *SprintBatch) Escaped(i int) bool { return !(Norm2(b.X[i], b.Y[i]) <= b.Bailout2) }

// Repeated reports whether lane i is back at its saved value.
func (b *SprintBatch) Repeated(i int) bool {
	return Norm2(b.X[i]-b.SavedX[i], b.Y[i]-b.SavedY[i]) <= b.Tolerance2
}

// Save marks a lane's place, and makes it due when its age has doubled (Brent's cycle search), or at a limit.
func (b *SprintBatch) Save(lane int, started, limit float64) {
	b.SavedX[lane], b.SavedY[lane] = b.X[lane], b.Y[lane]
	b.Due[lane] = min(2*b.N[lane]-started+16*Block, limit)
}

// Idle parks a lane at 0, where it has nothing to report.
func (b *SprintBatch) Idle(lane int) {
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane], b.SavedX[lane], b.Due[lane] = 0, 0, 0, 0, 1, 0x1p100
	b.DX[lane], b.DY[lane] = 0, 0
}
