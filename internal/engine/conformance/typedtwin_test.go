package conformance

import (
	"math"
	"math/cmplx"

	"cardioid/internal/dynamics"
	"cardioid/internal/expression"
	"cardioid/internal/number/precise"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// widestOf returns the widest bailout that is tried. One step of a sine takes a point from 50 to 1e21.
func widestOf(f formula.Formula) float64 {
	if f.Typed() {
		return max(f.Bailout(), min(4*f.Bailout(), widestBailout))
	}
	return widestBailout
}

// iterateTyped is iterate for a typed formula. Its derivatives are differences between three orbits.
func iterateTyped(v render.View, x, y float64, limit int64) *orbit {
	const nudge, spareBits = 0x1p-50, 260 // of a pixel
	bits := uint(2*max(0, v.Zoom.Log2())) + spareBits
	source, _ := expression.SourceOf(v.Formula.String())
	m, _ := expression.Compile(source)
	step, start := m.Graph().Tape(m.Step), m.Graph().Tape(m.Start)
	evaluator := func(t *expression.Tape) func(*[expression.Inputs]precise.Complex) precise.Complex {
		values := t.PreciseValues(bits)
		return func(inputs *[expression.Inputs]precise.Complex) precise.Complex {
			expression.Run(t, values, inputs)
			return values[t.Outputs[0]]
		}
	}
	exactly := func(p render.Point) precise.Complex { return precise.FromExact(dynamics.ExactOf(p), bits) }
	middleX, middleY := float64(v.Width)/2, float64(v.Height)/2
	var states [3][expression.Inputs]precise.Complex
	for i, aside := range []render.Offset{{}, v.Offset(middleX+1, middleY), v.Offset(middleX, middleY+1)} {
		point, s := exactly(v.Center.Plus(v.Offset(x, y)).Plus(aside.Times(nudge))), &states[i]
		s[expression.Z], s[expression.C], s[expression.Prev] = point, exactly(v.C), exactly(render.Point{})
		if !v.Julia && v.Formula.HasC() {
			s[expression.C] = point
			s[expression.Z] = evaluator(start)(s)
		}
	}
	o, next := new(orbit), evaluator(step)
	for range limit + 1 {
		z := states[0][expression.Z]
		column := func(i int) wide.Complex { return states[i][expression.Z].Sub(z).Wide().Times(1 / nudge) }
		right, down := column(1), column(2)
		o.points = append(o.points, z.Wide())
		o.derivatives = append(o.derivatives, wide.Multiplying(right).Mul(wide.Matrix{X: 1}).Add(wide.Multiplying(down).Mul(wide.Matrix{Y: 1})))
		if !(z.Wide().Log2() <= math.Log2(widestOf(v.Formula))) {
			break
		}
		for i := range states {
			s := &states[i]
			s[expression.Z], s[expression.Prev] = next(s), s[expression.Z]
		}
	}
	return o
}

// power returns that of the step to point n. A typed formula's is the one that it seemed to have there.
func (o *orbit) power(n int64) float64 {
	if o.steps != nil {
		return float64(o.steps[(int(n)+len(o.steps)-1)%len(o.steps)].Power)
	}
	return o.points[n].Log2() / max(1, o.points[max(0, n-1)].Log2())
}

// attractor returns the point on which the orbit has come to rest within some steps, or nil.
func (o *orbit) attractor(steps int64) *complex128 {
	const still = 1e-11
	for n := 2; n < len(o.points) && n <= int(steps); n++ {
		z := o.points[n].Float()
		if cmplx.Abs(z-o.points[n-1].Float())+cmplx.Abs(z-o.points[n-2].Float()) < still && o.derivatives[n].Sub(o.derivatives[n-1]).Level() < o.derivatives[n-1].Sub(o.derivatives[n-2]).Level() {
			return &z
		}
	}
	return nil
}
