package solve

import (
	"context"
	"math/bits"
	"sync/atomic"
)

type tallyKey struct{}

// WithTally returns a context under which solvers add to a total each pixel that they set out to solve.
// It travels in the context so that no render or search that is done on its behalf can be left out.
func WithTally(ctx context.Context, total *atomic.Int64) context.Context {
	return context.WithValue(ctx, tallyKey{}, total)
}

// tally counts the pixels of the tile that are about to be solved. It must follow findSkipped.
func (s *Solver) tally(ctx context.Context) {
	total, wanted := ctx.Value(tallyKey{}).(*atomic.Int64)
	if !wanted {
		return
	}
	t := &s.tile
	if t.Scattered != nil {
		total.Add(int64(len(t.Resumed)))
		return
	}
	count := t.Width * t.Height
	if s.ModulusAfter == 0 { // moduli are found for every pixel, known or not
		for _, row := range s.skipped[:t.Height] {
			count -= bits.OnesCount64(row)
		}
		for _, p := range t.Resumed {
			if t.isPending(int(p.Index)) {
				count++
			}
		}
	}
	total.Add(int64(count))
}
