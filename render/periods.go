package render

import (
	"image"
	"sync"

	"cardioid/internal/engine/solve"
)

// provenPeriods is the periods that whole frames of one view have found in each tile. Further samples of that view,
// which are asked for with Options.Only, try them first. That changes no count, but may show a sample to be
// InCycle that would have stayed Undecided. It is safe for concurrent use.
type provenPeriods struct {
	mutex  sync.Mutex
	view   View
	byTile map[image.Rectangle]*solve.Periods // never changed once they are here
}

// mostPeriodTiles bounds their memory to 8 MB, however large a poster is. A window or a band has far fewer.
const mostPeriodTiles = 1 << 13

// of returns those for a tile of a frame, or nil.
func (p *provenPeriods) of(f *Frame, tile image.Rectangle) *solve.Periods {
	if !f.partial {
		return nil
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if periods := p.byTile[tile]; periods != nil && p.view.Equal(f.View) {
		return periods
	}
	return nil
}

// keep takes those that a tile of a frame has found.
func (p *provenPeriods) keep(f *Frame, tile image.Rectangle, found *solve.Periods) {
	if f.partial || f.Stride != 1 || f.RingRows != 0 || *found == (solve.Periods{}) {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.byTile == nil || !p.view.Equal(f.View) || len(p.byTile) >= mostPeriodTiles {
		p.view = f.View
		p.byTile = map[image.Rectangle]*solve.Periods{}
	}
	merged := *found
	if old := p.byTile[tile]; old != nil { // from a lower limit
		merged.Include(old)
	}
	p.byTile[tile] = &merged
}
