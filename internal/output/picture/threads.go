package picture

import (
	"cmp"
	"context"
	"image"
	"runtime"
	"sync"
	"sync/atomic"

	"cardioid/internal/engine/solve"
)

// Deal deals out the numbers below a count among threads. Each takes the next run of them when it is free.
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

// runLength is the most samples that a thread takes at a time. It is enough for a whole tile.
const runLength = solve.TileSide * solve.TileSide

func eachRun(ctx context.Context, count, threads int, work func(from, to int)) error {
	return Deal(ctx, count, runLength, threads, work)
}

func eachRows(ctx context.Context, r image.Rectangle, threads int, work func(top, bottom int)) error {
	const rows = 16
	return Deal(ctx, r.Dy(), rows, threads, func(from, to int) { work(r.Min.Y+from, r.Min.Y+to) })
}
