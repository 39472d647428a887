package main

import "fmt"

// machine writes the assembly of one instruction set. In every instruction the destination comes first, and only
// the last source may be in memory.
type machine struct {
	*scalarUnit
	vectorUnit
	shape
}

type shape struct {
	name, arch string
	lanes      int // float64s in a vector
	registers  int // vector registers free for algorithms
}

func (s shape) bytes() int { return 8 * s.lanes }

// vectorUnit is the instructions that each set has in a way of its own.
type vectorUnit interface {
	move(dst, src operand)
	broadcast(dst, src operand)
	arithmetic(op string, dst, a, b operand) // op is ADD, SUB, MUL, DIV, MAX, MIN, AND, OR, XOR, or ADDQ or SUBQ of integers
	fused(dst, a, b, c operand, negate bool) // dst = ±a·b + c, rounded once
	squareRoot(dst, src operand)
	widen(dst, src operand)                             // from float32s in memory
	narrow(dst, src operand)                            // to the bits of a float32, in each lane's low half
	storeLow(dst, src operand)                          // the low half of each lane, to an array of 32 bits
	shift(dst, src operand, bits int)                   // each lane as an unsigned integer: left, or right if negative
	largerPart(dst operand, z pair)                     // dst = max(|z.x|, |z.y|)
	reduce(op string, dst reg, src operand)             // dst = the top 32 bits of the MAX or MIN lane; clobbers src
	compare(a, b operand)                               // mask = a ≤ b, false for NaN
	exclude(a, b operand)                               // mask = mask and not a ≤ b
	moveMasked(dst, src operand)                        // where mask holds
	addMasked(dst, src operand)                         // where mask holds
	loadAcross(first, second, src operand, stride int)  // lane i of the two = the floats at src + i·stride; not in AVX-512
	storeAcross(dst, first, second operand, stride int) // its inverse
	appendMask(bits reg)                                // bits = bits << lanes | mask

	// foldTop keeps in running the largest part so far, in a form from which top takes its top 32 bits.
	foldTop(running operand, z pair, spare operand, first bool)
	top(dst reg, running operand)

	prefetch(address reg) // starts to bring its cache line near
	multiply(dst reg, value string)
	invert(dst reg, bits string) // flips the low bits
	ret()
}

func (m machine) zero(dst operand) { m.arithmetic("XOR", dst, dst, dst) }

// addProduct is dst ← dst + a·b, and subtractProduct is dst ← dst − a·b.
func (m machine) addProduct(dst, a, b operand)      { m.fused(dst, a, b, dst, false) }
func (m machine) subtractProduct(dst, a, b operand) { m.fused(dst, a, b, dst, true) }

// storeMasked writes a register to memory where the mask holds.
func (m machine) storeMasked(dst, src, spare operand) {
	m.move(spare, dst)
	m.moveMasked(spare, src)
	m.move(dst, spare)
}

// foldLarger folds the size of z into a running MAX or MIN.
func foldLarger(u vectorUnit, op string, running operand, z pair, spare operand, first bool) {
	if first {
		u.largerPart(running, z)
		return
	}
	u.largerPart(spare, z)
	u.arithmetic(op, running, running, spare)
}

// operand is a vector register or, if field is set, the memory at a struct's field.
type operand struct {
	vector int
	base   reg
	field  string // a name from go_asm.h, so the Go structs alone fix the layout
	offset int
}

func vector(n int) operand { return operand{vector: n} }

func field(base reg, name string) operand { return operand{base: base, field: name} }

// at returns the memory so many bytes past an address.
func at(base reg, offset int) operand { return field(base, "0").plus(offset) }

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
