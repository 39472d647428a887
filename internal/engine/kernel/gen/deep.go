package main

const groupLanes = 64

// General registers of the deep kernels.
const (
	group reg = iota
	stop      // the address of the group's Stop
	skip
	longer
	position
	steps
	moves
	top
	bottom
	spare
)

// Vector registers of the deep kernels; offsets follow them, where they fit.
const (
	vTX, vTY, vAX, vAY, vBX, vBY = 0, 1, 2, 3, 4, 5
	vTop                         = 6
	vX, vY, vP, vQ, vU, vV       = 7, 8, 9, 10, 11, 12
	vExtra                       = 13 // the scale S, or the running minimum
	vOffsets                     = 14
)

// lanes describes work on a Group's offsets, which live in registers if they fit and else in the Group.
type lanes struct {
	machine
	resident bool
	sloped   bool // the derivative is carried too
}

func newLanes(m machine, keep bool) lanes {
	l := lanes{machine: m}
	l.resident = keep && vOffsets+2*l.vectors() <= m.shape().registers
	m.argument(group, "group", 0)
	return l
}

func (l lanes) vectors() int { return groupLanes / l.shape().lanes }

func (l lanes) at(name string, i int) operand {
	return field(group, "Group_"+name).plus(i * l.shape().bytes())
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

func (l lanes) extreme(op string, dst reg) {
	for i := range l.vectors() {
		x, y := l.fetch(i)
		foldLarger(l, op, vector(vExtra), x, y, vector(vP), i == 0)
	}
	l.reduce(op, dst, vector(vExtra))
}

func (l lanes) broadcastComplex(first int, src operand) {
	l.broadcast(vector(first), src)
	l.broadcast(vector(first+1), src.plus(8))
}

func (l lanes) slope(i int) slope {
	return slope{l.at("DX", i), l.at("DY", i), field(group, "Group_Pixel")}
}

// step is z ← z·(T + z) + c, for each T in turn. Each is named by its first register.
func (l lanes) step(ts ...int) {
	p, q, u := vector(vP), vector(vQ), vector(vU)
	l.update(func(i int, x, y operand) {
		for _, first := range ts {
			l.arithmetic("ADD", p, x, vector(first))
			l.arithmetic("ADD", q, y, vector(first+1))
			if l.sloped { // D ← (T + 2z)·D + pixel
				s, v, t := l.slope(i), vector(vV), vector(vAX)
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

// spreadCurve copies D from memory to the Group, since no registers are left for it.
func (l lanes) spreadCurve(src operand) {
	l.broadcastComplex(vP, src)
	l.move(field(group, "Group_CurveX"), vector(vP))
	l.move(field(group, "Group_CurveY"), vector(vQ))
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
	// plusCurve sets (x, y) to (a, b) + D·u.
	plusCurve := func(x, y, a, b operand) {
		dx, dy := field(group, "Group_CurveX"), field(group, "Group_CurveY")
		l.fused(x, v, dy, a, true)
		l.fused(y, v, dx, b, false)
		l.fused(x, u, dx, x, false)
		l.fused(y, u, dy, y, false)
	}
	l.update(func(i int, x, y operand) {
		plusOffset(vector(vTX), vector(vTY), x, y)
		product(l, u, v, x, y, p, q)
		if l.sloped { // slope ← (A + 2D·u)·(T + 2S·z)·slope + B·pixel, while u waits in memory
			s := l.slope(i)
			plusOffset(p, q, x, y)
			plusCurve(x, y, ax, ay)
			plusCurve(x, y, x, y)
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
		plusCurve(p, q, ax, ay)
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

// index sets dst to the address of an element of one of the Group's slices.
func (l lanes) index(dst, i reg, slice, element string) {
	l.copy(dst, i)
	l.multiply(dst, element+"__size")
	l.load(spare, field(group, slice), 8)
	l.add(dst, spare)
}

func travel(m machine, sloped bool) {
	l := newLanes(m, true)
	l.sloped = sloped
	for i := range l.vectors() {
		x, y := l.home(i)
		l.move(x, l.at("X", i))
		l.move(y, l.at("Y", i))
	}
	l.load(position, field(group, "Group_At"), 8)
	l.load(steps, field(group, "Group_Steps"), 8)
	l.load(moves, field(group, "Group_Moves"), 8)
	l.load(top, field(group, "Group_Top"), 4)
	l.index(stop, position, "Group_Stops", "Stop")

	l.label("arrive")
	l.test(top, atLeast, field(stop, "Stop_Rebase"), "rebase")
	l.label("depart")
	l.broadcastComplex(vTX, field(stop, "Stop_X2"))
	l.test(top, less, field(stop, "Stop_Reach"), "search")
	l.label("step")
	travelPair(l)
	l.step(vTX)
	l.addConstant(position, "1")
	l.addConstant(steps, "1")
	l.addConstant(stop, "Stop__size")
	l.label("moved")
	l.addConstant(moves, "-1")
	l.branchConstant(moves, greater, "-const_Overrun", "arrive")
	l.extreme("MIN", bottom)
	l.jump("done")

	travelSkip(l)
	travelRebase(l)

	l.label("done")
	for i := range l.vectors() {
		x, y := l.home(i)
		l.move(l.at("X", i), x)
		l.move(l.at("Y", i), y)
	}
	l.store(field(group, "Group_At"), position, 8)
	l.store(field(group, "Group_Steps"), steps, 8)
	l.store(field(group, "Group_Moves"), moves, 8)
	l.store(field(group, "Group_Top"), top, 4)
	l.store(field(group, "Group_Bottom"), bottom, 4)
}

// travelPair takes two steps, if nothing can happen between them.
func travelPair(l lanes) {
	next := func(name string) operand { return field(stop, "Stop__size+Stop_"+name) }
	l.test(top, less, next("Reach"), "single")
	l.load(spare, next("Follow"), 4)
	l.branchConstant(spare, atLeast, "0x7fffffff", "single")
	l.load(longer, next("Rebase"), 4)
	l.addConstant(longer, "-const_stepGrowth")
	l.branch(top, atLeast, longer, "single")
	l.test(longer, atMost, field(group, "Group_C"), "single")
	l.broadcastComplex(vBX, next("X2"))
	l.step(vTX, vBX)
	l.addConstant(position, "2")
	l.addConstant(steps, "2")
	l.addConstant(stop, "(2*Stop__size)")
	l.addConstant(moves, "-1")
	l.jump("moved")
	l.label("single")
}

// travelSkip climbs to the longest skip that holds, and takes it.
func travelSkip(l lanes) {
	l.label("search")
	l.load(longer, field(stop, "Stop_Skip"), 4)
	l.index(longer, longer, "Group_Skips", "Skip")
	l.load(bottom, field(group, "Group_C"), 4)
	l.test(bottom, atLeast, field(longer, "Skip_CReach"), "step")
	l.label("climb")
	l.copy(skip, longer)
	l.addConstant(longer, "Skip__size")
	l.test(top, atLeast, field(skip, "Skip_Longer"), "skip")
	l.test(bottom, less, field(longer, "Skip_CReach"), "climb")
	l.label("skip")
	l.broadcastComplex(vAX, field(skip, "Skip_A"))
	l.broadcastComplex(vBX, field(skip, "Skip_B"))
	l.spreadCurve(field(skip, "Skip_D"))
	l.apply(false)
	l.load(spare, field(skip, "Skip_Span"), 4)
	l.add(position, spare)
	l.load(spare, field(skip, "Skip_Length"), 8)
	l.add(steps, spare)
	l.index(stop, position, "Group_Stops", "Stop")
	l.jump("moved")
}

// travelRebase is z ← Z + z, if the whole group can take it.
func travelRebase(l lanes) {
	l.label("rebase")
	l.extreme("MIN", bottom)
	l.test(top, atLeast, field(group, "Group_Large"), "done")
	l.test(bottom, less, field(stop, "Stop_Follow"), "done")
	l.broadcastComplex(vTX, field(stop, "Stop_X2"))
	l.broadcast(vector(vAX), field(group, "Group_Half"))
	l.arithmetic("MUL", vector(vTX), vector(vTX), vector(vAX))
	l.arithmetic("MUL", vector(vTY), vector(vTY), vector(vAX))
	l.update(func(_ int, x, y operand) {
		l.arithmetic("ADD", x, x, vector(vTX))
		l.arithmetic("ADD", y, y, vector(vTY))
	})
	l.extreme("MIN", bottom)
	l.load(position, field(group, "Group_Restart"), 8)
	l.index(stop, position, "Group_Stops", "Stop")
	l.test(top, atLeast, field(group, "Group_Ceiling"), "done")
	l.test(bottom, less, field(group, "Group_Floor"), "done")
	l.branchConstant(moves, greater, "0", "depart")
}

func leap(m machine, sloped bool) {
	l := newLanes(m, false)
	l.sloped = sloped
	l.broadcastComplex(vTX, field(group, "Group_Scaled+Scaled_T"))
	l.broadcastComplex(vAX, field(group, "Group_Scaled+Scaled_A"))
	l.broadcastComplex(vBX, field(group, "Group_Scaled+Scaled_B"))
	l.broadcast(vector(vExtra), field(group, "Group_Scaled+Scaled_S"))
	l.spreadCurve(field(group, "Group_Scaled+Scaled_D"))
	l.apply(true)
	l.store(field(group, "Group_Top"), top, 4)
}

func measure(m machine) {
	l := newLanes(m, false)
	l.extreme("MAX", top)
	l.extreme("MIN", bottom)
	l.store(field(group, "Group_Top"), top, 4)
	l.store(field(group, "Group_Bottom"), bottom, 4)
}
