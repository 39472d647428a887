package main

import "fmt"

// General registers of the direct kernels for powers, after those that they share with z² + c.
const (
	step     reg = iota + blocks + 1 // the address of the PowerStep
	roundEnd                         // the address after the last
	products                         // left to take
)

const (
	broadcastBytes = 64
	// powerTemporaries is how many of the first vector registers a powerCode clobbers.
	powerTemporaries = 5
)

// product is (x, y) ← (ax, ay)·(bx, by), as complex numbers.
func product(m machine, x, y, ax, ay, bx, by operand) {
	m.arithmetic("MUL", x, ax, bx)
	m.arithmetic("MUL", y, ax, by)
	m.fused(x, ay, by, x, true)
	m.fused(y, ay, bx, y, false)
}

// multiply is product for pairs.
func multiply(m machine, dst, a, b pair) { product(m, dst.x, dst.y, a.x, a.y, b.x, b.y) }

// powerCode writes the parts of a PowerStep for the vectors of one slice of a batch.
type powerCode struct {
	complexes
	batchType string
	columns   []string // the names of the derivative's columns, if it is carried
}

func (c powerCode) shared(name string) operand { return field(batch, c.batchType+"_"+name) }

// at returns the i-th vector of an array.
func (c powerCode) at(name string, i int) operand {
	return field(slice, c.batchType+"_"+name).plus(i * c.shape().bytes())
}

// pairAt returns the i-th vectors of the arrays nameX and nameY.
func (c powerCode) pairAt(name string, i int) pair { return pair{c.at(name+"X", i), c.at(name+"Y", i)} }

// eachStep repeats body for a block of steps, going round the formula. Body may jump to the label "stepped".
func (c powerCode) eachStep(body func()) {
	toFirstStep := func() {
		c.copy(step, batch)
		c.addConstant(step, c.batchType+"_Formula")
	}
	c.load(turns, c.shared("Formula+Program_Block"), 8)
	c.load(roundEnd, c.shared("Formula+Program_Length"), 8)
	c.multiply(roundEnd, "PowerStep__size")
	toFirstStep()
	c.add(roundEnd, step)
	c.label("round")
	toFirstStep()
	c.label("step")
	body()
	c.addConstant(turns, "-1")
	c.addConstant(step, "PowerStep__size")
	c.branch(step, less, roundEnd, "step")
	c.branchConstant(turns, greater, "0", "round")
	c.label("stepped")
}

// fold applies the fold named Before or After to z. It also flips the signs of the derivative, and of the
// followers, where it flips those of z.
func (c powerCode) fold(which string, i int, z pair, followers ...pair) {
	flips := pairOf(0)
	masks := func(name string) pair {
		x := field(step, "PowerStep_"+which+"+FoldMasks_"+name)
		return pair{x, x.plus(broadcastBytes)}
	}
	if len(followers)+len(c.columns) == 0 {
		flips = z
	}
	c.both("AND", flips, z, masks("Keep"))
	c.both("XOR", flips, flips, masks("Negate"))
	if flips == z {
		return
	}
	c.both("XOR", flips, flips, z)
	c.both("XOR", z, z, flips)
	for _, follower := range followers {
		c.both("XOR", follower, follower, flips)
	}
	for _, column := range c.columns {
		c.both("XOR", pairOf(2), flips, c.pairAt(column, i))
		c.transfer(c.pairAt(column, i), pairOf(2))
	}
}

// raise is z ← z^p, and D ← p·z^(p−1)·D.
func (c powerCode) raise(i int, z pair) {
	lower, power := pairOf(0), pairOf(2)
	again, raised := fmt.Sprint("raise", i), fmt.Sprint("raised", i)
	c.transfer(lower, z)
	multiply(c, power, lower, z)
	c.load(products, field(step, "PowerStep_Products"), 8)
	c.branchConstant(products, atMost, "0", raised)
	c.label(again)
	c.transfer(lower, power)
	multiply(c, power, lower, z)
	c.addConstant(products, "-1")
	c.branchConstant(products, greater, "0", again)
	c.label(raised)
	c.transfer(z, power)
	if len(c.columns) > 0 {
		exponent := field(step, "PowerStep_Power")
		c.both("MUL", lower, lower, pair{exponent, exponent})
	}
	for _, column := range c.columns {
		multiply(c, power, lower, c.pairAt(column, i))
		c.transfer(c.pairAt(column, i), power)
	}
}

