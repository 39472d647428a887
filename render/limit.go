package render

import (
	"context"
	"errors"
	"math/bits"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
)

// The search for a limit goes in stages. Its work is counted as package solve does, in steps of one lane.
const (
	firstStage = 1 << 12 // its limit
	stageRatio = 4
	// searchWork is about two seconds of one core with AVX-512.
	searchWork = 1 << 35
	// referenceWork is charged for each point of a reference that a stage lengthens, times the kind's DirectCost.
	referenceWork = 1500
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
// escaped or been shown to be interior, until more work would settle hardly any more, or until its budget of work
// or memory ends. The limit is never too high to render.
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
	outlook  outlook
	verdict  Verdict
}

// Search starts to choose a limit. Of the options it uses Bailout, Threads, Focus and the two that report on a
// reference.
func (r *Renderer) Search(v View, o Options) *Search {
	o = Options{
		Bailout: o.Bailout, Threads: o.Threads, Focus: o.Focus,
		OnReference: o.OnReference, OnReferenceShare: o.OnReferenceShare,
	}
	return &Search{renderer: r, view: v, options: o}
}

// Step follows the undecided samples further, and returns the verdict so far. After an error the search is of no use.
func (s *Search) Step(ctx context.Context) (Verdict, error) {
	if err := s.options.Validate(s.view); err != nil || s.verdict.Final {
		return s.verdict, err
	}
	if s.probe == nil {
		s.probe = newProbe(scatter(s.view.Width, s.view.Height))
	}
	final, err := s.stage(ctx)
	if err != nil {
		return Verdict{}, err
	}
	s.renderer.proven.Store(&provenDiscs{s.view, s.probe.discs})
	s.verdict = s.weigh()
	s.verdict.Final = final
	return s.verdict, nil
}

// stage takes the probe to the next limit, and reports whether that is the last.
func (s *Search) stage(ctx context.Context) (last bool, err error) {
	p, o := s.probe, s.options.withDefaults(s.view)
	o.Iterations = min(max(firstStage, stageRatio*p.limit), MaxIterations)
	request := s.renderer.request(s.view, o)
	request.MaxPoints = mostAutomaticPoints(request)
	problem, err := s.renderer.problem(ctx, request, s.view, o)
	if errors.Is(err, reference.ErrTooLong) {
		return true, nil
	} else if err != nil {
		return true, err
	}
	before, budget := p.work.Spent, s.budget()
	s.highest = MaxIterations
	if problem.CutPoints > 0 {
		s.highest = max(int64(request.MaxPoints), o.Iterations)
		p.work.Spent += referenceWork * problem.Kind.DirectCost * int64(problem.CutPoints)
	}
	arrived := p.follow(ctx, &s.renderer.engine, problem, o.Threads, budget-before)
	credit := p.work.Spent - before
	if s.stalled() && problem.Script == nil {
		s.lookForChaos(ctx, problem, credit)
	}
	if !s.view.Julia && problem.Kind.OneAttractor && !s.finished() && !s.outlook.chaotic {
		p.verify(ctx, problem, credit)
	}
	if arrived && s.stalled() && s.outlook.calm {
		s.lookAhead(ctx, problem.InFloat64(request))
	}
	nextStage := 2 * (p.work.Spent - before) // at least
	affordable := p.work.Spent+nextStage <= s.budget() && p.limit < MaxIterations
	return !arrived || s.finished() || s.outlook.futile() || !affordable, ctx.Err()
}

// budget is an eighth of searchWork for a view that is mostly decided, and all of it once a quarter is not.
func (s *Search) budget() int64 {
	undecided := float64(len(s.probe.open)) / float64(len(s.probe.samples))
	return int64(searchWork * min(1, max(0.125, 4*undecided)))
}

// mostAutomaticPoints is the highest limit of a stage, or twice that, whose orbits take under 2 GB together.
func mostAutomaticPoints(r reference.Request) int {
	most := r.Kind.MaxPoints(r.Julia)
	if r.Julia {
		most = min(most, kind.MostPoints/2)
	}
	return 1 << (bits.Len(uint(most)) - 1)
}

func (s *Search) quick() bool { return s.probe.work.Useful <= quickWork*int64(len(s.probe.samples)) }

func (s *Search) finished() bool {
	if s.quick() {
		return len(s.probe.open) <= len(s.probe.samples)/spareOfQuick
	}
	return len(s.probe.open) <= len(s.probe.samples)/spareSamples
}
