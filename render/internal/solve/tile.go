// Package solve finds the escape counts of a tile of pixels, by feeding the kernels.
package solve

import (
	"context"
	"math"

	"cardioid/internal/kernel"
	"cardioid/internal/reference"
	"cardioid/internal/wide"
)

// TileSide is the greatest width and height of a tile.
const TileSide = kernel.CountLanes

// Problem is what all the tiles of a picture share.
type Problem struct {
	Kernels      kernel.Set
	Limit        int64
	Bailout      float64
	ModulusAfter int
	Julia        bool
	C            complex128 // of a Julia set

	// Pixel (x, y) samples Center + (U0 + x·Stride)·Right + (V0 + y·Stride)·Down.
	Center         complex128
	Right, Down    wide.Complex // with equal exponents
	U0, V0, Stride float64

	Reference *reference.Reference // nil where float64 is enough
}

// Tile is a rectangle of pixels and the place for their results.
// A pixel's index in the slices is First + dy·Pitch + dx.
type Tile struct {
	X, Y, Width, Height int
	First, Pitch        int
	Counts              []int64
	Fractions           []float32 // optional
	Moduli              []float32 // needed if ModulusAfter is set
	Known               []bool    // optional: pixels to leave as they are
}

// Fractions of pixels that do not escape.
const (
	Undecided = 0 // the limit was reached
	Attracted = 1 // the orbit is drawn into a cycle
)

// Solver works on one tile at a time, and owns its buffers.
type Solver struct {
	*Problem
	tile  Tile
	done  <-chan struct{}
	plain plainPool
	deep  *deepPool

	columnOffsets      [TileSide]complex128
	inverseLogBailout2 float64
}

// Pose readies the solver for the tiles of p, keeping its buffers.
func (s *Solver) Pose(p *Problem) {
	s.Problem, s.inverseLogBailout2 = p, 1/math.Log2(p.Bailout*p.Bailout)
	s.plain.init(s)
	if p.Reference == nil {
		s.deep = nil // it holds a table, which may be large
		return
	}
	if s.deep == nil {
		s.deep = new(deepPool)
	}
	s.deep.init(s)
}

// Solve fills in a tile. After an error the solver must be posed again.
func (s *Solver) Solve(ctx context.Context, tile Tile) error {
	s.tile, s.done = tile, ctx.Done()
	for dx := range tile.Width {
		s.columnOffsets[dx] = along(s.U0+float64(tile.X+dx)*s.Stride, s.Right.M)
	}
	if s.deep != nil {
		s.deep.solve()
	} else {
		s.plain.addTile()
	}
	s.plain.drain()
	if s.ModulusAfter > 0 {
		s.findModuli(ctx)
	}
	return ctx.Err()
}

func (s *Solver) canceled() bool {
	select {
	case <-s.done:
		return true
	default:
		return false
	}
}

func (s *Solver) known(index int) bool { return s.tile.Known != nil && s.tile.Known[index] }

// along returns k·axis, rounded alike on every processor.
func along(k float64, axis complex128) complex128 {
	return complex(float64(k*real(axis)), float64(k*imag(axis)))
}

// rowOffset plus one of columnOffsets is the mantissa of a pixel's offset from the center.
func (s *Solver) rowOffset(dy int) complex128 {
	return along(s.V0+float64(s.tile.Y+dy)*s.Stride, s.Down.M)
}

// escape records that |z|² reached norm2 at step n.
func (s *Solver) escape(index int, n int64, norm2 float64) {
	if n > s.Limit {
		s.stay(index, Undecided)
		return
	}
	s.tile.Counts[index] = n
	if s.tile.Fractions != nil {
		// |z| lies between the bailout and about its square, so this falls from 1 to 0.
		s.tile.Fractions[index] = float32(1 - log2(log2(norm2)*s.inverseLogBailout2))
	}
}

func (s *Solver) stay(index int, why float32) {
	s.tile.Counts[index] = -1
	if s.tile.Fractions != nil {
		s.tile.Fractions[index] = why
	}
}

// log2 is good to 1e-7, by the series of artanh((m − 1)/(m + 1)) for a mantissa near 1.
func log2(x float64) float64 {
	const sqrtHalfBits = 0x3fe6a09e667f3bcd
	bits := math.Float64bits(x)
	exponent := int64(bits-sqrtHalfBits) >> 52
	m := math.Float64frombits(bits - uint64(exponent)<<52)
	t := (m - 1) / (m + 1)
	tt := t * t
	return float64(exponent) + t*(2/math.Ln2+tt*(2/math.Ln2/3+tt*(2/math.Ln2/5+tt*(2/math.Ln2/7))))
}
