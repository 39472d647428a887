package stream

import (
	"context"
	"time"

	"cardioid/render"
)

// limit leads a job's pictures from the first limit worth showing to the last.
type limit struct {
	search  *render.Search // nil if the limit was settled from the start
	verdict render.Verdict
}

func (w *worker) newLimit(j job, from source) *limit {
	switch {
	case !j.Automatic:
		return settledLimit(j.Iterations, 0)
	case from.limitHolds(j.Location):
		return settledLimit(from.Iterations, from.undecided)
	}
	return &limit{search: w.maker.Renderer.Search(j.View, w.options(j))}
}

func settledLimit(iterations int64, undecided float64) *limit {
	return &limit{verdict: render.Verdict{Limit: iterations, Early: iterations, Undecided: undecided, Final: true}}
}

// first searches until there is a limit to show. The more is undecided, the longer
// it waits, and a picture with nothing else in it never replaces the old one early.
func (l *limit) first(ctx context.Context) (limit int64, err error) {
	const brief, long = 60 * time.Millisecond, time.Second
	for start := time.Now(); err == nil && !l.verdict.Final; {
		l.verdict, err = l.search.Step(ctx)
		waited := time.Since(start)
		open := l.verdict.Undecided
		if waited > brief && open < 0.5 || waited > long && open < 1 {
			break
		}
	}
	return l.verdict.Early, err
}

// after returns the limit to show after another, which may be the same while the search goes on.
func (l *limit) after(ctx context.Context, shown int64) (limit int64, err error) {
	const growth = 4
	if !l.verdict.Final && shown >= l.verdict.Early {
		l.verdict, err = l.search.Step(ctx)
	}
	if l.verdict.Final {
		return min(l.verdict.Limit, max(growth*shown, l.verdict.Early)), err
	}
	return max(shown, l.verdict.Early), err
}

func (l *limit) isFinal(shown int64) bool { return l.verdict.Final && shown == l.verdict.Limit }
