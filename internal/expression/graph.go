// Package expression reads a typed formula, and lays it out as a tape of instructions that every evaluator runs.
//
//	text → graph → tape → a point, a batch, a Taylor series, or full precision
//
// # Terms
//
// A Graph holds values, each made by one operation from earlier ones. It holds no value twice, so what a formula and its
// derivative have in common is computed once. A Tape is the part of a graph that some outputs need, in order. A Map is
// a whole formula: its step, and the start of its orbit in the parameter plane.
//
// The start is best a critical point, where the step's derivative is 0, since every attracting cycle draws one in (Fatou).
package expression

import (
	"maps"
	"math"
	"math/bits"
	"slices"

	"cardioid/internal/number/exact"
)

// Op is an operation.
type Op uint8

// The operations. Those before Neg take no operand, and those from Add on take two. Those from Neg to Sqrt are 0 at 0, and
// those from Mul on are 0 where their first operand is. Those that are marked are for scripts, and only float64 has them.
const (
	Read    Op = iota // an Input
	Literal           // a real decimal
	I
	Pi
	Rounded // for scripts: a complex128
	Neg
	Conj
	Re
	Im
	Abs
	Sqrt
	Exp
	Log
	Sin
	Cos
	Tan
	Flip       // for scripts: y + ix
	Fold       // for scripts: |x| + i|y|
	Norm       // for scripts: x² + y²
	Floor      // for scripts: of each part
	Trunc      // for scripts: of each part
	SignedSqrt // for scripts: on the cut, the sign of a zero y chooses the side
	SignedLog  // for scripts: likewise, and it is 0 at 0
	Add
	Sub
	Less   // for scripts: 1 where Re A < Re B, and else 0
	AtMost // for scripts: likewise for ≤
	When   // for scripts: B where Re A is not 0, and else −0, which changes no sum
	Unless // for scripts: B where Re A is 0, and else −0
	Mul
	Div
	UnlessZero // B, or 0 where A is 0
)

// Operands returns how many it takes.
func (op Op) Operands() int {
	switch {
	case op >= Add:
		return 2
	case op >= Neg:
		return 1
	}
	return 0
}

// Input is a number that a tape is given.
type Input uint8

// The inputs. D and E are the columns of z's derivative by a pixel, and Pixel is that of c.
const (
	C Input = iota
	Pixel
	Z
	D
	E
	Prev
	PrevD
	PrevE
	Inputs // their number
)

// MostInputs is how many a script may have. It numbers its variables from Z on.
const MostInputs = 256

// Pace says how often a value changes.
type Pace uint8

// The paces.
const (
	Constant Pace = iota
	EachPixel
	EachStep
)

// Value is one of a graph.
type Value int

type node struct {
	op      Op
	a, b    Value
	input   Input
	literal string
	rounded [2]uint64 // the bits of its parts, which tell 0 from −0
}

// Graph is values and how they are made.
type Graph struct {
	nodes  []node
	paces  []Pace
	index  map[node]Value
	powers map[Value]wholePower // the products that are such, whose derivatives are then simpler

	hasNewton bool // so its orbits are meant to converge
}

type wholePower struct {
	base     Value
	exponent uint
}

// Every graph has these.
const (
	Zero Value = iota
	One
	Imaginary
)

// NewGraph returns one with Zero, One and Imaginary.
func NewGraph() *Graph {
	g := &Graph{index: map[node]Value{}, powers: map[Value]wholePower{}}
	g.literal("0")
	g.literal("1")
	g.add(node{op: I})
	return g
}

func (g *Graph) clone() *Graph {
	return &Graph{slices.Clone(g.nodes), slices.Clone(g.paces), maps.Clone(g.index), maps.Clone(g.powers), g.hasNewton}
}

func (g *Graph) add(n node) Value {
	if v, known := g.index[n]; known {
		return v
	}
	pace := max(g.paceOf(n.a), g.paceOf(n.b))
	if n.op == Read {
		pace = EachPixel
		if n.input >= Z {
			pace = EachStep
		}
	}
	g.index[n] = Value(len(g.nodes))
	g.nodes = append(g.nodes, n)
	g.paces = append(g.paces, pace)
	return g.index[n]
}

func (g *Graph) paceOf(v Value) Pace {
	if v == Zero {
		return Constant
	}
	return g.paces[v]
}

// literal takes a decimal as exact.Number writes it.
func (g *Graph) literal(text string) Value { return g.add(node{op: Literal, literal: text}) }

// Rounded returns a constant in float64. It is never Zero or One, so Combine leaves out nothing that is done with it.
func (g *Graph) Rounded(z complex128) Value {
	return g.add(node{op: Rounded, rounded: [2]uint64{math.Float64bits(real(z)), math.Float64bits(imag(z))}})
}

// AsRounded is the inverse of Rounded.
func (g *Graph) AsRounded(v Value) (z complex128, ok bool) {
	n := &g.nodes[v]
	return complex(math.Float64frombits(n.rounded[0]), math.Float64frombits(n.rounded[1])), n.op == Rounded
}

