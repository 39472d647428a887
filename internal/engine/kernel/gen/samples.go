package main

import "slices"

// This file describes the routines that take a sample from its last iteration toward its color.
// The batches that they work on are in ../lanewise.go, which says what each field means.

func lanewiseRoutines() []lanewiseRoutine {
	return slices.Concat(escapeRoutines(), tailRoutines(), []lanewiseRoutine{
		{"Slopes", "SampleBatch", slopes},
		{"SmoothStart", "SampleBatch", smoothStart},
		{"SmoothWave", "SampleBatch", smoothWave},
	})
}

// quickLog2 is a cubic in the mantissa with a continuous slope, good to 0.006.
func (l *lanewise) quickLog2(x value) value {
	exponent, m := l.split(x)
	m = l.difference(m, l.number(1))
	return l.fused(m, l.polynomial(m, 10.0/7, -4.0/7, 1.0/7), exponent)
}

// slopes takes the mean of the steps to each side, and the mean of their sizes, which does not cancel on a ridge.
// A step that is missing is taken to be the one opposite, or else 0.
func slopes(l *lanewise) {
	or := func(v, otherwise value) value { return l.ifAtMost(v, v, v, otherwise) }
	half := l.product(l.shared("Scale"), l.number(0.5))
	along := func(beforeField, afterField, slopeField string) (size value) {
		before, after := l.load(beforeField), l.load(afterField)
		before = or(before, or(after, l.number(0)))
		after = or(after, before)
		l.store(slopeField, l.product(l.sum(before, after), half))
		return l.sum(l.abs(before), l.abs(after))
	}
	across := along("Left", "Right", "SlopeX")
	down := along("Up", "Down", "SlopeY")
	l.store("Steepness", l.product(l.root(l.fused(across, across, l.product(down, down))), half))
}

// The smooth coloring. Package palette has its reasons, and the same sums for one sample at a time.
const (
	cyclesPerDoubling = 0.13
	nearness          = 0.045
	waveHeight        = 0.3
	finestWave        = 14
)

// smoothStart gives the terms that come before the waves, and readies Value and Sharpness for those.
func smoothStart(l *lanewise) {
	density := l.shared("Density")
	quarters := l.larger(l.product(l.load("Value"), l.number(0.25)), l.number(0.25))
	position := l.product(l.product(l.quickLog2(quarters), density), l.number(cyclesPerDoubling))
	count := l.product(l.load("Value"), density)
	steepness := l.product(l.load("Steepness"), density)
	near := l.quickLog2(l.quotient(l.sum(steepness, l.number(1.0/256)), l.sum(steepness, l.number(1))))
	share := l.quotient(l.product(count, l.number(nearness)), l.sum(count, l.number(64)))
	l.store("Position", l.fused(share, near, position))
	l.store("Value", count)
	l.store("Sharpness", l.quotient(l.number(1), l.fused(steepness, l.number(finestWave), l.number(1e-9))))
}

// smoothWave adds one wave, where the value is high enough for it.
func smoothWave(l *lanewise) {
	count := l.load("Value")
	phase := l.product(count, l.shared("Frequency"))
	u := l.abs(l.difference(phase, l.rounded(phase))) // from 0 to 1/2
	// With v = 2u this is v²(3 − 2v) − 1/2.
	swing := l.fused(l.product(u, u), l.fused(u, l.number(-16), l.number(12)), l.number(-0.5))
	strength := l.fused(l.load("Sharpness"), l.shared("Length"), l.number(-1))
	strength = l.smaller(l.larger(strength, l.number(0)), l.number(1))
	position := l.load("Position")
	raised := l.fused(l.fused(strength, swing, l.number(0.5)), l.number(waveHeight), position)
	l.store("Position", l.ifAtMost(count, l.shared("Onset"), position, raised))
}
