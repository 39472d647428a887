package solve

import (
	"context"
	"image"
	"math"
)

// Disc is a part of a view that is known to be interior. It is in pixels right of and below the center.
type Disc struct{ U, V, Radius float64 }

// Holds reports whether a position is in the disc.
func (d Disc) Holds(u, v float64) bool { return (u-d.U)*(u-d.U)+(v-d.V)*(v-d.V) < d.Radius*d.Radius }

// skipDisc settles the pixels of the tile that lie in a disc, from a row on.
func (s *Solver) skipDisc(d Disc, firstRow int) {
	t := &s.tile
	left, top := s.Position(image.Pt(t.X, t.Y))
	right, bottom := s.Position(image.Pt(t.X+t.Width-1, t.Y+t.Height-1))
	if s.Ring == nil && (d.U+d.Radius < left || d.U-d.Radius > right || d.V+d.Radius < top || d.V-d.Radius > bottom) {
		return
	}
	middle := t.Width / 2
	for dy := firstRow; dy < t.Height; dy++ {
		if s.toStart(t.whole(), dy) == 0 {
			continue
		}
		before, after := s.columnsIn(d, image.Pt(t.X+middle, t.Y+dy))
		from := max(0, math.Floor(before)+1+float64(middle))
		to := min(float64(t.Width), math.Ceil(after)+float64(middle))
		if from < to {
			s.skipAsInterior(dy, (1<<int(to-from)-1)<<int(from))
		}
	}
}

// columnsIn returns those of a row that lie in a disc, counted from a sample of that row. The bounds themselves lie outside.
func (g *Grid) columnsIn(d Disc, from image.Point) (before, after float64) {
	if g.Ring != nil {
		return g.Ring.columnsIn(d, from)
	}
	u, v := g.Position(from)
	half := math.Sqrt(max(0, d.Radius*d.Radius-(v-d.V)*(v-d.V)))
	return (d.U - half - u) / g.Stride, (d.U + half - u) / g.Stride
}

const (
	discSpacing = 6  // samples; a disc costs about as much as the pixels of such a square
	discPeriods = 40 // the most that are walked for one disc
)

// flood covers a component with discs, in the rows of a tile that are not yet started.
// It spreads over a lattice from a pixel that has been proven, so a tile without interior pays nothing.
type flood struct {
	verifier Verifier
	firstRow int
	reached  [TileSide]uint64 // for each row, a bit for each point of the lattice
}

// floodFrom spreads a pixel's proof, from a point of the lattice just below it.
func (s *Solver) floodFrom(ctx context.Context, seed proof, firstRow int) {
	s.flood.verifier.last = seed.cycle
	s.flood.firstRow = firstRow
	dx := s.tile.sampleOf(seed.index).X - s.tile.X
	s.floodTo(ctx, dx/discSpacing*discSpacing+discSpacing/2, firstRow/discSpacing*discSpacing+discSpacing-1)
}

func (s *Solver) floodTo(ctx context.Context, dx, dy int) {
	f, t := &s.flood, &s.tile
	if !image.Pt(dx, dy).In(image.Rect(0, f.firstRow, t.Width, t.Height)) || f.reached[dy]>>dx&1 != 0 {
		return
	}
	f.reached[dy] |= 1 << dx
	if s.skipped[dy]>>dx&1 == 0 {
		work := discPeriods * s.walkCost() * f.verifier.last.Period
		disc, ok, spent := f.verifier.Verify(ctx, s.Problem, image.Pt(t.X+dx, t.Y+dy), work, 0)
		s.Work.add(spent, 1, 1)
		if !ok {
			return
		}
		s.skipDisc(disc, f.firstRow)
		if disc.Radius < discSpacing/2*s.Stride {
			return
		}
	}
	for _, step := range [...]image.Point{{0, 1}, {1, 0}, {-1, 0}, {0, -1}} {
		s.floodTo(ctx, dx+step.X*discSpacing, dy+step.Y*discSpacing)
	}
}
