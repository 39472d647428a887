package main

import (
	"fmt"
	"slices"
)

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

// directCode writes a kernel for a direct batch, which it takes a slice at a time.
type directCode struct {
	machine
	batchType string
	length    int      // of the batch, in lanes
	points    []pair   // the registers of z, for each vector of a slice
	columns   []string // the names of the derivative's columns, where a kernel for powers carries them
}

// newDirect gives a slice the most vectors, up to 8, that divide the batch and fit in the registers.
// The first registers are shared, and each vector then has so many of its own.
func newDirect(m machine, batchType string, length, shared, each int) directCode {
	c := directCode{machine: m, batchType: batchType, length: length}
	vectors := min(8, (m.registers-shared)/each)
	for length%(vectors*m.lanes) != 0 {
		vectors--
	}
	for i := range vectors {
		c.points = append(c.points, pairOf(shared+each*i))
	}
	m.argument(batch, "b", 0)
	return c
}

// following returns the third and fourth registers of a vector whose z is in the first two.
func following(z pair) pair { return pairOf(z.y.vector + 1) }

func (c directCode) shared(name string) operand { return field(batch, c.batchType+"_"+name) }

// at returns the i-th vector of an array in the slice.
func (c directCode) at(name string, i int) operand {
	return field(slice, c.batchType+"_"+name).plus(i * c.bytes())
}

// pairAt returns the i-th vectors of the arrays nameX and nameY.
func (c directCode) pairAt(name string, i int) pair {
	return pair{c.at(name+"X", i), c.at(name+"Y", i)}
}

// eachSlice repeats body over the batch, last slice first.
func (c directCode) eachSlice(body func()) {
	bytes := len(c.points) * c.bytes()
	c.copy(slice, batch)
	c.advance(slice, 8*c.length-bytes)
	c.label("slice")
	body()
	c.advance(slice, -bytes)
	c.branch(slice, atLeast, batch, "slice")
}

// eachPoint writes body for each vector of the slice.
func (c directCode) eachPoint(body func(i int, z pair)) {
	for i, z := range c.points {
		body(i, z)
	}
}

// derive returns the registers in which it leaves 2z·D + pixel. It keeps 2x in double.x.
func (c directCode) derive(i int, z, double pair, spare operand) pair {
	c.both("ADD", double, z, z)
	return c.nextDerivative(double, c.pairAt(firstColumn, i), c.shared("Pixel"), spare)
}

// runChecked lets a block count each vector's steps, and keep its last |z|², in the registers that follow z.
func (c directCode) runChecked(keepsEnd bool, block func()) {
	c.eachSlice(func() {
		for i, z := range c.points {
			c.transfer(z, c.pairAt("", i))
			c.zero(stepsOf(z))
			if keepsEnd {
				c.transfer(c.pairAt("End", i), z)
			}
			c.norm2(normOf(z), z)
		}
		block()
		for i, z := range c.points {
			c.transfer(c.pairAt("", i), z)
			c.move(c.at("Steps", i), stepsOf(z))
			c.move(c.at("Norm", i), normOf(z))
		}
	})
}

func stepsOf(z pair) operand { return following(z).x }
func normOf(z pair) operand  { return following(z).y }

func checked(m machine, withDerivative bool) {
	c := newDirect(m, "CheckedBatch", checkedLanes, 4, 4)
	spare, bailout, one := pairOf(0), vector(2), vector(3)
	double := pair{spare.y, vector(4 + 4*len(c.points))}
	takeStep := func(i int, z pair) {
		m.compare(normOf(z), bailout)
		if withDerivative {
			m.storeBothMasked(c.pairAt(firstColumn, i), c.derive(i, z, double, spare.x), spare.y)
		}
		m.square(z, c.pairAt("C", i), spare)
		if withDerivative {
			m.storeBothMasked(c.pairAt("End", i), z, spare.y)
		}
		m.norm2(spare.x, z)
		m.moveMasked(normOf(z), spare.x)
		m.addMasked(stepsOf(z), one)
	}

	m.broadcast(bailout, c.shared("Bailout2"))
	m.broadcast(one, c.shared("One"))
	c.runChecked(withDerivative, func() {
		m.set(turns, "const_Block")
		m.label("step")
		m.set(bits, "0")
		c.eachPoint(takeStep)
		for i, z := range c.points {
			takeStep(i, z)
			m.appendMask(bits)
		}
		m.advance(turns, -2)
		m.branchConstant(bits, atMost, "0", "counted")
		m.branchConstant(turns, greater, "0", "step")
		m.label("counted")
	})
}

