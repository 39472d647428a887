package expmap

import (
	"context"

	"cardioid/internal/system/pages"
	"cardioid/internal/system/parallel"
)

// blur replaces each row with the mean of those within the span's reach, and drops those at its ends.
// A zoom slides along the rows, so that is its motion blur. The new rows lie in some memory, which it may grow.
func (s *span) blur(ctx context.Context, memory *[]light, threads int) error {
	const columnsAtOnce = 512
	if s.reach == 0 {
		return nil
	}
	sharp, length, count := s.rows, len(s.rows[0]), 2*s.reach+1
	s.rows = make([][]light, len(sharp)-2*s.reach)
	*memory = pages.Resized(*memory, len(s.rows)*length)
	for y := range s.rows {
		s.rows[y] = (*memory)[y*length:][:length]
	}
	divisor := reciprocalOf(count)
	return parallel.Deal(ctx, length, columnsAtOnce, threads, func(from, to int) {
		// A sum may pass a channel's bits, so green is held apart, which leaves room above each.
		const green = channel << channelBits
		var redsAndBlues, greens [columnsAtOnce]uint64
		for y, row := range sharp {
			for x, cell := range row[from:to] {
				redsAndBlues[x] += cell&channel | cell>>(2*channelBits)<<32
				greens[x] += cell & green
			}
			if y < count-1 {
				continue
			}
			means := s.rows[y+1-count][from:to]
			for x, oldest := range sharp[y+1-count][from:to] {
				means[x] = divisor.mean(redsAndBlues[x]&(1<<32-1), greens[x]>>channelBits, redsAndBlues[x]>>32)
				redsAndBlues[x] -= oldest&channel | oldest>>(2*channelBits)<<32
				greens[x] -= oldest & green
			}
		}
	})
}
