package dynamics

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/render"
)

// ErrNoNucleus reports a view that shows only the outside of the set, or only the inside of one bulb.
var ErrNoNucleus = errors.New("there is no nucleus of a bulb or minibrot in this view within the iteration limit")

// Find returns the component of lowest period in view, with its nucleus exact to a tiny part of its size.
// It reports progress from 0 to 1.
func (e *Explorer) Find(ctx context.Context, v render.View, limit int64, progress func(float64)) (Component, error) {
	found, err := e.Survey(ctx, v, limit)
	if err != nil {
		return Component{}, err
	}
	slices.SortStableFunc(found, func(a, b Component) int { return cmp.Compare(a.Period, b.Period) })
	for _, rough := range found {
		if exactly, err := Refine(ctx, rough, PixelOf(v).Level(), progress); !errors.Is(err, ErrNoNucleus) {
			return exactly, err
		}
	}
	return Component{}, ErrNoNucleus
}

// Refine runs Newton's method on z_period(c) = 0 from a nucleus that is good to 2^accuracy.
// The derivative has float64's precision, so each round gains up to 50 bits, and uses only as many as it needs.
func Refine(ctx context.Context, k Component, accuracy float64, progress func(float64)) (Component, error) {
	const beyondSize, setbacks = 50, 8
	start := accuracy
	for stalled := 0; stalled < setbacks; {
		precision := int(max(0, -accuracy)) + 192
		orbit := reference.NewOrbit(reference.VaryC, exact.Point{}, exactOf(k.Nucleus), precision)
		for int64(orbit.Len()) < k.Period {
			if orbit.Escaped() {
				return k, ErrNoNucleus
			}
			if orbit.Len()%64 == 0 && ctx.Err() != nil {
				return k, ctx.Err()
			}
			orbit.Step()
		}
		t := orbit.Trace()
		if t.Gain.M == 0 || t.Slope.M == 0 {
			break
		}
		step := t.Z.Div(t.Slope)
		k.Nucleus, k.Size = k.Nucleus.Plus(render.Offset(step.Times(-1))), render.Offset(sizeOf(t))
		goal, reached := k.Size.Level()-beyondSize, max(step.Level(), float64(32-precision))
		if reached < goal {
			k.Nucleus = k.Nucleus.Round(int(-goal*math.Ln2/math.Ln10) + 1)
			return k, nil
		}
		if reached > accuracy-1 {
			stalled++
		}
		accuracy = reached
		progress(min(1, max(0, (start-accuracy)/(start-goal))))
	}
	return k, ErrNoNucleus
}

// Frame returns v moved and zoomed to show the component.
func (k Component) Frame(v render.View) render.View {
	height := 3.6 * max(1, float64(v.Height)/float64(v.Width))
	v.Center, v.Zoom = k.Nucleus, render.Zoom{}.Scaled(math.Log2(4/height)-k.Size.Log2())
	return v
}

// SizeText returns |Size| as a decimal.
func (k Component) SizeText() string {
	level := k.Size.Log2()
	return exact.FromFloat(math.Exp2(level-math.Floor(level)), int(math.Floor(level))).Significant(6).String()
}