// repeatBlock repeats a step of z² + c, for every vector, for one block.
func (c directCode) repeatBlock(takeStep func(i int, z pair)) {
	c.set(turns, "const_Block")
	c.repeat(turns, "step", func() { c.eachPoint(takeStep) })
}

// copyColumns copies columns of the derivative to those of another field.
func (c directCode) copyColumns(to string, from ...string) {
	for i := range c.points {
		for k, column := range from {
			c.transfer(pairOf(0), c.pairAt(column, i))
			c.transfer(c.pairAt(derivativeColumns(true, to)[k], i), pairOf(0))
		}
	}
}

func unchecked(m machine, withDerivative bool) {
	c := newDirect(m, "UncheckedBatch", uncheckedLanes, 2, 2)
	spare := pairOf(0)
	double := pair{spare.y, vector(2 + 2*len(c.points))} // the second is AVX2's scratch, which nothing here uses
	c.runBlocks(func() {
		if withDerivative {
			c.copyColumns("Last", firstColumn)
		}
		c.repeatBlock(func(i int, z pair) {
			if !withDerivative {
				m.square(z, c.pairAt("C", i), spare)
				return
			}
			m.transfer(c.pairAt(firstColumn, i), c.derive(i, z, double, spare.x))
			m.squareFromDouble(z, c.pairAt("C", i), spare)
		})
	})
}

// runBlocks loads z, takes a block of steps, and tests for events. It uses the first two vector registers.
func (c directCode) runBlocks(block func()) {
	t, u := vector(0), vector(1)
	c.argument(blocks, "blocks", 8)
	c.label("block")
	c.set(bits, "0")
	c.eachSlice(func() {
		c.passIdleSlice()
		for i, z := range c.points {
			c.transfer(z, c.pairAt("", i))
			c.transfer(c.pairAt("Last", i), z)
		}
		block()
		for i, z := range slices.Backward(c.points) { // the mask is of lanes with nothing to report
			c.transfer(c.pairAt("", i), z)
			c.norm2(t, z)
			c.broadcast(u, c.shared("Bailout2"))
			c.compare(t, u)
			c.both("SUB", z, z, c.pairAt("Saved", i))
			c.norm2(t, z)
			c.broadcast(u, c.shared("Tolerance2"))
			c.exclude(t, u)
			c.broadcast(t, c.shared("BlockSteps"))
			c.arithmetic("ADD", t, t, c.at("N", i))
			c.move(c.at("N", i), t)
			c.move(u, c.at("Due", i))
			c.exclude(u, t)
			c.appendMask(bits)
		}
		c.label("passed")
	})
	c.invert(bits, "const_UncheckedLanes")
	c.advance(blocks, -1)
	c.branchConstant(bits, unequal, "0", "done")
	c.branchConstant(blocks, greater, "0", "block")
	c.label("done")
	c.result(bits, 16)
}

// passIdleSlice jumps to the label "passed", with nothing to report, if the slice is not in use.
func (c directCode) passIdleSlice() {
	lanes := len(c.points) * c.lanes
	if lanes == c.length {
		return
	}
	c.jumpIfIdle("Bytes", "idle")
	c.jump("used")
	c.label("idle")
	c.multiply(bits, fmt.Sprint(1<<lanes))
	c.advance(bits, 1<<lanes-1)
	c.jump("passed")
	c.label("used")
}

// jumpIfIdle jumps if the slice lies beyond the bytes in use, which a field holds.
func (c directCode) jumpIfIdle(bytesInUse, label string) {
	c.load(turns, c.shared(bytesInUse))
	c.add(turns, batch)
	c.branch(slice, atLeast, turns, label)
}

func derive(m machine) {
	c := newDirect(m, "DeriveBatch", uncheckedLanes, 4, 4)
	double, t := pair{vector(1), vector(3)}, vector(2)
	takeStep := func(i int, z pair) {
		d := following(z)
		m.both("ADD", double, z, z)
		m.arithmetic("MUL", t, double.y, d.x)
		m.arithmetic("MUL", d.x, double.x, d.x)
		m.subtractProduct(d.x, double.y, d.y)
		m.fused(d.y, d.y, double.x, t, false)
		m.square(z, c.pairAt("C", i), pairOf(0))
	}
	c.eachSlice(func() {
		c.jumpIfIdle("InUse", "passed")
		for i, z := range c.points {
			m.transfer(z, c.pairAt("", i))
			m.transfer(following(z), c.pairAt("D", i))
		}
		m.argument(turns, "steps", 8)
		m.repeat(turns, "step", func() { c.eachPoint(takeStep) })
		for i, z := range c.points {
			m.transfer(c.pairAt("", i), z)
			m.transfer(c.pairAt("D", i), following(z))
		}
		m.label("passed")
	})
}
