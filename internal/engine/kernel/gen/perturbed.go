package main

import "fmt"

const perturbedLanes = 64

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
)

// Vector registers of the perturbation kernels; offsets follow them, where they fit.
const (
	vTX, vTY, vAX, vAY, vBX, vBY = 0, 1, 2, 3, 4, 5
	vTop                         = 6
	vX, vY, vP, vQ, vU, vV       = 7, 8, 9, 10, 11, 12
	vExtra                       = 13 // the scale S, or the running minimum
	vOffsets                     = 14
)

// lanes describes work on a PerturbedBatch's offsets, which live in registers if they fit and else in the batch.
type lanes struct {
	machine
	resident       bool
	withDerivative bool // the derivative is carried too
}

func newLanes(m machine, keep bool) lanes {
	l := lanes{machine: m}
	l.resident = keep && vOffsets+2*l.vectors() <= m.shape().registers
	m.argument(perturbed, "b", 0)
	return l
}

func (l lanes) vectors() int { return perturbedLanes / l.shape().lanes }

func (l lanes) at(name string, i int) operand {
	return field(perturbed, "PerturbedBatch_"+name).plus(i * l.shape().bytes())
}

// home returns where the i-th vector of offsets lives.
func (l lanes) home(i int) (x, y operand) {
	if l.resident {
		return vector(vOffsets + 2*i), vector(vOffsets + 2*i + 1)
	}
	return l.at("X", i), l.at("Y", i)
}

// fetch returns registers that hold the i-th vector of offsets.
func (l lanes) fetch(i int) (x, y operand) {
	x, y = l.home(i)
	if l.resident {
		return x, y
	}
	l.move(vector(vX), x)
	l.move(vector(vY), y)
	return vector(vX), vector(vY)
}

// foldLarger folds the size of (x, y) into a running MAX or MIN.
func foldLarger(m machine, op string, running, x, y, spare operand, first bool) {
	if first {
		m.largerPart(running, x, y)
		return
	}
	m.largerPart(spare, x, y)
	m.arithmetic(op, running, running, spare)
}

// update lets change rewrite each vector of offsets, and sets top.
func (l lanes) update(change func(i int, x, y operand)) {
	for i := range l.vectors() {
		x, y := l.fetch(i)
		change(i, x, y)
		homeX, homeY := l.home(i)
		l.move(homeX, x)
		l.move(homeY, y)
		l.foldTop(vector(vTop), x, y, vector(vP), i == 0)
	}
	l.top(top, vector(vTop))
}

// smallest sets bottom.
func (l lanes) smallest() {
	for i := range l.vectors() {
		x, y := l.fetch(i)
		foldLarger(l, "MIN", vector(vExtra), x, y, vector(vP), i == 0)
	}
	l.reduce("MIN", bottom, vector(vExtra))
}

func (l lanes) broadcastComplex(first int, src operand) {
	l.broadcast(vector(first), src)
	l.broadcast(vector(first+1), src.plus(8))
}

func (l lanes) derivative(i int) derivative {
	return derivative{l.at(firstX, i), l.at(firstY, i), inBatch("Pixel")}
}

// step is z ← z·(T + z) + c, for each T in turn. Each is named by its first register.
func (l lanes) step(ts ...int) {
	p, q, u := vector(vP), vector(vQ), vector(vU)
	l.update(func(i int, x, y operand) {
		for _, first := range ts {
			l.arithmetic("ADD", p, x, vector(first))
			l.arithmetic("ADD", q, y, vector(first+1))
			if l.withDerivative { // D ← (T + 2z)·D + pixel
				s, v, t := l.derivative(i), vector(vV), vector(vAX)
				l.arithmetic("ADD", u, p, x)
				l.arithmetic("ADD", v, q, y)
				l.move(t, s.pixel)
				s.advance(l, u, v, t, nil)
				s.store(l, t, v)
			}
			mulAdd(l, x, y, p, q, l.at("CX", i), l.at("CY", i), u)
		}
	})
}

// spreadSquareTerm copies D from memory to the batch, since no registers are left for it.
func (l lanes) spreadSquareTerm(src operand) {
	l.broadcastComplex(vP, src)
	l.move(inBatch("SquareX"), vector(vP))
	l.move(inBatch("SquareY"), vector(vQ))
}

