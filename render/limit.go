package render

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/reference"
)

// The search for a limit. Work is counted as package solve does, in steps of one lane.
const (
	leastLimit = 1 << 10
	firstRung  = 1 << 12
	rungRatio  = 4
	// rimLimit colors the thin rim of slow pixels around the interior, which a sample mostly misses.
	rimLimit = 1 << 13
	// searchWork is about two seconds of one core with AVX-512. A view that is mostly decided gets an eighth.
	searchWork = 1 << 35
	// referenceWork is charged for each step of a reference that a rung lengthens.
	referenceWork = 1500
	// blackWork is what a limit may spend, for each pixel of the view, on pixels that stay black all the same.
	blackWork = 1 << 18
	// quickWork is so little for each pixel that a view can afford a generous limit, and need not be shown early.
	quickWork = 1 << 13
	// A view is finished when one sample in spareSamples is undecided, or less. A quick one does better.
	spareSamples, spareOfQuick = 400, 1000
)

// Verdict is an automatic iteration limit, and what it leaves open.
type Verdict struct {
	Limit int64
	// Early is a limit, no higher, that colors most of what Limit does. A picture can be shown with it first.
	Early int64
	// Undecided is the share of the view that is black at Limit but not shown to be interior, estimated from
	// a sample of its pixels. It is 0 if the view is finished: a quarter of a percent is undecided, or less.
	Undecided float64
	Final     bool // the search has ended
}

// Limit returns the limit of [Renderer.Judge].
func (r *Renderer) Limit(ctx context.Context, v View, o Options) (int64, error) {
	verdict, err := r.Judge(ctx, v, o)
	return verdict.Limit, err
}

// Judge chooses an iteration limit from the view alone. It follows a sample of the pixels until nearly all have
// escaped or been shown to be interior, or until its budget of work or memory ends. The limit is never too high to render.
func (r *Renderer) Judge(ctx context.Context, v View, o Options) (verdict Verdict, err error) {
	for search := r.Search(v, o); err == nil && !verdict.Final; {
		verdict, err = search.Step(ctx)
	}
	return verdict, err
}

// Search is [Renderer.Judge] in steps, each about four times as long as the last. It is not safe for concurrent use.
type Search struct {
	renderer *Renderer
	view     View
	options  Options
	probe    *probe
	highest  int64 // the highest limit whose reference is sure to fit in memory
	verdict  Verdict
}

// Search starts to choose a limit. Of the options it uses Bailout, Threads, Focus and the two that report on a reference.
func (r *Renderer) Search(v View, o Options) *Search {
	o = Options{Bailout: o.Bailout, Threads: o.Threads, Focus: o.Focus, OnReference: o.OnReference, OnReferenceShare: o.OnReferenceShare}
	return &Search{renderer: r, view: v, options: o}
}

// Step follows the undecided samples further, and returns the verdict so far. After an error the search is of no use.
func (s *Search) Step(ctx context.Context) (Verdict, error) {
	if err := s.options.Validate(s.view); err != nil || s.verdict.Final {
		return s.verdict, err
	}
	if s.probe == nil {
		s.probe = newProbe(s.view)
	}
	final, err := s.climb(ctx)
	if err != nil {
		return Verdict{}, err
	}
	s.renderer.keepDiscs(s.view, s.probe.discs)
	s.verdict = s.weigh(final)
	return s.verdict, nil
}

// climb takes the probe to the next rung, and reports whether that is the last.
func (s *Search) climb(ctx context.Context) (last bool, err error) {
	p, o := s.probe, s.options.withDefaults(s.view)
	o.Iterations = min(max(firstRung, rungRatio*p.limit), MaxIterations)
	longest := longestAutomaticOrbit(s.view)
	problem, err := s.renderer.pose(ctx, s.view, o, longest)
	if errors.Is(err, reference.ErrTooLong) {
		return true, nil
	} else if err != nil {
		return true, err
	}
	s.highest = MaxIterations
	before, budget := p.work.Spent, s.budget()
	if problem.Reference != nil && problem.Reference.Cut {
		s.highest = max(int64(longest), o.Iterations)
		p.work.Spent += referenceWork * int64(len(problem.Reference.Stops))
	}
	if problem.Hybrid != nil && problem.Hybrid.Cut {
		s.highest = int64(longest)
		p.work.Spent += 10 * referenceWork * o.Iterations * int64(len(problem.Hybrid.Steps))
	}
	arrived, err := p.follow(ctx, s.renderer, problem, o.Threads, budget-before)
	if !s.view.Julia && s.view.Formula.Plain() && !s.finished() {
		p.verify(ctx, problem, p.work.Spent-before)
	}
	nextRung := 2 * (p.work.Spent - before) // at least
	return !arrived || s.finished() || p.work.Spent+nextRung > s.budget() || p.limit == MaxIterations, err
}

