package dynamics

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// ErrNoNucleus reports a view that shows only the outside of the set, or only the inside of one bulb.
var ErrNoNucleus = errors.New("there is no nucleus of a bulb or minibrot in this view within the limit")

// Find returns the component of lowest period in view, with its nucleus exact to a tiny part of its size.
// It reports progress from 0 to 1.
func (e *Explorer) Find(ctx context.Context, v render.View, limit int64, progress func(float64)) (Component, error) {
	const firstLimit, growth = 64, 8
	if err := checkCritical(v.Formula, v.Center); err != nil {
		return Component{}, err
	}
	for tried := int64(0); tried < limit; {
		tried = min(limit, max(firstLimit, growth*tried))
		found, err := e.lowest(ctx, v, tried)
		if err != nil {
			return Component{}, err
		}
		for _, rough := range found {
			exactly, err := Refine(ctx, v.Formula, rough, PixelOf(v).Level()-math.Abs(v.Stretch), progress)
			if !errors.Is(err, ErrNoNucleus) {
				return exactly, err
			}
		}
	}
	return Component{}, ErrNoNucleus
}

// FindLimit returns the highest period worth seeking in a view, where the user has set no limit.
func FindLimit(v render.View) int64 {
	if v.Formula.Typed() {
		return MostSteps(v.Formula)
	}
	if r := requestOf(v, 0); r.Needed(1) {
		return 10_000_000 / int64(r.Kind.Round())
	}
	return 1 << 18
}

// Refine runs Newton's method on z_period(c) = 0 from a nucleus that is good to 2^accuracy, and measures its size.
// A derivative in float64 gains up to 50 bits a round. Where many more are wanted, the equation is solved in full precision.
func Refine(
	ctx context.Context, f formula.Formula, k Component, accuracy float64, progress func(float64),
) (Component, error) {
	const beyondSize, setbacks, settled, far = 50, 8, 30, 300
	smooth := true
	for stalled := 0; stalled < setbacks; {
		precision := int(max(0, -accuracy)) + 192
		a, err := approachExactly(ctx, f, k, precision)
		if err != nil {
			return k, err
		}
		k.Nucleus = k.Nucleus.Plus(render.Offset(a.step.Times(-1)))
		k.Size, k.shape = render.Offset(a.size), a.shape
		goal, reached := k.Size.Level()-beyondSize-skewOf(k.shape), max(a.step.Level(), float64(32-precision))
		switch {
		case reached < goal:
			k.Nucleus = k.Nucleus.Round(int(-goal/BitsPerPlace) + 1)
			return k.onItsSide(ctx, f, precision), nil
		case reached > accuracy-1:
			stalled++
		case smooth && reached < accuracy-settled && reached > goal+far:
			smooth = false // if that fails, it lies on a crease, which a difference straddles
			nucleus, err := (closing{f, 0, k.Period}).solve(ctx, k.Nucleus, accuracy, goal, progress)
			if err != nil {
				break
			}
			k.Nucleus = nucleus
			if !f.Folded() {
				return k, nil
			}
			reached = goal // on a crease it may also only seem to converge, so the next round checks it
		}
		accuracy = reached
	}
	return k, ErrNoNucleus
}

// onItsSide measures a folded formula's component just below its nucleus. One on the real axis lies
// on a fold, which gives it another shape on each side, and below is where a ship's body is.
func (k Component) onItsSide(ctx context.Context, f formula.Formula, precision int) Component {
	if !f.Folded() {
		return k
	}
	below := k
	below.Nucleus = k.Nucleus.Plus(render.Offset(wide.Exp2(k.Size.Log2() - skewOf(k.shape) - 20).Times(-1i)))
	if a, err := approachExactly(ctx, f, below, precision); err == nil {
		k.Size, k.shape = render.Offset(a.size), a.shape
	}
	return k
}

// approachExactly follows a component's nucleus for its period, in full precision.
func approachExactly(ctx context.Context, f formula.Formula, k Component, precision int) (a approach, err error) {
	o := trimmedOrbit(f, ExactOf(k.Nucleus), precision)
	o.RunTo(ctx, k.Period)
	if int64(o.Len()) < k.Period {
		return a, cmp.Or(ctx.Err(), ErrNoNucleus)
	}
	a = approachOf(o.Kind, o.Kind.LocalPower(k.Nucleus.Float()), o.Trace())
	if cmplx.IsNaN(a.step.M+a.size.M) || cmplx.IsInf(a.step.M+a.size.M) {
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

// Morph returns the view part of the way from v to the component, where v's pattern has doubled round it.
func (k Component) Morph(v render.View) render.View {
	v.Center, v.Zoom = k.Nucleus, v.Zoom.Scaled(max(0, -k.Size.Log2()-v.Zoom.Log2())/2)
	return v
}

// SizeText returns |Size| as a decimal.
func (k Component) SizeText() string { return sizeText(wide.Complex(k.Size)) }

func sizeText(z wide.Complex) string {
	level := z.Log2()
	return exact.FromFloat(math.Exp2(level-math.Floor(level)), int(math.Floor(level))).Significant(6).String()
}
