package picture

import (
	"context"
	"image"

	"cardioid/internal/engine/solve"
	"cardioid/internal/system/parallel"
)

// runLength is the most samples that a thread takes at a time. It is enough for a whole tile.
const runLength = solve.TileSide * solve.TileSide

func eachRun(ctx context.Context, count, threads int, work func(from, to int)) error {
	return parallel.Deal(ctx, count, runLength, threads, work)
}

func eachRows(ctx context.Context, r image.Rectangle, threads int, work func(top, bottom int)) error {
	const rows = 16
	return parallel.Deal(ctx, r.Dy(), rows, threads, func(from, to int) { work(r.Min.Y+from, r.Min.Y+to) })
}
