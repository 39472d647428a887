package main

import (
	"fmt"
	"slices"
	"strings"
)

// General registers of the lanewise routines, beside batch and slice.
const (
	constants reg = iota + slice + 1
	lanesEnd
	narrowSlice  // as slice is, for arrays of 32 bits
	wideOffset   // of slice from batch
	narrowOffset // likewise
	outside      // an address in a field that is a slice
	firstMark    // the bits of each field that is marked
)

// assembler writes a lanewise routine for one machine. Loads and constants stay in memory until an instruction
// needs them in a register, and a register is free again after the last use of its value.
type assembler struct {
	machine
	batchType string
	places    []operand // by value
	lastUse   []int     // likewise: the index of an operation
	free      []operand // registers
	taken     int       // how many have been needed at once
	table     []uint64  // of constants
	marks     []string  // fields
	outsideOf string    // the field into which the register outside points
}

func newAssembler(m machine, l *lanewise) *assembler {
	a := &assembler{machine: m, batchType: l.batchType, marks: l.marks()}
	a.places = make([]operand, len(l.operations))
	a.lastUse = make([]int, len(l.operations))
	for i, o := range l.operations {
		for _, source := range o.sources {
			a.lastUse[source] = i
		}
	}
	return a
}

// registersFor returns how many a routine needs, by writing it for a machine whose text is thrown away.
func registersFor(l *lanewise) int {
	a := newAssembler(newX86(true), l)
	a.writeAll(l)
	return a.taken
}

// assemble takes as many vectors at once as the registers allow, up to four. With AVX-512 that is kernel.WidestTurn.
func assemble(m machine, l *lanewise, name string) {
	vectors := 4
	if l.storesSlices() { // as a tape's routines do, whose batches may have 48 lanes
		vectors = min(vectors, 16/m.lanes)
	}
	for registersFor(l.interleaved(vectors)) > m.registers {
		if vectors == 1 {
			panic("the lanewise routine " + name + " has too many values at once")
		}
		vectors /= 2
	}
	l = l.interleaved(vectors)
	a := newAssembler(m, l)
	table := "constants" + name + "<>"
	m.argument(batch, "b", 0)
	m.pointTo(constants, table)
	if len(a.marks) > 0 {
		a.loopBackward(l, vectors*m.bytes())
	} else {
		a.loopForward(l, vectors*m.bytes())
	}
	for i := range len(a.table) * m.lanes {
		m.data(fmt.Sprintf("DATA %s+%d(SB)/8, $%#x", table, 8*i, a.table[i/m.lanes]))
	}
	m.data(fmt.Sprintf("GLOBL %s(SB), RODATA|NOPTR, $%d", table, max(1, len(a.table))*m.bytes()))
}

// loopForward takes the lanes in use, so many bytes at a turn.
func (a *assembler) loopForward(l *lanewise, turn int) {
	a.load(lanesEnd, field(batch, l.batchType+"_InUse"))
	a.add(lanesEnd, batch)
	a.startAt(0)
	loop := a.newLabel("lanes")
	a.label(loop)
	a.writeAll(l)
	a.moveBy(turn)
	a.branch(slice, less, lanesEnd, loop)
}

// loopBackward takes a lane for each bit of a mark.
func (a *assembler) loopBackward(l *lanewise, turn int) {
	a.startAt(8*markedLanes - turn)
	loop := a.newLabel("lanes")
	a.label(loop)
	a.writeAll(l)
	a.moveBy(-turn)
	a.branch(slice, atLeast, batch, loop)
	for i, name := range a.marks {
		a.store(a.fieldOf(batch, operation{field: name}), firstMark+reg(i))
	}
}

const markedLanes = 64

func (a *assembler) startAt(bytes int) {
	a.copy(slice, batch)
	a.copy(narrowSlice, batch)
	a.set(wideOffset, "0")
	a.set(narrowOffset, "0")
	if bytes != 0 {
		a.moveBy(bytes)
	}
}

func (a *assembler) moveBy(bytes int) {
	a.advance(slice, bytes)
	a.advance(wideOffset, bytes)
	a.advance(narrowSlice, bytes/2)
	a.advance(narrowOffset, bytes/2)
}

func (a *assembler) writeAll(l *lanewise) {
	for i, o := range l.operations {
		a.places[i] = a.write(i, o)
	}
}

// fieldOf returns the start of an operation's field.
func (a *assembler) fieldOf(base reg, o operation) operand {
	var offsets []string
	within := a.batchType
	for part := range strings.SplitSeq(o.field, ".") {
		offsets = append(offsets, within+"_"+part)
		within = structOf(part)
	}
	return field(base, strings.Join(offsets, "+"))
}

