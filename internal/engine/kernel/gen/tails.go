package main

// This file describes the routines that draw a texture from the ends of orbits; see TailBatch in ../tail.go.

const (
	tailSteps  = 40
	tinySquare = 1e-300 // keeps a quotient finite where a point is exactly 0
)

func tailRoutines() []lanewiseRoutine {
	return []lanewiseRoutine{
		{"TailStep", "TailBatch", tailStep},
		{"TailWeigh", "TailBatch", tailWeigh},
		{"Direction", "TailBatch", direction},
		{"SquareTerm", "TailBatch", func(l *lanewise) { multiplyTerm(l, "Term") }},
		{"TurnTerm", "TailBatch", func(l *lanewise) { multiplyTerm(l, "Unit") }},
		{"NearZero", "TailBatch", trap(func(l *lanewise, x, y value) value { return l.norm2(x, y) })},
		{"NearAxes", "TailBatch", trap(squareFromAxes)},
		{"NearCircle", "TailBatch", trap(squareFromCircle)},
	}
}

func (l *lanewise) norm2(x, y value) value { return l.fused(x, x, l.product(y, y)) }

// tailStep rounds as the direct kernels do, or it would not retrace their orbit.
func tailStep(l *lanewise) {
	x, y := l.load("X"), l.load("Y")
	nextX := l.fused(x, x, l.fused(l.negated(y), y, l.load("CX")))
	nextY := l.fused(l.sum(x, x), y, l.load("CY"))
	age, start := l.shared("Age"), l.load("Start")
	l.store("X", l.ifAtMost(start, age, x, nextX))
	l.store("Y", l.ifAtMost(start, age, y, nextY))
}

// tailWeigh gives no weight to the newest point just as it appears, nor to the oldest just as it goes.
func tailWeigh(l *lanewise) {
	age := l.sum(l.load("Fraction"), l.shared("Age"))
	fading := l.fused(l.product(age, age), l.number(-1.0/(tailSteps*tailSteps)), l.number(1))
	rising := l.smaller(l.ifAtMost(age, l.number(0), l.number(0), age), l.number(1))
	weight := l.product(l.product(fading, fading), rising)
	weight = l.ifAtMost(l.load("Count"), l.shared("Age"), l.number(0), weight)
	l.store("Sum", l.fused(weight, l.load("TermY"), l.load("Sum")))
	l.store("Squares", l.fused(weight, weight, l.load("Squares")))
}

// inverseRoot is 1/√x to ten digits, and several times quicker than a root and a quotient. Halving the complement of
// x's bits halves and negates its exponent, which is a first guess within 5%. Each of Newton's steps squares the error.
func (l *lanewise) inverseRoot(x value) value {
	guess := l.shiftedRight(l.apply("XOR", x, l.pattern(1<<63-1)), 1)
	guess = l.product(guess, l.number(0x1.5bp510))
	half := l.product(x, l.number(-0.5))
	for range 3 {
		guess = l.product(guess, l.fused(l.product(half, guess), guess, l.number(1.5)))
	}
	return guess
}

func direction(l *lanewise) {
	x, y := l.load("X"), l.load("Y")
	scale := l.inverseRoot(l.sum(l.norm2(x, y), l.number(tinySquare)))
	x, y = l.product(x, scale), l.product(y, scale)
	for _, name := range []string{"Unit", "Term"} {
		l.store(name+"X", x)
		l.store(name+"Y", y)
	}
}

// multiplyTerm multiplies it by the complex number in the arrays of a name.
func multiplyTerm(l *lanewise, name string) {
	x, y := l.load("TermX"), l.load("TermY")
	u, v := l.load(name+"X"), l.load(name+"Y")
	re := l.difference(l.product(x, u), l.product(y, v))
	im := l.fused(x, v, l.product(y, u))
	l.store("TermX", re)
	l.store("TermY", im)
}

// trap returns the routine for 1/(1 + (distance/size)²), given the square of a point's distance.
func trap(square func(l *lanewise, x, y value) value) func(*lanewise) {
	return func(l *lanewise) {
		distance2, size2 := square(l, l.load("X"), l.load("Y")), l.shared("Size2")
		l.store("TermY", l.quotient(size2, l.sum(l.sum(distance2, size2), l.number(tinySquare))))
	}
}

func squareFromAxes(l *lanewise, x, y value) value {
	return l.smaller(l.product(x, x), l.product(y, y))
}

func squareFromCircle(l *lanewise, x, y value) value {
	distance := l.difference(l.root(l.norm2(x, y)), l.number(1))
	return l.product(distance, distance)
}
