package main

import "fmt"

const perturbedLanes, laneGroup = 64, 8

// General registers of the perturbation kernels.
const (
	perturbed reg = iota
	point         // the address of the batch's Point
	bla
	longer
	position
	steps
	moves
	top
	bottom
	spare
	vectorAt
	bytesInUse = vectorAt // no kernel has both
)

// Vector registers of the perturbation kernels. A complex number has two. Offsets follow them, where they fit.
const (
	vT, vA, vB   = 0, 2, 4
	vTop         = 6
	vZ, vSum, vU = 7, 9, 11
	vExtra       = 13 // the scale S, or the running minimum
	vOffsets     = 14
)

// offsets describes work on a PerturbedBatch's offsets, which live in registers if they fit and else in the batch.
type offsets struct {
	machine
	resident       bool
	withDerivative bool // the derivative is carried too
}

func (l offsets) vectors() int { return perturbedLanes / l.lanes }

// at returns the i-th vectors of the arrays nameX and nameY.
func (l offsets) at(name string, i int) pair {
	return pair{inBatch(name + "X").plus(i * l.bytes()), inBatch(name + "Y").plus(i * l.bytes())}
}

// home returns where the i-th vector of offsets lives.
func (l offsets) home(i int) pair {
	if l.resident {
		return pairOf(vOffsets + 2*i)
	}
	return l.at("", i)
}

// fetch returns registers that hold the i-th vector of offsets.
func (l offsets) fetch(i int) pair {
	if l.resident {
		return l.home(i)
	}
	l.transfer(pairOf(vZ), l.home(i))
	return pairOf(vZ)
}

// eachInUse writes body for each vector, and jumps past those of the groups that are not in use.
func (l offsets) eachInUse(body func(i int)) {
	end := l.newLabel("used")
	for i := range l.vectors() {
		if i > 0 && i*l.lanes%laneGroup == 0 {
			l.branchConstant(bytesInUse, atMost, fmt.Sprint(i*l.bytes()), end)
		}
		body(i)
	}
	l.label(end)
}

// update lets change rewrite each vector of offsets, and sets top.
func (l offsets) update(change func(i int, z pair)) {
	l.eachInUse(func(i int) {
		z := l.fetch(i)
		change(i, z)
		l.transfer(l.home(i), z)
		l.foldTop(vector(vTop), z, vector(vSum), i == 0)
	})
	l.top(top, vector(vTop))
}

// smallest sets bottom.
func (l offsets) smallest() {
	l.eachInUse(func(i int) {
		foldLarger(l, "MIN", vector(vExtra), l.fetch(i), vector(vSum), i == 0)
	})
	l.reduce("MIN", bottom, vector(vExtra))
}

// step is z ← z·(T + z) + c, for each T in turn. Each is named by its first register.
func (l offsets) step(ts ...int) {
	sum, u := pairOf(vSum), pairOf(vU)
	l.update(func(i int, z pair) {
		for _, first := range ts {
			l.both("ADD", sum, z, pairOf(first))
			if l.withDerivative { // D ← (T + 2z)·D + pixel
				d := l.at(firstColumn, i)
				l.both("ADD", u, sum, z)
				l.transfer(d, l.nextDerivative(u, d, inBatch("Pixel"), vector(vA)))
			}
			l.mulAdd(z, sum, l.at("C", i), u.x)
		}
	})
}

