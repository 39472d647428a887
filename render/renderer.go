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
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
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
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(o.Threads, len(tiles)) {
		workers.Go(func() {
			solver := r.takeSolver()
			defer r.keepSolver(solver)
			solver.Pose(problem)
			for i := next.Add(1) - 1; i < int64(len(tiles)) && solver.Solve(ctx, frame.tile(tiles[i])) == nil; i = next.Add(1) - 1 {
				frame.markKnown(tiles[i])
				frame.pauses.keep(tiles[i], solver.Paused)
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
	r.stockMutex.Lock()
	defer r.stockMutex.Unlock()
	if len(r.idle) == 0 {
		return new(solve.Solver)
	}
	s, r.idle = r.idle[len(r.idle)-1], r.idle[:len(r.idle)-1]
	return s
}

func (r *Renderer) keepSolver(s *solve.Solver) {
	s.Release()
	r.stockMutex.Lock()
	defer r.stockMutex.Unlock()
	r.idle = append(r.idle, s)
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

// pose describes the work to the solvers, with a reference if float64 is not enough.
// Longest is as reference.Request has it.
func (r *Renderer) pose(ctx context.Context, v View, o Options, longest int) (*solve.Problem, error) {
	kernels, err := kernel.Choose()
	if err != nil {
		return nil, err
	}
	right, down := v.axes()
	stride, width, height := float64(o.Stride), float64(v.Width), float64(v.Height)
	if o.Distances {
		kernels = kernels.Sloped()
	}
	p := &solve.Problem{
		Kernels:      kernels,
		Limit:        o.Iterations,
		Bailout:      o.Bailout,
		ModulusAfter: o.ModulusAfter,
		Sloped:       o.Distances,
		Texture:      o.Texture.measure(),
		Julia:        v.Julia,
		C:            v.C.Float(),
		Center:       v.Center.Float(),
		Right:        wide.Complex(right),
		Down:         wide.Complex(down),
		U0:           (stride-width)/2 + o.Jitter[0],
		V0:           (stride-height)/2 + o.Jitter[1],
		Stride:       stride,
	}
	request := v.request(o, longest)
	if !v.Formula.Plain() {
		p.Hybrid, err = r.hybrid(ctx, v.Formula, request, o.reportReference)
		return p, err
	}
	inside := !v.Julia && v.Zoom.Log2() > 80+math.Abs(v.Stretch) && solve.WellInside(p.Center)
	if !inside && reference.Needed(request.Pixel, p.Center, v.Julia) {
		if p.Reference, err = r.reference(ctx, request, o.reportReference); err != nil {
			return nil, err
		}
	}
	if v.Julia {
		p.FindContraction(ctx)
	}
	findGate(p, v)
	return p, nil
}

// request describes the view's points to a cache of references.
func (v View) request(o Options, longest int) reference.Request {
	width, height := float64(v.Width), float64(v.Height)
	least, greatest := v.pixelLevels()
	return reference.Request{
		Center:  v.Center.exact(),
		Anchor:  wide.Complex(v.Offset(width/2+o.Focus[0], height/2+o.Focus[1])),
		Radius:  greatest + math.Log2(math.Hypot(width, height)/2),
		Pixel:   least,
		Julia:   v.Julia,
		C:       v.C.exact(),
		Limit:   max(o.Iterations, int64(o.ModulusAfter)),
		Bailout: o.Bailout,
		Longest: longest,
	}
}

func (r *Renderer) hybrid(ctx context.Context, f formula.Formula, request reference.Request, progress reference.Progress) (*hybrid.Reference, error) {
	if center := request.Center.Float(); !hybrid.Needed(f, request.Pixel, center, request.Julia) {
		return hybrid.Shallow(f, center), nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.hybrids.Get(ctx, f, request, progress)
}

func (r *Renderer) reference(ctx context.Context, request reference.Request, progress reference.Progress) (*reference.Reference, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	request.Shelf = reference.ShelfIn(r.CacheFolder)
	request.Shelf.Exact = r.Repeatable
	ref, err := r.references.Get(ctx, request, progress)
	return &ref, err
}

// ReferenceSteps returns the length of the reference that the renderer is keeping, or 0.
// It waits for one that is growing.
func (r *Renderer) ReferenceSteps() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.references.Steps() + r.hybrids.Steps()
}

// findGate decides whether orbits in float64 must creep. A shallow view of the Mandelbrot set never needs to,
// since there the rounding of c only moves a sample within its pixel.
func findGate(p *solve.Problem, v View) {
	const (
		widestSpacing = -8  // as levels, between neighbors' orbits
		handedOver    = -16 // when they leave the reference
	)
	if !v.Julia && p.Reference == nil || p.Contraction > 0 {
		return
	}
	c, rounded, spacing := v.Center, p.Center, float64(handedOver)
	if v.Julia {
		c, rounded = v.C, p.C
	}
	if p.Reference == nil {
		spacing = min(p.Right.Level(), widestSpacing)
	}
	p.Creeps = solve.HasSlowGate(rounded, spacing)
	if p.Creeps {
		p.Rest = complex(c.exact().Re.Beyond(real(rounded)), c.exact().Im.Beyond(imag(rounded)))
	}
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
