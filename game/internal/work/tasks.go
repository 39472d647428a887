package work

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"cardioid/game/internal/notice"
)

// Task is work that the user asked for. It shows its progress, and can be canceled.
type Task struct {
	Name   string
	Saves  bool          // it writes a file, while the user goes on with other things
	done   atomic.Uint64 // the bits of a share
	cancel context.CancelFunc
}

// Share returns how much is done, from 0 to 1.
func (t *Task) Share() float64 { return math.Float64frombits(t.done.Load()) }

// Steps is the work of a task. If it succeeds, then runs on the loop.
type Steps func(ctx context.Context, progress func(share float64)) (then func(), err error)

// Tasks are those under way. Their failures go to the notices.
type Tasks struct {
	Runner  *Runner
	Notices *notice.Board
	list    []*Task
}

// mostTasks keeps a held key from filling the memory.
const mostTasks = 8

// All returns the tasks, oldest first.
func (ts *Tasks) All() []*Task { return ts.list }

// Start begins a task. It returns nil if there are too many.
func (ts *Tasks) Start(name string, steps Steps) *Task {
	if len(ts.list) >= mostTasks {
		ts.Notices.Complain(errors.New("too much is under way already; wait for some of it, or cancel it with Esc"))
		return nil
	}
	t := &Task{Name: name}
	ts.list = append(ts.list, t)
	t.cancel = ts.Runner.Go(func(ctx context.Context) func() {
		then, err := steps(ctx, func(share float64) { t.done.Store(math.Float64bits(share)) })
		return func() {
			wanted := ts.forget(t)
			switch {
			case !wanted:
			case err != nil:
				ts.Notices.Complain(err)
			case then != nil:
				then()
			}
		}
	})
	return t
}

// Has reports whether a task is still under way.
func (ts *Tasks) Has(t *Task) bool { return slices.Contains(ts.list, t) }

func (ts *Tasks) forget(t *Task) (wasRunning bool) {
	i := slices.Index(ts.list, t)
	if i >= 0 {
		ts.list = slices.Delete(ts.list, i, i+1)
	}
	return i >= 0
}

// Cancel ends a task, if it is still under way.
func (ts *Tasks) Cancel(t *Task) {
	if ts.forget(t) {
		t.cancel()
		ts.Notices.Say(t.Name + " was canceled")
	}
}

// NewestSaves reports whether the last task started writes a file.
func (ts *Tasks) NewestSaves() bool { return len(ts.list) > 0 && ts.list[len(ts.list)-1].Saves }

// CancelNewest cancels the last task started, and reports whether there was one.
func (ts *Tasks) CancelNewest() bool {
	if len(ts.list) == 0 {
		return false
	}
	ts.Cancel(ts.list[len(ts.list)-1])
	return true
}