// Pace returns how often a value changes.
func (g *Graph) Pace(v Value) Pace { return g.paces[v] }

// Len returns the number of values.
func (g *Graph) Len() int { return len(g.nodes) }

// Read returns an input's value.
func (g *Graph) Read(input Input) Value { return g.add(node{op: Read, input: input}) }

// Of returns a function of one value.
func (g *Graph) Of(op Op, a Value) Value {
	switch {
	case a == Zero && op <= Sqrt:
		return Zero
	case op == Neg && g.nodes[a].op == Neg:
		return g.nodes[a].a
	}
	return g.add(node{op: op, a: a})
}

// Combine returns one of two values. It leaves out the zeros and ones of which derivatives are full.
func (g *Graph) Combine(op Op, a, b Value) Value {
	if (op == Add || op == Mul) && a > b {
		a, b = b, a
	}
	switch {
	case op == Add && a == Zero, op == Mul && a == One:
		return b
	case op == Sub && b == Zero, op == Div && b == One:
		return a
	case op == Sub && a == Zero:
		return g.Of(Neg, b)
	case op == Sub && g.paces[b] < g.paces[a]: // the negative is worked out once, and a sum can be fused with a product
		return g.Combine(Add, a, g.Of(Neg, b))
	case op >= Mul && a == Zero, (op == UnlessZero || op == When || op == Unless) && b == Zero:
		return Zero
	}
	return g.add(node{op: op, a: a, b: b})
}

// power returns base^exponent, which is 0 for a base of 0. A whole power is made of products, and so has no cut.
func (g *Graph) power(base, exponent Value) Value {
	n, whole := g.wholeNumber(exponent)
	switch {
	case g.nodes[base] == node{op: Exp, a: One}:
		return g.Of(Exp, exponent)
	case !whole:
		return g.Combine(UnlessZero, base, g.Of(Exp, g.Combine(Mul, exponent, g.Of(Log, base))))
	}
	return g.WholePower(base, n)
}

// WholePower returns base^n as a product. It is 0 for a base of 0.
func (g *Graph) WholePower(base Value, n int) Value {
	if n <= 0 {
		return g.Combine(UnlessZero, base, g.Combine(Div, One, g.product(base, uint(-n))))
	}
	return g.product(base, uint(n))
}

// product returns that of so many equal factors, by squaring.
func (g *Graph) product(factor Value, count uint) Value {
	total := One
	for bit := bits.Len(count) - 1; bit >= 0; bit-- {
		total = g.Combine(Mul, total, total)
		if count>>bit&1 == 1 {
			total = g.Combine(Mul, total, factor)
		}
	}
	if count > 2 && g.nodes[total].op == Mul {
		g.powers[total] = wholePower{factor, count}
	}
	return total
}

// wholeNumber returns a value that is made of small whole numbers by sums and products.
func (g *Graph) wholeNumber(v Value) (n int, ok bool) {
	const most = 1 << 12
	if g.paces[v] != Constant {
		return 0, false
	}
	t := g.Tape(v)
	for _, in := range t.Code {
		isWhole := in.Op == Literal && in.Literal.Sub(in.Literal.Round(0)).Sign() == 0 && max(in.Literal.Float(), -in.Literal.Float()) <= most
		if !isWhole && !slices.Contains([]Op{Neg, Add, Sub, Mul}, in.Op) {
			return 0, false
		}
	}
	x := real(t.At(0, 0, 0))
	return int(x), x >= -most && x <= most
}

// Uses reports whether a value is made with an input.
func (g *Graph) Uses(v Value, input Input) bool {
	read, known := g.index[node{op: Read, input: input}]
	return known && g.needed(v)[read]
}

// needed marks the values of which some are made.
func (g *Graph) needed(outputs ...Value) []bool {
	marks := make([]bool, len(g.nodes))
	for _, v := range outputs {
		marks[v] = true
	}
	for v, n := range slices.Backward(g.nodes) {
		if marks[v] && n.op.Operands() > 0 {
			marks[n.a] = true
		}
		if marks[v] && n.op.Operands() > 1 {
			marks[n.b] = true
		}
	}
	return marks
}

// Substitute returns a value with another in place of an input.
func (g *Graph) Substitute(v Value, input Input, with Value) Value {
	images := make([]Value, len(g.nodes))
	for u, isNeeded := range g.needed(v) {
		switch n := g.nodes[u]; {
		case !isNeeded:
		case n.op == Read && n.input == input:
			images[u] = with
		case n.op.Operands() == 0:
			images[u] = Value(u)
		case n.op.Operands() == 1:
			images[u] = g.Of(n.op, images[n.a])
		default:
			images[u] = g.Combine(n.op, images[n.a], images[n.b])
		}
	}
	return images[v]
}

func (g *Graph) number(n exact.Number) Value { return g.literal(n.String()) }