// apply is z ← (A + D·u)·u + B·c with u = z·(T + S·z), where S is 1 unless scaled. It loads A, B and D from the
// fields that have a prefix. No registers are left for D, so it is spread out in the batch.
func (l offsets) apply(base reg, prefix string, scaled bool) {
	sum, u, a, b, square := pairOf(vSum), pairOf(vU), pairOf(vA), pairOf(vB), l.at("Square", 0)
	// plusOffset is sum ← t + S·z.
	plusOffset := func(t, z pair) {
		if scaled {
			l.scalePlus(sum, z, vector(vExtra), t)
		} else {
			l.both("ADD", sum, z, t)
		}
	}
	l.spread(a, field(base, prefix+"A"))
	l.spread(b, field(base, prefix+"B"))
	l.spread(sum, field(base, prefix+"D"))
	l.transfer(square, sum)
	l.update(func(i int, z pair) {
		plusOffset(pairOf(vT), z)
		l.product(u, z, sum)
		if l.withDerivative { // derivative ← (A + 2D·u)·(T + 2S·z)·derivative + B·pixel, while u waits in memory
			plusOffset(sum, z)
			l.productPlus(z, u, square, a)
			l.productPlus(z, u, square, z)
			l.transfer(l.at("", i), u)
			l.product(u, z, sum)
			l.both("MUL", sum, b, inBatch("Pixel").inBoth())
			l.productPlus(sum, u, l.at(firstColumn, i), sum)
			l.transfer(l.at(firstColumn, i), sum)
			l.transfer(u, l.at("", i))
		}
		l.productPlus(sum, u, square, a)
		l.product(z, b, l.at("C", i))
		l.productPlus(z, sum, u, z)
	})
}

func atPoint(name string) operand { return field(point, "Point_"+name) }

// testSize branches on how a register compares with a Size in memory.
func (l offsets) testSize(a reg, c condition, b operand, label string) {
	l.load32(spare, b)
	l.branch(a, c, spare, label)
}

// index sets dst to the address of one of the batch's Points or BLAs.
func (l offsets) index(dst, i reg, element string) {
	l.copy(dst, i)
	l.multiply(dst, element+"__size")
	l.load(spare, inBatch(element+"s"))
	l.add(dst, spare)
}

func perturb(m machine, withDerivative bool) {
	l := offsets{machine: m, withDerivative: withDerivative}
	l.resident = vOffsets+2*l.vectors() <= m.registers
	l.argument(perturbed, "b", 0)
	l.load(bytesInUse, inBatch("Bytes"))
	for i := range l.vectors() {
		l.transfer(l.home(i), l.at("", i))
	}
	l.load(position, inBatch("At"))
	l.load(steps, inBatch("Steps"))
	l.load(moves, inBatch("Moves"))
	l.load32(top, inBatch("Top"))
	l.index(point, position, "Point")

	l.label("arrive")
	l.testSize(top, atLeast, atPoint("Rebase"), "rebase")
	l.label("depart")
	l.load(spare, inBatch("StopAt"))
	l.branch(steps, atLeast, spare, "stop")
	l.spread(pairOf(vT), atPoint("X2"))
	l.testSize(top, less, atPoint("Radius"), "search")
	l.label("step")
	twoSteps(l)
	l.step(vT)
	l.advance(position, 1)
	l.advance(steps, 1)
	l.addConstant(point, "Point__size")
	l.label("moved")
	l.advance(moves, -1)
	l.branchConstant(moves, greater, "-const_Overrun", "arrive")
	l.label("stop")
	l.smallest()
	l.jump("done")

	longestBLA(l)
	rebase(l)

	l.label("done")
	for i := range l.vectors() {
		l.transfer(l.at("", i), l.home(i))
	}
	l.store(inBatch("At"), position)
	l.store(inBatch("Steps"), steps)
	l.store(inBatch("Moves"), moves)
	l.store32(inBatch("Top"), top)
	l.store32(inBatch("Bottom"), bottom)
}

// twoSteps takes two steps, if nothing can happen between them.
func twoSteps(l offsets) {
	next := func(name string) operand { return field(point, "Point__size+Point_"+name) }
	l.testSize(top, less, next("Radius"), "single")
	l.load32(spare, next("Follow"))
	l.branchConstant(spare, atLeast, "0x7fffffff", "single")
	l.load32(longer, next("Rebase"))
	l.addConstant(longer, "-const_stepGrowth")
	l.branch(top, atLeast, longer, "single")
	l.testSize(longer, atMost, inBatch("C"), "single")
	l.spread(pairOf(vB), next("X2"))
	l.step(vT, vB)
	l.advance(position, 2)
	l.advance(steps, 2)
	l.addConstant(point, "(2*Point__size)")
	l.advance(moves, -1)
	l.jump("moved")
	l.label("single")
}

