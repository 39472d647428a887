package main

import "math"

// This file describes the operations of a tape; see ../operations.go. Each function is good to a few units in the last
// place. Their polynomials are Taylor's, on a reduced argument.

func operationRoutines() []lanewiseRoutine {
	unary := func(f func(l *lanewise, a point2) point2) func(*lanewise) {
		return func(l *lanewise) { l.output("", f(l, l.operand("A"))) }
	}
	binary := func(f func(l *lanewise, a, b point2) point2) func(*lanewise) {
		return func(l *lanewise) { l.output("", f(l, l.operand("A"), l.operand("B"))) }
	}
	routines := []lanewiseRoutine{
		{name: "OpAdd", describe: binary((*lanewise).sumOfPairs)},
		{name: "OpSub", describe: binary((*lanewise).differenceOfPairs)},
		{name: "OpMul", describe: binary((*lanewise).times)},
		{name: "OpMulAdd", describe: func(l *lanewise) { l.output("", l.timesPlus(l.operand("A"), l.operand("B"), l.operand("U"))) }},
		{name: "OpDiv", describe: binary((*lanewise).over)},
		{name: "OpUnlessZero", describe: binary(unlessZero)},
		{name: "OpNeg", describe: unary(func(l *lanewise, a point2) point2 { return point2{l.negated(a.x), l.negated(a.y)} })},
		{name: "OpConj", describe: unary(func(l *lanewise, a point2) point2 { return point2{a.x, l.negated(a.y)} })},
		{name: "OpRe", describe: func(l *lanewise) { l.output("", point2{l.lanes("AX"), l.number(0)}) }},
		{name: "OpIm", describe: func(l *lanewise) { l.output("", point2{l.lanes("AY"), l.number(0)}) }},
		{name: "OpAbs", describe: unary(func(l *lanewise, a point2) point2 { return point2{l.modulus(a), l.number(0)} })},
		{name: "OpSqrt", describe: squareRoot},
		{name: "OpExp", describe: exponential},
		{name: "OpLog", describe: logarithm},
		{name: "OpSin", describe: sine},
		{name: "OpCos", describe: cosine},
		{name: "OpTan", describe: tangent},
	}
	for i := range routines {
		routines[i].batchType = "Operands"
	}
	return routines
}

// lanes reads a field that is a slice of float64, and operand two of them.
func (l *lanewise) lanes(field string) value { return l.loadSlice(float64s, field) }
func (l *lanewise) operand(name string) point2 {
	return point2{l.lanes(name + "X"), l.lanes(name + "Y")}
}

func (l *lanewise) storeLanes(field string, v value) {
	l.add(operation{name: "store", field: field, element: float64s, bySlice: true, sources: []value{v}})
}

func (l *lanewise) output(name string, z point2) {
	l.storeLanes(name+"X", z.x)
	l.storeLanes(name+"Y", z.y)
}

func (l *lanewise) differenceOfPairs(a, b point2) point2 {
	return point2{l.difference(a.x, b.x), l.difference(a.y, b.y)}
}

func (l *lanewise) times(a, b point2) point2 {
	return point2{l.lessProduct(l.product(a.x, b.x), a.y, b.y), l.fused(a.y, b.x, l.product(a.x, b.y))}
}

// scaleOf returns a power of two near the larger part of z, and its reciprocal. In that unit |z|² cannot overflow.
func (l *lanewise) scaleOf(z point2) (unit, perUnit value) {
	exponent := l.pattern(0x7ff << 52)
	unit = l.larger(l.masked(z.x, exponent), l.masked(z.y, exponent))
	unit = l.smaller(l.larger(unit, l.number(0x1p-1021)), l.number(0x1p1021))
	return unit, l.integerDifference(l.pattern(0x7fe<<52), unit)
}

func (l *lanewise) over(a, b point2) point2 {
	_, perUnit := l.scaleOf(b)
	b = l.scaled(b, perUnit)
	factor := l.quotient(perUnit, l.dot(b, b))
	return l.scaled(point2{l.dot(a, b), l.lessProduct(l.product(a.y, b.x), a.x, b.y)}, factor)
}

func (l *lanewise) modulus(z point2) value {
	unit, perUnit := l.scaleOf(z)
	z = l.scaled(z, perUnit)
	return l.product(l.root(l.dot(z, z)), unit)
}

func unlessZero(l *lanewise, a, b point2) point2 {
	size, zero := l.sum(l.abs(a.x), l.abs(a.y)), l.number(0)
	return point2{l.ifAtMost(size, zero, zero, b.x), l.ifAtMost(size, zero, zero, b.y)}
}

// above is y, but +0 for −0, so that a point on a cut is taken from above.
func (l *lanewise) above(y value) value { return l.sum(y, l.number(0)) }

