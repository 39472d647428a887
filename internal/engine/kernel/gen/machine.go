package main

import (
	"fmt"
	"strings"
)

// reg is a general register, numbered from 0 to 10.
type reg int

// operand is a vector register or, if field is set, the memory at a struct's field.
type operand struct {
	vector int
	base   reg
	field  string // a name from go_asm.h, so the Go structs alone fix the layout
	offset int
}

func vector(n int) operand { return operand{vector: n} }

func field(base reg, name string) operand { return operand{base: base, field: name} }

func (o operand) plus(bytes int) operand {
	o.offset += bytes
	return o
}

func (o operand) inMemory() bool { return o.field != "" }

func (o operand) displacement() string {
	if o.offset == 0 {
		return o.field
	}
	return fmt.Sprintf("%s+%d", o.field, o.offset)
}

type shape struct {
	name, arch string
	lanes      int // float64s in a vector
	registers  int // vector registers free for algorithms
}

func (s shape) bytes() int { return 8 * s.lanes }

// condition compares signed integers.
type condition int

const (
	less condition = iota
	atLeast
	atMost
	greater
	unequal
)

// machine is what the algorithms need of an instruction set. The destination comes first.
// Only the last source may be in memory.
type machine interface {
	fmt.Stringer
	shape() shape
	raw(text string)
	label(name string)

	move(dst, src operand)
	broadcast(dst, src operand)
	zero(dst operand)
	arithmetic(op string, dst, a, b operand)            // op is ADD, SUB, MUL, MAX, MIN, AND or XOR
	fused(dst, a, b, c operand, negate bool)            // dst = ±a·b + c, rounded once
	largerPart(dst, x, y operand)                       // dst = max(|x|, |y|)
	reduce(op string, dst reg, src operand)             // dst = the top 32 bits of the MAX or MIN lane; clobbers src
	foldTop(running, x, y, spare operand, first bool)   // running holds the largest part so far, in a form for top
	top(dst reg, running operand)                       // dst = the top 32 bits of that part
	compare(a, b operand)                               // mask = a ≤ b, false for NaN
	exclude(a, b operand)                               // mask = mask and not a ≤ b
	moveMasked(dst, src operand)                        // where mask holds
	addMasked(dst, src operand)                         // where mask holds
	loadAcross(first, second, src operand, stride int)  // lane i of the two = the pair of floats at src + i·stride; not in AVX-512
	storeAcross(dst, first, second operand, stride int) // its inverse
	appendMask(bits reg)                                // bits = bits << lanes | mask

	argument(dst reg, name string, offset int)
	result(src reg, offset int)
	load(dst reg, src operand, bytes int)
	store(dst operand, src reg, bytes int)
	set(dst reg, value string)
	copy(dst, src reg)
	add(dst, src reg)
	addConstant(dst reg, value string)
	multiply(dst reg, value string)
	invert(dst reg, bits string) // flips the low bits
	branch(a reg, c condition, b reg, label string)
	branchConstant(a reg, c condition, value, label string)
	jump(label string)
	ret()
}

// listing collects lines of assembly.
type listing struct{ strings.Builder }

func (l *listing) raw(text string)   { l.WriteString(text + "\n") }
func (l *listing) label(name string) { l.raw(name + ":") }
func (l *listing) jump(label string) { l.emit("JMP", label) }

func (l *listing) emit(mnemonic string, operands ...string) {
	l.raw(strings.TrimRight("\t"+mnemonic+" "+strings.Join(operands, ", "), " "))
}
