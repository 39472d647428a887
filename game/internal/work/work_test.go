package work

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/game/internal/notice"
)

func deliverUntil(r *Runner, done func() bool) {
	for !done() {
		r.Deliver()
		time.Sleep(time.Millisecond)
	}
}

func TestOnlyTheLatestResultIsKept(t *testing.T) {
	r := NewRunner()
	defer r.Close()
	var latest Latest
	var kept []int
	cache := 0 // the race detector objects if two jobs overlap
	for i := range 20 {
		latest.Start(r, func(context.Context) func() {
			cache++
			return func() { kept = append(kept, i) }
		})
	}
	deliverUntil(r, func() bool { return !latest.Running() })
	if !slices.Equal(kept, []int{19}) || cache != 20 {
		t.Errorf("kept %v after %d jobs", kept, cache)
	}
}

func TestTasksAreBoundedAndCanBeCanceled(t *testing.T) {
	tasks := Tasks{Runner: NewRunner(), Notices: new(notice.Board)}
	defer tasks.Runner.Close()
	for range mostTasks + 1 {
		tasks.Start("Waiting", func(ctx context.Context, _ func(float64)) (func(), error) {
			<-ctx.Done()
			return nil, ctx.Err()
		})
	}
	if len(tasks.All()) != mostTasks || !strings.HasPrefix(tasks.Notices.Text(), "Too much") {
		t.Errorf("%d tasks: %q", len(tasks.All()), tasks.Notices.Text())
	}
	for tasks.CancelNewest() {
		tasks.Runner.Deliver()
	}
	if tasks.Notices.Text() != "Waiting was canceled" {
		t.Errorf("the notice is %q", tasks.Notices.Text())
	}
}
