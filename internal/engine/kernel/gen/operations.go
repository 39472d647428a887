package main

import "math"

// This file describes the operations of a tape; see ../operations.go. Each function is good to a few units in the last
// place. Their polynomials are Taylor's, on a reduced argument.
//
// The real e^x, ln x, sin x, cos x and angle are nearly always the nearest float64. Each keeps what rounding took from its
// leading terms, and adds that with the small ones. So a script has the very orbits that any good library gives it.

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
		{name: "OpSqrt", describe: func(l *lanewise) { squareRoot(l, (*lanewise).above) }},
		{name: "OpExp", describe: exponential},
		{name: "OpLog", describe: func(l *lanewise) { logarithm(l, (*lanewise).above, math.Inf(-1)) }},
		{name: "OpSin", describe: sine},
		{name: "OpCos", describe: cosine},
		{name: "OpTan", describe: tangent},

		{name: "OpPlainMul", describe: binary((*lanewise).plainTimes)},
		{name: "OpPlainMulAdd", describe: func(l *lanewise) {
			l.output("", l.sumOfPairs(l.plainTimes(l.operand("A"), l.operand("B")), l.operand("U")))
		}},
		{name: "OpPlainDiv", describe: binary((*lanewise).plainOver)},
		{name: "OpFlip", describe: unary(func(_ *lanewise, a point2) point2 { return point2{a.y, a.x} })},
		{name: "OpFold", describe: unary(func(l *lanewise, a point2) point2 { return point2{l.abs(a.x), l.abs(a.y)} })},
		{name: "OpNorm", describe: unary(func(l *lanewise, a point2) point2 { return point2{l.plainNorm(a), l.number(0)} })},
		{name: "OpFloor", describe: unary(func(l *lanewise, a point2) point2 { return point2{l.floor(a.x), l.floor(a.y)} })},
		{name: "OpTrunc", describe: unary(func(l *lanewise, a point2) point2 { return point2{l.trunc(a.x), l.trunc(a.y)} })},
		{name: "OpSignedSqrt", describe: func(l *lanewise) { squareRoot(l, asSigned) }},
		{name: "OpSignedLog", describe: func(l *lanewise) { logarithm(l, asSigned, 0) }},
		{name: "OpLess", describe: isLess},
		{name: "OpAtMost", describe: isAtMost},
		{name: "OpWhen", describe: func(l *lanewise) { byTruth(l, l.operand("B"), l.minusZero()) }},
		{name: "OpUnless", describe: func(l *lanewise) { byTruth(l, l.minusZero(), l.operand("B")) }},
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

// plainTimes rounds each product by itself, as plainNorm does.
func (l *lanewise) plainTimes(a, b point2) point2 {
	x := l.difference(l.product(a.x, b.x), l.product(a.y, b.y))
	return point2{x, l.sum(l.product(a.x, b.y), l.product(a.y, b.x))}
}

func (l *lanewise) plainNorm(z point2) value { return l.sum(l.product(z.x, z.x), l.product(z.y, z.y)) }

// plainOver is a·(conj(b)/|b|²).
func (l *lanewise) plainOver(a, b point2) point2 {
	_, perUnit := l.scaleOf(b)
	b = l.scaled(b, perUnit)
	norm := l.plainNorm(b)
	return l.plainTimes(a, l.scaled(point2{l.quotient(b.x, norm), l.quotient(l.negated(b.y), norm)}, perUnit))
}

