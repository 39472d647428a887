// Package render turns a [View] of the Mandelbrot set, or of a Julia set, into a [Frame] of escape counts.
//
// It works at any depth, on every core, and chooses its own method. No sample is guessed, and neither the
// number of threads nor the processor's vector instructions change one. Package palette colors the result.
package render

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"
	"sync"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/render/internal/solve"
)

// Renderer keeps a deep view's reference orbit for the views that follow it.
// The zero value is ready. It is safe for concurrent use.
type Renderer struct {
	// CacheFolder, if set, keeps up to 1 GB of the references that took seconds, for later renderers. Any that is near enough is
	// taken, which can change a sample whose count is chaotic. With Repeatable, only the very one that would be computed is.
	CacheFolder string
	Repeatable  bool

	mutex      sync.Mutex
	references reference.Cache
	hybrids    hybrid.Cache

	stockMutex sync.Mutex
	idle       []*solve.Solver
	judged     View         // by the last search for a limit
	discs      []solve.Disc // that it showed to be interior
}

// Render computes a frame. If ctx is canceled it returns within milliseconds with ctx's error, and
// perhaps with an unfinished frame, which is good only as [Options.Previous] or [Options.Recycle].
func (r *Renderer) Render(ctx context.Context, v View, o Options) (*Frame, error) {
	err := o.Validate(v)
	verdict := Verdict{Limit: o.Iterations}
	if err == nil && o.Iterations == 0 {
		verdict, err = r.Judge(ctx, v, o)
	}
	if err != nil {
		return nil, err
	}
	o.Iterations = verdict.Limit
	o = o.withDefaults(v)
	if o.Region.Dx() > maxSamples/o.Region.Dy() {
		return nil, fmt.Errorf("a frame of %dx%d has over %d samples; render it in regions", o.Region.Dx(), o.Region.Dy(), maxSamples)
	}
	problem, err := r.pose(ctx, v, o, 0)
	if err != nil {
		return nil, err
	}
	problem.Discs = r.discsOf(v)
	frame := newFrame(v, o)
	frame.Undecided = verdict.Undecided
	frame.takePauses(o, problem)
	tiles := tilesByDistance(frame, float64(v.Width)/2+o.Focus[0], float64(v.Height)/2+o.Focus[1])
	r.shareOut(problem, len(tiles), o.Threads, func(solver *solve.Solver, i int) (more bool) {
		if solver.Solve(ctx, frame.tile(tiles[i])) != nil {
			return false
		}
		frame.markKnown(tiles[i])
		frame.pauses.keep(tiles[i], solver.Paused)
		if o.OnTile != nil {
			o.OnTile(frame, tiles[i])
		}
		return true
	})
	return frame, ctx.Err()
}

func (r *Renderer) keepDiscs(v View, discs []solve.Disc) {
	r.stockMutex.Lock()
	defer r.stockMutex.Unlock()
	r.judged, r.discs = v, discs
}

func (r *Renderer) discsOf(v View) []solve.Disc {
	r.stockMutex.Lock()
	defer r.stockMutex.Unlock()
	if len(r.discs) == 0 || !r.judged.Equal(v) {
		return nil
	}
	return r.discs
}

// ReferenceSteps returns the length of the reference that the renderer is keeping, or 0.
// It waits for one that is growing.
func (r *Renderer) ReferenceSteps() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.references.Steps() + r.hybrids.Steps()
}

// tilesByDistance cuts a frame along a fixed grid, so that no result depends on the region or the order.
func tilesByDistance(f *Frame, x, y float64) (tiles []image.Rectangle) {
	const fewestTiles, leastSide = 24, 8 // so that a small frame still has work for every core
	side, samples := solve.TileSide, float64(f.View.Width)*float64(f.View.Height)/float64(f.Stride*f.Stride)
	for side > leastSide && samples < float64(fewestTiles*side*side) {
		side /= 2
	}
	for top := f.Rect.Min.Y &^ (side - 1); top < f.Rect.Max.Y; top += side {
		for left := f.Rect.Min.X &^ (side - 1); left < f.Rect.Max.X; left += side {
			tiles = append(tiles, image.Rect(left, top, left+side, top+side).Intersect(f.Rect))
		}
	}
	distance := func(r image.Rectangle) float64 {
		middleX, middleY := f.Position((r.Min.X+r.Max.X)/2, (r.Min.Y+r.Max.Y)/2)
		return kernel.Norm2(middleX-x, middleY-y)
	}
	slices.SortFunc(tiles, func(a, b image.Rectangle) int { return cmp.Compare(distance(a), distance(b)) })
	return tiles
}