// addPixel adds the derivative of c: a pixel to the real part of the first column, and the imaginary of the second.
func (c powerCode) addPixel(i int) {
	for k, column := range c.columns {
		part := c.at(column+"XY"[k:k+1], i)
		c.move(vector(0), part)
		c.arithmetic("ADD", vector(0), vector(0), c.shared("Pixel"))
		c.move(part, vector(0))
	}
}

// step takes a whole step for points that are in registers. It jumps over a fold that does nothing.
func (c powerCode) step(points []pair) {
	foldAll := func(which string) {
		c.load(products, field(step, "PowerStep_"+which+"+FoldMasks_Folds"), 8)
		c.branchConstant(products, atMost, "0", "folded"+which)
		for i, z := range points {
			c.fold(which, i, z)
		}
		c.label("folded" + which)
	}
	foldAll("Before")
	for i, z := range points {
		c.raise(i, z)
	}
	foldAll("After")
	for i, z := range points {
		c.both("ADD", z, z, c.pairAt("C", i))
		c.addPixel(i)
	}
}

// inRegisters returns the registers for some vectors of points, each of which has so many of its own.
func inRegisters(vectors, each int) (points []pair) {
	for i := range vectors {
		points = append(points, pairOf(powerTemporaries+each*i))
	}
	return points
}

// powersChecked lets every lane run on, and copies the results of those that have not stopped.
func powersChecked(m machine, withDerivative bool) {
	const each = 4
	c := powerCode{complexes{m}, "CheckedBatch", derivativeColumns(withDerivative, "Running")}
	results := derivativeColumns(withDerivative, "Columns")
	points := inRegisters(inFlight(m, checkedLanes, each, powerTemporaries), each)
	stepsOf := func(z pair) operand { return vector(z.x.vector + 2) }
	normOf := func(z pair) operand { return vector(z.x.vector + 3) }
	t, copied := vector(0), pairOf(1)
	keepWhereRunning := func(dst, src pair) {
		storeMasked(m, dst.x, src.x, t)
		storeMasked(m, dst.y, src.y, t)
	}

	m.argument(batch, "b", 0)
	eachSlice(m, checkedLanes, len(points), func() {
		for i, z := range points {
			c.transfer(z, c.pairAt("", i))
			c.transfer(c.pairAt("End", i), z)
			m.zero(stepsOf(z))
			norm2(m, normOf(z), z.x, z.y)
			for k, column := range c.columns {
				c.transfer(copied, c.pairAt(results[k], i))
				c.transfer(c.pairAt(column, i), copied)
			}
		}
		c.eachStep(func() {
			c.step(points)
			m.set(bits, "0")
			for i, z := range points {
				m.broadcast(t, c.shared("Bailout2"))
				m.compare(normOf(z), t)
				m.broadcast(t, c.shared("Floor2"))
				m.exclude(normOf(z), t)
				m.appendMask(bits)
				norm2(m, t, z.x, z.y)
				m.moveMasked(normOf(z), t)
				m.broadcast(t, c.shared("One"))
				m.addMasked(stepsOf(z), t)
				keepWhereRunning(c.pairAt("End", i), z)
				for k, column := range c.columns {
					c.transfer(copied, c.pairAt(column, i))
					keepWhereRunning(c.pairAt(results[k], i), copied)
				}
			}
			m.branchConstant(bits, atMost, "0", "stepped")
		})
		for i, z := range points {
			c.transfer(c.pairAt("", i), z)
			m.move(c.at("Steps", i), stepsOf(z))
			m.move(c.at("Norm", i), normOf(z))
		}
	})
}

// runPowerBlocks is runBlocks for powers. The third register of each point holds its least |z|² in the block, which
// block must keep up to date. A lane in which that is at its floor or below ends the block at infinity.
func runPowerBlocks(c powerCode, points []pair, block func()) {
	state := func(i int) (x, y operand) { return points[i].x, points[i].y }
	runBlocks(c, len(points), state, func() {
		for i, z := range points {
			c.broadcast(leastOf(z), c.shared("Infinity"))
			for k, column := range c.columns {
				c.transfer(pairOf(0), c.pairAt(column, i))
				c.transfer(c.pairAt(derivativeColumns(true, "Last")[k], i), pairOf(0))
			}
		}
		block()
		c.broadcast(vector(0), c.shared("Infinity"))
		for i, z := range points {
			c.compare(leastOf(z), c.at("Floor2", i))
			c.moveMasked(z.x, vector(0))
		}
	})
}

