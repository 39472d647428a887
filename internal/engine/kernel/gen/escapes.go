package main

import "math"

// This file describes the routines that take a lane from its last iteration; see ../escapes.go.

func escapeRoutines() []lanewiseRoutine {
	bothColumns := func(l *lanewise) { distances(l, l.loadPair("Columns.D"), l.loadPair("Columns.E")) }
	oneColumn := func(l *lanewise) {
		d := l.loadPair("Columns.D")
		distances(l, d, point2{l.negated(d.y), d.x}) // E = i·D
	}
	return []lanewiseRoutine{
		{"Coast", "CheckedBatch", coast},
		{"Count", "CheckedBatch", count},
		{"Fractions", "CheckedBatch", fractions},
		{"Distances", "CheckedBatch", bothColumns},
		{"QuadraticDistances", "CheckedBatch", oneColumn},
	}
}

// log2 is good to 1e-7, by the series of artanh((m − 1)/(m + 1)) for a mantissa m near 1.
func (l *lanewise) log2(x value) value {
	exponent, m := l.split(l.product(x, l.number(math.Sqrt2))) // so m/√2 lies as far to either side of 1
	t := l.quotient(l.difference(m, l.number(math.Sqrt2)), l.sum(m, l.number(math.Sqrt2)))
	series := l.polynomial(l.product(t, t), 2/math.Ln2, 2/math.Ln2/3, 2/math.Ln2/5, 2/math.Ln2/7)
	return l.fused(t, series, exponent)
}

func coast(l *lanewise) {
	const block = 16 // kernel.CoastSteps
	z := l.loadPair("")
	for range block {
		z = l.squarePlus(z, l.loadPair("C"))
	}
	norm := l.dot(z, z)
	ifInside := func(field string, then value) {
		l.store(field, l.ifAtMost(norm, l.shared("Measures.Inside2"), then, l.load(field)))
	}
	ifInside("X", z.x)
	ifInside("Y", z.y)
	ifInside("Before", l.sum(l.load("Before"), l.number(block)))
	l.mark("Measures.Moved", norm, l.shared("Measures.Inside2"))
}

func count(l *lanewise) {
	n := l.sum(l.load("Before"), l.load("Steps"))
	l.storeAs(int64s, "Measures.Counts", l.toInteger(n))
	ifEscaped := l.ifAtMost(l.shared("Measures.Outside2"), l.load("Norm"), n, l.number(math.Inf(1)))
	l.mark("Measures.Escaped", ifEscaped, l.shared("Measures.Limit"))
}

// fractions takes the overshoot, log|z|/log R, to the base p of the last step's power. |z| lies between the bailout R
// and about R^p, so that logarithm rises from 0 to 1. As it does, the pixel comes to escape a step sooner.
func fractions(l *lanewise) {
	logNorm := l.sum(l.log2(l.load("Norm")), l.shared("Measures.NormLevel"))
	l.store("Measures.LogNorm", logNorm)

	l = l.nextStage()
	overshoot := l.log2(l.product(l.load("Measures.LogNorm"), l.shared("Measures.PerLogBailout")))
	l.storeAs(float32s, "Measures.Fractions", l.lessProduct(l.number(1), overshoot, l.load("Measures.PerLogPower")))
}

// distances is given the columns of the derivative.
func distances(l *lanewise, d, e point2) {
	const nearest, farthest = 1e-30, 1e30
	// The derivative of ln|z| is z·dz/|z|², as a dot product. Dividing first keeps its square from overflowing.
	z := l.loadPair("End")
	inverse := l.scaled(z, l.quotient(l.number(1), l.dot(z, z)))
	gradient := point2{l.dot(inverse, d), l.dot(inverse, e)}
	onScreen := point2{l.dot(gradient, l.sharedPair("Measures.Right")), l.dot(gradient, l.sharedPair("Measures.Down"))}
	logSize := l.product(l.load("Measures.LogNorm"), l.number(math.Ln2/2))
	scale := l.quotient(logSize, l.dot(onScreen, onScreen))
	away := l.scaled(onScreen, scale)

	distance2 := l.product(scale, logSize) // NaN, and so nearest, if the derivative has overflowed
	within := func(part value, ifNearest, ifFarthest float64) value {
		part = l.ifAtMost(l.number(nearest*nearest), distance2, part, l.number(ifNearest))
		return l.ifAtMost(l.number(farthest*farthest), distance2, l.number(ifFarthest), part)
	}
	l.storePair("Measures.Away", point2{within(away.x, nearest, farthest), within(away.y, 0, 0)})
}
