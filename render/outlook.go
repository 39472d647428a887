package render

import (
	"context"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
)

// A stage that settles hardly any samples may be the end of what any limit can do, as in the chaos of a Burning Ship
// or in a Siegel disc. It may also be the wait before all escape at once, as in a bottleneck or a deep view.
// The outlook tells those apart, far more cheaply than further stages would.
type outlook struct {
	// What most open samples are like, as of the last stage that stalled.
	chaotic, calm bool
	// foreseen is the limit by which some of the samples sent ahead were settled.
	foreseen int64
	// endless says that those went as far as the search could, and none was settled.
	endless bool
}

func (o outlook) futile() bool { return o.chaotic || o.endless }

// stalledShare is how many open samples there are, in a stage that has stalled, for each that escaped late in it.
const stalledShare = 8

// stalled reports whether the last half of the limit has settled only a small part of what is open.
func (s *Search) stalled() bool {
	p := s.probe
	return !s.finished() && p.escapes().beyond(p.limit/2)*stalledShare < len(p.open)
}

// lookForChaos finds the regimes of a few open samples, within a credit of work.
// Chaos leaks at a steady rate, so the stages so far have shown all that later ones would.
func (s *Search) lookForChaos(ctx context.Context, problem *solve.Problem, credit int64) {
	const (
		asked     = 8
		leastWork = 1 << 23 // for each: enough for usual chaos to show
	)
	samples := s.probe.someOpen(asked)
	found := map[solve.Regime]int{}
	most := func(count int) bool { return 4*count >= 3*len(samples) }
	for _, sample := range samples {
		regime, spent := problem.RegimeOf(ctx, sample, max(leastWork, credit/(4*asked)))
		s.probe.work.Spent += spent
		found[regime]++
		if !most(len(samples) - found[solve.Unfolding]) {
			break
		}
	}
	s.outlook.chaotic = most(found[solve.Chaotic])
	s.outlook.calm = most(found[solve.Calm])
}

// lookAhead sends one batch of the open samples ahead, in plain float64, which is enough for calm orbits.
// Being so few, they get further than the whole probe could, in a small part of its budget.
func (s *Search) lookAhead(ctx context.Context, problem *solve.Problem) {
	const aheadWork = searchWork / 64
	if s.outlook.foreseen > s.probe.limit {
		return
	}
	ahead := newProbe(s.probe.someOpen(kernel.UncheckedLanes))
	for problem.Limit = s.probe.limit; len(ahead.open) == len(ahead.samples) && ctx.Err() == nil; {
		if ahead.work.Spent > aheadWork {
			s.outlook.endless = true
			return
		}
		problem.Limit *= 2
		ahead.follow(ctx, &s.renderer.engine, problem, 1, searchWork)
	}
	s.outlook.foreseen = problem.Limit
}
