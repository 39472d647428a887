package kernel

import (
	"math"

	"cardioid/internal/number/wide"
)

// PerturbedLanes is the same for every set, so that pixels have the same company, and the same results, on each.
const PerturbedLanes = 64

// LaneGroup divides the number of lanes that a perturbed batch uses. It is the widest vector.
const LaneGroup = 8

// Size is the top half of a non-negative float64's bits: 2^20·(level + 1023), which sorts as the float does.
// The size of an offset is that of the larger of its two parts.
type Size = uint32

// Never is a Size that no offset has.
const Never = math.MaxUint32

// SizeOf returns the Size of x ≥ 0.
func SizeOf(x float64) Size { return Size(math.Float64bits(x) >> 32) }

// Above returns a number that is a little larger than any of a Size.
func Above(s Size) float64 { return math.Float64frombits(uint64(s+1) << 32) }

// Point is one point Z of a reference orbit, with what a batch does there.
type Point struct {
	X2, Y2 float64 // 2Z
	Rebase Size    // an offset this large must rebase
	Follow Size    // an offset this large may rebase with it; Never where a pixel could escape
	Radius Size    // that of the first BLA
	BLA    int32   // the index of the first BLA that starts here; the others follow it, shortest first
}

// BLA is many steps of z² + c in one: z ← A·u + D·u² + B·c, where u = z·(2Z + z).
type BLA struct {
	A, B, D         complex128
	Radius, CRadius Size  // it holds while z and c are below these
	Longer          Size  // the Radius of the next BLA from the same point, or 0
	Span            int32 // in points
	Length          int64 // in steps
}

// QuadraticMove is a BLA for offsets that share an exponent, with u = z·(T + S·z).
type QuadraticMove struct {
	A, B, D, T complex128
	S          float64
}

// PerturbedBatch is pixels that are at one point of the reference, so that no load is a gather.
// Lanes without a pixel repeat one that has, so the kernels need no masks.
type PerturbedBatch struct {
	X, Y, CX, CY     [PerturbedLanes]float64 // the offsets of z and c
	Columns                                  // scaled as z is
	Pixel            Broadcast               // the derivative of c, scaled as c is
	SquareX, SquareY Broadcast               // scratch, for assembly that has no registers left for a BLA's D
	Bytes            int64                   // 8 × the lanes in use, which are whole groups
	Top, Bottom      Size                    // the largest and the smallest offset

	// These are for Perturb.
	Points      []Point
	BLAs        []BLA
	At, Restart int64   // indices in Points: the batch's own, and where a rebase leads
	Steps       int64   // taken so far
	StopAt      int64   // it takes no further move once Steps is this many
	Moves       int64   // it stops at the first rebase after this many moves, and in any case after Overrun more
	C           Size    // the largest c
	Large       Size    // it stops, and does not rebase, when Top is this large
	Ceiling     Size    // it stops after a rebase when Top is this large...
	Least       Size    // ...or when Bottom is below this
	Half        float64 // the constant 0.5

	// Each of these is for one other kernel.
	Move    QuadraticMove
	Crease  Crease
	Raising Raising
	A, B    [2]complex128 // for Affine: real matrices, by their columns
}

// Overrun bounds the moves of one Perturb that meets no rebase.
const Overrun = 8192

// perturb needs Top to be current, and leaves Top and Bottom so.
func (withDerivative portable) perturb(b *PerturbedBatch) {
	for ; b.Moves > -Overrun; b.Moves-- {
		point := &b.Points[b.At]
		if b.Top >= point.Rebase {
			if b.Top >= b.Large || b.Bottom < point.Follow {
				return
			}
			b.rebase(point)
			if b.Top >= b.Ceiling || b.Bottom < b.Least || b.Moves <= 0 {
				return
			}
			point = &b.Points[b.Restart]
		}
		switch bla := b.longestBLA(point); {
		case b.Steps >= b.StopAt:
			return
		case bla != nil:
			withDerivative.move(b, QuadraticMove{bla.A, bla.B, bla.D, complex(point.X2, point.Y2), 1})
			b.At += int64(bla.Span)
			b.Steps += bla.Length
		case b.passes(&b.Points[b.At+1]):
			withDerivative.step(b)
			withDerivative.step(b)
			b.Moves--
		default:
			withDerivative.step(b)
		}
		measurePortable(b)
	}
}

// rebase is z ← Z + z.
func (b *PerturbedBatch) rebase(point *Point) {
	for i := range b.lanes() {
		b.X[i] += float64(point.X2 * b.Half)
		b.Y[i] += float64(point.Y2 * b.Half)
	}
	measurePortable(b)
	b.At = b.Restart
}

// stepGrowth is the Size of a factor of 8. A step multiplies a size by less than √2·(4 + ½), and adds c.
const stepGrowth = 3 << 20

// passes reports, before a step, that the batch will neither rebase, escape nor take a BLA at the next point.
// It then takes two steps, and is measured once.
func (b *PerturbedBatch) passes(next *Point) bool {
	return b.Top >= next.Radius && next.Follow != Never && int64(max(b.Top, b.C))+stepGrowth < int64(next.Rebase)
}

func (b *PerturbedBatch) longestBLA(point *Point) (longest *BLA) {
	radius := point.Radius
	for i := point.BLA; b.Top < radius && b.C < b.BLAs[i].CRadius; i++ {
		longest = &b.BLAs[i]
		radius = longest.Longer
	}
	return longest
}

// step is z ← z·(2Z + z) + c, and D ← 2(Z + z)·D + pixel.
func (withDerivative portable) step(b *PerturbedBatch) {
	point := &b.Points[b.At]
	for i := range b.lanes() {
		z := b.z(i)
		sum := z + complex(point.X2, point.Y2)
		if withDerivative {
			b.DX[i], b.DY[i] = nextDerivative(real(sum+z), imag(sum+z), b.DX[i], b.DY[i], b.Pixel[0])
		}
		b.X[i], b.Y[i] = parts(timesPlus(z, sum, complex(b.CX[i], b.CY[i])))
	}
	b.At++
	b.Steps++
}

// move multiplies the derivative by (A + 2D·u)·(T + 2S·z), and adds B·pixel to it.
func (withDerivative portable) move(b *PerturbedBatch, m QuadraticMove) {
	for i := range b.lanes() {
		z := b.z(i)
		sum := scalePlus(z, m.S, m.T)
		u := times(z, sum)
		a := timesPlus(u, m.D, m.A)
		if withDerivative {
			factor := times(timesPlus(u, m.D, a), scalePlus(z, m.S, sum))
			b.DX[i], b.DY[i] = parts(timesPlus(factor, complex(b.DX[i], b.DY[i]), wide.Along(b.Pixel[0], m.B)))
		}
		b.X[i], b.Y[i] = parts(timesPlus(a, u, times(m.B, complex(b.CX[i], b.CY[i]))))
	}
}

func (withDerivative portable) moveQuadratic(b *PerturbedBatch) {
	withDerivative.move(b, b.Move)
	measurePortable(b)
}

func (b *PerturbedBatch) z(lane int) complex128 { return complex(b.X[lane], b.Y[lane]) }

func (b *PerturbedBatch) lanes() int { return int(b.Bytes / 8) }

func measurePortable(b *PerturbedBatch) {
	top, bottom := Size(0), Size(Never)
	for i := range b.lanes() {
		size := SizeOf(wide.Norm(b.z(i)))
		top = max(top, size)
		bottom = min(bottom, size)
	}
	b.Top, b.Bottom = top, bottom
}