func leastOf(z pair) operand { return vector(z.x.vector + 2) }

func powersUnchecked(m machine, withDerivative bool) {
	const each = 3
	c := powerCode{complexes{m}, "UncheckedBatch", derivativeColumns(withDerivative, "Columns")}
	points := inRegisters(inFlight(m, uncheckedLanes, each, powerTemporaries), each)
	runPowerBlocks(c, points, func() {
		c.eachStep(func() {
			for _, z := range points {
				norm2(m, vector(0), z.x, z.y)
				m.arithmetic("MIN", leastOf(z), leastOf(z), vector(0))
			}
			c.step(points)
		})
	})
}

// powersExtended needs every register for a step, so the points wait in memory, with their least |z|² in Least.
func powersExtended(m machine, withDerivative bool) {
	const each = 3
	c := powerCode{complexes{m}, "UncheckedBatch", derivativeColumns(withDerivative, "Columns")}
	points := inRegisters(inFlight(m, uncheckedLanes, each, powerTemporaries), each)
	next, t := pairOf(0), vector(2)
	grid := vector(3) // fold and raise clobber it, so it is loaded where it is needed
	baseHigh, baseLow, whole, high, low := pairOf(4), pairOf(6), pairOf(8), pairOf(10), pairOf(12)
	lowParts := func(x, y string, i int) pair { return pair{inLowParts(m, x, i), inLowParts(m, y, i)} }
	split := func(onGrid bool) {
		m.broadcast(grid, gridOfZ())
		splitParts(m, high.x, low.x, t, grid, onGrid)
		splitParts(m, high.y, low.y, t, grid, onGrid)
	}
	load := func(i int) {
		c.transfer(high, c.pairAt("", i))
		c.transfer(low, lowParts("XLow", "YLow", i))
	}
	store := func(i int) {
		c.transfer(c.pairAt("", i), high)
		c.transfer(lowParts("XLow", "YLow", i), low)
	}
	splitAll := func(onGrid bool) {
		for i := range points {
			load(i)
			split(onGrid)
			store(i)
		}
	}
	takeStep := func(i int) {
		load(i)
		c.both("ADD", whole, high, low)
		norm2(m, t, whole.x, whole.y)
		m.arithmetic("MIN", t, t, inLowParts(m, "Least", i))
		m.move(inLowParts(m, "Least", i), t)
		c.fold("Before", i, whole, high, low)
		if withDerivative {
			c.transfer(baseHigh, whole)
			c.raise(i, baseHigh)
		}
		c.transfer(baseHigh, high)
		c.transfer(baseLow, low)
		again := fmt.Sprint("product", i)
		m.load(products, field(step, "PowerStep_Products"), 8)
		m.label(again) // (H + l)·(B + b) = H·B + (H·b + l·(B + b)), of which the first is exact
		multiply(m, next, high, baseLow)
		c.accumulate(next, low, whole)
		c.transfer(low, next)
		multiply(m, next, high, baseHigh)
		c.transfer(high, next)
		split(true)
		m.addConstant(products, "-1")
		m.branchConstant(products, atLeast, "0", again)
		c.both("ADD", whole, high, low)
		c.fold("After", i, whole, high, low)
		c.both("ADD", high, high, lowParts("CXHigh", "CYHigh", i))
		c.both("ADD", low, low, lowParts("CXLow", "CYLow", i))
		split(true)
		store(i)
		c.addPixel(i)
	}
	runPowerBlocks(c, points, func() {
		for i, z := range points {
			m.move(inLowParts(m, "Least", i), leastOf(z))
		}
		splitAll(true)
		c.eachStep(func() {
			for i := range points {
				takeStep(i)
			}
		})
		splitAll(false)
		for i, z := range points {
			c.transfer(z, c.pairAt("", i))
			m.move(leastOf(z), inLowParts(m, "Least", i))
		}
	})
}
