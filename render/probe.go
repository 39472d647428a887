package render

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"slices"

	"cardioid/internal/engine/reference"
	"cardioid/internal/engine/solve"
)

const (
	probeSamples = 2048
	probeChunk   = 256 // samples that one solver takes, however many threads there are
)

// probe is a scattering of a view's pixels, each followed until it escapes or is shown to be interior.
type probe struct {
	samples    []image.Point
	counts     []int64
	outcomes   []solve.Outcome
	fractions  []float32
	attractors []complex128
	settling   []float64
	open       []solve.Pause      // the undecided samples
	edition    *reference.Edition // of the reference that those follow
	limit      int64              // to which they have been followed
	work       solve.Work

	verifier solve.Verifier
	discs    []solve.Disc
	verified int // samples outside the discs that only the verifier could settle
	// verifiedSteps is how many those had taken by then.
	verifiedSteps float64
}

func newProbe(samples []image.Point) *probe {
	n := len(samples)
	p := &probe{samples: samples, counts: make([]int64, n), outcomes: make([]solve.Outcome, n)}
	p.fractions, p.settling, p.attractors = make([]float32, n), make([]float64, n), make([]complex128, n)
	for i := range samples {
		p.open = append(p.open, solve.Unstarted(i))
	}
	return p
}

// scatter returns pixels on a golden lattice, which unlike a grid gives a thin straight gap its fair share.
// Neighbors come together, so that they can share a batch.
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

// follow takes the open samples on to the problem's limit. It reports whether they got there within some work.
func (p *probe) follow(ctx context.Context, e *solve.Engine, problem *solve.Problem, threads int, work int64) bool {
	type result struct {
		paused []solve.Pause
		work   solve.Work
		err    error
	}
	for i, pause := range p.open {
		p.outcomes[pause.Index] = solve.Pending
		if problem.Edition != p.edition {
			p.open[i] = solve.Unstarted(int(pause.Index))
		}
	}
	chunks := slices.Collect(slices.Chunk(p.open, probeChunk))
	results := make([]result, len(chunks))
	e.ShareOut(problem, len(chunks), threads, func(solver *solve.Solver, i int) (more bool) {
		err := solver.Solve(ctx, solve.Tile{
			Scattered: p.samples, Counts: p.counts, Outcomes: p.outcomes, Fractions: p.fractions,
			Attractors: p.attractors, Settling: p.settling,
			Resumed: chunks[i], KeepsPauses: true, Allowance: max(1, work/int64(len(chunks))),
		})
		results[i] = result{slices.Clone(solver.Paused), solver.Work, err}
		return true
	})
	p.open = nil
	p.limit, p.edition = problem.Limit, problem.Edition
	arrived := true
	for i, result := range results {
		if errors.Is(result.err, solve.ErrOverspent) {
			result.paused = slices.DeleteFunc(chunks[i], p.isDecided)
			arrived = false
		}
		p.open = append(p.open, result.paused...)
		p.work.Spent += result.work.Spent
		p.work.Useful += result.work.Useful
	}
	slices.SortFunc(p.open, func(a, b solve.Pause) int { return cmp.Compare(a.Index, b.Index) })
	return arrived
}

func (p *probe) isDecided(sample solve.Pause) bool { return p.outcomes[sample.Index] > solve.Undecided }

// someOpen returns up to so many of the open samples, spread evenly among them.
func (p *probe) someOpen(count int) (samples []image.Point) {
	count = min(count, len(p.open))
	for i := range count {
		samples = append(samples, p.samples[p.open[(2*i+1)*len(p.open)/(2*count)].Index])
	}
	return samples
}

// verify seeks the cycles of open samples until failures have used up a credit of work.
func (p *probe) verify(ctx context.Context, problem *solve.Problem, credit int64) {
	const (
		stride        = 3301 // a prime above probeSamples, so that no stretch of slow escapers takes all the credit
		leastAttempts = 4
		successShare  = 16 // a success is charged this much less than a failure
		wideDisc      = 8  // pixels; a narrower disc leaves most of its neighbors to run to the limit
	)
	attempt := credit / leastAttempts
	first := int(p.work.Spent % stride)
	for i := 0; i < len(p.open) && credit > 0 && ctx.Err() == nil; i++ {
		sample := p.open[(first+i*stride)%len(p.open)]
		if p.settledByDisc(problem, sample) {
			continue
		}
		disc, ok, spent := p.verifier.Verify(ctx, problem, p.samples[sample.Index], attempt, problem.Limit)
		p.work.Spent += spent
		if !ok {
			credit -= spent
			continue
		}
		credit -= spent / successShare
		p.outcomes[sample.Index] = solve.InCycle
		if disc.Radius < wideDisc {
			p.verified++
			p.verifiedSteps += float64(p.limit)
		}
		if disc.Radius >= 1 {
			p.discs = append(p.discs, disc)
		}
	}
	p.open = slices.DeleteFunc(p.open, func(s solve.Pause) bool { return p.settledByDisc(problem, s) })
}

// settledByDisc settles a sample that lies in a disc, and reports whether it is now decided.
func (p *probe) settledByDisc(problem *solve.Problem, sample solve.Pause) bool {
	u, v := problem.Position(p.samples[sample.Index])
	if !p.isDecided(sample) && slices.ContainsFunc(p.discs, func(d solve.Disc) bool { return d.Holds(u, v) }) {
		p.outcomes[sample.Index] = solve.InCycle
	}
	return p.isDecided(sample)
}

// escapes returns the counts of the samples that escaped, in order. One that converged counts its steps too.
func (p *probe) escapes() (counts escapes) {
	for i, outcome := range p.outcomes {
		switch outcome {
		case solve.Escaped:
			counts = append(counts, p.counts[i])
		case solve.Converged:
			counts = append(counts, int64(p.settling[i]))
		default:
		}
	}
	slices.Sort(counts)
	return counts
}

// escapes is some counts, in order.
type escapes []int64

// within returns those that a limit reaches.
func (e escapes) within(limit int64) escapes {
	count, _ := slices.BinarySearch(e, limit+1)
	return e[:count]
}

// beyond returns how many a limit does not reach.
func (e escapes) beyond(limit int64) int { return len(e) - len(e.within(limit)) }

func (e escapes) sum() (total float64) {
	for _, count := range e {
		total += float64(count)
	}
	return total
}
