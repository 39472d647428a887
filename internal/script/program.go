package script

import (
	"math"

	"cardioid/internal/expression"
)

// Output is one of the first outputs of a Program's tape. Each is that of the step which has just been taken.
type Output int

// The outputs.
const (
	Test  Output = iota
	Z            // which colorings read
	Point        // of the orbit: z or, if the loop leaves that alone, the first variable of its state
	Gauge
	GaugeBefore // that of the step before
	Bound
	GaugeRight // its derivatives by a pixel
	GaugeDown
	Outside // the measures' m, after the step and before it
	OutsideBefore
	Inside
	InsideBefore
	FirstPoint // the Point before any step, which alone is not of a step
	outputs
)

// Variable is one of a Program's state.
type Variable struct {
	Input       expression.Input
	First, Next int // among the tape's outputs
}

// Program is a script that is ready to run. It is immutable.
type Program struct {
	Setting
	Tape   *expression.Tape
	Inputs int // their number
	State  []Variable
	// Own is how many of the first variables of its state are the script's. If those repeat, so does all that it does.
	Own int
	// ReadsView says that a point's orbit depends on the picture that it is in, or on the limit.
	ReadsView bool
}

// Compile lays out a script.
func Compile(s Source, setting Setting) (*Program, error) {
	c := newCompiler(s, setting)
	r := c.runScript()
	if c.err != nil {
		return nil, c.err
	}
	var all [outputs]value
	test := r.next[lastValue]
	all[Test] = c.apply(expression.UnlessZero, r.next[noPole], test)
	all[Z] = r.next["z"]
	all[Point], all[FirstPoint] = all[Z], c.valueIn(r.first, "z")
	c.state = c.needed(r.state, all[Test], all[Z], r.next["color"])
	own := c.state[:len(c.state):len(c.state)]
	if c.Pace(all[Z].Value) != expression.EachStep && len(own) > 0 {
		all[Point], all[FirstPoint] = own[0].next, own[0].first
	}

	all[Gauge], all[Bound] = c.of(expression.Norm, all[Point]), c.constant(0)
	if test.gauge != nil {
		all[Gauge], all[Bound] = test.gauge.quantity, test.gauge.bound
	}
	all[GaugeBefore] = c.delayed(all[Gauge], c.constant(1))
	all[GaugeRight] = c.slope(all[Gauge], own, setting.Right)
	all[GaugeDown] = c.slope(all[Gauge], own, setting.Down)
	all[Outside], all[OutsideBefore] = c.runMeasure(setting.Outside, r)
	all[Inside], all[InsideBefore] = c.runMeasure(setting.Inside, r)
	return c.program(all, len(own)), c.err
}

func (c *compiler) program(all [outputs]value, own int) *Program {
	p := &Program{Setting: c.setting, Inputs: c.inputs, Own: own, ReadsView: c.readsView}
	var values []expression.Value
	for _, v := range all {
		values = append(values, v.Value)
	}
	for _, s := range c.state {
		p.State = append(p.State, Variable{s.input, len(values), len(values) + 1})
		values = append(values, s.first.Value, s.next.Value)
	}
	p.Tape = c.Tape(values...)
	return p
}

// Share returns the part of its last step that an orbit took to reach its bound, given its gauge before and after.
// It interpolates log log of the gauge, or of its reciprocal if that falls. It is 1 for a script that has no bound.
func Share(before, after, bound float64) float64 {
	log := func(x float64) float64 {
		if after < bound {
			x = 1 / x
		}
		return math.Log(2 + min(max(x, 0), math.MaxFloat64))
	}
	start := log(before)
	share := math.Log(log(bound)/start) / math.Log(log(after)/start)
	if bound == 0 || !(share >= 0 && share <= 1) {
		return 1
	}
	return share
}

// Distance estimates that of a pixel from the set, in pixels, as a vector that points away from it. With a gauge q it
// is q·|ln q|/|∇q|, which for q = |z|² is the usual |z|·ln|z|/|dz|.
func Distance(gauge float64, gradient complex128) complex128 {
	const nearest, farthest = 1e-30, 1e30
	steepness := math.Hypot(real(gradient), imag(gradient))
	distance := gauge * math.Log(math.Abs(gauge)) / steepness
	switch {
	case steepness == 0 || math.Abs(distance) > farthest:
		return farthest
	case !(math.Abs(distance) > nearest):
		return nearest
	}
	return complex(distance*real(gradient)/steepness, distance*imag(gradient)/steepness)
}
