package script

import (
	"cmp"
	"math"
	"math/cmplx"
	"strings"

	"cardioid/internal/expression"
)

// value is one of the graph, with what else is known of it.
type value struct {
	expression.Value
	// typed is the same value as a typed formula has it. It is "" if that would not be holomorphic, or would be too long.
	typed   string
	isTruth bool   // it is 0 or 1
	gauge   *gauge // of the comparison that gave it, if any
	normOf  *value // it is the square of that one's modulus
}

// gauge is a comparison of a quantity that changes with each step, and a bound that does not.
type gauge struct {
	quantity, bound value
	staysBelow      bool // while it holds
	isOneOfSeveral  bool // of the comparisons that must hold
}

// arithmetic makes values as Fractint computes them. It works out at once those that are constant.
type arithmetic struct{ *expression.Graph }

func (m arithmetic) constant(z complex128) value {
	v := value{Value: m.Rounded(z)}
	if !cmplx.IsInf(z) && !cmplx.IsNaN(z) {
		v.typed = "(" + typedNumber(z) + ")"
	}
	return v
}

// typedAs returns the value with the text that a pattern gives it, in which each # stands for an operand.
func (m arithmetic) typedAs(v value, pattern string, operands ...value) value {
	if z, isConstant := m.AsRounded(v.Value); isConstant {
		return m.constant(z)
	}
	typed := value{Value: v.Value, typed: pattern}
	for _, operand := range operands {
		typed.typed = strings.Replace(typed.typed, "#", operand.typed, 1)
		if operand.typed == "" || len(typed.typed) > expression.MaxLength {
			return value{Value: v.Value}
		}
	}
	return typed
}

func (m arithmetic) of(op expression.Op, a value) value {
	if z, isConstant := m.AsRounded(a.Value); isConstant {
		return m.constant(complex128(expression.ApplyFloat(op, expression.Float(z), 0)))
	}
	v := value{Value: m.Of(op, a.Value)}
	if op == expression.Norm {
		v.normOf = &a
	}
	return v
}

func (m arithmetic) apply(op expression.Op, a, b value) value {
	z, isConstant := m.AsRounded(a.Value)
	w, bothAre := m.AsRounded(b.Value)
	switch {
	case isConstant && bothAre:
		return m.constant(complex128(expression.ApplyFloat(op, expression.Float(z), expression.Float(w))))
	case isConstant && op == expression.UnlessZero && z != 0:
		return b
	}
	return value{Value: m.Combine(op, a.Value, b.Value)}
}

func (m arithmetic) negative(a value) value { return m.typedAs(m.of(expression.Neg, a), "(-#)", a) }
func (m arithmetic) add(a, b value) value {
	return m.typedAs(m.apply(expression.Add, a, b), "(#+#)", a, b)
}

func (m arithmetic) subtract(a, b value) value {
	return m.typedAs(m.apply(expression.Sub, a, b), "(#-#)", a, b)
}

func (m arithmetic) multiply(a, b value) value {
	return m.typedAs(m.apply(expression.Mul, a, b), "(#*#)", a, b)
}

// divide multiplies by the reciprocal, conj(b)/|b|², which decides the signs of zeros. So does the kernel.
func (m arithmetic) divide(a, b value) value {
	const ofZero = 1e300 + 1e300i
	w, isConstant := m.AsRounded(b.Value)
	switch norm := real(expression.ApplyFloat(expression.Norm, expression.Float(w), 0)); {
	case !isConstant:
		return m.typedAs(m.apply(expression.Div, a, b), "(#/#)", a, b)
	case norm == 0:
		return m.constant(ofZero)
	default:
		reciprocal := complex(real(w)/norm, -imag(w)/norm)
		return m.typedAs(m.multiply(a, m.constant(reciprocal)), "(#/#)", a, b)
	}
}

// power is exp(b·log a), and 0 where a is. A whole power of a variable is a product, which is quicker, and as near.
func (m arithmetic) power(a, b value) value {
	const mostFactors = 1 << 12
	w, isConstant := m.AsRounded(b.Value)
	n := math.Trunc(real(w))
	isWhole := isConstant && w == complex(n, 0) && math.Abs(n) <= mostFactors
	switch {
	case isWhole && n == 1:
		return a
	case isWhole && m.Pace(a.Value) != expression.Constant:
		return m.typedAs(value{Value: m.wholePower(a.Value, int(n))}, "(#^#)", a, b)
	}
	raised := m.of(expression.Exp, m.multiply(b, m.of(expression.SignedLog, a)))
	return m.typedAs(m.apply(expression.UnlessZero, a, raised), "(#^#)", a, b)
}

// wholePower divides first, so that a high negative power of a large number is 0, and does not overflow on the way.
func (m arithmetic) wholePower(a expression.Value, n int) expression.Value {
	if n >= 0 {
		return m.WholePower(a, n)
	}
	return m.Combine(expression.UnlessZero, a, m.WholePower(m.Combine(expression.Div, expression.One, a), -n))
}

// compare takes the real parts.
func (m arithmetic) compare(sign string, a, b value) (v value) {
	switch sign {
	case ">":
		return m.compare("<", b, a)
	case ">=":
		return m.compare("<=", b, a)
	case "==":
		v = m.multiply(m.compare("<=", a, b), m.compare("<=", b, a))
	case "!=":
		v = m.subtract(m.constant(1), m.compare("==", a, b))
	case "<":
		v = m.apply(expression.Less, a, b)
		v.gauge = m.gaugeOf(a, b)
	default:
		v = m.apply(expression.AtMost, a, b)
		v.gauge = m.gaugeOf(a, b)
	}
	v.isTruth = true
	return v
}

// gaugeOf returns that of a comparison which holds while one value is below another, or nil.
func (m arithmetic) gaugeOf(low, high value) *gauge {
	lowMoves, highMoves := m.Pace(low.Value) == expression.EachStep, m.Pace(high.Value) == expression.EachStep
	switch {
	case lowMoves == highMoves:
		return nil
	case lowMoves:
		return &gauge{quantity: low, bound: high, staysBelow: true}
	}
	return &gauge{quantity: high, bound: low}
}

func (m arithmetic) truth(a value) value {
	if a.isTruth {
		return a
	}
	return m.compare("!=", a, m.constant(0))
}

func (m arithmetic) and(a, b value) value {
	v := m.apply(expression.Mul, m.truth(a), m.truth(b))
	v.isTruth = true
	if first := cmp.Or(a.gauge, b.gauge); first != nil {
		v.gauge = new(*first)
		v.gauge.isOneOfSeveral = true
	}
	return v
}

func (m arithmetic) or(a, b value) value {
	v := m.apply(expression.Less, m.constant(0), m.add(m.truth(a), m.truth(b)))
	v.isTruth = true
	return v
}

// choose returns one value where a condition's real part is not 0, and another where it is.
func (m arithmetic) choose(condition, then, otherwise value) value {
	z, isConstant := m.AsRounded(condition.Value)
	switch {
	case then.Value == otherwise.Value || isConstant && real(z) != 0:
		return then
	case isConstant:
		return otherwise
	}
	return m.add(m.apply(expression.When, condition, then), m.apply(expression.Unless, condition, otherwise))
}
