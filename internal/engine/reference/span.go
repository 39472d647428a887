package reference

import (
	"context"
	"math"
)

// Attraction is the gain level that shows an orbit of 0 to be drawn into a cycle. Through the
// slowest gates an escaping orbit's gain falls only to about 1/n², which is 2^−100 at the greatest limit.
const Attraction = -120

// Progress is told how many steps an orbit has taken, and what share of its work that is, by a rough guess.
type Progress func(steps int, share float64)

// span is how much of an orbit a view uses.
type span struct {
	length   int  // the last stop
	cut      bool // at the limit, so that a higher one needs more of the orbit
	interior bool // every point of the view is drawn into the orbit's cycle
}

// extend goes on until the orbit can serve offsets within the leeway for limit iterations, but not past the longest length.
func (o *Orbit) extend(ctx context.Context, l leeway, limit int64, longest int, progress Progress) (span, error) {
	attraction := float64(Attraction)
	if o.kind == VaryStart {
		attraction += min(l.radius, 0) + Attraction // one pass near 0 squares an offset
	}
	reportEvery := max(1, 1<<22/o.precision)
	for untilReport := reportEvery; ; untilReport-- {
		switch {
		case l.radius+o.closest >= 0: // Z is no larger than the offsets, so rebasing here loses nothing
			return span{length: o.closestAt}, nil
		case o.Escaped():
			return span{length: o.end()}, nil
		case o.gain.Level() < attraction:
			return span{length: o.lowestSince(o.stopAt(o.steps/2 + 1)), interior: o.kind != VaryFirst && l.radius+o.spread < 2}, nil
		case o.steps >= limit:
			return span{length: o.stopAt(limit), cut: true}, nil
		case o.end()+lapStops*len(o.laps) >= longest:
			return span{}, TooLong(o.steps, limit, float64(longest)/MaxLength)
		case ctx.Err() != nil:
			return span{}, ctx.Err()
		case untilReport == 0:
			progress(o.Len(), ShareOf(o.closest, l.radius, o.steps, limit))
			untilReport = reportEvery
		}
		o.move(ctx, l, math.MaxInt64)
	}
}

// lapStops is how many stops would take the memory of a lap and its skips.
const lapStops = 5

// ShareOf guesses an orbit's progress from the level by which its offsets have grown, since it ends when that makes the radius large.
// The work of a step falls with the bits that are left, so that of all the rest falls with their square.
func ShareOf(grown, radius float64, steps, limit int64) float64 {
	left := min(1, max(0, 1+grown/radius))
	return max(1-left*left, float64(steps)/float64(limit))
}

func (o *Orbit) lowestSince(first int) int {
	lowest, level := o.end(), o.last.Level()
	for n := first; n < o.end(); n++ {
		if l := o.At(n).Level(); l < level {
			lowest, level = n, l
		}
	}
	return lowest
}
