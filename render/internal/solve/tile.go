// Package solve finds the escape counts of a tile of pixels, by feeding the kernels.
package solve

import (
	"context"
	"errors"
	"image"
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// TileSide is the greatest width and height of a tile.
const TileSide = kernel.CountLanes

// Problem is what all the tiles of a picture share.
type Problem struct {
	Kernels      kernel.Set
	Limit        int64
	Bailout      float64
	ModulusAfter int
	Sloped       bool                    // Kernels carry the derivative, for Tile.Distances
	Texture      func(tail Tail) float32 // for Tile.Textures, if set
	Julia        bool
	C            complex128 // of a Julia set
	// Contraction is 1 − |multiplier| of a Julia set's attracting cycle. Without one it is 0, and no pixel is interior.
	Contraction float64
	// Creeps says that orbits pass a slow gate. Rest is then what rounding took from C, or else from Center.
	Creeps bool
	Rest   complex128

	// Pixel (x, y) samples Center + (U0 + x·Stride)·Right + (V0 + y·Stride)·Down.
	Center         complex128
	Right, Down    wide.Complex // with equal exponents
	U0, V0, Stride float64

	Reference *reference.Reference // nil where float64 is enough
	Discs     []Disc
	Hybrid    *hybrid.Reference // nil for z² + c; if it is set, Reference is not
}

// Position returns how many pixels right of and below the center a sample lies.
func (p *Problem) Position(sample image.Point) (u, v float64) {
	return p.U0 + float64(sample.X)*p.Stride, p.V0 + float64(sample.Y)*p.Stride
}

// Tile is a rectangle of pixels and the place for their results.
// A pixel's index in the slices is First + dy·Pitch + dx.
type Tile struct {
	X, Y, Width, Height int
	First, Pitch        int
	Counts              []int64
	Fractions           []float32   // optional
	Moduli              []float32   // needed if ModulusAfter is set
	Distances           []complex64 // needed if Sloped is set
	Textures            []float32   // needed if Texture is set
	Known               []bool      // optional: pixels to leave as they are

	Resumed     []Pause // these pixels go on from where they were
	KeepsPauses bool    // gather Solver.Paused
	// Scattered, if set, has the sample of each index. The tile is then no rectangle, and only Resumed is solved.
	Scattered []image.Point
	Allowance int64 // if not 0, Solve gives up once it has spent more
}

// Fractions of pixels that do not escape.
const (
	Undecided = 0 // the limit was reached
	Attracted = 1 // the orbit is drawn into a cycle
)

// Solver works on one tile at a time, and owns its buffers.
type Solver struct {
	*Problem
	Paused []Pause // of the last tile
	Work   Work    // on the last tile

	tile    Tile
	done    <-chan struct{}
	plain   plainPool
	deep    *deepPool
	formula formulaPool
	flood   flood
	trails  *[TileSide * TileSide]trail // nil until a problem needs them
	tail    [TailSteps]complex128

	skipped            [TileSide]uint64 // for each row, a bit for each pixel that is not to be started
	columnOffsets      [TileSide]complex128
	inverseLogBailout2 float64
	axes               [2]complex128 // Right and Down, in units of pixelSize
}

// Pose readies the solver for the tiles of p, keeping its buffers.
func (s *Solver) Pose(p *Problem) {
	s.Problem, s.inverseLogBailout2 = p, 1/math.Log2(p.Bailout*p.Bailout)
	unit := 1 / cmplx.Abs(p.Right.M)
	s.axes = [2]complex128{wide.Along(unit, p.Right.M), wide.Along(unit, p.Down.M)}
	if s.trails == nil && (p.Sloped || p.Texture != nil) {
		s.trails = new([TileSide * TileSide]trail)
	}
	s.plain.init(s)
	if p.Hybrid != nil {
		s.formula.init(s)
	}
	if p.Reference == nil {
		s.deep = nil
		return
	}
	if s.deep == nil {
		s.deep = new(deepPool)
	}
	s.deep.init(s)
}

// Release lets go of the problem, whose table may be large.
func (s *Solver) Release() {
	s.Problem, s.tile, s.Paused, s.formula.waiting = nil, Tile{}, nil, waiting{}
	if s.deep != nil {
		s.deep.table, s.deep.group.Stops, s.deep.group.Skips = nil, nil, nil
	}
}

// ErrOverspent reports a tile that needs more than its Allowance.
var ErrOverspent = errors.New("the allowance of work is spent")

// Solve fills in a tile. After an error the solver must be posed again.
func (s *Solver) Solve(ctx context.Context, tile Tile) error {
	s.tile, s.done, s.Paused, s.Work = tile, ctx.Done(), s.Paused[:0], Work{}
	for dx := range tile.Width {
		s.columnOffsets[dx] = wide.Along(s.U0+float64(tile.X+dx)*s.Stride, s.Right.M)
	}
	s.findSkipped()
	s.forgetTrails()
	if s.Hybrid != nil {
		s.formula.solve()
	} else {
		s.solveQuadratic(ctx)
	}
	if s.ModulusAfter > 0 {
		s.findModuli(ctx)
	}
	if ctx.Err() == nil && s.canceled() {
		return ErrOverspent
	}
	return ctx.Err()
}

func (s *Solver) solveQuadratic(ctx context.Context) {
	s.plain.proofs.reset()
	if s.deep != nil {
		s.deep.pixels = s.deep.room[:0]
		s.deep.chooseClosedForms()
	}
	s.resume(s.tile.Resumed)
	if s.deep != nil {
		s.deep.solve()
	} else {
		s.plain.addTile(ctx)
	}
	s.plain.drain()
}

// findSkipped marks the pixels that are known, resumed or in a disc.
func (s *Solver) findSkipped() {
	t := &s.tile
	if t.Scattered != nil {
		return
	}
	clear(s.skipped[:])
	for dy := 0; dy < t.Height && t.Known != nil; dy++ {
		for dx, known := range t.Known[t.First+dy*t.Pitch:][:t.Width] {
			if known {
				s.skipped[dy] |= 1 << dx
			}
		}
	}
	for _, p := range t.Resumed {
		at := s.sampleOf(int(p.Index))
		s.skipped[at.Y-t.Y] |= 1 << (at.X - t.X)
	}
	for _, d := range s.Discs {
		s.skipDisc(d, 0)
	}
}

// settle marks pixels of a row as interior, unless they are skipped already.
func (s *Solver) settle(dy int, pixels uint64) {
	for rest := pixels &^ s.skipped[dy]; rest != 0; rest &= rest - 1 {
		s.stay(s.tile.First+dy*s.tile.Pitch+bits.TrailingZeros64(rest), Attracted)
	}
	s.skipped[dy] |= pixels
}

func (s *Solver) canceled() bool {
	select {
	case <-s.done:
		return true
	default:
		return s.tile.Allowance > 0 && s.Work.Spent > s.tile.Allowance
	}
}

func (s *Solver) sampleOf(index int) image.Point {
	t := &s.tile
	if t.Scattered != nil {
		return t.Scattered[index]
	}
	return image.Pt(t.X+(index-t.First)%t.Pitch, t.Y+(index-t.First)/t.Pitch)
}

// offsetOf returns the mantissa of a pixel's offset from the center.
func (s *Solver) offsetOf(index int) complex128 {
	u, v := s.Position(s.sampleOf(index))
	return wide.Along(v, s.Down.M) + wide.Along(u, s.Right.M)
}

func (s *Solver) pointOf(index int) complex128 {
	return s.Center + wide.Shift(s.offsetOf(index), s.Right.E)
}

func (s *Solver) parameterOf(index int) complex128 {
	if s.Julia {
		return s.C
	}
	return s.pointOf(index)
}

// restOf returns what rounding took from a pixel's parameter to leave c.
func (s *Solver) restOf(index int, c complex128) complex128 {
	if s.Julia {
		return s.Rest
	}
	return s.Center - c + wide.Shift(s.offsetOf(index), s.Right.E) + s.Rest
}

// rowOffset plus one of columnOffsets is the mantissa of a pixel's offset from the center.
func (s *Solver) rowOffset(dy int) complex128 {
	return wide.Along(s.V0+float64(s.tile.Y+dy)*s.Stride, s.Down.M)
}

// escape records that |z|² reached norm2 at step n.
func (s *Solver) escape(index int, n int64, norm2 float64) {
	if n > s.Limit {
		s.pause(index, escaped, wide.Complex{M: complex(norm2, 0)}, n)
		return
	}
	s.tile.Counts[index] = n
	if s.tile.Fractions != nil {
		// |z| lies between the bailout and about its power, so this rises from 0 to 1.
		overshoot := log2(log2(norm2) * s.inverseLogBailout2)
		if s.Hybrid != nil {
			steps := int64(len(s.Hybrid.Steps))
			overshoot /= log2(float64(s.Hybrid.Steps[(n+steps-1)%steps].Power))
		}
		s.tile.Fractions[index] = float32(1 - overshoot)
	}
	if s.Texture != nil {
		s.findTexture(index)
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
