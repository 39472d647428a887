// Package render turns a [View] of the Mandelbrot set, or of a Julia set, into a [Frame] of escape counts.
//
// It works at any depth, on every core, and chooses its own method. No sample is guessed, and neither the
// number of threads nor the processor's vector instructions change one. Package palette colors the result.
package render

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"cardioid/internal/engine/solve"
)

// Renderer keeps a deep view's reference orbit for the views that follow it. The zero value is ready.
//
// It is safe for concurrent use. Calls for nearby views share the work of one reference, and each still returns
// when its own context is done. No lock is held while a function of the Options runs, so that may use the Renderer.
type Renderer struct {
	// CacheFolder, if set, keeps up to 1 GB of the references that took seconds, for later renderers. Any that is
	// near enough is taken, which can change a sample whose count is chaotic.
	CacheFolder string
	// Repeatable takes from that folder only the very reference that would be computed.
	Repeatable bool

	engine  solve.Engine
	proven  atomic.Pointer[provenDiscs]
	periods provenPeriods
}

// provenDiscs is what the last search for a limit showed to be interior.
type provenDiscs struct {
	view  View
	discs []solve.Disc
}

// Render computes a frame. If ctx is canceled it returns within milliseconds with ctx's error, and
// perhaps with an unfinished frame, which is good only as [Options.Previous] or [Options.Recycle].
func (r *Renderer) Render(ctx context.Context, v View, o Options) (*Frame, error) {
	o, undecided, err := r.complete(ctx, v, o)
	if err != nil {
		return nil, err
	}
	if size := o.Region.Size(); size.X > maxSamples/size.Y {
		return nil, fmt.Errorf("a frame of %dx%d has over %d samples; render it in regions", size.X, size.Y, maxSamples)
	}
	if o.Source != nil {
		return resample(ctx, v, o)
	}
	problem, err := r.problem(ctx, r.request(v, o), v, o)
	if err != nil {
		return nil, err
	}
	if proven := r.proven.Load(); proven != nil && len(proven.discs) > 0 && proven.view.Equal(v) {
		problem.Discs = proven.discs
	}
	frame := newFrame(v, o)
	frame.Undecided = undecided
	frame.takePauses(o, problem)
	tiles := tilesByDistance(frame, float64(v.Width)/2+o.Focus[0], float64(v.Height)/2+o.Focus[1])
	if frame.partial && o.OnTile == nil {
		tiles = withWanted(tiles, frame, o.Only)
	}
	stragglers := make([][]solve.Straggler, len(tiles))
	r.engine.ShareOut(problem, len(tiles), o.Threads, func(solver *solve.Solver, i int) (more bool) {
		tile := frame.tile(tiles[i])
		tile.Periods = r.periods.of(frame, tiles[i])
		tile.LeavesStragglers = o.OnTile == nil
		if solver.Solve(ctx, tile) != nil {
			return false
		}
		stragglers[i] = slices.Clone(solver.Stragglers)
		frame.pauses.keep(tiles[i], solver.Paused)
		r.periods.keep(frame, tiles[i], &solver.Periods)
		if o.OnTile != nil {
			o.OnTile(frame, tiles[i])
		}
		return true
	})
	results := solve.Tile{Counts: frame.Counts, Outcomes: frame.outcomes, Fractions: frame.Fractions}
	r.engine.FinishStragglers(ctx, problem, results, slices.Concat(stragglers...), o.Threads)
	return frame, ctx.Err()
}

// Prepare does the work that all the samples of a view share, and takes none of them: it computes the reference
// orbit, if the view needs one. A Render of that view, or of one near it, then starts at once.
func (r *Renderer) Prepare(ctx context.Context, v View, o Options) error {
	o, _, err := r.complete(ctx, v, o)
	if err == nil && o.Source == nil {
		_, err = r.problem(ctx, r.request(v, o), v, o)
	}
	return err
}

// complete returns valid options with their defaults and a limit, and the share that an automatic one leaves open.
func (r *Renderer) complete(ctx context.Context, v View, o Options) (_ Options, undecided float64, err error) {
	if err = o.Validate(v); err != nil {
		return o, 0, err
	}
	verdict := Verdict{Limit: o.Iterations}
	if o.Iterations == 0 {
		verdict, err = r.Judge(ctx, v, o)
	}
	o.Iterations = verdict.Limit
	return o.withDefaults(v), verdict.Undecided, err
}

// ReferenceSteps returns the length of the reference that the renderer is keeping, or 0.
// Of one that is growing, it returns the length so far.
func (r *Renderer) ReferenceSteps() int { return r.engine.References.Steps() }
