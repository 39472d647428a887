package dynamics

import (
	"context"
	"image"
	"slices"
	"sync"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// What a folded formula leaves undecided is either a cycle that attracts slowly or, more often, chaos, in which a
// search is long and vain. So only anchors are searched: the points of a coarse lattice. An undecided sample then
// tries the cycles of the four around it.
const (
	anchorSpacing = 8 // samples
	// chaosLevels is by how many doublings an orbit must stretch the view beyond the whole set to be taken for chaos.
	chaosLevels = 32
	// anchorMoves bounds each half of a search, where an orbit neither stretches nor settles.
	anchorMoves = 512
)

// anchors keeps the cycle of each that has been searched, by its position in the view's pixels.
// It has no period if none was found.
type anchors struct {
	mutex  sync.Mutex
	cycles map[image.Point]cycle.Cycle
}

// fromAnchors returns the cycle of a frame's sample, if it is one that an anchor around it has too.
func (m *PeriodMap) fromAnchors(ctx context.Context, f *render.Frame, pixel cycle.Map, x, y int) (cycle.Cycle, bool) {
	var tried []int64
	across, down := f.Position(x, y)
	cell := image.Pt(int(across), int(down)).Div(anchorSpacing * f.Stride)
	for _, corner := range [...]image.Point{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		at := cell.Add(corner).Mul(anchorSpacing * f.Stride)
		candidate := m.anchorAt(ctx, f.View, at)
		if candidate.Period == 0 || slices.Contains(tried, candidate.Period) {
			continue
		}
		tried = append(tried, candidate.Period)
		if found, ok := pixel.AttractorFrom(ctx, candidate); ok {
			return found, true
		}
	}
	return cycle.Cycle{}, false
}

// anchorAt holds no lock while it searches, so two callers may both do so, with the same result.
func (m *PeriodMap) anchorAt(ctx context.Context, v render.View, at image.Point) cycle.Cycle {
	a := &m.anchors
	a.mutex.Lock()
	found, known := a.cycles[at]
	a.mutex.Unlock()
	if known {
		return found
	}
	found = m.search(ctx, v, at)
	if ctx.Err() == nil {
		a.keep(at, found)
	}
	return found
}

// search returns a cycle that lies along an anchor's orbit, unless that escapes or is chaotic.
func (m *PeriodMap) search(ctx context.Context, v render.View, at image.Point) cycle.Cycle {
	anchor := cycle.Map{Reference: m.plane.Reference, Pixel: wide.Complex(v.Offset(float64(at.X), float64(at.Y)))}
	chaos := max(0, v.Zoom.Log2()) + chaosLevels
	isCalm := func(t reference.Trace) bool { return t.ByC.Level() < chaos }
	moves := int64(anchorMoves)
	anchor.Moves = &moves
	end := anchor.Walk(ctx, wide.Complex{}, m.limit, reference.Watch{Always: true, See: isCalm})
	if end.Escaped && moves > 0 || !isCalm(end) {
		return cycle.Cycle{}
	}
	moves = anchorMoves
	if found, ok := anchor.AnyAttractor(ctx, wide.Complex{}, cycle.Cycle{}, m.limit); ok {
		return found
	}
	return cycle.Cycle{}
}

func (a *anchors) keep(at image.Point, found cycle.Cycle) {
	const most = 1 << 17 // some megabytes, and enough for a screen; a poster forgets those of its earlier bands
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.cycles == nil || len(a.cycles) >= most {
		a.cycles = map[image.Point]cycle.Cycle{}
	}
	a.cycles[at] = found
}
