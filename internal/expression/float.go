package expression

import (
	"math"
	"math/cmplx"
)

// Float is a Number in float64, by the standard library. It is the slow twin of the kernels that run a tape.
type Float complex128

func floatConstant(in Instruction) Float {
	switch in.Op {
	case Pi:
		return math.Pi
	case I:
		return 1i
	case Rounded:
		return Float(in.Rounded)
	default:
		return Float(complex(in.Literal.Float(), 0))
	}
}

// Constants returns the values of the tape's first instructions, which never change.
func (t *Tape) Constants() []Float { return t.constants }

// At returns the first output for some inputs.
func (t *Tape) At(z, c, prev complex128) complex128 {
	var output [1]complex128
	t.AllAt(output[:], z, c, prev)
	return output[0]
}

// AllAt sets as many outputs as it is given room for.
func (t *Tape) AllAt(outputs []complex128, z, c, prev complex128) {
	var room [64]Float // which spares most tapes an allocation
	values := room[:]
	if len(t.Code) > len(room) {
		values = make([]Float, len(t.Code))
	}
	copy(values, t.constants)
	Run(t, values, &[Inputs]Float{Z: Float(z), C: Float(c), Prev: Float(prev)})
	for i := range outputs {
		outputs[i] = complex128(values[t.Outputs[i]])
	}
}

// Evaluate returns all the outputs of a script's tape, given each of its inputs.
func (t *Tape) Evaluate(inputs []complex128) (outputs []complex128) {
	values := append(make([]Float, 0, len(t.Code)), t.constants...)
	for _, in := range t.Code[len(values):] {
		if in.Op == Read {
			values = append(values, Float(inputs[in.Input]))
		} else {
			values = append(values, ApplyFloat(in.Op, values[in.A], values[in.B]))
		}
	}
	for _, i := range t.Outputs {
		outputs = append(outputs, complex128(values[i]))
	}
	return outputs
}

// ApplyFloat is Apply for every operation, those for scripts too.
func ApplyFloat(op Op, a, b Float) Float {
	x, y := real(a), imag(a)
	choose := func(condition bool, then, otherwise Float) Float {
		if condition {
			return then
		}
		return otherwise
	}
	switch op {
	case Flip:
		return Float(complex(y, x))
	case Fold:
		return Float(complex(math.Abs(x), math.Abs(y)))
	case Norm:
		return Float(complex(x*x+y*y, 0))
	case Floor:
		return Float(complex(math.Floor(x), math.Floor(y)))
	case Trunc:
		return Float(complex(math.Trunc(x), math.Trunc(y)))
	case SignedSqrt:
		return Float(cmplx.Sqrt(complex128(a)))
	case SignedLog:
		return choose(a == 0, Float(complex(0, y)), Float(cmplx.Log(complex128(a))))
	case Less:
		return choose(x < real(b), 1, 0)
	case AtMost:
		return choose(x <= real(b), 1, 0)
	case When:
		return choose(x != 0, b, MinusZero())
	case Unless:
		return choose(x == 0, b, MinusZero())
	default:
		return Apply(op, a, b)
	}
}

// MinusZero returns the number whose sum with any other is that other, down to the signs of its zeros.
func MinusZero() Float { return Float(complex(math.Copysign(0, -1), math.Copysign(0, -1))) }

// above puts a point that lies on the real axis on its upper side, since −0 + 0 is 0.
func (z Float) above() complex128 { return complex(real(z), imag(z)+0) }

// The methods below are those of a Number.

func (z Float) Add(w Float) Float { return z + w }
func (z Float) Sub(w Float) Float { return z - w }
func (z Float) Mul(w Float) Float { return z * w }
func (z Float) Div(w Float) Float { return z / w }
func (z Float) Neg() Float        { return -z }
func (z Float) Conj() Float       { return Float(complex(real(z), -imag(z))) }
func (z Float) Re() Float         { return Float(complex(real(z), 0)) }
func (z Float) Im() Float         { return Float(complex(imag(z), 0)) }
func (z Float) Abs() Float        { return Float(complex(cmplx.Abs(complex128(z)), 0)) }
func (z Float) Sqrt() Float       { return Float(cmplx.Sqrt(z.above())) }
func (z Float) Exp() Float        { return Float(cmplx.Exp(complex128(z))) }
func (z Float) Log() Float        { return Float(cmplx.Log(z.above())) }
func (z Float) Sin() Float        { return Float(cmplx.Sin(complex128(z))) }
func (z Float) Cos() Float        { return Float(cmplx.Cos(complex128(z))) }
func (z Float) IsZero() bool      { return z == 0 }

// Tan is ±i to the last bit beyond the strip to which it keeps its argument, and cmplx.Tan overflows far out.
func (z Float) Tan() Float {
	const strip = 40
	return Float(cmplx.Tan(complex(real(z), min(max(imag(z), -strip), strip))))
}
