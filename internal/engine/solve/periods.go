package solve

import (
	"cmp"
	"slices"
)

// Periods has, for each small square of a tile, the period of a pixel there that was proven to be interior, or 0.
// Other samples in the square mostly share it, whether they are of the same frame or lie between its pixels.
type Periods [TileSide / squareSide][TileSide / squareSide]int32

const squareSide = 4 // pixels

// Include fills the squares that have none from another.
func (p *Periods) Include(other *Periods) {
	for y := range p {
		for x := range p[y] {
			p[y][x] = cmp.Or(p[y][x], other[y][x])
		}
	}
}

// periodNear returns where a pixel's square is kept. All those of a scattered tile share one, as do stragglers.
func (s *Solver) periodNear(index int) *int32 {
	if s.tile.Scattered != nil || s.tile.ofStragglers {
		return &s.Periods[0][0]
	}
	dx, dy := s.tile.placeOf(index)
	return &s.Periods[dy/squareSide][dx/squareSide]
}

// tryNeighbors tries on each queued pixel the period of its square, unless it has had that before.
func (p *directPool) tryNeighbors() {
	v := &p.proofs
	fits := v.room[:0]
	for i := range v.queue {
		px := &v.queue[i]
		if near := *p.periodNear(px.index); near != 0 && near != px.borrowed {
			px.borrowed = near
			fits = append(fits, fit{queued: i, period: int64(near)})
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Compare(b.period, a.period) })
	p.solveCycles(fits)
}
