package main

// This file describes the routines that draw a texture from the ends of orbits; see TailBatch in ../tail.go.

// tiny keeps a quotient finite where a point is exactly 0.
const tiny = 1e-300

func tailRoutines() []lanewiseRoutine {
	return []lanewiseRoutine{
		{"TailSquare", "TailBatch", tailSquare},
		{"TailFoldBefore", "TailBatch", tailFoldBefore},
		{"TailMultiply", "TailBatch", tailMultiply},
		{"TailFoldAfter", "TailBatch", tailFoldAfter},
		{"TailFadeIn", "TailBatch", tailFadeIn},
		{"TailAverage", "TailBatch", tailAverage},
		{"Stripes", "TailBatch", weighed(stripe)},
		{"NearZero", "TailBatch", weighed(trap(func(l *lanewise, z point2) value { return l.dot(z, z) }))},
		{"NearAxes", "TailBatch", weighed(trap(squareFromAxes))},
		{"NearCircle", "TailBatch", weighed(trap(squareFromCircle))},
	}
}

func tailSquare(l *lanewise) { l.storePair("", l.squarePlus(l.loadPair(""), l.loadPair("C"))) }

func folded(l *lanewise) point2 {
	z, keep, negate := l.loadPair(""), l.sharedPair("Keep"), l.sharedPair("Negate")
	return point2{l.flipped(l.masked(z.x, keep.x), negate.x), l.flipped(l.masked(z.y, keep.y), negate.y)}
}

func tailFoldBefore(l *lanewise) {
	z := folded(l)
	l.storePair("", z)
	l.storePair("Base", z)
}

func tailMultiply(l *lanewise) {
	z, base := l.loadPair(""), l.loadPair("Base")
	x := l.lessProduct(l.product(z.x, base.x), z.y, base.y)
	y := l.fused(z.y, base.x, l.product(z.x, base.y))
	l.storePair("", point2{x, y})
}

func tailFoldAfter(l *lanewise) {
	z, c := folded(l), l.loadPair("C")
	l.storePair("", point2{l.sum(z.x, c.x), l.sum(z.y, c.y)})
}

func tailFadeIn(l *lanewise) {
	const tailSteps = 40 // kernel.TailSteps
	since := l.product(l.sum(l.load("Fraction"), l.shared("Age")), l.number(tailSteps))
	since = l.ifAtMost(since, l.number(0), l.number(0), since)
	l.store("Share", l.smaller(since, l.load("Share")))
}

func tailAverage(l *lanewise) {
	const least = 1e-9 // so that a tail without weight gives 0
	l.store("Sum", l.quotient(l.load("Sum"), l.root(l.sum(l.load("Squares"), l.number(least)))))
}

// pointFunction gives a real number for a point.
type pointFunction func(l *lanewise, z point2) value

// weighed returns the routine that adds a term to the sum. A point's weight fades to 0 just as it leaves the tail.
func weighed(termOf pointFunction) func(*lanewise) {
	return func(l *lanewise) {
		term := termOf(l, l.loadPair(""))
		age := l.sum(l.load("Fraction"), l.shared("Age"))
		fading := l.lessProduct(l.number(1), age, age)
		weight := l.product(l.product(fading, fading), l.load("Share"))
		l.store("Sum", l.fused(weight, term, l.load("Sum")))
		l.store("Squares", l.fused(weight, weight, l.load("Squares")))
	}
}

// stripe is sin(k·arg z), to 3e-4 + k·2e-5. Angles are in turns, and the polynomial is a minimax fit.
func stripe(l *lanewise, z point2) value {
	// The angle from the imaginary axis to (|x|, |y|) is 1/8 + arctan t.
	x, y := l.abs(z.x), l.sum(l.abs(z.y), l.number(tiny))
	t := l.quotient(l.difference(x, y), l.sum(x, y))
	// z is loaded again for its signs, which leaves registers for twice as many vectors.
	arctanOverT := l.polynomial(l.product(t, t), 0.15913366, -0.052569569, 0.028672936, -0.013552574, 0.0033173574)
	fromAxis := l.timesSignOf(l.fused(t, arctanOverT, l.number(0.125)), l.load("X"))
	// That gives |arg z|, and the sine is odd.
	angle := l.product(l.difference(l.number(0.25), fromAxis), l.shared("Parameter"))
	return l.timesSignOf(l.sineOfTurns(angle), l.load("Y"))
}

// trap returns 1/(1 + (distance/size)²), given the square of a point's distance.
func trap(square pointFunction) pointFunction {
	return func(l *lanewise, z point2) value {
		distance2, size2 := square(l, z), l.shared("Parameter")
		return l.quotient(size2, l.sum(l.sum(distance2, size2), l.number(tiny)))
	}
}

func squareFromAxes(l *lanewise, z point2) value {
	return l.smaller(l.product(z.x, z.x), l.product(z.y, z.y))
}

func squareFromCircle(l *lanewise, z point2) value {
	distance := l.difference(l.root(l.dot(z, z)), l.number(1))
	return l.product(distance, distance)
}
