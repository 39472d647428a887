package main

import "fmt"

// The lanes of the batches, as package kernel has them.
const uncheckedLanes, checkedLanes = 48, 64

// General registers of the direct kernels.
const (
	batch  reg = iota
	slice      // the part of the batch that is in registers
	turns      // steps left
	bits       // a bit for each lane
	blocks     // blocks left
)

// eachSlice repeats body over the batch, last slice first, with that many vectors in flight.
func eachSlice(m machine, lanes, vectors int, body func()) {
	bytes := vectors * m.shape().bytes()
	m.copy(slice, batch)
	m.addConstant(slice, fmt.Sprint(8*lanes-bytes))
	m.label("slice")
	body()
	m.addConstant(slice, fmt.Sprint(-bytes))
	m.branch(slice, atLeast, batch, "slice")
}

// inFlight returns the most vectors, up to 8, that divide a batch and fit in the registers.
func inFlight(m machine, lanes, each, shared int) int {
	vectors := min(8, (m.shape().registers-shared)/each)
	for lanes%(vectors*m.shape().lanes) != 0 {
		vectors--
	}
	return vectors
}

// square is (x, y) ← (x² − y² + cx, 2xy + cy).
func square(m machine, x, y, cx, cy, t, u operand) {
	m.arithmetic("ADD", u, x, x)
	squareFromDouble(m, x, y, cx, cy, t, u)
}

// squareFromDouble is square, given u = 2x.
func squareFromDouble(m machine, x, y, cx, cy, t, u operand) {
	m.fused(t, y, y, cx, true)
	m.fused(y, y, u, cy, false)
	m.fused(x, x, x, t, false)
}

// norm2 is dst ← x² + y².
func norm2(m machine, dst, x, y operand) {
	m.arithmetic("MUL", dst, y, y)
	m.fused(dst, x, x, dst, false)
}

func checked(m machine, withDerivative bool) {
	const each, shared = 4, 4
	vectors := inFlight(m, checkedLanes, each, shared)
	t, u, bailout, one := vector(0), vector(1), vector(2), vector(3)
	state := func(i int) (x, y, steps, norm operand) {
		n := shared + each*i
		return vector(n), vector(n + 1), vector(n + 2), vector(n + 3)
	}
	at := func(name string, i int) operand {
		return field(slice, "CheckedBatch_"+name).plus(i * m.shape().bytes())
	}

	m.argument(batch, "b", 0)
	m.broadcast(bailout, field(batch, "CheckedBatch_Bailout2"))
	m.broadcast(one, field(batch, "CheckedBatch_One"))
	eachSlice(m, checkedLanes, vectors, func() {
		for i := range vectors {
			x, y, steps, norm := state(i)
			m.move(x, at("X", i))
			m.move(y, at("Y", i))
			m.zero(steps)
			if withDerivative {
				m.move(at("EndX", i), x)
				m.move(at("EndY", i), y)
			}
			norm2(m, norm, x, y)
		}
		m.set(turns, "const_Block")
		m.label("step")
		m.set(bits, "0")
		for turn := range 2 {
			for i := range vectors {
				x, y, steps, norm := state(i)
				m.compare(norm, bailout)
				if withDerivative {
					s, v := derivative{at(firstX, i), at(firstY, i), field(batch, "CheckedBatch_Pixel")}, vector(shared+each*vectors)
					s.next(m, x, y, u, v, t)
					storeMasked(m, s.dx, t, u)
					storeMasked(m, s.dy, v, u)
				}
				square(m, x, y, at("CX", i), at("CY", i), t, u)
				if withDerivative {
					storeMasked(m, at("EndX", i), x, u)
					storeMasked(m, at("EndY", i), y, u)
				}
				norm2(m, t, x, y)
				m.moveMasked(norm, t)
				m.addMasked(steps, one)
				if turn == 1 {
					m.appendMask(bits)
				}
			}
		}
		m.addConstant(turns, "-2")
		m.branchConstant(bits, atMost, "0", "counted")
		m.branchConstant(turns, greater, "0", "step")
		m.label("counted")
		for i := range vectors {
			x, y, steps, norm := state(i)
			m.move(at("X", i), x)
			m.move(at("Y", i), y)
			m.move(at("Steps", i), steps)
			m.move(at("Norm", i), norm)
		}
	})
}

// inUnchecked returns the i-th vector of an array in the slice of a UncheckedBatch.
func inUnchecked(m machine, name string, i int) operand {
	return field(slice, "UncheckedBatch_"+name).plus(i * m.shape().bytes())
}

// repeatBlock repeats a step of every vector for one block.
func repeatBlock(m machine, vectors int, step func(i int)) {
	m.set(turns, "const_Block")
	m.label("step")
	for i := range vectors {
		step(i)
	}
	m.addConstant(turns, "-1")
	m.branchConstant(turns, greater, "0", "step")
}

