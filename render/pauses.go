package render

import (
	"image"
	"slices"
	"sync/atomic"

	"cardioid/internal/engine/reference"
	"cardioid/internal/engine/solve"
)

// mostPauses bounds the memory of a resumable frame. Samples beyond it start again.
const mostPauses = 4 << 20

// pauses are the states of a frame's undecided samples.
type pauses struct {
	byTile  map[image.Point]*[]solve.Pause // by each tile's corner; nil unless the frame is resumable
	count   *atomic.Int64
	edition *reference.Edition // of the reference that they follow
}

// takePauses readies a resumable frame, and gives it the pauses of the previous one if that has the same samples.
func (f *Frame) takePauses(o Options, p *solve.Problem) {
	if !o.Resumable || o.CountsOnly || o.Distances || o.Texture.Kind != NoTexture {
		return
	}
	f.pauses = pauses{byTile: map[image.Point]*[]solve.Pause{}, count: new(atomic.Int64), edition: p.Edition}
	old := o.Previous
	_, aligned := f.commonGrid(old)
	same := aligned && old.Rect == f.Rect && old.pauses.edition == p.Edition && old.View.Equal(f.View)
	for _, tile := range tilesByDistance(f, 0, 0) {
		var inherited []solve.Pause
		if same {
			inherited = old.pauses.of(tile)
		}
		f.pauses.byTile[tile.Min] = &inherited
	}
}

func (p pauses) of(tile image.Rectangle) []solve.Pause {
	if kept := p.byTile[tile.Min]; kept != nil {
		return *kept
	}
	return nil
}

// keep replaces a tile's pauses. Different tiles may do so at once.
func (p pauses) keep(tile image.Rectangle, paused []solve.Pause) {
	kept := p.byTile[tile.Min]
	if kept == nil {
		return
	}
	*kept = nil
	if len(paused) > 0 && p.count.Add(int64(len(paused))) <= mostPauses {
		*kept = slices.Clone(paused)
	}
}
