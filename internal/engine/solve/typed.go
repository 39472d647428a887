package solve

import (
	"math/cmplx"

	"cardioid/internal/engine/kernel"
)

// A typed formula's pixels take the same batches as any. This file has what they need beside: a memory that waits for
// each between its blocks, and an outcome for those that converge.

type memories [TileSide * TileSide]kernel.Memory // by slot

// seeksAttractors reports whether an orbit ends once it has converged.
func (p *Problem) seeksAttractors() bool { return p.Attractors || p.Kind.Formula.Converges() }

func (s *Solver) remembers() bool { return s.run.Tape != nil && s.run.Tape.Remembers() }

func (s *Solver) memoryOf(index int) *kernel.Memory { return &s.memories[s.tile.slotOf(index)] }

// lendMemories gives the kernels those of some lanes' pixels, by a bit for each, for the next block.
func (s *Solver) lendMemories(lanes uint64, indexOf func(lane int) int) {
	s.run.Tape.MeasuresSettling = s.tile.Attractors != nil
	for ; lanes != 0; lanes &= lanes - 1 {
		s.run.Tape.Memories[firstLane(lanes)] = s.memoryOf(indexOf(firstLane(lanes)))
	}
}

// finishConverged records the pixels that have converged in a checked block within the limit, and returns their lanes.
func (s *Solver) finishConverged(b *kernel.CheckedBatch) (lanes uint64) {
	for rest := s.run.Tape.Converged; rest != 0; rest &= rest - 1 {
		lane := firstLane(rest)
		index, n, ending := int(b.Indices[lane]), b.Counts[lane], s.run.Tape.Endings[lane]
		switch {
		case n > s.Limit:
			continue
		case cmplx.IsNaN(ending.Attractor):
			s.stay(index, InCycle)
		default:
			s.stay(index, Converged)
			if s.tile.Attractors != nil {
				s.tile.Attractors[index] = ending.Attractor
				s.tile.Settling[index] = float64(n-1) + ending.Share
			}
		}
		lanes |= 1 << lane
	}
	return lanes
}

// handOverPrev gives the pixels of some lanes the point before, as they leave for the direct batches.
func (b *batch) handOverPrev(lanes uint64) {
	before := b.pool.Table.Before(int(b.At))
	for ; lanes != 0; lanes &= lanes - 1 {
		if lane := firstLane(lanes); b.Steps > 0 {
			m := b.pool.memoryOf(b.room[lane].index)
			m.Prev, m.D = b.prev.At(lane)
			m.Prev += before
		}
	}
}
