package expression

import (
	"slices"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/precise"
)

// Instruction makes one value. Its operands are indices of earlier instructions.
type Instruction struct {
	Op      Op
	A, B    int
	Input   Input
	Literal exact.Number
	Rounded complex128
}

// Tape is instructions in order of their pace, so that an evaluator need run only those whose values change. It is immutable.
type Tape struct {
	Code    []Instruction
	Outputs []int
	// FirstOf has the index of the first instruction of each pace.
	FirstOf [EachStep + 1]int

	constants []Float
}

// Tape lays out what some values need.
func (g *Graph) Tape(outputs ...Value) *Tape {
	t := new(Tape)
	needed, places := g.needed(outputs...), make([]int, len(g.nodes))
	for pace := range EachStep + 1 {
		t.FirstOf[pace] = len(t.Code)
		for v, n := range g.nodes {
			if !needed[v] || g.paces[v] != pace {
				continue
			}
			places[v] = len(t.Code)
			in := Instruction{Op: n.op, A: places[n.a], B: places[n.b], Input: n.input}
			in.Rounded, _ = g.AsRounded(Value(v))
			if n.op == Literal {
				in.Literal = exact.MustParse(n.literal)
			}
			t.Code = append(t.Code, in)
		}
	}
	for _, v := range outputs {
		t.Outputs = append(t.Outputs, places[v])
	}
	t.constants = make([]Float, t.FirstOf[EachPixel])
	runConstants(t, t.constants, floatConstant, ApplyFloat)
	return t
}

// Has reports whether any instruction, from those of a pace on, has one of some operations.
func (t *Tape) Has(from Pace, ops ...Op) bool {
	return slices.ContainsFunc(t.Code[t.FirstOf[from]:], func(in Instruction) bool { return slices.Contains(ops, in.Op) })
}

// Holomorphic reports whether its outputs are functions of a complex variable, but for their cuts.
func (t *Tape) Holomorphic() bool { return !t.Has(EachPixel, Conj, Re, Im, Abs) }

// Number is what a tape can be run on.
type Number[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Div(T) T
	Neg() T
	Conj() T
	Re() T
	Im() T
	Abs() T
	Sqrt() T
	Exp() T
	Log() T
	Sin() T
	Cos() T
	Tan() T
	IsZero() bool
}

// Run fills in the values of the instructions that are not constant.
func Run[T Number[T]](t *Tape, values []T, inputs *[Inputs]T) {
	for i := t.FirstOf[EachPixel]; i < len(t.Code); i++ {
		if in := &t.Code[i]; in.Op == Read {
			values[i] = inputs[in.Input]
		} else {
			values[i] = Apply(in.Op, values[in.A], values[in.B])
		}
	}
}

func runConstants[T Number[T]](t *Tape, values []T, leaf func(in Instruction) T, apply func(op Op, a, b T) T) {
	for i, in := range t.Code[:t.FirstOf[EachPixel]] {
		if in.Op.Operands() == 0 {
			values[i] = leaf(in)
		} else {
			values[i] = apply(in.Op, values[in.A], values[in.B])
		}
	}
}

// Apply returns the result of an operation that has operands, and is not for scripts. One that takes one ignores b.
func Apply[T Number[T]](op Op, a, b T) T {
	switch op {
	case Add:
		return a.Add(b)
	case Sub:
		return a.Sub(b)
	case Mul:
		return a.Mul(b)
	case Div:
		return a.Div(b)
	case Neg:
		return a.Neg()
	case Conj:
		return a.Conj()
	case Re:
		return a.Re()
	case Im:
		return a.Im()
	case Abs:
		return a.Abs()
	case Sqrt:
		return a.Sqrt()
	case Exp:
		return a.Exp()
	case Log:
		return a.Log()
	case Sin:
		return a.Sin()
	case Cos:
		return a.Cos()
	case Tan:
		return a.Tan()
	default: // UnlessZero
		if a.IsZero() {
			return a
		}
		return b
	}
}

// PreciseValues returns room for the tape's values, with the constant ones worked out to so many bits.
func (t *Tape) PreciseValues(bits uint) []precise.Complex {
	values := make([]precise.Complex, len(t.Code))
	runConstants(t, values, func(in Instruction) precise.Complex {
		switch in.Op {
		case Pi:
			return precise.Pi(bits)
		case I:
			return precise.FromExact(exact.FromComplex(1i), bits)
		default:
			return precise.FromExact(exact.Point{Re: in.Literal}, bits)
		}
	}, Apply)
	return values
}
