package solve

import (
	"context"
	"errors"
	"image"
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/bytewise"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Solver works on one tile at a time, and owns its buffers.
type Solver struct {
	*Problem
	Paused     []Pause     // of the last tile
	Periods    Periods     // likewise
	Stragglers []Straggler // likewise
	Work       Work        // on the last tile

	tile      Tile
	done      <-chan struct{}
	unclean   bool // the last tile was left unfinished
	run       kind.Kernels
	starter   starter
	direct    directPool
	perturbed *perturbedPool // nil without a table
	scripted  *scriptedPool  // nil without a script, which needs none of the others
	flood     flood
	alone     *kernel.CheckedBatch // its first lane describes a pixel that escapes in no other

	// These are nil until a problem needs them.
	directDerivatives *[TileSide * TileSide]kernel.Derivative // by slot, for pixels that wait for a lane
	trails            *trails
	memories          *memories
	textureBatches    [][ageGroups]textureBatch // by the phase of the count

	skipped           [TileSide]uint64          // for each row, a bit for each pixel that is not to be started
	columnOffsets     [TileSide]complex128      // one of these plus a rowOffset is the mantissa of a deep pixel's offset
	perLogPowers      [formula.MaxSteps]float64 // 1/log₂ of each phase's
	checkpointSpacing int64                     // in steps
}

// begin readies the solver for the tiles of p, keeping its buffers.
func (s *Solver) begin(p *Problem) {
	s.Problem = p
	s.unclean = false
	if p.Script != nil {
		s.scripted, s.perturbed = newScriptedPool(s), nil
		return
	}
	s.run = p.Kind.Kernels(p.kernels, p.seeksAttractors())
	if s.memories == nil && s.remembers() {
		s.memories = new(memories)
	}
	for phase, power := range p.Kind.Powers {
		s.perLogPowers[phase] = 1 / math.Log2(float64(power))
	}
	s.checkpointSpacing = p.spacingOfCheckpoints()
	if s.directDerivatives == nil && p.Distances {
		s.directDerivatives = new([TileSide * TileSide]kernel.Derivative)
	}
	if s.trails == nil && p.Texture != nil {
		s.trails = new(trails)
	}
	for p.Texture != nil && len(s.textureBatches) < p.Kind.Round() {
		s.addTextureBatches()
	}
	if s.alone == nil {
		s.alone = new(kernel.CheckedBatch)
	}
	s.beginChecked(s.alone)
	s.direct.begin(s)
	if p.Table == nil {
		s.perturbed = nil
	} else {
		if s.perturbed == nil {
			s.perturbed = new(perturbedPool)
		}
		s.perturbed.begin(s)
	}
	s.starter.begin(s)
}

// release lets go of the problem, whose table may be large.
func (s *Solver) release() {
	s.Problem, s.Paused, s.scripted = nil, nil, nil
	s.run = kind.Kernels{}
	s.tile = Tile{}
	if s.perturbed != nil {
		s.perturbed.release()
	}
}

// ErrOverspent reports a tile that needs more than its Allowance.
var ErrOverspent = errors.New("the allowance of work is spent")

// Solve fills in a tile, but for any Stragglers.
func (s *Solver) Solve(ctx context.Context, tile Tile) error {
	s.beginTile(ctx, tile)
	if s.scripted != nil {
		s.scripted.solve()
		return s.endTile(ctx)
	}
	s.findSkipped()
	s.tally(ctx)
	if s.perturbed == nil {
		s.resume(tile.Resumed)
		s.direct.startRows(ctx, s.tile.whole(), new(series))
		s.direct.drain()
	} else {
		s.perturbed.solve(ctx)
	}
	s.finishTextures()
	if s.ModulusAfter > 0 {
		s.findModuli()
	}
	return s.endTile(ctx)
}

func (s *Solver) beginTile(ctx context.Context, tile Tile) {
	if s.unclean {
		s.begin(s.Problem)
	}
	s.tile = tile
	s.tile.perPitch = 1 << 63 / uint64(max(tile.Pitch, 1))
	s.done = ctx.Done()
	s.Paused = s.Paused[:0]
	s.Stragglers = s.Stragglers[:0]
	s.Work = Work{}
	s.Periods = Periods{}
	if s.scripted != nil {
		return
	}
	if tile.Periods != nil {
		s.Periods = *tile.Periods
	}
	for dx := 0; dx < tile.Width && s.perturbed != nil; dx++ {
		s.columnOffsets[dx] = wide.Along(s.U0+float64(tile.X+dx)*s.Stride, s.Right.M)
	}
	if s.Texture != nil {
		s.trails.reset()
	}
	if s.remembers() {
		clear(s.memories[:])
	}
	s.starter.beginTile(&s.tile)
	s.direct.beginTile()
}

func (s *Solver) endTile(ctx context.Context) error {
	s.unclean = s.canceled()
	if s.unclean && ctx.Err() == nil {
		return ErrOverspent
	}
	return ctx.Err()
}

// findSkipped marks the pixels that are known, resumed or in a disc.
func (s *Solver) findSkipped() {
	t := &s.tile
	if t.Scattered != nil {
		return
	}
	clear(s.skipped[:])
	for dy := 0; dy < t.Height && t.Outcomes != nil; dy++ {
		s.skipped[dy] = bytewise.Bits(t.Outcomes[t.First+dy*t.Pitch:][:t.Width])
	}
	for _, p := range t.Resumed {
		at := t.sampleOf(int(p.Index))
		s.skipped[at.Y-t.Y] |= 1 << (at.X - t.X)
	}
	if s.countToStart(t.whole()) == 0 {
		return
	}
	for _, d := range s.Discs {
		s.skipDisc(d, 0)
	}
}

// skipAsInterior settles pixels of a row, unless they are skipped already.
func (s *Solver) skipAsInterior(dy int, pixels uint64) {
	if pixels&^s.skipped[dy] == math.MaxUint64 {
		s.tile.stayInRow(s.tile.First + dy*s.tile.Pitch)
		s.skipped[dy] = pixels
	}
	for rest := pixels &^ s.skipped[dy]; rest != 0; rest &= rest - 1 {
		s.stay(s.tile.First+dy*s.tile.Pitch+bits.TrailingZeros64(rest), InCycle)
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

// mantissaOf returns that of a pixel's offset from the center.
func (s *Solver) mantissaOf(index int) complex128 { return s.mantissaAt(s.tile.sampleOf(index)) }

// parameterAt returns the c of the pixel whose offset has a mantissa, rounded as its direct batch has it.
func (s *Solver) parameterAt(mantissa complex128) complex128 {
	if s.perturbed != nil {
		return s.perturbed.parameterOf(s.perturbed.centerC + mantissa)
	}
	_, c := s.startAt(mantissa)
	return c
}

func (s *Solver) rowOffset(dy int) complex128 {
	return wide.Along(s.V0+float64(s.tile.Y+dy)*s.Stride, s.Down.M)
}

// mantissaInRow is mantissaAt for a pixel of a deep tile, given the offset of its row.
func (s *Solver) mantissaInRow(row complex128, dx, dy int) complex128 {
	if s.Ring != nil {
		return s.mantissaAt(image.Pt(s.tile.X+dx, s.tile.Y+dy))
	}
	return row + s.columnOffsets[dx]
}
