package solve

import (
	"context"
	"math/bits"
	"slices"

	"cardioid/internal/engine/kernel"
)

// A kernel waits for each step's result, so a batch of one pixel is no quicker than one of twenty. The last slow pixels
// of a tile can thus cost more than all the others.
// A tile may leave those stragglers unfinished, and the stragglers of many tiles then fill the lanes together.

// Straggler is a direct pixel that its tile has left unfinished.
type Straggler struct{ directPixel }

// straggles reports whether the pixels of the unchecked batch are to be left. There must be no others waiting for it.
func (p *directPool) straggles() bool {
	const (
		few = kernel.UncheckedLanes / 2
		old = 1 << 10 // steps, by which a pixel has tried its neighbors' periods
	)
	if !p.leavesStragglers || bits.OnesCount64(p.busy) >= few {
		return false
	}
	for rest := p.busy; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		if p.unchecked.N[lane] < old {
			return false
		}
	}
	return true
}

// mayLeaveStragglers reports whether a pixel's point is all of its state, and needs nothing of its tile to go on.
func (s *Solver) mayLeaveStragglers() bool {
	isAll := !s.Distances && s.Texture == nil && !s.extended && !s.remembers()
	return s.tile.LeavesStragglers && !s.tile.KeepsPauses && isAll && s.floor() == 0
}

func (p *directPool) leaveStragglers() {
	b := p.unchecked
	for p.busy != 0 {
		lane := bits.TrailingZeros64(p.busy)
		z, c := complex(b.X[lane], b.Y[lane]), complex(b.CX[lane], b.CY[lane])
		p.Stragglers = append(p.Stragglers, Straggler{directPixel{z, c, int64(b.N[lane]), p.occupants[lane]}})
		p.vacate(lane)
	}
}

// FinishStragglers solves those of several tiles, given a tile that has the slices for their results, and no rectangle.
func (e *Engine) FinishStragglers(ctx context.Context, p *Problem, all Tile, stragglers []Straggler, threads int) {
	const together = 8 * kernel.UncheckedLanes // and no more, so that no result depends on the threads
	slices.SortFunc(stragglers, func(a, b Straggler) int { return a.index - b.index })
	all.ofStragglers = true
	groups := slices.Collect(slices.Chunk(stragglers, together))
	e.ShareOut(p, len(groups), threads, func(s *Solver, i int) (more bool) {
		s.beginTile(ctx, all)
		for _, straggler := range groups[i] {
			s.direct.waiting = append(s.direct.waiting, straggler.directPixel)
		}
		s.direct.drain()
		return s.endTile(ctx) == nil
	})
}
