package main

// This file describes the routines that give pixels their first points; see ../starts.go.

func startRoutines() []lanewiseRoutine {
	return []lanewiseRoutine{
		{"Place", "StartBatch", place},
		{"ClosedForms", "StartBatch", closedForms},
		{"Series", "StartBatch", series},
		{"SeriesDerivative", "StartBatch", seriesDerivative},
	}
}

const (
	inChecked   = "CheckedBatch." // the fields that a StartBatch embeds
	seriesTerms = 16              // kernel.SeriesTerms
)

func (l *lanewise) sumOfPairs(a, b point2) point2 { return point2{l.sum(a.x, b.x), l.sum(a.y, b.y)} }

// place fuses nothing, so that it rounds as package solve does for a single pixel.
func place(l *lanewise) {
	const columnBits = 6 // a row has checkedLanes slots
	slot := l.loadAs(int64s, "Slots")
	column := l.fromInteger(l.masked(slot, l.pattern(checkedLanes-1)))
	row := l.fromInteger(l.shiftedRight(slot, columnBits))
	index := l.fused(row, l.shared("Pitch"), l.sum(column, l.shared("First")))
	l.storeAs(int64s, inChecked+"Indices", l.toInteger(index))

	along := func(sample value, axis, side string) point2 {
		fromCorner := l.product(l.sum(sample, l.shared("Corner"+axis)), l.shared("Stride"))
		return l.scaled(l.sharedPair(side), l.sum(fromCorner, l.shared("Origin"+axis)))
	}
	across := along(column, "X", "Right")
	mantissa := l.sumOfPairs(along(row, "Y", "Down"), across)
	l.storePair("Mantissa", mantissa)

	offset := l.sumOfPairs(mantissa, l.sharedPair("Center"))
	l.storePair(inChecked, l.sumOfPairs(l.scaled(offset, l.shared("ZScale")), l.sharedPair("ZBase")))
	l.storePair(inChecked+"C", l.sumOfPairs(l.scaled(offset, l.shared("CScale")), l.sharedPair("CBase")))
	l.store(inChecked+"Before", l.shared("Taken"))
}

// closedForms tests q·(q + x − ¼) < y²/4 for the cardioid, with q = |c − ¼|², and |c + 1|² < 1/16 for the disc.
func closedForms(l *lanewise) {
	c := l.loadPair(inChecked + "C")
	y2 := l.product(c.y, c.y)
	fromCusp := l.difference(c.x, l.number(0.25))
	q := l.sum(l.product(fromCusp, fromCusp), y2)
	beyondCardioid := l.lessProduct(l.product(q, l.sum(q, fromCusp)), y2, l.number(0.25))
	fromCenter := l.sum(c.x, l.number(1))
	beyondDisc := l.difference(l.fused(fromCenter, fromCenter, y2), l.number(1.0/16))
	l.mark("Inside", l.smaller(beyondCardioid, beyondDisc), l.number(-tiny))
}

// horner returns the polynomial whose coefficients, from the constant term up, are the first of an array.
func (l *lanewise) horner(name string, terms int) point2 {
	inDisc := func(axis string) value {
		return l.product(l.difference(l.load("Mantissa"+axis), l.shared("Middle"+axis)), l.shared("PerRadius"))
	}
	w := point2{inDisc("X"), inDisc("Y")}
	total := l.sharedComplex(name, terms-1)
	for k := terms - 2; k >= 0; k-- {
		total = l.timesPlus(w, total, l.sharedComplex(name, k))
	}
	return total
}

func series(l *lanewise) { l.storePair(inChecked, l.horner("Terms", seriesTerms)) }

func seriesDerivative(l *lanewise) {
	d := l.horner("DerivativeTerms", seriesTerms-1)
	l.storePair(inChecked+"Columns.D", d)
	l.storePair(inChecked+"Columns.E", point2{l.negated(d.y), d.x})
}
