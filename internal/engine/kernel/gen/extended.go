package main

// extended is unchecked with z and c each in a high and a low part.
func extended(m machine, withDerivative bool) {
	const each, shared = 4, 4
	vectors := inFlight(m, uncheckedLanes, each, shared)
	p, q, t, grid := vector(0), vector(1), vector(2), vector(3)
	high := func(i int) (x, y operand) { return vector(shared + each*i), vector(shared + each*i + 1) }
	low := func(i int) (dx, dy operand) { return vector(shared + each*i + 2), vector(shared + each*i + 3) }
	at := func(name string, i int) operand { return inLowParts(m, name, i) }
	splitBoth := func(i int, onGrid bool) {
		x, y := high(i)
		dx, dy := low(i)
		splitParts(m, x, dx, t, grid, onGrid)
		splitParts(m, y, dy, t, grid, onGrid)
	}

	runBlocks(m, vectors, high, func() {
		if withDerivative {
			keepLastDerivatives(m, vectors)
		}
		m.broadcast(grid, gridOfZ())
		for i := range vectors {
			dx, dy := low(i)
			m.move(dx, at("XLow", i))
			m.move(dy, at("YLow", i))
			splitBoth(i, true)
		}
		repeatBlock(m, vectors, func(i int) {
			x, y := high(i)
			dx, dy := low(i)
			if withDerivative {
				s := uncheckedDerivative(m, i)
				s.next(m, x, y, p, q, t)
				s.store(m, t, q)
			}
			m.arithmetic("ADD", p, x, x)
			m.arithmetic("ADD", q, y, y)
			m.arithmetic("ADD", p, p, dx)
			m.arithmetic("ADD", q, q, dy)
			mulAdd(m, dx, dy, p, q, at("CXLow", i), at("CYLow", i), t)
			square(m, x, y, at("CXHigh", i), at("CYHigh", i), p, q)
			splitBoth(i, true)
		})
		for i := range vectors {
			dx, dy := low(i)
			splitBoth(i, false)
			m.move(at("XLow", i), dx)
			m.move(at("YLow", i), dy)
		}
	})
}

// mulAdd is (x, y) ← (x, y)·(p, q) + (cx, cy), as complex numbers.
func mulAdd(m machine, x, y, p, q, cx, cy, t operand) {
	m.fused(t, y, q, cx, true)
	m.fused(y, y, p, cy, false)
	m.fused(y, x, q, y, false)
	m.fused(x, x, p, t, false)
}

func inLowParts(m machine, name string, i int) operand {
	return inUnchecked(m, "LowParts+LowParts_"+name, i)
}

func gridOfZ() operand { return field(batch, "UncheckedBatch_LowParts+LowParts_Grid") }

// splitParts moves into high all of high + low that lies on the grid, or else all that float64 holds.
func splitParts(m machine, high, low, t, grid operand, onGrid bool) {
	m.arithmetic("ADD", t, high, low)
	if onGrid {
		m.arithmetic("ADD", t, t, grid)
		m.arithmetic("SUB", t, t, grid)
	}
	m.arithmetic("SUB", high, high, t)
	m.arithmetic("ADD", low, high, low)
	m.move(high, t)
}
