package main

// slope names where one vector of the derivative D lives, and the size of a pixel, which each step adds to it.
// D stays in memory, which leaves the registers to z.
type slope struct{ dx, dy, pixel operand }

// advance sets (t, q) to (p + iq)·D plus what t and, if it is given, addend hold. It keeps p.
func (s slope) advance(m machine, p, q, t operand, addend *operand) {
	m.fused(t, q, s.dy, t, true)
	m.fused(t, p, s.dx, t, false)
	if addend == nil {
		m.arithmetic("MUL", q, q, s.dx)
	} else {
		m.fused(*addend, q, s.dx, *addend, false)
		m.move(q, *addend)
	}
	m.fused(q, p, s.dy, q, false)
}

// next sets (t, q) to 2z·D + pixel.
func (s slope) next(m machine, x, y, p, q, t operand) {
	m.arithmetic("ADD", p, x, x)
	m.arithmetic("ADD", q, y, y)
	m.move(t, s.pixel)
	s.advance(m, p, q, t, nil)
}

func (s slope) store(m machine, dx, dy operand) {
	m.move(s.dx, dx)
	m.move(s.dy, dy)
}

// storeMasked writes a register to memory where the mask holds.
func storeMasked(m machine, dst, src, spare operand) {
	m.move(spare, dst)
	m.moveMasked(spare, src)
	m.move(dst, spare)
}

func sprintSlope(m machine, i int) slope {
	return slope{inSprint(m, "DX", i), inSprint(m, "DY", i), field(batch, "SprintBatch_Pixel")}
}

// keepLastSlopes copies D as it is before a block.
func keepLastSlopes(m machine, vectors int) {
	for i := range vectors {
		for _, part := range []string{"DX", "DY"} {
			m.move(vector(0), inSprint(m, part, i))
			m.move(inSprint(m, "Last"+part, i), vector(0))
		}
	}
}

// both returns a routine, and its twin that also carries the derivative.
func both(name, signature string, argumentBytes int, describe func(m machine, sloped bool)) []routine {
	return []routine{
		{name, signature, argumentBytes, func(m machine) { describe(m, false) }},
		{"Sloped" + name, signature, argumentBytes, func(m machine) { describe(m, true) }},
	}
}
