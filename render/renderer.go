// Package render turns a [View] of the Mandelbrot set, or of a Julia set, into a [Frame] of escape counts.
//
// It works at any depth, on every core, and chooses its own method. No sample is guessed, and neither the
// number of threads nor the processor's instruction set changes one. Package palette colors the result.
package render

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"
	"sync"
	"sync/atomic"

	"cardioid/internal/kernel"
	"cardioid/internal/reference"
	"cardioid/render/internal/solve"
)

// Renderer keeps a deep view's reference orbit for the views that follow it.
// The zero value is ready. It is safe for concurrent use.
type Renderer struct {
	mutex      sync.Mutex
	references reference.Cache

	idleMutex sync.Mutex
	idle      []*solve.Solver
}

// Render computes a frame. If ctx is canceled it returns within milliseconds with ctx's error, and
// perhaps with an unfinished frame, which is good only as [Options.Previous] or [Options.Recycle].
func (r *Renderer) Render(ctx context.Context, v View, o Options) (*Frame, error) {
	err := o.Validate(v)
	if err == nil && o.Iterations == 0 {
		o.Iterations, err = r.Limit(ctx, v, o)
	}
	if err != nil {
		return nil, err
	}
	o = o.withDefaults(v)
	if o.Region.Dx() > maxSamples/o.Region.Dy() {
		return nil, fmt.Errorf("a frame of %dx%d has over %d samples; render it in regions", o.Region.Dx(), o.Region.Dy(), maxSamples)
	}
	problem, err := r.pose(ctx, v, o)
	if err != nil {
		return nil, err
	}
	frame := newFrame(v, o)
	tiles := tilesByDistance(frame, float64(v.Width)/2+o.Focus[0], float64(v.Height)/2+o.Focus[1])
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(o.Threads, len(tiles)) {
		workers.Go(func() {
			solver := r.takeSolver()
			defer r.keepSolver(solver)
			solver.Pose(problem)
			for i := next.Add(1) - 1; i < int64(len(tiles)) && solver.Solve(ctx, frame.tile(tiles[i])) == nil; i = next.Add(1) - 1 {
				frame.markKnown(tiles[i])
				if o.OnTile != nil {
					o.OnTile(frame, tiles[i])
				}
			}
		})
	}
	workers.Wait()
	return frame, ctx.Err()
}

func (r *Renderer) takeSolver() (s *solve.Solver) {
	r.idleMutex.Lock()
	defer r.idleMutex.Unlock()
	if len(r.idle) == 0 {
		return new(solve.Solver)
	}
	s, r.idle = r.idle[len(r.idle)-1], r.idle[:len(r.idle)-1]
	return s
}

func (r *Renderer) keepSolver(s *solve.Solver) {
	r.idleMutex.Lock()
	defer r.idleMutex.Unlock()
	r.idle = append(r.idle, s)
}

// pose describes the work to the solvers, with a reference if float64 is not enough.
func (r *Renderer) pose(ctx context.Context, v View, o Options) (*solve.Problem, error) {
	kernels, err := kernel.Choose()
	if err != nil {
		return nil, err
	}
	right, down := v.axes()
	stride, width, height := float64(o.Stride), float64(v.Width), float64(v.Height)
	p := &solve.Problem{
		Kernels: kernels, Limit: o.Iterations, Bailout: o.Bailout, Julia: v.Julia, C: v.C.Float(),
		Center: v.Center.Float(), Right: right, Down: down, Stride: stride, ModulusAfter: o.ModulusAfter,
		U0: (stride-width)/2 + o.Jitter[0], V0: (stride-height)/2 + o.Jitter[1],
	}
	inside := !v.Julia && v.Zoom.Log2() > 80 && solve.WellInside(p.Center)
	if inside || !reference.Needed(right.Log2(), p.Center, v.Julia) {
		return p, nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	request := reference.Covering(v.Center, right, v.Width, v.Height, max(o.Iterations, int64(o.ModulusAfter)))
	request.Anchor = v.Offset(width/2+o.Focus[0], height/2+o.Focus[1])
	request.Julia, request.C, request.Bailout = v.Julia, v.C, o.Bailout
	ref, err := r.references.Get(ctx, request, o.OnReference)
	p.Reference = &ref
	return p, err
}

// tilesByDistance cuts a frame along a fixed grid, so that no result depends on the region or the order.
func tilesByDistance(f *Frame, x, y float64) (tiles []image.Rectangle) {
	side := solve.TileSide
	if f.Stride > 4 {
		side /= 2 // so that a coarse frame still has work for every core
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
