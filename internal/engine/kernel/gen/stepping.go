package main

import "fmt"

// This file describes the routines that take a typed formula's orbits from step to step; see ../stepping.go and
// ../taylor.go.

func steppingRoutines() []lanewiseRoutine {
	routines := []lanewiseRoutine{
		{"Enter", "Stepping", enter},
		{"Carry", "Stepping", func(l *lanewise) { carryOn(l) }},
		{"Accept", "Stepping", accept},
		{"AcceptUnchecked", "Stepping", acceptUnchecked},
		{"AcceptConverging", "Stepping", acceptConverging},
		{"EscapeRates", "Stepping", escapeRates},
		{"SettlingShares", "Stepping", settlingShares},
		{"MarkZeros", "Stepping", func(l *lanewise) { l.mark("Marks", l.abs(l.lanes("X")), l.number(0)) }},
	}
	for i := range routines {
		routines[i].name = "Step" + routines[i].name
	}
	for _, terms := range []int{3, 8} { // kernel.FewTerms and kernel.TaylorTerms
		routines = append(routines,
			lanewiseRoutine{fmt.Sprint("Taylor", terms), "TaylorBatch", func(l *lanewise) { sumTaylor(l, terms) }},
			lanewiseRoutine{fmt.Sprint("TaylorSlope", terms), "TaylorBatch", func(l *lanewise) { sumSlope(l, terms) }},
		)
	}
	return routines
}

// ifInside is then where z is within the bailout, and 0 where it is not or is NaN.
func (l *lanewise) ifInside(z point2, then value) value {
	return l.ifAtMost(l.dot(z, z), l.shared("Bailout2"), then, l.number(0))
}

func (l *lanewise) distance2(a, b point2) value {
	step := l.differenceOfPairs(a, b)
	return l.dot(step, step)
}

// ifRunning stores a value in the lanes that run.
func (l *lanewise) ifRunning(running value, field string, v value) {
	l.storeLanes(field, l.ifAtMost(l.number(1), running, v, l.lanes(field)))
}

func enter(l *lanewise) {
	z := l.operand("")
	l.storeLanes("Running", l.ifInside(z, l.lanes("Running")))
	l.storeLanes("Steps", l.number(0))
}

func carryOn(l *lanewise) (running value, next point2) {
	running, next = l.lanes("Running"), l.operand("Next")
	for _, part := range []struct {
		name string
		next value
	}{{"X", next.x}, {"Y", next.y}} {
		now := l.lanes(part.name)
		l.ifRunning(running, "Old"+part.name, now)
		l.storeLanes(part.name, l.ifAtMost(l.number(1), running, part.next, now))
	}
	return running, next
}

func (l *lanewise) storeRunning(running value) {
	l.storeLanes("Running", running)
	l.mark("Marks", l.number(1), running)
}

func accept(l *lanewise) {
	running, next := carryOn(l)
	l.storeLanes("Steps", l.sum(l.lanes("Steps"), running))
	l.storeRunning(l.ifInside(next, running))
}

func acceptUnchecked(l *lanewise) {
	next := l.operand("Next")
	l.output("", next)
	l.storeRunning(l.ifInside(next, l.lanes("Running")))
}

func acceptConverging(l *lanewise) {
	z := l.operand("")
	l.ifRunning(l.lanes("Running"), "GapBefore", l.distance2(z, l.operand("Old")))
	gap := l.distance2(l.operand("Next"), z)
	running, next := carryOn(l)
	l.storeLanes("Steps", l.sum(l.lanes("Steps"), running))
	l.storeRunning(l.ifAtMost(gap, l.lanes("Closeness"), l.number(0), l.ifInside(next, running)))
}

// logLog is log₂ log₂ x, with x kept from 4 to 1e300. NaN counts as the largest.
func (l *lanewise) logLog(x value) value {
	x = l.ifAtMost(x, l.number(1/tiny), x, l.number(1/tiny))
	return l.log2(l.log2(l.larger(x, l.number(4))))
}

// leastRise keeps a quotient finite where two such logarithms are equal.
const leastRise = 1e-6

func escapeRates(l *lanewise) {
	z := l.operand("")
	norm := l.dot(z, z)
	l.storeLanes("Gap", l.distance2(z, l.operand("Old")))
	l.storeLanes("Norm", l.ifAtMost(norm, l.number(1/tiny), norm, l.number(1/tiny)))
	l.storeLanes("Share", l.logLog(norm))

	l = l.nextStage()
	old := l.operand("Old")
	rise := l.difference(l.lanes("Share"), l.logLog(l.dot(old, old)))
	l.storeLanes("Share", l.quotient(l.number(1), l.larger(rise, l.number(leastRise))))
}

func settlingShares(l *lanewise) {
	nearness := func(l *lanewise, field string) value { return l.logLog(l.quotient(l.number(1), l.lanes(field))) }
	l.storeLanes("GapBefore", nearness(l, "GapBefore"))

	l = l.nextStage()
	l.storeLanes("Share", l.difference(nearness(l, "Closeness"), l.lanes("GapBefore")))

	l = l.nextStage()
	rise := l.difference(nearness(l, "Gap"), l.lanes("GapBefore"))
	l.storeLanes("Share", l.quotient(l.lanes("Share"), l.larger(rise, l.number(leastRise))))
}

// sumTaylor follows Horner's rule. The first two coefficients each have a part in c.
func sumTaylor(l *lanewise, terms int) {
	const withC = 2 // kernel.CrossTerms
	z := l.operand("")
	total := l.sharedComplex("ByZ", terms-1)
	for k := terms - 2; k >= 0; k-- {
		total = l.timesPlus(z, total, l.sharedComplex("ByZ", k))
		if k < withC {
			total = l.timesPlus(l.operand("C"), l.sharedComplex("ByCZ", k), total)
		}
	}
	l.output("", l.times(z, total))
}

func sumSlope(l *lanewise, terms int) {
	z := l.operand("")
	total := l.sharedComplex("Slope", terms-1)
	for k := terms - 2; k >= 0; k-- {
		total = l.timesPlus(z, total, l.sharedComplex("Slope", k))
	}
	d := l.times(total, l.operand("D"))
	l.output("D", d)
	l.output("E", point2{l.negated(d.y), d.x})
}
