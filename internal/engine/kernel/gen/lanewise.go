package main

import (
	"fmt"
	"math"
	"slices"
)

// A lanewise routine computes the same expressions in every lane of a batch, with no branch and no loop. It is
// described as a list of operations on values. From that one list come the assembly for each instruction set, with
// registers chosen here, and the portable twin.

// value is the result of an operation, by its index.
type value int

type operation struct {
	name    string // a key of twinFormats
	sources []value
	field   string // of the batch, for a load or a store; "Outer.Inner" is within a struct
	ahead   int    // by so many vectors, likewise
	bits    uint64 // of a constant, or how many to shift by
}

// lanewise is a routine that is being described.
type lanewise struct {
	batchType  string
	operations []operation
}

func (l *lanewise) add(o operation) value {
	l.operations = append(l.operations, o)
	return value(len(l.operations) - 1)
}

func (l *lanewise) apply(name string, sources ...value) value {
	return l.add(operation{name: name, sources: sources})
}

// load reads an array of the batch, and shared a Broadcast.
func (l *lanewise) load(field string) value   { return l.add(operation{name: "load", field: field}) }
func (l *lanewise) shared(field string) value { return l.add(operation{name: "shared", field: field}) }

// loadNarrow reads an array of float32, and loadBits one of int64, whose bits it leaves as they are.
func (l *lanewise) loadNarrow(field string) value {
	return l.add(operation{name: "widen", field: field})
}
func (l *lanewise) loadBits(field string) value {
	return l.add(operation{name: "integer", field: field})
}

// store writes an array. A value that was loaded from it must not be used afterward.
func (l *lanewise) store(field string, v value) {
	l.add(operation{name: "store", field: field, sources: []value{v}})
}

func (l *lanewise) number(x float64) value    { return l.pattern(math.Float64bits(x)) }
func (l *lanewise) pattern(bits uint64) value { return l.add(operation{name: "constant", bits: bits}) }

func (l *lanewise) sum(a, b value) value        { return l.apply("ADD", a, b) }
func (l *lanewise) difference(a, b value) value { return l.apply("SUB", a, b) }
func (l *lanewise) product(a, b value) value    { return l.apply("MUL", a, b) }
func (l *lanewise) quotient(a, b value) value   { return l.apply("DIV", a, b) }
func (l *lanewise) root(a value) value          { return l.apply("root", a) }
func (l *lanewise) masked(a, b value) value     { return l.apply("AND", a, b) }
func (l *lanewise) flipped(a, b value) value    { return l.apply("XOR", a, b) }
func (l *lanewise) abs(a value) value           { return l.masked(a, l.pattern(1<<63-1)) }
func (l *lanewise) negated(a value) value       { return l.flipped(a, l.pattern(1<<63)) }

// timesSignOf is a, negated where b is negative.
func (l *lanewise) timesSignOf(a, b value) value { return l.flipped(a, l.masked(b, l.pattern(1<<63))) }

// point2 is a vector in the plane, or a complex number. Its fields are a name with X and with Y.
type point2 struct{ x, y value }

func (l *lanewise) loadPair(name string) point2 {
	return point2{l.load(name + "X"), l.load(name + "Y")}
}
func (l *lanewise) sharedPair(name string) point2 {
	return point2{l.shared(name + "X"), l.shared(name + "Y")}
}

func (l *lanewise) storePair(name string, z point2) {
	l.store(name+"X", z.x)
	l.store(name+"Y", z.y)
}

func (l *lanewise) dot(a, b point2) value { return l.fused(a.x, b.x, l.product(a.y, b.y)) }
func (l *lanewise) scaled(a point2, k value) point2 {
	return point2{l.product(a.x, k), l.product(a.y, k)}
}

// shiftedRight shifts the bits of a number.
func (l *lanewise) shiftedRight(a value, bits uint64) value {
	return l.add(operation{name: "shift", sources: []value{a}, bits: bits})
}

// larger and smaller must not be given NaN, or zeros of both signs, on which the instruction sets differ.
func (l *lanewise) larger(a, b value) value  { return l.apply("MAX", a, b) }
func (l *lanewise) smaller(a, b value) value { return l.apply("MIN", a, b) }

// fused is a·b + c, rounded once.
func (l *lanewise) fused(a, b, c value) value { return l.apply("fused", a, b, c) }

// lessProduct is c − a·b, rounded once.
func (l *lanewise) lessProduct(c, a, b value) value { return l.apply("less", a, b, c) }

// ifAtMost is then where a ≤ b, and otherwise where that is false, as it is for NaN.
func (l *lanewise) ifAtMost(a, b, then, otherwise value) value {
	return l.apply("choose", a, b, then, otherwise)
}

// rounded is the nearest whole number, for sizes below 2^51: the sum has no bits left for a fraction.
func (l *lanewise) rounded(a value) value {
	return l.difference(l.sum(a, l.number(0x1.8p52)), l.number(0x1.8p52))
}

// polynomial has its coefficients from the constant term up.
func (l *lanewise) polynomial(x value, coefficients ...float64) value {
	last := len(coefficients) - 1
	total := l.number(coefficients[last])
	for _, c := range slices.Backward(coefficients[:last]) {
		total = l.fused(total, x, l.number(c))
	}
	return total
}

// sineOfTurns is sin 2πx to 3e-4, which no color shows. The polynomial is a minimax fit from −1/2 to 1/2.
func (l *lanewise) sineOfTurns(x value) value {
	x = l.difference(x, l.rounded(x))
	return l.product(x, l.polynomial(l.product(x, x), 6.2786342, -41.093678, 77.929832, -56.084995))
}

// split returns e and m for which a positive x is 2^e·m, with m from 1 up to 2.
func (l *lanewise) split(x value) (exponent, mantissa value) {
	// The exponent's bits, put at the end of those of 2^52, make that sum.
	exponent = l.flipped(l.shiftedRight(x, 52), l.number(0x1p52))
	mantissa = l.flipped(l.masked(x, l.pattern(1<<52-1)), l.number(1))
	return l.difference(exponent, l.number(0x1p52+1023)), mantissa
}

// interleaved returns the routine for several vectors at once. Each operation comes for all of them before the next
// does, so that the processor need not look far ahead for work while it waits for a result.
func (l *lanewise) interleaved(vectors int) *lanewise {
	all := &lanewise{batchType: l.batchType}
	copies := make([][]value, len(l.operations)) // of each value, by vector
	for i, o := range l.operations {
		if o.name == "constant" || o.name == "shared" {
			copies[i] = slices.Repeat([]value{all.add(o)}, vectors)
			continue
		}
		for k := range vectors {
			own := operation{name: o.name, field: o.field, ahead: k, bits: o.bits}
			for _, source := range o.sources {
				own.sources = append(own.sources, copies[source][k])
			}
			copies[i] = append(copies[i], all.add(own))
		}
	}
	return all
}

// lanewiseRoutine is one that a function describes, for a batch that embeds kernel.InUse.
type lanewiseRoutine struct {
	name, batchType string
	describe        func(l *lanewise)
}

func (r lanewiseRoutine) described() *lanewise {
	l := &lanewise{batchType: r.batchType}
	r.describe(l)
	return l
}

func (r lanewiseRoutine) routine() routine {
	write := func(m machine) { assemble(m, r.described(), r.name) }
	return routine{r.name, fmt.Sprintf("(b *%s)", r.batchType), 8, write}
}