// squareRoot finds the larger part as √((|z| + |x|)/2), which does not cancel, and the other from their product y/2.
func squareRoot(l *lanewise) {
	half := l.product(l.modulus(l.operand("A")), l.number(0.5))
	l.storeLanes("UX", l.root(l.fused(l.abs(l.lanes("AX")), l.number(0.5), half)))

	l = l.nextStage()
	larger, z, zero := l.lanes("UX"), l.operand("A"), l.number(0)
	smaller := l.ifAtMost(larger, zero, zero, l.quotient(l.abs(z.y), l.sum(larger, larger)))
	l.storeLanes("X", l.ifAtMost(zero, z.x, larger, smaller))
	l.storeLanes("Y", l.timesSignOf(l.ifAtMost(zero, z.x, smaller, larger), l.above(z.y)))
}

// taylor returns sign^k/(first + 2k)! for so many k.
func taylor(first, terms int, sign float64) (coefficients []float64) {
	for k := range terms {
		coefficients = append(coefficients, math.Pow(sign, float64(k))/math.Round(math.Gamma(float64(first+2*k+1))))
	}
	return coefficients
}

// evenAndOdd returns cos r and sin r for a sign of −1, and cosh r and sinh r for a sign of 1.
func (l *lanewise) evenAndOdd(r value, terms int, sign float64) (even, odd value) {
	square := l.product(r, r)
	return l.polynomial(square, taylor(0, terms, sign)...), l.product(r, l.polynomial(square, taylor(1, terms, sign)...))
}

// storeTurn stores the cosine and sine of a field in U. It takes k quarter turns off the angle, with π/2 in three parts.
// An angle that is too large to have a fraction is taken for 0.
func (l *lanewise) storeTurn(field string) {
	const (
		first, second, third = 0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110
		rounder              = 0x1.8p52 // whose sum with k has k in its last bits
	)
	angle := l.lanes(field)
	angle = l.ifAtMost(l.number(0x1p50), l.abs(angle), l.number(0), angle)
	bits := l.fused(angle, l.number(2/math.Pi), l.number(rounder))
	k := l.difference(bits, l.number(rounder))
	for _, part := range []float64{first, second, third} {
		angle = l.lessProduct(angle, k, l.number(part))
	}
	cos, sin := l.evenAndOdd(angle, 9, -1)
	swaps := l.shiftedRight(l.shiftedLeft(bits, 63), 1) // 2 if k is odd, and else 0
	isEven := func(then, otherwise value) value { return l.ifAtMost(swaps, l.number(1), then, otherwise) }
	l.storeLanes("UX", l.timesSignOf(isEven(cos, sin), l.shiftedLeft(l.integerSum(bits, l.pattern(1)), 62)))
	l.storeLanes("UY", l.timesSignOf(isEven(sin, cos), l.shiftedLeft(bits, 62)))
}

// doublings returns k, and the cosh and sinh of what is left of x = k·ln 2 + r.
func (l *lanewise) doublings(x value) (k, cosh, sinh value) {
	const first, second = 0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56
	k = l.rounded(l.product(x, l.number(math.Log2E)))
	r := l.lessProduct(l.lessProduct(x, k, l.number(first)), k, l.number(second))
	cosh, sinh = l.evenAndOdd(r, 7, 1)
	return k, cosh, sinh
}

// halfPower is 2^(k−1), for a whole k from −1021 to 1024, and infinity for 1025.
func (l *lanewise) halfPower(k value) value {
	return l.shiftedLeft(l.sum(k, l.number(0x1p52+1022)), 52)
}

// atMost is the smaller, and NaN for NaN.
func (l *lanewise) atMost(x value, most float64) value {
	return l.ifAtMost(l.number(most), x, l.number(most), x)
}

// overflowing is an x whose e^x is infinite here. So is that of any x from 710.13 on.
const overflowing = 710.5

// exponential is 0 where that would be a denormal number, which is slow.
func exponential(l *lanewise) {
	const least = -707.0
	l.storeTurn("AY")

	l = l.nextStage()
	x := l.atMost(l.lanes("AX"), overflowing)
	k, cosh, sinh := l.doublings(l.ifAtMost(x, l.number(least), l.number(least), x))
	whole := l.sum(cosh, sinh)
	size := l.product(l.sum(whole, whole), l.halfPower(k))
	l.output("", l.scaled(l.operand("U"), l.ifAtMost(l.lanes("AX"), l.number(least), l.number(0), size)))
}

