package app

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
)

// background runs work off the loop. What work returns, unless nil, then runs on it.
func (a *App) background(work func(ctx context.Context) (then func())) (cancel context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.Background())
	a.running.Go(func() {
		select {
		case <-a.closing:
			cancel()
		case <-ctx.Done():
		}
	})
	a.running.Go(func() {
		defer cancel()
		if then := work(ctx); then != nil {
			select {
			case a.mailbox <- then:
			case <-a.closing:
			}
		}
	})
	return cancel
}

func (a *App) readMail() {
	for range len(a.mailbox) {
		a.dirty = true
		(<-a.mailbox)()
	}
}

// task is background work of which only the newest matters. One runs at a time, so it may own a cache.
type task struct {
	cancel   context.CancelFunc
	finished chan struct{}
	running  bool
}

func (t *task) stop() {
	if t.running {
		t.cancel()
		t.running = false
	}
}

func (t *task) start(a *App, work func(ctx context.Context) (then func())) {
	t.stop()
	previous, finished := t.finished, make(chan struct{})
	t.finished, t.running = finished, true
	t.cancel = a.background(func(ctx context.Context) func() {
		defer close(finished)
		if previous != nil {
			<-previous
		}
		then := work(ctx)
		return func() {
			if t.running && t.finished == finished {
				if t.running = false; then != nil {
					then()
				}
			}
		}
	})
}

// chore is background work that the user asked for. It shows its progress, and can be canceled.
type chore struct {
	name   string
	done   atomic.Uint64 // the bits of a share
	shown  float64
	cancel context.CancelFunc
}

// mostChores keeps a held key from filling the memory.
const mostChores = 8

func (a *App) startChore(name string, work func(ctx context.Context, progress func(float64)) (then func(), err error)) *chore {
	if len(a.chores) >= mostChores {
		a.complain(errors.New("too much is under way already; wait for some of it, or cancel it with Esc"))
		return nil
	}
	c := &chore{name: name}
	a.chores = append(a.chores, c)
	c.cancel = a.background(func(ctx context.Context) func() {
		then, err := work(ctx, func(share float64) { c.done.Store(math.Float64bits(share)) })
		return func() {
			wanted := a.forget(c)
			if err != nil && wanted {
				a.complain(err)
			} else if err == nil && then != nil {
				then()
			}
		}
	})
	return c
}

func (a *App) forget(c *chore) (wasRunning bool) {
	i := slices.Index(a.chores, c)
	if i >= 0 {
		a.chores = slices.Delete(a.chores, i, i+1)
	}
	return i >= 0
}

func (a *App) cancelChore(c *chore) {
	if a.forget(c) {
		if c.cancel(); c == a.finding {
			a.finding = nil
		}
		a.say(c.name + " was canceled")
	}
}

func (c *chore) share() float64 { return math.Float64frombits(c.done.Load()) }