// sumAndRest returns a + b and exactly what rounding took from it, if a is 0 or no smaller than b (Dekker).
func (l *lanewise) sumAndRest(a, b value) (sum, rest value) {
	sum = l.sum(a, b)
	return sum, l.sum(l.difference(a, sum), b)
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

// floor leaves a number that is too large to have a fraction as it is. It keeps the sign of a zero.
func (l *lanewise) floor(x value) value {
	large := l.number(0x1p52)
	nearest := l.timesSignOf(l.difference(l.sum(l.abs(x), large), large), x)
	below := l.ifAtMost(nearest, x, nearest, l.difference(nearest, l.number(1)))
	return l.ifAtMost(large, l.abs(x), x, below)
}

func (l *lanewise) trunc(x value) value { return l.timesSignOf(l.floor(l.abs(x)), x) }

// isLess is false for NaN, as isAtMost is.
func isLess(l *lanewise) {
	a, b, zero := l.lanes("AX"), l.lanes("BX"), l.number(0)
	l.output("", point2{l.ifAtMost(b, a, zero, l.ifAtMost(a, b, l.number(1), zero)), zero})
}

func isAtMost(l *lanewise) {
	zero := l.number(0)
	l.output("", point2{l.ifAtMost(l.lanes("AX"), l.lanes("BX"), l.number(1), zero), zero})
}

func (l *lanewise) minusZero() point2 { return point2{l.pattern(1 << 63), l.pattern(1 << 63)} }

// byTruth outputs one number where the real part of A is not 0, and another where it is.
func byTruth(l *lanewise, ifTrue, ifFalse point2) {
	size, zero := l.abs(l.lanes("AX")), l.number(0)
	l.output("", point2{l.ifAtMost(size, zero, ifFalse.x, ifTrue.x), l.ifAtMost(size, zero, ifFalse.y, ifTrue.y)})
}

// side gives a number whose sign tells on which side of a cut a point lies, given its y.
type side func(l *lanewise, y value) value

func asSigned(_ *lanewise, y value) value { return y }

// above is y, but +0 for −0, so that a point on a cut is taken from above.
func (l *lanewise) above(y value) value { return l.sum(y, l.number(0)) }

// squareRoot finds the larger part as √((|z| + |x|)/2), which does not cancel, and the other from their product y/2.
func squareRoot(l *lanewise, sideOf side) {
	half := l.product(l.modulus(l.operand("A")), l.number(0.5))
	l.storeLanes("UX", l.root(l.fused(l.abs(l.lanes("AX")), l.number(0.5), half)))

	l = l.nextStage()
	larger, z, zero := l.lanes("UX"), l.operand("A"), l.number(0)
	smaller := l.ifAtMost(larger, zero, zero, l.quotient(l.abs(z.y), l.sum(larger, larger)))
	l.storeLanes("X", l.ifAtMost(zero, z.x, larger, smaller))
	l.storeLanes("Y", l.timesSignOf(l.ifAtMost(zero, z.x, smaller, larger), sideOf(l, z.y)))
}

// taylor returns sign^k/(first + 2k)! for so many k.
func taylor(first, terms int, sign float64) (coefficients []float64) {
	for k := range terms {
		coefficients = append(coefficients, math.Pow(sign, float64(k))/math.Round(math.Gamma(float64(first+2*k+1))))
	}
	return coefficients
}

// quarterTurns returns an angle, the nearest whole number k of quarter turns, and a number whose last bits are those of k.
// An angle that is too large to have a fraction is taken for 0.
func (l *lanewise) quarterTurns(field string) (angle, k, bits value) {
	const rounder = 0x1.8p52
	angle = l.lanes(field)
	angle = l.ifAtMost(l.number(0x1p50), l.abs(angle), l.number(0), angle)
	bits = l.fused(angle, l.number(2/math.Pi), l.number(rounder))
	return angle, l.difference(bits, l.number(rounder)), bits
}

// storeTurn stores the cosine and sine of a field in U, and returns the stage that follows. It takes k quarter turns off the
// angle, with π/2 in three parts. That leaves r, and a rest within r's rounding.
func (l *lanewise) storeTurn(field string) *lanewise {
	const first, second, third = 0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110
	angle, k, bits := l.quarterTurns(field)
	l.storeLanes("X", bits)
	angle = l.lessProduct(angle, k, l.number(first)) // which is exact
	r := l.lessProduct(angle, k, l.number(second))
	l.storeLanes("UX", r)
	l.storeLanes("UY", l.lessProduct(l.lessProduct(l.difference(angle, r), k, l.number(second)), k, l.number(third)))

	l = l.nextStage()
	square := l.product(l.lanes("UX"), l.lanes("UX"))
	small := l.product(l.polynomial(square, taylor(3, 8, -1)...), l.lanes("UX"))
	small = l.lessProduct(l.lanes("UY"), l.fused(l.lanes("UY"), l.number(0.5), small), square)
	l.storeLanes("Y", l.timesSignOf(l.abs(l.sum(l.lanes("UX"), small)), l.lanes("UX"))) // the sine of −0 is −0

	l = l.nextStage()
	square = l.product(l.lanes("UX"), l.lanes("UX"))
	small = l.product(l.product(l.polynomial(square, taylor(4, 7, -1)...), square), square)
	l.storeLanes("UY", l.lessProduct(small, l.lanes("UX"), l.lanes("UY")))

	l = l.nextStage()
	r = l.lanes("UX")
	half := l.product(r, l.number(0.5))
	leading := l.lessProduct(l.number(1), half, r)
	small = l.sum(l.lessProduct(l.difference(l.number(1), leading), half, r), l.lanes("UY"))
	cos, sin, bits := l.sum(leading, small), l.lanes("Y"), l.lanes("X")
	swaps := l.shiftedRight(l.shiftedLeft(bits, 63), 1) // 2 if k is odd, and else 0
	isEven := func(then, otherwise value) value { return l.ifAtMost(swaps, l.number(1), then, otherwise) }
	l.storeLanes("UX", l.timesSignOf(isEven(cos, sin), l.shiftedLeft(l.integerSum(bits, l.pattern(1)), 62)))
	l.storeLanes("UY", l.timesSignOf(isEven(sin, cos), l.shiftedLeft(bits, 62)))
	return l.nextStage()
}

// ln 2 in two parts.
const ln2First, ln2Second = 0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56

// doublings returns k, and the cosh and sinh of what is left of x = k·ln 2 + r.
func (l *lanewise) doublings(x value) (k, cosh, sinh value) {
	k = l.rounded(l.product(x, l.number(math.Log2E)))
	r := l.lessProduct(l.lessProduct(x, k, l.number(ln2First)), k, l.number(ln2Second))
	square := l.product(r, r)
	return k, l.polynomial(square, taylor(0, 7, 1)...), l.product(r, l.polynomial(square, taylor(1, 7, 1)...))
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
	l = l.storeTurn("AY")
	x := l.atMost(l.lanes("AX"), overflowing)
	x = l.ifAtMost(x, l.number(least), l.number(least), x)
	k := l.rounded(l.product(x, l.number(math.Log2E)))
	l.storeLanes("X", l.lessProduct(x, k, l.number(ln2First))) // which is exact
	l.storeLanes("Y", k)

	l = l.nextStage()
	var beyondLinear []float64
	for n := 2; n <= 13; n++ {
		beyondLinear = append(beyondLinear, taylor(n, 1, 1)...)
	}
	r := l.lanes("X")
	small := l.product(l.product(l.polynomial(r, beyondLinear...), r), r)
	leading, rest := l.sumAndRest(l.number(1), r)
	small = l.sum(small, rest)
	l.storeLanes("X", l.sum(leading, l.lessProduct(small, l.sum(leading, small), l.product(l.lanes("Y"), l.number(ln2Second)))))

	l = l.nextStage()
	whole, k := l.lanes("X"), l.lanes("Y")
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
	l = l.storeTurn("AX")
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

// oddTerms returns sign·t³/3 + t⁵/5 + …, which is artanh t − t for a sign of 1 and arctan t − t for −1.
func (l *lanewise) oddTerms(t value, terms int, sign float64) value {
	var coefficients []float64
	for k := 1; k <= terms; k++ {
		coefficients = append(coefficients, math.Pow(sign, float64(k))/float64(2*k+1))
	}
	square := l.product(t, t)
	return l.product(l.product(l.polynomial(square, coefficients...), square), t)
}

// logarithm takes ln m as 2·artanh((m − 1)/(m + 1)), for the mantissa m of |z|² that is nearest 1.
func logarithm(l *lanewise, sideOf side, atZero float64) {
	const short = 0x1.62e42feep-1 // ln 2 in so few bits that its multiples are exact
	z := l.operand("A")
	unit, perUnit := l.scaleOf(z)
	norm := l.plainNorm(l.scaled(z, perUnit))
	ofUnit := l.exponentOf(unit)
	ofNorm := l.exponentOf(l.product(norm, l.number(math.Sqrt2)))
	l.storeLanes("UX", l.fused(ofNorm, l.number(0.5), ofUnit))
	l.storeLanes("UY", l.product(norm, l.halfPower(l.difference(l.number(1), l.atMost(ofNorm, 1000)))))

	l = l.nextStage()
	m, one := l.lanes("UY"), l.number(1)
	excess := l.difference(m, one)
	divisor, divisorRest := l.sumAndRest(l.number(2), excess)
	t := l.quotient(excess, divisor)
	rest := l.lessProduct(l.lessProduct(excess, t, divisor), t, divisorRest)
	l.storeLanes("X", t)
	l.storeLanes("Y", l.product(rest, l.fused(t, l.number(-0.5), l.number(0.5)))) // 1/(m + 1) is (1 − t)/2

	l = l.nextStage()
	l.storeLanes("Y", l.sum(l.oddTerms(l.lanes("X"), 10, 1), l.lanes("Y")))

	l = l.nextStage()
	doublings, t, small := l.lanes("UX"), l.lanes("X"), l.lanes("Y")
	leading, leadingRest := l.sumAndRest(l.product(doublings, l.number(short)), t)
	size := l.sum(leading, l.sum(leadingRest, l.fused(doublings, l.number(math.Ln2-short), small)))
	l.storeLanes("X", l.ifAtMost(l.lanes("UY"), l.number(0), l.number(atZero), size))

	argument(l.nextStage(), sideOf)
}

// argument finds the angle as so many eighths of a turn and arctan t, with t within √2 − 1. The first stage takes the
// point into the first eighth, and the second mirrors that back.
func argument(l *lanewise, sideOf side) {
	const first, second = 0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55 // of π/4
	x, y, zero := l.abs(l.lanes("AX")), l.abs(l.lanes("AY")), l.number(0)
	low, high := l.ifAtMost(y, x, y, x), l.ifAtMost(y, x, x, y)
	eighths := l.ifAtMost(low, l.product(high, l.number(math.Sqrt2-1)), zero, l.number(1))
	l.storeLanes("Y", eighths)
	dividend, dividendRest := l.sumAndRest(l.lessProduct(zero, eighths, high), low)
	divisor, divisorRest := l.sumAndRest(high, l.product(eighths, low))
	divisor = l.ifAtMost(divisor, zero, l.number(1), divisor)
	t := l.quotient(dividend, divisor)
	l.storeLanes("UX", t)
	l.storeLanes("UY", l.quotient(l.sum(l.lessProduct(dividend, t, divisor), l.lessProduct(dividendRest, t, divisorRest)), divisor))

	l = l.nextStage()
	terms := l.oddTerms(l.lanes("UX"), 19, -1)
	t, rest := l.lanes("UX"), l.lanes("UY")
	l.storeLanes("UY", l.sum(l.lessProduct(rest, l.product(t, t), rest), terms))

	l = l.nextStage()
	eighths, sign := l.lanes("Y"), l.number(1)
	mirror := func(a, b value, about float64) { // unless a ≤ b
		eighths = l.ifAtMost(a, b, eighths, l.difference(l.number(2*about), eighths))
		sign = l.ifAtMost(a, b, sign, l.negated(sign))
	}
	mirror(l.abs(l.lanes("AY")), l.abs(l.lanes("AX")), 1)
	mirror(l.number(0), l.lanes("AX"), 2)
	leading, rest := l.sumAndRest(l.product(eighths, l.number(first)), l.product(sign, l.lanes("UX")))
	angle := l.sum(leading, l.fused(sign, l.lanes("UY"), l.fused(eighths, l.number(second), rest)))
	l.storeLanes("Y", l.timesSignOf(angle, sideOf(l, l.lanes("AY"))))
}