// longestBLA climbs to the longest BLA that holds, and takes it.
func longestBLA(l offsets) {
	l.label("search")
	l.load32(longer, atPoint("BLA"))
	l.index(longer, longer, "BLA")
	l.load32(bottom, inBatch("C"))
	l.testSize(bottom, atLeast, field(longer, "BLA_CRadius"), "step")
	l.label("climb")
	l.copy(bla, longer)
	l.addConstant(longer, "BLA__size")
	l.testSize(top, atLeast, field(bla, "BLA_Longer"), "bla")
	l.testSize(bottom, less, field(longer, "BLA_CRadius"), "climb")
	l.label("bla")
	l.apply(bla, "BLA_", false)
	l.load32(spare, field(bla, "BLA_Span"))
	l.add(position, spare)
	l.load(spare, field(bla, "BLA_Length"))
	l.add(steps, spare)
	l.index(point, position, "Point")
	l.jump("moved")
}

// rebase is z ← Z + z, if the whole batch can take it.
func rebase(l offsets) {
	l.label("rebase")
	l.smallest()
	l.testSize(top, atLeast, inBatch("Large"), "done")
	l.testSize(bottom, less, atPoint("Follow"), "done")
	l.spread(pairOf(vT), atPoint("X2"))
	l.broadcast(vector(vA), inBatch("Half"))
	l.both("MUL", pairOf(vT), pairOf(vT), vector(vA).inBoth())
	l.update(func(_ int, z pair) { l.both("ADD", z, z, pairOf(vT)) })
	l.smallest()
	l.load(position, inBatch("Restart"))
	l.index(point, position, "Point")
	l.testSize(top, atLeast, inBatch("Ceiling"), "done")
	l.testSize(bottom, less, inBatch("Least"), "done")
	l.branchConstant(moves, greater, "0", "depart")
}

func moveQuadratic(m machine, withDerivative bool) {
	const move = "PerturbedBatch_Move+QuadraticMove_"
	l := offsets{machine: m, withDerivative: withDerivative}
	l.argument(perturbed, "b", 0)
	l.load(bytesInUse, inBatch("Bytes"))
	l.spread(pairOf(vT), field(perturbed, move+"T"))
	l.broadcast(vector(vExtra), field(perturbed, move+"S"))
	l.apply(perturbed, move, true)
	l.store32(inBatch("Top"), top)
}

// eachVector repeats body for each vector of a PerturbedBatch's lanes in use, from the last. The register
// `vectorAt` is then the batch's address, moved on to that vector.
func eachVector(m machine, body func()) {
	m.load(vectorAt, inBatch("Bytes"))
	m.add(vectorAt, perturbed)
	m.label("vector")
	m.advance(vectorAt, -m.bytes())
	body()
	m.branch(vectorAt, greater, perturbed, "vector")
}

// inVector returns the vector of an array that eachVector has reached.
func inVector(name string) operand { return field(vectorAt, "PerturbedBatch_"+name) }

// inBatch returns a field that all lanes share.
func inBatch(name string) operand { return field(perturbed, "PerturbedBatch_"+name) }

func measure(m machine) {
	largest, smallest, size := vector(0), vector(1), vector(2)
	m.argument(perturbed, "b", 0)
	m.move(size, inBatch("X"))
	m.largerPart(largest, pair{size, inBatch("Y")})
	m.move(smallest, largest)
	eachVector(m, func() {
		m.move(size, inVector("X"))
		m.largerPart(size, pair{size, inVector("Y")})
		m.arithmetic("MAX", largest, largest, size)
		m.arithmetic("MIN", smallest, smallest, size)
	})
	m.reduce("MAX", top, largest)
	m.reduce("MIN", bottom, smallest)
	m.store32(inBatch("Top"), top)
	m.store32(inBatch("Bottom"), bottom)
}
