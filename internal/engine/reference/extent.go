package reference

import (
	"context"
	"errors"
	"fmt"
	"math"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// ErrTooLong reports that a view needs more points of an orbit than its kind's MaxPoints.
var ErrTooLong = errors.New("this view needs a reference orbit that would outgrow its 2 GB budget")

// errUnfinished reports an orbit that has grown for a while, and must grow further.
var errUnfinished = errors.New("the orbit is not yet long enough")

// extent is how much of an orbit a view uses.
type extent struct {
	last     int  // the index of the last point
	cut      bool // by the limit, so that a higher one needs more of the orbit
	interior bool // every pixel is drawn into the orbit's cycle
}

// extend goes on until the orbit can serve a view for limit steps, but not past the most points.
// Every few milliseconds it returns errUnfinished, and is to be called again.
func (o *Orbit) extend(ctx context.Context, view leeway, limit int64, most int) (extent, error) {
	const (
		bitsBetweenReports = 1 << 22
		pointsPerLap       = 5 // so many take the memory of a lap and its BLAs
	)
	g := &o.growth
	for moves := max(1, bitsBetweenReports/o.Precision); ; moves-- {
		end, ended := o.end()
		switch {
		case view.radius+g.closest >= 0: // Z is no larger than the offsets, so rebasing there loses nothing
			return extent{last: min(g.closestAt, end)}, nil
		case ended:
			return extent{last: end}, nil
		case g.gainLevel < pastAnyBottleneck && o.isAttracted(view.radius):
			return o.attracted(view.radius), nil
		case o.steps >= limit:
			return extent{last: o.laps.pointAfter(limit), cut: true}, nil
		case o.points.end()+pointsPerLap*len(o.laps.list()) >= most:
			return extent{}, o.tooLong(limit, most)
		case ctx.Err() != nil:
			return extent{}, ctx.Err()
		case moves == 0:
			return extent{}, errUnfinished
		}
		o.move(ctx, view, math.MaxInt64)
	}
}

// end returns the last point that pixels can reach so far, and whether there will be no more. Those of a typed formula
// escape or converge in the direct batches, so its orbit ends just before it would do either.
func (o *Orbit) end() (last int, ended bool) {
	switch last, ended = o.points.end(), o.Escaped(); {
	case o.typed == nil:
		return last, ended
	case ended:
		return max(0, last-1), true
	}
	return last, o.typed.settled
}

// pastAnyBottleneck is the level of a gain that no bottleneck brings about. In one of n steps the gain falls only
// to about 1/n², which is 2^−100 at the greatest limit.
const pastAnyBottleneck = -120

// isAttracted reports whether an orbit whose gain is that low is drawn into a cycle.
func (o *Orbit) isAttracted(radius float64) bool {
	if o.Kind.OneAttractor && o.Varies != VaryStart {
		return true
	}
	// Any other orbit may pass near 0, go on as that phase's orbit of 0 does, and recover its gain. Such a pass is
	// no nearer than the view is small. Nor do more of them add up than there are phases, and one for its own start.
	byTheView := -float64(o.Kind.Degree-1) * min(radius, 0)
	byPasses := float64(o.Kind.Round()+1) * o.growth.deepestFall
	return o.growth.gainLevel < 2*pastAnyBottleneck-min(byTheView, byPasses)
}

// attracted returns the extent of an orbit that is drawn into a cycle: up to that cycle's point nearest 0.
// A pixel's gain is the orbit's times ∏ |1 + z/Z|^(p−1), which is at most e to the power (p − 1)·Σ |z/Z|. While that
// power is below 4, the gain of every pixel has fallen nearly as far, and so all are interior.
func (o *Orbit) attracted(radius float64) extent {
	const smallEnough = 2 // the level of 4
	if o.typed != nil {
		return extent{last: o.typed.nearestAnchored()}
	}
	last := o.points.lowestSince(o.laps.pointAfter(o.steps/2 + 1))
	strayed := radius + o.growth.spread + wide.Level(float64(o.Kind.Degree-1))
	return extent{last: last, interior: o.Varies != VaryFirst && strayed < smallEnough}
}

func (o *Orbit) tooLong(limit int64, most int) error {
	const budget = 2 // GB
	used := budget * float64(most) / float64(o.Kind.MaxPoints(o.Varies != VaryC))
	needed := int64(math.Ceil(used * float64(limit) / float64(o.steps)))
	return fmt.Errorf("%w: it holds %s steps here, and all %s would take up to %s GB; "+
		"zoom out or lower the limit",
		ErrTooLong, exact.Grouped(o.steps), exact.Grouped(limit), exact.Grouped(needed))
}

// share guesses how much of an orbit's work is done. It ends when the view's offsets have grown large. The work
// of a step falls with the bits that are left until then, so that of all the rest falls with their square.
func (o *Orbit) share(radius float64, limit int64) float64 {
	left := 0.0
	if radius < 0 {
		left = min(1, max(0, 1+o.growth.closest/radius))
	}
	return max(1-left*left, float64(o.steps)/float64(limit))
}
