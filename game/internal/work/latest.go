package work

import "context"

// Latest is a series of jobs of which only the newest matters. One runs at a time, so they may share a cache.
type Latest struct {
	cancel   context.CancelFunc
	finished chan struct{}
	running  bool
}

// Running reports whether a result is still to come.
func (l *Latest) Running() bool { return l.running }

// Stop cancels the job in hand, and drops its result.
func (l *Latest) Stop() {
	if l.running {
		l.cancel()
		l.running = false
	}
}

// Start replaces the job in hand.
func (l *Latest) Start(r *Runner, job Job) {
	l.Stop()
	previous, finished := l.finished, make(chan struct{})
	l.finished, l.running = finished, true
	l.cancel = r.Go(func(ctx context.Context) func() {
		defer close(finished)
		if previous != nil {
			<-previous
		}
		then := job(ctx)
		return func() {
			if !l.running || l.finished != finished {
				return
			}
			l.running = false
			if then != nil {
				then()
			}
		}
	})
}