func (s *Search) budget() int64 {
	undecided := float64(len(s.probe.open)) / float64(len(s.probe.samples))
	return int64(searchWork * min(1, max(0.125, 4*undecided)))
}

// longestAutomaticOrbit is the highest rung that fits the budget of memory. A Julia view has two orbits.
func longestAutomaticOrbit(v View) int {
	longest := 1 << (bits.Len(reference.MaxLength) - 1)
	if !v.Formula.Plain() {
		return 1 << (bits.Len(uint(hybrid.MaxLength/(len(v.Formula.Steps())+1))) - 1)
	}
	if v.Julia {
		return longest / 2
	}
	return longest
}

func (s *Search) quick() bool { return s.probe.work.Useful <= quickWork*int64(len(s.probe.samples)) }

func (s *Search) finished() bool {
	if s.quick() {
		return len(s.probe.open) <= len(s.probe.samples)/spareOfQuick
	}
	return len(s.probe.open) <= len(s.probe.samples)/spareSamples
}

// weigh chooses the limit that colors all the escapes seen. A slow view gets no more than finishes it,
// and no limit may spend too much on what stays black.
func (s *Search) weigh(final bool) Verdict {
	p := s.probe
	escapes, spare := p.escapes(), len(p.samples)/spareSamples
	within := func(limit int64) []int64 {
		count, _ := slices.BinarySearch(escapes, limit+1)
		return escapes[:count]
	}
	undecided := func(limit int64) int { return len(p.open) + len(escapes) - len(within(limit)) }
	stepCost := float64(p.work.Useful) / (sum(escapes) + float64(len(p.open))*float64(p.limit) + 1)
	wasteful := func(limit int64) bool {
		wasted := float64(undecided(limit)+p.verified) * float64(limit)
		return wasted > 8*sum(within(limit)) && wasted*stepCost > blackWork*float64(len(p.samples))
	}

	limit := limitFor(escapes)
	if hasRim := len(escapes) > 0 && len(escapes) < len(p.samples); hasRim && s.quick() {
		limit = max(limit, rimLimit)
	}
	limit = min(limit, s.highest)
	for limit > leastLimit && wasteful(limit) {
		limit = min(limit/2, limitFor(within(limit/2)))
	}
	for limit > leastLimit && !s.quick() && len(escapes) > 0 && undecided(limit/2) <= max(spare, undecided(limit)) {
		limit /= 2
	}

	verdict := Verdict{Limit: limit, Early: limit, Final: final}
	if undecided(limit) > spare {
		verdict.Undecided = float64(undecided(limit)) / float64(len(p.samples))
	}
	if len(escapes) > 0 && !s.quick() {
		verdict.Early = min(limit, max(leastLimit, int64(1)<<bits.Len64(uint64(escapes[len(escapes)*4/5]))))
	}
	return verdict
}

func sum(counts []int64) (total float64) {
	for _, count := range counts {
		total += float64(count)
	}
	return total
}

// limitFor returns four to eight times the highest of some sorted counts or, among many, the second highest, which is steadier.
func limitFor(escapes []int64) int64 {
	if len(escapes) == 0 {
		return leastLimit
	}
	slowest := escapes[len(escapes)-1]
	if len(escapes) > probeSamples/4 {
		slowest = escapes[len(escapes)-2]
	}
	return max(leastLimit, int64(4)<<bits.Len64(uint64(slowest)))
}