func unchecked(m machine, withDerivative bool) {
	vectors := inFlight(m, uncheckedLanes, 2, 2)
	state := func(i int) (x, y operand) { return vector(2 + 2*i), vector(3 + 2*i) }
	runBlocks(m, vectors, state, func() {
		if withDerivative {
			keepLastDerivatives(m, vectors)
		}
		repeatBlock(m, vectors, func(i int) {
			x, y := state(i)
			cx, cy, t, u := inUnchecked(m, "CX", i), inUnchecked(m, "CY", i), vector(0), vector(1)
			if !withDerivative {
				square(m, x, y, cx, cy, t, u)
				return
			}
			s, v := uncheckedDerivative(m, i), vector(2+2*vectors) // AVX2's scratch, which nothing here uses
			s.next(m, x, y, u, v, t)
			s.store(m, t, v)
			squareFromDouble(m, x, y, cx, cy, t, u)
		})
	})
}

// runBlocks loads z into the registers that state names, takes a block of steps, and tests for events.
// It uses the first two vector registers.
func runBlocks(m machine, vectors int, state func(i int) (x, y operand), block func()) {
	t, u := vector(0), vector(1)
	at := func(name string, i int) operand { return inUnchecked(m, name, i) }

	m.argument(batch, "b", 0)
	m.argument(blocks, "blocks", 8)
	m.label("block")
	m.set(bits, "0")
	eachSlice(m, uncheckedLanes, vectors, func() {
		passIdleSlice(m, vectors*m.shape().lanes)
		for i := range vectors {
			x, y := state(i)
			m.move(x, at("X", i))
			m.move(y, at("Y", i))
			m.move(at("LastX", i), x)
			m.move(at("LastY", i), y)
		}
		block()
		for i := vectors - 1; i >= 0; i-- { // the mask is of lanes with nothing to report
			x, y := state(i)
			m.move(at("X", i), x)
			m.move(at("Y", i), y)
			norm2(m, t, x, y)
			m.broadcast(u, field(batch, "UncheckedBatch_Bailout2"))
			m.compare(t, u)
			m.arithmetic("SUB", x, x, at("SavedX", i))
			m.arithmetic("SUB", y, y, at("SavedY", i))
			norm2(m, t, x, y)
			m.broadcast(u, field(batch, "UncheckedBatch_Tolerance2"))
			m.exclude(t, u)
			m.broadcast(t, field(batch, "UncheckedBatch_BlockSteps"))
			m.arithmetic("ADD", t, t, at("N", i))
			m.move(at("N", i), t)
			m.move(u, at("Due", i))
			m.exclude(u, t)
			m.appendMask(bits)
		}
		m.label("passed")
	})
	m.invert(bits, "const_UncheckedLanes")
	m.addConstant(blocks, "-1")
	m.branchConstant(bits, unequal, "0", "done")
	m.branchConstant(blocks, greater, "0", "block")
	m.label("done")
	m.result(bits, 16)
}

// passIdleSlice jumps to the label "passed", with nothing to report, if a slice of so many lanes is not in use.
func passIdleSlice(m machine, lanes int) {
	if lanes == uncheckedLanes {
		return
	}
	m.load(turns, field(batch, "UncheckedBatch_Bytes"), 8)
	m.add(turns, batch)
	m.branch(slice, less, turns, "used")
	m.multiply(bits, fmt.Sprint(1<<lanes))
	m.addConstant(bits, fmt.Sprint(1<<lanes-1))
	m.jump("passed")
	m.label("used")
}

func derive(m machine) {
	const each, shared = 4, 4
	vectors := inFlight(m, uncheckedLanes, each, shared)
	t, u, v, w := vector(0), vector(1), vector(2), vector(3)
	parts := []string{"X", "Y", "DX", "DY"}
	state := func(i, part int) operand { return vector(shared + each*i + part) }
	at := func(name string, i int) operand { return field(slice, "DeriveBatch_"+name).plus(i * m.shape().bytes()) }

	m.argument(batch, "b", 0)
	eachSlice(m, uncheckedLanes, vectors, func() {
		for i := range vectors * each {
			m.move(state(i/each, i%each), at(parts[i%each], i/each))
		}
		m.argument(turns, "steps", 8)
		m.label("step")
		for i := range vectors {
			x, y, dx, dy := state(i, 0), state(i, 1), state(i, 2), state(i, 3)
			m.arithmetic("ADD", u, x, x)
			m.arithmetic("ADD", w, y, y)
			m.arithmetic("MUL", v, w, dx)
			m.arithmetic("MUL", dx, u, dx)
			m.fused(dx, w, dy, dx, true)
			m.fused(dy, dy, u, v, false)
			square(m, x, y, at("CX", i), at("CY", i), t, u)
		}
		m.addConstant(turns, "-1")
		m.branchConstant(turns, greater, "0", "step")
		for i := range vectors * each {
			m.move(at(parts[i%each], i/each), state(i/each, i%each))
		}
	})
}
