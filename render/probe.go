package render

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"slices"

	"cardioid/render/internal/solve"
)

const (
	probeSamples = 2048
	probeChunk   = 256 // samples that one solver takes, however many threads there are
)

// probe is a scattering of a view's pixels, each followed until it escapes or is shown to be interior.
type probe struct {
	samples []image.Point
	counts  []int64
	reasons []float32     // as Frame.Fractions has them
	open    []solve.Pause // the undecided samples
	work    solve.Work
	limit   int64 // to which they have been followed

	verifier solve.Verifier
	discs    []solve.Disc
	verified int // samples outside the discs that only the verifier could settle
}

func newProbe(v View) *probe {
	p := &probe{samples: scatter(v.Width, v.Height)}
	p.counts, p.reasons = make([]int64, len(p.samples)), make([]float32, len(p.samples))
	for i := range p.samples {
		p.counts[i], p.open = -1, append(p.open, solve.Unstarted(i))
	}
	return p
}

// scatter returns pixels on a golden lattice, which unlike a grid gives a thin straight gap its fair share.
// Neighbors come together, so that they can travel together.
func scatter(width, height int) (samples []image.Point) {
	if width <= probeSamples/height {
		for i := range width * height {
			samples = append(samples, image.Pt(i%width, i/width))
		}
		return samples
	}
	const columns, rows = 8, 4
	var cells [columns * rows][]image.Point
	for i := range probeSamples {
		x := (float64(i) + 0.5) / probeSamples
		_, y := math.Modf(float64(i) * math.Phi)
		cell := &cells[int(x*columns)*rows+int(y*rows)]
		*cell = append(*cell, image.Pt(int(x*float64(width)), int(y*float64(height))))
	}
	return slices.Concat(cells[:]...)
}

// follow takes the open samples on to the problem's limit. It reports whether they got there within an allowance of work.
func (p *probe) follow(ctx context.Context, r *Renderer, problem *solve.Problem, threads int, allowance int64) (arrived bool, err error) {
	type result struct {
		paused []solve.Pause
		work   solve.Work
		err    error
	}
	chunks := slices.Collect(slices.Chunk(p.open, probeChunk))
	results := make([]result, len(chunks))
	r.shareOut(problem, len(chunks), threads, func(solver *solve.Solver, i int) (more bool) {
		solver.Pose(problem) // the last chunk may have overspent
		err := solver.Solve(ctx, solve.Tile{
			Scattered: p.samples, Resumed: chunks[i], KeepsPauses: true,
			Counts: p.counts, Fractions: p.reasons, Allowance: max(1, allowance/int64(len(chunks))),
		})
		results[i] = result{slices.Clone(solver.Paused), solver.Work, err}
		return true
	})
	p.open, p.limit, arrived = nil, problem.Limit, true
	for i, result := range results {
		if errors.Is(result.err, solve.ErrOverspent) {
			result.paused, arrived = slices.DeleteFunc(chunks[i], p.isDecided), false
		}
		p.open = append(p.open, result.paused...)
		p.work.Spent += result.work.Spent
		p.work.Useful += result.work.Useful
	}
	slices.SortFunc(p.open, func(a, b solve.Pause) int { return cmp.Compare(a.Index, b.Index) })
	return arrived, ctx.Err()
}

func (p *probe) isDecided(sample solve.Pause) bool {
	return p.counts[sample.Index] >= 0 || p.reasons[sample.Index] == solve.Attracted
}

// verify seeks the cycles of open samples until failures have used up a credit of work.
func (p *probe) verify(ctx context.Context, problem *solve.Problem, credit int64) {
	const (
		stride        = 1237 // a prime, so that a stretch of slow escapers does not take all the credit
		leastAttempts = 4
	)
	attempt := credit / leastAttempts
	first := int(p.work.Spent % stride)
	for i := 0; i < len(p.open) && credit > 0 && ctx.Err() == nil; i++ {
		index := p.open[(first+i*stride)%len(p.open)].Index
		if p.reasons[index] == solve.Attracted || p.settleInDisc(problem, index) {
			continue
		}
		disc, ok, spent := p.verifier.Verify(ctx, problem, p.samples[index], attempt)
		p.work.Spent += spent
		if !ok {
			credit -= spent
			continue
		}
		credit -= spent / 16
		p.reasons[index] = solve.Attracted
		if disc.Radius < 8 {
			p.verified++
		}
		if disc.Radius >= 1 {
			p.discs = append(p.discs, disc)
		}
	}
	p.open = slices.DeleteFunc(p.open, func(s solve.Pause) bool { return p.isDecided(s) || p.settleInDisc(problem, s.Index) })
}

func (p *probe) settleInDisc(problem *solve.Problem, index int32) bool {
	u, v := problem.Position(p.samples[index])
	inside := slices.ContainsFunc(p.discs, func(d solve.Disc) bool { return d.Holds(u, v) })
	if inside {
		p.reasons[index] = solve.Attracted
	}
	return inside
}

// escapes returns the counts of the samples that escaped, in order.
func (p *probe) escapes() []int64 {
	counts := slices.DeleteFunc(slices.Clone(p.counts), func(count int64) bool { return count < 0 })
	slices.Sort(counts)
	return counts
}
