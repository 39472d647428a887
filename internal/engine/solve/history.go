package solve

import "cardioid/internal/engine/kernel"

// blockHistory is the points of an unchecked batch before each of its last blocks.
type blockHistory struct {
	x, y   [historyBlocks][kernel.UncheckedLanes]float64
	blocks int                        // taken so far; the points before block k are at k modulo historyBlocks
	first  [kernel.UncheckedLanes]int // the block with which each lane's pixel entered
}

// historyBlocks reach back over a whole tail, even from the first step of the last block.
const historyBlocks = 3

func (h *blockHistory) record(b *kernel.UncheckedBatch) {
	h.x[h.blocks%historyBlocks] = b.X
	h.y[h.blocks%historyBlocks] = b.Y
	h.blocks++
}

func (h *blockHistory) copyLane(to, from int) {
	for k := range historyBlocks {
		h.x[k][to], h.y[k][to] = h.x[k][from], h.y[k][from]
	}
	h.first[to] = h.first[from]
}

// leaveTrail adds to that of a pixel that is about to leave its lane of the unchecked batch.
// The start of its last block is too late for a tail, and is of use only if plain steps cannot retrace the blocks.
func (p *directPool) leaveTrail(lane int) {
	h, b := p.history, p.unchecked
	latest := 2 // blocks ago
	if p.extended {
		latest = 1
	}
	for ago := historyBlocks; ago >= latest; ago-- {
		if block := h.blocks - ago; block >= h.first[lane] {
			z := complex(h.x[block%historyBlocks][lane], h.y[block%historyBlocks][lane])
			n := int64(b.N[lane]) - int64(ago)*b.Formula.Block
			p.trailOf(p.occupants[lane].index).add(checkpoint{z, n})
		}
	}
}
