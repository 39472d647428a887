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
	name    string // a key of twinFormats, or one that statement knows
	sources []value
	field   string  // of the batch, for a load or a store; "Outer.Inner" is within a struct
	element element // of that field
	bySlice bool    // the field is a slice, and not an array
	ahead   int     // by so many vectors, likewise
	bits    uint64  // of a constant
	part    int     // which float64 of an array of complex128
	shift   int     // leftward
}

// element is the Go type of what an array holds. An integer is loaded and stored as its bits.
type element string

const (
	float64s element = "float64"
	float32s element = "float32"
	int64s   element = "int64"
	uint64s  element = "uint64"
	uint32s  element = "uint32" // the low half of a lane; it is only stored
)

func (e element) narrow() bool { return e == float32s || e == uint32s }

// lanewise is a routine that is being described.
type lanewise struct {
	batchType  string
	operations []operation
	next       *lanewise // stage, or nil
}

// nextStage returns a further loop over the lanes, which shares no value with this one, but may load what that stored.
// Short stages leave registers for more vectors at once, which hides the latency of a long chain of operations.
func (l *lanewise) nextStage() *lanewise {
	l.next = &lanewise{batchType: l.batchType}
	return l.next
}

func (l *lanewise) add(o operation) value {
	l.operations = append(l.operations, o)
	return value(len(l.operations) - 1)
}

func (l *lanewise) apply(name string, sources ...value) value {
	return l.add(operation{name: name, sources: sources})
}

// load reads an array of float64, and shared a Broadcast.
func (l *lanewise) load(field string) value   { return l.loadAs(float64s, field) }
func (l *lanewise) shared(field string) value { return l.add(operation{name: "shared", field: field}) }

func (l *lanewise) loadAs(e element, field string) value {
	return l.add(operation{name: "load", field: field, element: e})
}

// loadSlice reads memory outside the batch. It must have room for the lanes in use, rounded up to kernel.WidestTurn.
func (l *lanewise) loadSlice(e element, field string) value {
	return l.add(operation{name: "load", field: field, element: e, bySlice: true})
}

// store writes an array of float64. A value that was loaded from it must not be used afterward.
func (l *lanewise) store(field string, v value) { l.storeAs(float64s, field, v) }

func (l *lanewise) storeAs(e element, field string, v value) {
	if e == float32s {
		v = l.narrowed(v)
	}
	l.add(operation{name: "store", field: field, element: e, sources: []value{v}})
}

// mark sets a uint64 to a bit for each lane in which a ≤ b. A routine that marks takes 64 lanes, whatever is in use.
func (l *lanewise) mark(field string, a, b value) {
	l.add(operation{name: "mark", field: field, sources: []value{a, b}})
}

func (l *lanewise) storesSlices() bool {
	return slices.ContainsFunc(l.operations, func(o operation) bool { return o.name == "store" && o.bySlice })
}

// marks lists the fields that it marks.
func (l *lanewise) marks() (fields []string) {
	for _, o := range l.operations {
		if o.name == "mark" && !slices.Contains(fields, o.field) {
			fields = append(fields, o.field)
		}
	}
	return fields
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

// sharedComplex reads one number of an array of complex128, for every lane.
func (l *lanewise) sharedComplex(field string, index int) point2 {
	part := func(k int) value { return l.add(operation{name: "spread", field: field, part: k}) }
	return point2{part(2 * index), part(2*index + 1)}
}

func (l *lanewise) storePair(name string, z point2) {
	l.store(name+"X", z.x)
	l.store(name+"Y", z.y)
}

// timesPlus is a·b + c, of complex numbers.
func (l *lanewise) timesPlus(a, b, c point2) point2 {
	x := l.fused(a.x, b.x, l.lessProduct(c.x, a.y, b.y))
	y := l.fused(a.x, b.y, l.fused(a.y, b.x, c.y))
	return point2{x, y}
}

// squarePlus is z² + c, rounded as the direct kernels do.
func (l *lanewise) squarePlus(z, c point2) point2 {
	y := l.fused(l.sum(z.x, z.x), z.y, c.y)
	return point2{l.fused(z.x, z.x, l.lessProduct(c.x, z.y, z.y)), y}
}

func (l *lanewise) dot(a, b point2) value { return l.fused(a.x, b.x, l.product(a.y, b.y)) }
func (l *lanewise) scaled(a point2, k value) point2 {
	return point2{l.product(a.x, k), l.product(a.y, k)}
}

// These take the bits of numbers as unsigned integers.
func (l *lanewise) joined(a, b value) value              { return l.apply("OR", a, b) }
func (l *lanewise) integerSum(a, b value) value          { return l.apply("ADDQ", a, b) }
func (l *lanewise) integerDifference(a, b value) value   { return l.apply("SUBQ", a, b) }
func (l *lanewise) shiftedRight(a value, bits int) value { return l.shiftedLeft(a, -bits) }

func (l *lanewise) shiftedLeft(a value, bits int) value {
	if bits == 0 {
		return a
	}
	return l.add(operation{name: "shift", sources: []value{a}, shift: bits})
}

// narrowed is the bits of the nearest float32.
func (l *lanewise) narrowed(a value) value { return l.apply("narrow", a) }

// fromInteger and toInteger convert whole numbers from 0 up to 2^52, whose bits are the last of their sums with 2^52.
func (l *lanewise) fromInteger(a value) value {
	return l.difference(l.flipped(a, l.number(0x1p52)), l.number(0x1p52))
}

func (l *lanewise) toInteger(a value) value {
	return l.flipped(l.sum(a, l.number(0x1p52)), l.number(0x1p52))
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
	return l.exponentOf(x), l.flipped(l.masked(x, l.pattern(1<<52-1)), l.number(1))
}

// exponentOf is that e alone. Its bits, put at the end of those of 2^52, make that sum.
func (l *lanewise) exponentOf(x value) value {
	return l.difference(l.flipped(l.shiftedRight(x, 52), l.number(0x1p52)), l.number(0x1p52+1023))
}

// interleaved returns the routine for several vectors at once. Each operation comes for all of them before the next
// does, so that the processor need not look far ahead for work while it waits for a result.
func (l *lanewise) interleaved(vectors int) *lanewise {
	all := &lanewise{batchType: l.batchType}
	copies := make([][]value, len(l.operations)) // of each value, by vector
	for i, o := range l.operations {
		if o.name == "constant" || o.name == "shared" || o.name == "spread" {
			copies[i] = slices.Repeat([]value{all.add(o)}, vectors)
			continue
		}
		copies[i] = make([]value, vectors)
		for k := range slices.Backward(copies[i]) { // since a mark takes the last lanes first
			own := o
			own.ahead = k
			own.sources = nil
			for _, source := range o.sources {
				own.sources = append(own.sources, copies[source][k])
			}
			copies[i][k] = all.add(own)
		}
	}
	return all
}

// lanewiseRoutine is one that a function describes, for a batch that embeds kernel.InUse.
type lanewiseRoutine struct {
	name, batchType string
	describe        func(l *lanewise)
}

func (r lanewiseRoutine) stages() (all []*lanewise) {
	first := &lanewise{batchType: r.batchType}
	r.describe(first)
	for l := first; l != nil; l = l.next {
		all = append(all, l)
	}
	return all
}

func (r lanewiseRoutine) routine() routine {
	write := func(m machine) {
		for k, stage := range r.stages() {
			assemble(m, stage, fmt.Sprint(r.name, k))
		}
	}
	return routine{r.name, fmt.Sprintf("(b *%s)", r.batchType), 8, write}
}
