package main

// creep is sprint with z and c each in a high and a low part.
func creep(m machine, sloped bool) {
	const each, shared = 4, 4
	vectors := inFlight(m, batchLanes, each, shared)
	p, q, t, grid := vector(0), vector(1), vector(2), vector(3)
	high := func(i int) (x, y operand) { return vector(shared + each*i), vector(shared + each*i + 1) }
	low := func(i int) (dx, dy operand) { return vector(shared + each*i + 2), vector(shared + each*i + 3) }
	at := func(name string, i int) operand { return inSprint(m, "LowParts+LowParts_"+name, i) }
	// split moves all of a + b that lies on the grid into a, or without one all that float64 holds.
	split := func(a, b operand, onGrid bool) {
		m.arithmetic("ADD", t, a, b)
		if onGrid {
			m.arithmetic("ADD", t, t, grid)
			m.arithmetic("SUB", t, t, grid)
		}
		m.arithmetic("SUB", a, a, t)
		m.arithmetic("ADD", b, a, b)
		m.move(a, t)
	}
	splitBoth := func(i int, onGrid bool) {
		x, y := high(i)
		dx, dy := low(i)
		split(x, dx, onGrid)
		split(y, dy, onGrid)
	}

	runBlocks(m, vectors, high, func() {
		if sloped {
			keepLastSlopes(m, vectors)
		}
		m.broadcast(grid, field(batch, "SprintBatch_LowParts+LowParts_Grid"))
		for i := range vectors {
			dx, dy := low(i)
			m.move(dx, at("XLow", i))
			m.move(dy, at("YLow", i))
			splitBoth(i, true)
		}
		repeatBlock(m, vectors, func(i int) {
			x, y := high(i)
			dx, dy := low(i)
			if sloped {
				s := sprintSlope(m, i)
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
