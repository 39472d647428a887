package reference

import "cardioid/internal/number/wide"

// stride is a quick twin of moveTracing for z² + c with a table. It takes up to so many single steps in plain float64,
// and returns their number. It stops before any move that needs more: a BLA, a rebase, an escape or a wide exponent.
func (c *Cursor) stride(most int64, t *Trace) (taken int64) {
	offset, z, gain, byC := c.Offset.Float(), c.Z.Float(), t.Gain.X, t.ByC.X
	if c.N == 0 || !wide.IsModerate(offset) || !wide.IsModerate(z) || t.ByC.E < 0 {
		return 0
	}
	table, pixel, pixelSize := c.table, c.c.Float(), SizeOf(c.c)
	one := wide.Shift(1, -t.ByC.E) // in the unit of byC
	for ; taken < most && wide.IsModerate(gain) && wide.IsModerate(byC); taken++ {
		size := wide.Norm(offset)
		if wide.Norm(z) < size || table.Ends(c.at) || table.StartsLap(c.at) {
			break
		}
		from, to := &table.Points[c.at], &table.Points[c.at+1]
		if from.BLA > 0 && table.LongestWithin(c.at, SizeOf(wide.Complex{M: offset}), pixelSize, most-taken+1) >= 0 {
			break
		}
		twiceFrom, twiceTo := complex(from.X2, from.Y2), complex(to.X2, to.Y2)
		nextOffset := offset*(twiceFrom+offset) + pixel
		next := wide.Along(0.5, twiceTo) + nextOffset
		fits := wide.IsModerate(twiceFrom) && wide.IsModerate(twiceTo) && wide.IsModerate(nextOffset) && wide.IsModerate(next)
		if !fits || wide.Norm(next) >= 2 {
			break
		}
		gain, byC = (z+z)*gain, (z+z)*byC+one
		offset, z = nextOffset, next
		c.at++
	}
	if taken > 0 {
		c.N += taken
		c.Offset, c.Z = wide.From(offset), wide.From(z)
		t.Gain, t.ByC = wide.Multiplying(wide.New(gain, t.Gain.E)), wide.Multiplying(wide.New(byC, t.ByC.E))
	}
	return taken
}
