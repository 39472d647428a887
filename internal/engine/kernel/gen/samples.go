package main

import (
	"math"
	"slices"
)

// This file describes the routines that take a sample from its count to a position in the gradient; see ../samples.go.

func lanewiseRoutines() []lanewiseRoutine {
	return slices.Concat(startRoutines(), escapeRoutines(), tailRoutines(), shadingRoutines(), rowRoutines(), operationRoutines(), steppingRoutines(), []lanewiseRoutine{
		{"Slopes", "SampleBatch", slopes},
		{"SmoothStart", "SampleBatch", smoothStart},
		{"SmoothWave", "SampleBatch", smoothWave},
		{"Ripple", "SampleBatch", ripple},
		{"Hues", "SampleBatch", hues},
		{"Tones", "SampleBatch", tones},
	})
}

func ripple(l *lanewise) {
	wave := l.sineOfTurns(l.fused(l.load("Texture"), l.shared("Frequency"), l.shared("Phase")))
	sine := l.product(wave, resolved(l))
	l.store("Position", l.fused(sine, l.shared("Shift"), l.sum(l.load("Position"), l.shared("Lift"))))
	l.store("Light", l.fused(sine, l.shared("Gain"), l.shared("Bias")))
}

// hues rounds each position down to an entry of the table.
func hues(l *lanewise) {
	const justUnderHalf = 0.5 - 0x1p-40
	const rounder = 0x1.8p52 // a sum with this ends in the bits of the nearest whole number, of either sign
	entry := l.fused(l.sum(l.load("Position"), l.shared("Start")), l.number(tableSize), l.number(-justUnderHalf))
	l.storeAs(uint64s, "Hues", l.masked(l.sum(entry, l.number(rounder)), l.pattern(tableSize-1)))
}

// tableSize is that of package tone, whose interior's hue follows the table.
const tableSize = 4096

// tones joins each hue to its light, as package tone has them.
func tones(l *lanewise) {
	own := l.loadWhole("Own")
	tone := l.joined(l.shiftedLeft(l.narrowed(l.load("Light")), 32), l.loadAs(uint64s, "Hues"))
	l.storeAs(uint64s, "Tones", l.ifAtMost(l.number(noCount), own, l.pattern(tableSize), tone))
	distance := l.product(l.load("Distance"), l.shared("DistanceUnit"))
	l.storeAs(float32s, "Distances", l.ifAtMost(l.number(noCount), own, l.number(math.Inf(1)), distance))
}

// quickLog2 is a cubic in the mantissa with a continuous slope, good to 0.006.
func (l *lanewise) quickLog2(x value) value {
	exponent, m := l.split(x)
	m = l.difference(m, l.number(1))
	return l.fused(m, l.polynomial(m, 10.0/7, -4.0/7, 1.0/7), exponent)
}

// counted is a continuous count. Its whole part is held as 2^52 + count, which is noCount for −1.
type counted struct{ whole, fraction value }

const noCount = 0x1p53 - 1

func (l *lanewise) loadWhole(name string) value {
	return l.flipped(l.masked(l.loadSlice(int64s, name+".Counts"), l.pattern(1<<52-1)), l.number(0x1p52))
}

func (l *lanewise) loadCounted(name string) counted {
	return counted{l.loadWhole(name), l.loadSlice(float32s, name+".Fractions")}
}

// step is how much higher one is than another.
func (l *lanewise) step(from, to counted) value {
	return l.sum(l.difference(to.whole, from.whole), l.difference(to.fraction, from.fraction))
}

// slopes takes the mean of the steps to each side, and the mean of their sizes, which does not cancel on a ridge.
// A step that is missing is taken to be the one opposite, or else 0.
func slopes(l *lanewise) {
	const farthest = 1e9 // kernel.FarthestBySlope
	own := l.loadCounted("Own")
	lagged := l.difference(l.difference(own.whole, l.number(0x1p52)), l.shared("Lag"))
	count := l.fused(own.fraction, l.shared("FractionShare"), lagged)
	l.store("Value", l.ifAtMost(l.number(0), count, count, l.number(0)))

	half := l.product(l.shared("Scale"), l.number(0.5))
	ifMissing := func(neighbor counted, then, otherwise value) value {
		return l.ifAtMost(l.number(noCount), neighbor.whole, then, otherwise)
	}
	along := func(beforeName, afterName, slopeField string) (size value) {
		after := l.loadCounted(afterName)
		stepAfter := ifMissing(after, l.number(0), l.step(own, after))
		before := l.loadCounted(beforeName)
		stepBefore := ifMissing(before, stepAfter, l.step(before, own))
		stepAfter = ifMissing(after, stepBefore, stepAfter)
		l.store(slopeField, l.product(l.sum(stepBefore, stepAfter), half))
		return l.sum(l.abs(stepBefore), l.abs(stepAfter))
	}
	sizes := point2{along("Left", "Right", "SlopeX"), along("Up", "Down", "SlopeY")}
	l.store("Steepness", l.product(l.dot(sizes, sizes), l.product(half, half)))

	l = l.nextStage()
	steepness := l.root(l.load("Steepness"))
	l.store("Steepness", steepness)
	l.store("Distance", l.quotient(l.number(1), l.polynomial(steepness, 1/farthest, math.Ln2)))
}

// The smooth coloring is a logarithm, which suits shallow views, plus waves of every length, of which some suit any
// deep one. Around thin filaments the count hardly changes, but its steepness does, so that has a term too.
const (
	cyclesPerDoubling = 0.13  // of the count
	nearness          = 0.045 // cycles for each halving of the distance to the set
	waveHeight        = 0.3   // in cycles of the gradient
	finestWave        = 14    // in standard pixels: a wave fades to its mean as it narrows to this, so that it adds no noise
)

// smoothStart gives the terms that come before the waves, and readies Dense and Sharpness for those.
func smoothStart(l *lanewise) {
	density := l.shared("Density")
	quarters := l.larger(l.product(l.load("Value"), l.number(0.25)), l.number(0.25))
	position := l.product(l.product(l.quickLog2(quarters), density), l.number(cyclesPerDoubling))
	count := l.product(l.load("Value"), density)
	steepness := l.product(l.load("Steepness"), density)
	near := l.quickLog2(l.quotient(l.sum(steepness, l.number(1.0/256)), l.sum(steepness, l.number(1))))
	share := l.quotient(l.product(count, l.number(nearness)), l.sum(count, l.number(64)))
	l.store("Position", l.fused(share, near, position))
	l.store("Dense", count)
	l.store("Sharpness", l.quotient(l.number(1), l.fused(steepness, l.number(finestWave), l.number(1e-9))))
}

// smoothWave adds one wave, where the value is high enough for it.
func smoothWave(l *lanewise) {
	count := l.load("Dense")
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
