package main

// derivative names where one vector of the derivative D lives, and the size of a pixel, which each step adds to it.
// D stays in memory, which leaves the registers to z.
type derivative struct{ dx, dy, pixel operand }

// derivativeColumns returns the names of the columns in a batch's field of type Columns, if they are carried.
// The names of their parts add X and Y.
func derivativeColumns(carried bool, field string) []string {
	if !carried {
		return nil
	}
	return []string{field + "+Columns_D", field + "+Columns_E"}
}

// The parts of the first column, which is all that z² + c carries.
const firstX, firstY = "Columns+Columns_DX", "Columns+Columns_DY"

// advance sets (t, q) to (p + iq)·D plus what t and, if it is given, addend hold. It keeps p.
func (s derivative) advance(m machine, p, q, t operand, addend *operand) {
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
func (s derivative) next(m machine, x, y, p, q, t operand) {
	m.arithmetic("ADD", p, x, x)
	m.arithmetic("ADD", q, y, y)
	m.move(t, s.pixel)
	s.advance(m, p, q, t, nil)
}

func (s derivative) store(m machine, dx, dy operand) {
	m.move(s.dx, dx)
	m.move(s.dy, dy)
}

// storeMasked writes a register to memory where the mask holds.
func storeMasked(m machine, dst, src, spare operand) {
	m.move(spare, dst)
	m.moveMasked(spare, src)
	m.move(dst, spare)
}

func uncheckedDerivative(m machine, i int) derivative {
	return derivative{inUnchecked(m, firstX, i), inUnchecked(m, firstY, i), field(batch, "UncheckedBatch_Pixel")}
}

// keepLastDerivatives copies D as it is before a block.
func keepLastDerivatives(m machine, vectors int) {
	for i := range vectors {
		for _, part := range []string{"DX", "DY"} {
			m.move(vector(0), inUnchecked(m, "Columns+Columns_"+part, i))
			m.move(inUnchecked(m, "Last+Columns_"+part, i), vector(0))
		}
	}
}