// apply is z ← (A + D·u)·u + B·c with u = z·(T + S·z), where S is 1 unless scaled.
func (l lanes) apply(scaled bool) {
	p, q, u, v := vector(vP), vector(vQ), vector(vU), vector(vV)
	ax, ay, bx, by := vector(vAX), vector(vAY), vector(vBX), vector(vBY)
	// plusOffset sets (p, q) to (a, b) + S·z.
	plusOffset := func(a, b, x, y operand) {
		if scaled {
			l.fused(p, x, vector(vExtra), a, false)
			l.fused(q, y, vector(vExtra), b, false)
		} else {
			l.arithmetic("ADD", p, x, a)
			l.arithmetic("ADD", q, y, b)
		}
	}
	// plusSquareTerm sets (x, y) to (a, b) + D·u.
	plusSquareTerm := func(x, y, a, b operand) {
		dx, dy := inBatch("SquareX"), inBatch("SquareY")
		l.fused(x, v, dy, a, true)
		l.fused(y, v, dx, b, false)
		l.fused(x, u, dx, x, false)
		l.fused(y, u, dy, y, false)
	}
	l.update(func(i int, x, y operand) {
		plusOffset(vector(vTX), vector(vTY), x, y)
		product(l, u, v, x, y, p, q)
		if l.withDerivative { // derivative ← (A + 2D·u)·(T + 2S·z)·derivative + B·pixel, while u waits in memory
			s := l.derivative(i)
			plusOffset(p, q, x, y)
			plusSquareTerm(x, y, ax, ay)
			plusSquareTerm(x, y, x, y)
			l.move(l.at("X", i), u)
			l.move(l.at("Y", i), v)
			product(l, u, v, x, y, p, q)
			l.arithmetic("MUL", p, bx, s.pixel)
			l.arithmetic("MUL", q, by, s.pixel)
			s.advance(l, u, v, p, &q)
			s.store(l, p, v)
			l.move(u, l.at("X", i))
			l.move(v, l.at("Y", i))
		}
		plusSquareTerm(p, q, ax, ay)
		product(l, x, y, bx, by, l.at("CX", i), l.at("CY", i))
		l.fused(x, q, v, x, true)
		l.fused(y, q, u, y, false)
		l.fused(x, p, u, x, false)
		l.fused(y, p, v, y, false)
	})
}

// test branches on how a register compares with a Size in memory.
func (l lanes) test(a reg, c condition, b operand, label string) {
	l.load(spare, b, 4)
	l.branch(a, c, spare, label)
}

// index sets dst to the address of an element of one of the batch's slices.
func (l lanes) index(dst, i reg, slice, element string) {
	l.copy(dst, i)
	l.multiply(dst, element+"__size")
	l.load(spare, field(perturbed, slice), 8)
	l.add(dst, spare)
}

func perturb(m machine, withDerivative bool) {
	l := newLanes(m, true)
	l.withDerivative = withDerivative
	for i := range l.vectors() {
		x, y := l.home(i)
		l.move(x, l.at("X", i))
		l.move(y, l.at("Y", i))
	}
	l.load(position, inBatch("At"), 8)
	l.load(steps, inBatch("Steps"), 8)
	l.load(moves, inBatch("Moves"), 8)
	l.load(top, inBatch("Top"), 4)
	l.index(point, position, "PerturbedBatch_Points", "Point")

	l.label("arrive")
	l.test(top, atLeast, field(point, "Point_Rebase"), "rebase")
	l.label("depart")
	l.broadcastComplex(vTX, field(point, "Point_X2"))
	l.test(top, less, field(point, "Point_Radius"), "search")
	l.label("step")
	twoSteps(l)
	l.step(vTX)
	l.addConstant(position, "1")
	l.addConstant(steps, "1")
	l.addConstant(point, "Point__size")
	l.label("moved")
	l.addConstant(moves, "-1")
	l.branchConstant(moves, greater, "-const_Overrun", "arrive")
	l.smallest()
	l.jump("done")

	longestBLA(l)
	rebase(l)

	l.label("done")
	for i := range l.vectors() {
		x, y := l.home(i)
		l.move(l.at("X", i), x)
		l.move(l.at("Y", i), y)
	}
	l.store(inBatch("At"), position, 8)
	l.store(inBatch("Steps"), steps, 8)
	l.store(inBatch("Moves"), moves, 8)
	l.store(inBatch("Top"), top, 4)
	l.store(inBatch("Bottom"), bottom, 4)
}

