package dynamics

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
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
		if exactly, err := refine(ctx, v.Formula, rough, PixelOf(v).Level()-math.Abs(v.Stretch), progress); !errors.Is(err, ErrNoNucleus) {
			return exactly, err
		}
	}
	return Component{}, ErrNoNucleus
}

// refine runs Newton's method on z_period(c) = 0 from a nucleus that is good to 2^accuracy.
// The derivative has float64's precision, so each round gains up to 50 bits, and uses only as many as it needs.
func refine(ctx context.Context, f formula.Formula, k Component, accuracy float64, progress func(float64)) (Component, error) {
	const beyondSize, setbacks = 50, 8
	start := accuracy
	for stalled := 0; stalled < setbacks; {
		precision := int(max(0, -accuracy)) + 192
		a, err := approachExactly(ctx, f, k, precision)
		if err != nil {
			return k, err
		}
		step := a.step
		k.Nucleus, k.Size, k.shape = k.Nucleus.Plus(render.Offset(step.Times(-1))), render.Offset(a.size), a.shape
		goal, reached := k.Size.Level()-beyondSize-skewOf(k.shape), max(step.Level(), float64(32-precision))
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

// approachExactly follows a component's nucleus for its period, in full precision.
func approachExactly(ctx context.Context, f formula.Formula, k Component, precision int) (a approach, err error) {
	run := func(o orbit) error {
		for int64(o.Len()) < k.Period {
			if o.Escaped() {
				return ErrNoNucleus
			}
			if o.Len()%64 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			o.Step()
		}
		return nil
	}
	if f.Plain() {
		o := reference.NewOrbit(reference.VaryC, exact.Point{}, exactOf(k.Nucleus), precision)
		err = run(o)
		a = approachOf(o.Trace())
	} else {
		o := hybrid.NewOrbit(f, 0, reference.VaryC, exact.Point{}, exactOf(k.Nucleus), precision)
		err = run(o)
		a = approachBy(k.Period, o.At(o.Len()), o.Gain, o.Slope, f.Steps()[0].Power)
	}
	if err == nil && (cmplx.IsNaN(a.step.M+a.size.M) || cmplx.IsInf(a.step.M+a.size.M)) {
		err = ErrNoNucleus
	}
	return a, err
}

// skewOf returns about the doublings by which a shape is stretched.
func skewOf(shape wide.Matrix) float64 {
	if shape == (wide.Matrix{}) {
		return 0
	}
	return min(shape.Level()-shape.Log2(), render.MaxStretch)
}

// Frame returns v moved and zoomed to show the component. With folds it is also unskewed, and turned as the whole view is.
func (k Component) Frame(v, whole render.View) render.View {
	height := 3.6 * max(1, float64(v.Height)/float64(v.Width))
	v.Center, v.Zoom = k.Nucleus, render.Zoom{}.Scaled(math.Log2(4/height)-k.Size.Log2())
	if !v.Formula.Folded() {
		return v
	}
	if whole.Mirrored {
		return v.Shaped(k.shape.X, -k.shape.Y)
	}
	return v.Shaped(k.shape.X, k.shape.Y)
}

// SizeText returns |Size| as a decimal.
func (k Component) SizeText() string {
	level := k.Size.Log2()
	return exact.FromFloat(math.Exp2(level-math.Floor(level)), int(math.Floor(level))).Significant(6).String()
}