// lanesOf returns the memory that an operation loads or stores. For a slice that is good only until the next call.
func (a *assembler) lanesOf(o operation) operand {
	base, along, ahead := slice, wideOffset, o.ahead*a.bytes()
	if o.element.narrow() {
		base, along, ahead = narrowSlice, narrowOffset, ahead/2
	}
	if !o.bySlice {
		return a.fieldOf(base, o).plus(ahead)
	}
	if a.outsideOf != o.field {
		a.load(outside, a.fieldOf(batch, o))
		a.add(outside, along)
		a.outsideOf = o.field
	}
	return at(outside, ahead)
}

// fetch returns the place of a value that is loaded.
func (a *assembler) fetch(o operation) operand {
	if o.element != float32s && !o.bySlice {
		return a.lanesOf(o)
	}
	dst := a.take()
	if o.element == float32s {
		a.widen(dst, a.lanesOf(o))
	} else {
		a.move(dst, a.lanesOf(o))
	}
	return dst
}

// structOf returns the type of a field of a batch. An embedded one has its type's name.
func structOf(field string) string {
	if slices.Contains([]string{"Own", "Left", "Right", "Up", "Down"}, field) {
		return "Counted"
	}
	return field
}

// write emits the i-th operation, and returns where its value is.
func (a *assembler) write(i int, o operation) operand {
	switch o.name {
	case "load":
		return a.fetch(o)
	case "shared":
		return a.fieldOf(batch, o)
	case "spread":
		dst := a.take()
		a.broadcast(dst, a.fieldOf(batch, o).plus(8*o.part))
		return dst
	case "constant":
		if !slices.Contains(a.table, o.bits) {
			a.table = append(a.table, o.bits)
		}
		return at(constants, slices.Index(a.table, o.bits)*a.bytes())
	}
	if commutes(o) && a.places[o.sources[0]].inMemory() {
		o.sources = []value{o.sources[1], o.sources[0]}
	}
	var s []operand
	for k, source := range o.sources {
		if a.places[source].inMemory() && !mayBeInMemory(o, k) {
			loaded := a.take()
			a.move(loaded, a.places[source])
			a.places[source] = loaded
		}
		s = append(s, a.places[source])
	}
	if o.name == "store" || o.name == "mark" {
		a.output(o, s)
		a.release(i, o.sources...)
		return operand{}
	}
	dst := a.destination(i, o)
	a.instruct(o, dst, s)
	return dst
}

func (a *assembler) output(o operation, s []operand) {
	switch {
	case o.name == "mark":
		a.compare(s[0], s[1])
		a.appendMask(firstMark + reg(slices.Index(a.marks, o.field)))
	case o.element.narrow():
		a.storeLow(a.lanesOf(o), s[0])
	default:
		a.move(a.lanesOf(o), s[0])
	}
}

func commutes(o operation) bool {
	return slices.Contains([]string{"ADD", "MUL", "AND", "OR", "XOR", "ADDQ"}, o.name)
}

// mayBeInMemory reports whether the k-th source of an operation may.
func mayBeInMemory(o operation, k int) bool {
	switch o.name {
	case "store", "root", "shift", "narrow":
		return false
	case "choose":
		return k == 1 || k == 3
	}
	return k == len(o.sources)-1
}

// destination frees the sources that end at an operation, and returns a register for its result.
func (a *assembler) destination(i int, o operation) operand {
	if o.name != "choose" {
		a.release(i, o.sources...)
		return a.take()
	}
	// A choice writes its last source first, so only that one's register will do.
	last := len(o.sources) - 1
	a.release(i, o.sources[last])
	dst := a.take()
	a.release(i, o.sources[:last]...)
	return dst
}

func (a *assembler) instruct(o operation, dst operand, s []operand) {
	switch o.name {
	case "root":
		a.squareRoot(dst, s[0])
	case "shift":
		a.shift(dst, s[0], o.shift)
	case "narrow":
		a.narrow(dst, s[0])
	case "fused", "less":
		a.fused(dst, s[0], s[1], s[2], o.name == "less")
	case "choose":
		a.compare(s[0], s[1])
		a.move(dst, s[3])
		a.moveMasked(dst, s[2])
	default:
		a.arithmetic(o.name, dst, s[0], s[1])
	}
}

// take returns the register that was freed last, or else a new one.
func (a *assembler) take() operand {
	if len(a.free) == 0 {
		a.taken++
		return vector(a.taken - 1)
	}
	r := a.free[len(a.free)-1]
	a.free = a.free[:len(a.free)-1]
	return r
}

func (a *assembler) release(i int, values ...value) {
	for _, v := range values {
		if a.lastUse[v] == i && !a.places[v].inMemory() {
			a.free = append(a.free, a.places[v])
			a.lastUse[v] = -1
		}
	}
}
