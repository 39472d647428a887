package dynamics

import (
	"cmp"
	"context"
	"errors"
	"math"

	"cardioid/render"
	"cardioid/render/formula"
)

// ErrNoBulb reports a point that escapes, or whose cycle is not known.
var ErrNoBulb = errors.New("no bulb or minibrot was found at this point")

var errNoCenter = errors.New("the center of this bulb could not be found")

// ComponentAt returns the component in which c lies, if its period shows within a limit.
func ComponentAt(ctx context.Context, f formula.Formula, c render.Point, limit int64) (Component, error) {
	fate, err := Classify(ctx, f, c, limit)
	if err != nil || fate.Kind != Cycle {
		return Component{}, cmp.Or(err, ErrNoBulb)
	}
	return Around(ctx, f, c, fate.Period)
}

// Center returns the nucleus without its last digits, so that one which is a round number is that exactly.
func (k Component) Center() render.Point {
	const goodPlaces = 12 // beyond the size
	return k.Nucleus.Round(goodPlaces - int(math.Floor((k.Size.Log2()-skewOf(k.shape))/BitsPerPlace)))
}

// Around returns the component of a period in which c lies.
func Around(ctx context.Context, f formula.Formula, c render.Point, period int64) (Component, error) {
	if err := checkCritical(f, c); err != nil {
		return Component{}, err
	}
	accuracy := -float64(c.Places()) * BitsPerPlace
	k, err := Refine(ctx, f, Component{Nucleus: c, Period: period}, accuracy, func(float64) {})
	if err != nil {
		return k, cmp.Or(ctx.Err(), errNoCenter)
	}
	// Newton's method may have gone to another nucleus, whose period may be a divisor of this one.
	const leastLimit = 1 << 10
	fate, err := Classify(ctx, f, k.Nucleus, max(leastLimit, 8*period))
	reach := k.Size.Log2() + skewOf(k.shape)
	if !f.Plain() {
		reach++ // their sizes are rougher
	}
	if err != nil || fate.Period != period || c.Minus(k.Nucleus).Log2() > reach {
		return k, cmp.Or(err, errNoCenter)
	}
	return k, nil
}