// twoSteps takes two steps, if nothing can happen between them.
func twoSteps(l lanes) {
	next := func(name string) operand { return field(point, "Point__size+Point_"+name) }
	l.test(top, less, next("Radius"), "single")
	l.load(spare, next("Follow"), 4)
	l.branchConstant(spare, atLeast, "0x7fffffff", "single")
	l.load(longer, next("Rebase"), 4)
	l.addConstant(longer, "-const_stepGrowth")
	l.branch(top, atLeast, longer, "single")
	l.test(longer, atMost, inBatch("C"), "single")
	l.broadcastComplex(vBX, next("X2"))
	l.step(vTX, vBX)
	l.addConstant(position, "2")
	l.addConstant(steps, "2")
	l.addConstant(point, "(2*Point__size)")
	l.addConstant(moves, "-1")
	l.jump("moved")
	l.label("single")
}

// longestBLA climbs to the longest BLA that holds, and takes it.
func longestBLA(l lanes) {
	l.label("search")
	l.load(longer, field(point, "Point_BLA"), 4)
	l.index(longer, longer, "PerturbedBatch_BLAs", "BLA")
	l.load(bottom, inBatch("C"), 4)
	l.test(bottom, atLeast, field(longer, "BLA_CRadius"), "step")
	l.label("climb")
	l.copy(bla, longer)
	l.addConstant(longer, "BLA__size")
	l.test(top, atLeast, field(bla, "BLA_Longer"), "bla")
	l.test(bottom, less, field(longer, "BLA_CRadius"), "climb")
	l.label("bla")
	l.broadcastComplex(vAX, field(bla, "BLA_A"))
	l.broadcastComplex(vBX, field(bla, "BLA_B"))
	l.spreadSquareTerm(field(bla, "BLA_D"))
	l.apply(false)
	l.load(spare, field(bla, "BLA_Span"), 4)
	l.add(position, spare)
	l.load(spare, field(bla, "BLA_Length"), 8)
	l.add(steps, spare)
	l.index(point, position, "PerturbedBatch_Points", "Point")
	l.jump("moved")
}

// rebase is z ← Z + z, if the whole batch can take it.
func rebase(l lanes) {
	l.label("rebase")
	l.smallest()
	l.test(top, atLeast, inBatch("Large"), "done")
	l.test(bottom, less, field(point, "Point_Follow"), "done")
	l.broadcastComplex(vTX, field(point, "Point_X2"))
	l.broadcast(vector(vAX), inBatch("Half"))
	l.arithmetic("MUL", vector(vTX), vector(vTX), vector(vAX))
	l.arithmetic("MUL", vector(vTY), vector(vTY), vector(vAX))
	l.update(func(_ int, x, y operand) {
		l.arithmetic("ADD", x, x, vector(vTX))
		l.arithmetic("ADD", y, y, vector(vTY))
	})
	l.smallest()
	l.load(position, inBatch("Restart"), 8)
	l.index(point, position, "PerturbedBatch_Points", "Point")
	l.test(top, atLeast, inBatch("Ceiling"), "done")
	l.test(bottom, less, inBatch("Least"), "done")
	l.branchConstant(moves, greater, "0", "depart")
}

func moveQuadratic(m machine, withDerivative bool) {
	l := newLanes(m, false)
	l.withDerivative = withDerivative
	l.broadcastComplex(vTX, inBatch("Move+QuadraticMove_T"))
	l.broadcastComplex(vAX, inBatch("Move+QuadraticMove_A"))
	l.broadcastComplex(vBX, inBatch("Move+QuadraticMove_B"))
	l.broadcast(vector(vExtra), inBatch("Move+QuadraticMove_S"))
	l.spreadSquareTerm(inBatch("Move+QuadraticMove_D"))
	l.apply(true)
	l.store(inBatch("Top"), top, 4)
}

// eachVector repeats body for each vector of a PerturbedBatch's lanes in use, from the last. The register
// `vectorAt` is then the batch's address, moved on to that vector.
func eachVector(m machine, body func()) {
	bytes := m.shape().bytes()
	m.load(vectorAt, inBatch("Bytes"), 8)
	m.add(vectorAt, perturbed)
	m.label("vector")
	m.addConstant(vectorAt, fmt.Sprint(-bytes))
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
	m.largerPart(largest, size, inBatch("Y"))
	m.move(smallest, largest)
	eachVector(m, func() {
		m.move(size, inVector("X"))
		m.largerPart(size, size, inVector("Y"))
		m.arithmetic("MAX", largest, largest, size)
		m.arithmetic("MIN", smallest, smallest, size)
	})
	m.reduce("MAX", top, largest)
	m.reduce("MIN", bottom, smallest)
	m.store(inBatch("Top"), top, 4)
	m.store(inBatch("Bottom"), bottom, 4)
}
