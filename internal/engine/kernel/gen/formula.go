package main

// General registers of iterate, beside batch, slice, turns and bits.
const (
	program  reg = iota + blocks // the address of the step
	products                     // left to take
)

const broadcastBytes = 64

// iterate goes through the lanes for each step. They are independent, so the processor overlaps them.
func iterate(m machine, sloped bool) {
	x, y, a, b, u, v := vector(0), vector(1), vector(2), vector(3), vector(4), vector(5)
	fx, fy, gx, gy, t := vector(6), vector(7), vector(8), vector(9), vector(10)
	at := func(name string) operand { return field(slice, "FormulaBatch_"+name) }
	shared := func(name string) operand { return field(batch, "FormulaBatch_"+name) }
	// fold flips a part, and leaves the flip for the derivatives.
	fold := func(part, flip operand, mask int) {
		masks := field(program, "FormulaStep_Masks").plus(mask * broadcastBytes)
		m.arithmetic("AND", flip, part, masks)
		m.arithmetic("XOR", flip, flip, masks.plus(broadcastBytes))
		m.arithmetic("XOR", part, part, flip)
	}

	m.argument(batch, "b", 0)
	m.load(program, shared("Program"), 8)
	m.load(turns, shared("Program").plus(8), 8)
	m.label("step")
	m.set(bits, "0")
	eachSlice(m, countLanes, 1, func() {
		m.move(x, at("X"))
		m.move(y, at("Y"))
		fold(x, fx, 0)
		fold(y, fy, 2)
		m.move(a, x)
		m.move(b, y)
		product(m, u, v, a, b, x, y)
		m.load(products, field(program, "FormulaStep_Products"), 8)
		m.branchConstant(products, atMost, "0", "raised")
		m.label("raise")
		m.move(a, u)
		m.move(b, v)
		product(m, u, v, a, b, x, y)
		m.addConstant(products, "-1")
		m.branchConstant(products, greater, "0", "raise")
		m.label("raised")
		fold(u, gx, 4)
		fold(v, gy, 6)
		m.arithmetic("ADD", u, u, at("CX"))
		m.arithmetic("ADD", v, v, at("CY"))

		m.move(x, at("Norm"))
		m.compare(x, shared("Bailout2"))
		m.appendMask(bits)
		norm2(m, y, u, v)
		m.moveMasked(x, y)
		m.move(at("Norm"), x)
		storeMasked(m, at("X"), u, t)
		storeMasked(m, at("Y"), v, t)
		m.move(x, at("Steps"))
		m.move(y, shared("One"))
		m.addMasked(x, y)
		m.move(at("Steps"), x)
		if !sloped {
			return
		}
		m.arithmetic("MUL", a, a, field(program, "FormulaStep_Power"))
		m.arithmetic("MUL", b, b, field(program, "FormulaStep_Power"))
		for i, name := range []string{"R", "D"} {
			m.arithmetic("XOR", x, fx, at(name+"X"))
			m.arithmetic("XOR", y, fy, at(name+"Y"))
			product(m, u, v, a, b, x, y)
			m.arithmetic("XOR", u, u, gx)
			m.arithmetic("XOR", v, v, gy)
			m.arithmetic("ADD", u, u, shared("Pixel").plus(2*i*broadcastBytes))
			m.arithmetic("ADD", v, v, shared("Pixel").plus((2*i+1)*broadcastBytes))
			storeMasked(m, at(name+"X"), u, t)
			storeMasked(m, at(name+"Y"), v, t)
		}
	})
	m.addConstant(program, "FormulaStep__size")
	m.addConstant(turns, "-1")
	m.branchConstant(turns, atMost, "0", "done")
	m.branchConstant(bits, unequal, "0", "step")
	m.label("done")
}

// product is (x, y) ← (ax, ay)·(bx, by), as complex numbers.
func product(m machine, x, y, ax, ay, bx, by operand) {
	m.arithmetic("MUL", x, ax, bx)
	m.arithmetic("MUL", y, ax, by)
	m.fused(x, ay, by, x, true)
	m.fused(y, ay, bx, y, false)
}
