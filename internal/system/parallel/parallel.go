// Package parallel shares work among threads.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Deal deals out the numbers below a count among threads. Each takes the next run of them when it is free.
// 0 threads means every core.
func Deal(ctx context.Context, count, run, threads int, work func(from, to int)) error {
	var dealt atomic.Int64
	var workers sync.WaitGroup
	for range cmp.Or(threads, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for ctx.Err() == nil {
				from := int(dealt.Add(int64(run))) - run
				if from >= count {
					return
				}
				work(from, min(from+run, count))
			}
		})
	}
	workers.Wait()
	return ctx.Err()
}
