package script

import (
	"errors"
	"math"
	"math/cmplx"

	"cardioid/internal/expression"
)

// AsTyped returns the typed formula that has the same orbits, and the radius at which they escape. Only such a formula can
// be followed past float64's precision. If there is none, the error says what the script has that stands in the way.
func (s Source) AsTyped() (typed expression.Source, bailout float64, err error) {
	c := newCompiler(s, Setting{})
	r := c.runScript()
	if c.err != nil {
		return typed, 0, c.err
	}
	test := r.next[lastValue]
	state := c.needed(r.state, test)
	switch {
	case c.Tape(test.Value).Has(expression.EachPixel, expression.When, expression.Unless):
		return typed, 0, errors.New("it has branches")
	case c.readsView:
		return typed, 0, errors.New("it reads the screen or the limit, or uses rand")
	case len(state) != 1:
		return typed, 0, errors.New("it has more state than one variable")
	case state[0].first.typed == "" || state[0].next.typed == "":
		return typed, 0, errors.New("it takes numbers apart, as real, imag and abs do, or is very long")
	}
	if bailout = c.radiusOf(test, state[0].next); !(bailout >= 1 && bailout <= expression.NoBailout) {
		return typed, 0, errors.New("its test is not that |z| stays below a number")
	}
	typed = expression.Source{Step: state[0].next.typed, Start: state[0].first.typed}
	if !c.agrees(typed, state[0]) {
		return typed, 0, errors.New("it hangs on the sign of a zero, or on a value at 0")
	}
	return typed, bailout, nil
}

// radiusOf returns the modulus below which a test keeps a value, or NaN if it tests anything else.
func (c *compiler) radiusOf(test, v value) float64 {
	g := test.gauge
	if g == nil || !g.staysBelow || g.isOneOfSeveral || g.quantity.normOf == nil || g.quantity.normOf.Value != v.Value {
		return math.NaN()
	}
	bound, isConstant := c.AsRounded(g.bound.Value)
	if !isConstant {
		return math.NaN()
	}
	return math.Sqrt(real(bound))
}

// agrees compares the first steps of a typed formula with those of the script's variable. A start on a cut or at a pole
// is where the two languages differ.
func (c *compiler) agrees(typed expression.Source, s carried) bool {
	const steps, tolerance = 2, 1e-9
	m, err := expression.Compile(typed)
	if err != nil {
		return false
	}
	g := m.Graph()
	start, step := g.Tape(m.Start), g.Tape(m.Step)
	for _, pixel := range []complex128{0.31 + 0.17i, -0.73 - 0.41i} {
		inputs := make([]complex128, c.inputs)
		inputs[expression.C] = pixel
		inputs[s.input] = c.Tape(s.first.Value).Evaluate(inputs)[0]
		z := start.At(0, pixel, 0)
		for range steps {
			inputs[s.input] = c.Tape(s.next.Value).Evaluate(inputs)[0]
			z = step.At(z, pixel, 0)
			if cmplx.Abs(z-inputs[s.input]) > tolerance*cmplx.Abs(z) || cmplx.IsNaN(z) != cmplx.IsNaN(inputs[s.input]) {
				return false
			}
		}
	}
	return true
}
