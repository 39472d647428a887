package script

import (
	"strings"

	"cardioid/internal/expression"
)

// Functions lists those for which fn1 to fn4 can stand.
func Functions() []string {
	return strings.Fields("ident sqr recip sqrt exp log sin cos cosxx tan cotan sinh cosh tanh cotanh " +
		"asin acos atan asinh acosh atanh conj flip abs cabs floor ceil trunc round zero one")
}

// function returns the value of one, if there is one of that name.
func (m arithmetic) function(name string, a value) (v value, ok bool) {
	holomorphic := map[string]expression.Op{
		"sqrt": expression.SignedSqrt, "exp": expression.Exp, "log": expression.SignedLog,
		"sin": expression.Sin, "cos": expression.Cos, "tan": expression.Tan,
	}
	others := map[string]expression.Op{
		"conj": expression.Conj, "real": expression.Re, "imag": expression.Im, "flip": expression.Flip,
		"abs": expression.Fold, "cabs": expression.Abs, "floor": expression.Floor, "trunc": expression.Trunc,
	}
	if op, ok := holomorphic[name]; ok {
		return m.typedAs(m.of(op, a), name+"(#)", a), true
	}
	if op, ok := others[name]; ok {
		return m.of(op, a), true
	}
	return m.composite(name, a)
}

// composite returns the value of a function that is made of others. The branches of acos and acosh are Fractint's, and
// not the principal ones.
func (m arithmetic) composite(name string, a value) (v value, ok bool) {
	f := func(name string, a value) value {
		v, _ := m.function(name, a)
		return v
	}
	one, half := m.constant(1), m.constant(0.5)
	timesI := func(a value) value { return m.typedAs(f("flip", f("conj", a)), "(i*#)", a) }
	overI := func(a value) value { return m.typedAs(f("conj", f("flip", a)), "(#/i)", a) }
	switch name {
	case "ident":
		v = a
	case "zero":
		v = m.constant(0)
	case "one":
		v = one
	case "sqr":
		v = m.typedAs(m.multiply(a, a), "(#^2)", a)
	case "cosxx":
		v = f("conj", f("cos", a))
	case "cotan":
		v = m.divide(one, f("tan", a))
	case "sinh":
		v = m.typedAs(f("flip", f("sin", f("flip", a))), "sinh(#)", a)
	case "cosh":
		v = m.typedAs(f("cosxx", f("flip", a)), "cosh(#)", a)
	case "tanh":
		v = m.typedAs(f("flip", f("tan", f("flip", a))), "tanh(#)", a)
	case "cotanh":
		v = m.divide(one, f("tanh", a))
	case "asin": // −i·log(iz + √(1 − z²))
		v = overI(f("log", m.add(timesI(a), f("sqrt", m.negative(m.subtract(f("sqr", a), one))))))
	case "asinh":
		v = f("log", m.add(a, f("sqrt", m.add(f("sqr", a), one))))
	case "acosh":
		v = f("log", m.add(a, f("sqrt", m.subtract(f("sqr", a), one))))
	case "acos":
		v = overI(f("acosh", a))
	case "atanh":
		v = m.multiply(half, f("log", m.divide(m.add(one, a), m.subtract(one, a))))
	case "atan":
		v = overI(f("atanh", timesI(a)))
	case "ceil":
		v = m.negative(f("floor", m.negative(a)))
	case "round":
		v = f("floor", m.add(a, m.constant(0.5+0.5i)))
	default:
		return a, false
	}
	return v, true
}

// scrambled returns a number in the unit square that seems to have nothing to do with another.
func (m arithmetic) scrambled(a value) value {
	const factor, shift = 9821.3141 + 4327.2718i, 0.2113 + 0.7321i
	for range 2 {
		a = m.add(m.multiply(m.multiply(a, a), m.constant(factor)), m.add(a, m.constant(shift)))
		a = m.subtract(a, m.of(expression.Floor, a))
	}
	return a
}
