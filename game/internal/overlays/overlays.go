// Package overlays keeps the explanations up to date while the view and the cursor move.
package overlays

import (
	"context"
	"sync"
	"time"

	"cardioid/game/internal/work"
	"cardioid/internal/explain"
)

// Live is the window's overlays, and the work on them.
type Live struct {
	*explain.Set
	runner *work.Runner
	jobs   []work.Latest // one for each slot
	// turn lets one overlay of the whole view run at a time, which leaves the loop its share of few cores.
	turn sync.Mutex
}

// afterTheTick keeps new work from taking the core of the tick that started it.
const afterTheTick = 2 * time.Millisecond

// Motion is how the view is moving.
type Motion int

// The motions.
const (
	Resting Motion = iota
	Moving
	Flying
)

// New returns overlays that have found nothing yet.
func New(runner *work.Runner) *Live {
	set := explain.NewSet()
	return &Live{Set: set, runner: runner, jobs: make([]work.Latest, len(set.Slots))}
}

// Update starts whatever work a question calls for.
func (o *Live) Update(q explain.Question, motion Motion) {
	for i, slot := range o.Slots {
		job := &o.jobs[i]
		switch {
		case !o.Wants(slot, q.Location):
			job.Stop()
			slot.Clear()
		case !mustWait(slot.Pace, motion, job.Running()):
			o.plan(slot, job, q)
		}
	}
}

// Stop cancels all work.
func (o *Live) Stop() {
	for i := range o.jobs {
		o.jobs[i].Stop()
	}
}

func mustWait(pace explain.Pace, motion Motion, running bool) bool {
	switch pace {
	case explain.InTurn:
		return running
	case explain.WholeView:
		return motion == Flying || motion == Moving && running
	}
	return false
}

func (o *Live) plan(slot *explain.Slot, job *work.Latest, q explain.Question) {
	find, changed := slot.Plan(q)
	if changed {
		job.Stop()
	}
	if find == nil {
		return
	}
	job.Start(o.runner, func(ctx context.Context) func() {
		time.Sleep(afterTheTick)
		if slot.Pace == explain.WholeView {
			o.turn.Lock()
			defer o.turn.Unlock()
		}
		keep, _ := find(ctx) // what stops an overlay stops the picture too, which reports it
		return keep
	})
}
