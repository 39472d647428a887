// Package work runs slow things off the window's loop, and hands their results back to it.
// Its methods must be called from the loop.
package work

import (
	"context"
	"sync"
)

// Job runs in the background. What it returns, unless nil, then runs on the loop.
type Job func(ctx context.Context) (then func())

// Runner runs jobs.
type Runner struct {
	mailbox     chan func()
	running     sync.WaitGroup
	undelivered int             // jobs
	closed      context.Context //nolint:containedctx // the lifetime of every job
	close       context.CancelFunc
}

// NewRunner returns a runner, which must be closed.
func NewRunner() *Runner {
	r := &Runner{mailbox: make(chan func(), 64)}
	r.closed, r.close = context.WithCancel(context.Background())
	return r
}

// Go starts a job.
func (r *Runner) Go(job Job) context.CancelFunc {
	ctx, cancel := context.WithCancel(r.closed)
	r.undelivered++
	r.running.Go(func() {
		defer cancel()
		then := job(ctx)
		select {
		case r.mailbox <- then:
		case <-r.closed.Done():
		}
	})
	return cancel
}

// Deliver runs what finished jobs have returned, and reports whether there was anything.
func (r *Runner) Deliver() (ran bool) {
	for range len(r.mailbox) {
		r.undelivered--
		if then := <-r.mailbox; then != nil {
			then()
			ran = true
		}
	}
	return ran
}

// Busy reports whether any job has yet to be delivered.
func (r *Runner) Busy() bool { return r.undelivered > 0 }

// Close cancels every job, and waits for them.
func (r *Runner) Close() {
	r.close()
	r.running.Wait()
}