// storeHyperbolic stores the cosh and sinh of A's imaginary part, kept within a size, in X and Y.
// They follow from those of r and of k·ln 2 by the rules for a sum, which do not cancel near 0.
func (l *lanewise) storeHyperbolic(most float64) {
	const swamped = 100 // doublings, past which 2^−k adds nothing to 2^k
	k, cosh, sinh := l.doublings(l.atMost(l.abs(l.lanes("AY")), most))
	up, down := l.halfPower(k), l.halfPower(l.negated(l.atMost(k, swamped)))
	coshOfK, sinhOfK := l.sum(up, down), l.difference(up, down)
	l.storeLanes("X", l.fused(cosh, coshOfK, l.product(sinh, sinhOfK)))
	l.storeLanes("Y", l.timesSignOf(l.fused(cosh, sinhOfK, l.product(sinh, coshOfK)), l.lanes("AY")))
}

// trigonometric returns a last stage, in which U has cos x and sin x, and the output cosh y and sinh y.
func trigonometric(l *lanewise, most float64) (last *lanewise, turn, hyperbolic point2) {
	l.storeTurn("AX")
	l = l.nextStage()
	l.storeHyperbolic(most)
	l = l.nextStage()
	return l, l.operand("U"), l.operand("")
}

func sine(l *lanewise) {
	l, turn, h := trigonometric(l, overflowing)
	l.output("", point2{l.product(turn.y, h.x), l.product(turn.x, h.y)})
}

func cosine(l *lanewise) {
	l, turn, h := trigonometric(l, overflowing)
	l.output("", point2{l.product(turn.x, h.x), l.negated(l.product(turn.y, h.y))})
}

// tangent is (sin x·cos x + i·sinh y·cosh y)/(cos² x + sinh² y), whose denominator does not cancel at a pole.
func tangent(l *lanewise) {
	const strip = 40 // beyond which it is ±i
	l, turn, h := trigonometric(l, strip)
	factor := l.quotient(l.number(1), l.fused(turn.x, turn.x, l.product(h.y, h.y)))
	l.output("", l.scaled(point2{l.product(turn.x, turn.y), l.product(h.x, h.y)}, factor))
}

// oddSeries returns t + sign·t³/3 + t⁵/5 + …, which is artanh t for a sign of 1 and arctan t for −1.
func (l *lanewise) oddSeries(t value, terms int, sign float64) value {
	var coefficients []float64
	for k := range terms {
		coefficients = append(coefficients, math.Pow(sign, float64(k))/float64(2*k+1))
	}
	return l.product(t, l.polynomial(l.product(t, t), coefficients...))
}

// logarithm takes ln m as 2·artanh((m − 1)/(m + 1)), for the mantissa m of |z|² that is nearest 1.
func logarithm(l *lanewise) {
	z := l.operand("A")
	unit, perUnit := l.scaleOf(z)
	z = l.scaled(z, perUnit)
	norm := l.dot(z, z)
	ofUnit := l.exponentOf(unit)
	ofNorm := l.exponentOf(l.product(norm, l.number(math.Sqrt2)))
	l.storeLanes("UX", l.fused(ofNorm, l.number(0.5), ofUnit))
	l.storeLanes("UY", l.product(norm, l.halfPower(l.difference(l.number(1), l.atMost(ofNorm, 1000)))))

	l = l.nextStage()
	m := l.lanes("UY")
	rest := l.oddSeries(l.quotient(l.difference(m, l.number(1)), l.sum(m, l.number(1))), 11, 1)
	size := l.fused(l.lanes("UX"), l.number(math.Ln2), rest)
	l.storeLanes("X", l.ifAtMost(m, l.number(0), l.number(math.Inf(-1)), size))

	argument(l.nextStage())
}

// argument finds the angle in the first eighth of a turn, from 0 or from π/4, and then mirrors it.
func argument(l *lanewise) {
	x, y := l.abs(l.lanes("AX")), l.abs(l.lanes("AY"))
	low, high := l.ifAtMost(y, x, y, x), l.ifAtMost(y, x, x, y)
	edge := l.product(high, l.number(math.Sqrt2-1))
	ifLow := func(then, otherwise value) value { return l.ifAtMost(low, edge, then, otherwise) }
	t := l.quotient(ifLow(low, l.difference(low, high)), ifLow(high, l.sum(low, high)))
	l.storeLanes("UX", l.ifAtMost(high, l.number(0), l.number(0), t))
	l.storeLanes("UY", ifLow(l.number(0), l.number(math.Pi/4)))

	l = l.nextStage()
	angle := l.sum(l.oddSeries(l.lanes("UX"), 20, -1), l.lanes("UY"))
	angle = l.ifAtMost(l.abs(l.lanes("AY")), l.abs(l.lanes("AX")), angle, l.difference(l.number(math.Pi/2), angle))
	angle = l.ifAtMost(l.number(0), l.lanes("AX"), angle, l.difference(l.number(math.Pi), angle))
	l.storeLanes("Y", l.timesSignOf(angle, l.above(l.lanes("AY"))))
}
