package kernel

import (
	"cardioid/internal/expression"
)

// A typed formula is a tape of instructions. Each is run over a whole batch by one kernel, so choosing it costs little.

// Operations is the lanewise kernels for those. Each sets its output from A, or from A and B, as expression.ApplyFloat does.
// They differ from it only where a result is out of range, which they may give as NaN.
type Operations struct {
	OpAdd, OpSub, OpMul, OpDiv, OpUnlessZero  func(b *Operands)
	OpNeg, OpConj, OpRe, OpIm, OpAbs          func(b *Operands)
	OpSqrt, OpExp, OpLog, OpSin, OpCos, OpTan func(b *Operands)
	// These are for scripts.
	OpFlip, OpFold, OpNorm, OpFloor, OpTrunc, OpSignedSqrt, OpSignedLog func(b *Operands)
	OpLess, OpAtMost, OpWhen, OpUnless                                  func(b *Operands)
	// A script rounds each product by itself, so these stand for OpMul, OpMulAdd and OpDiv.
	OpPlainMul, OpPlainMulAdd, OpPlainDiv func(b *Operands)
	// OpMulAdd is A·B + U.
	OpMulAdd func(b *Operands)
}

// Operands is the registers of one instruction. The output, X and Y, shares no memory with the others.
// To any but the two that multiply and add, U is scratch.
type Operands struct {
	AX, AY, BX, BY, UX, UY, X, Y []float64
	InUse
}

func (k *Operations) kernelOf(op expression.Op) func(*Operands) {
	return [...]func(*Operands){
		expression.Add: k.OpAdd, expression.Sub: k.OpSub, expression.Mul: k.OpMul, expression.Div: k.OpDiv,
		expression.Neg: k.OpNeg, expression.Conj: k.OpConj, expression.Re: k.OpRe, expression.Im: k.OpIm,
		expression.Abs: k.OpAbs, expression.Sqrt: k.OpSqrt, expression.Exp: k.OpExp, expression.Log: k.OpLog,
		expression.Sin: k.OpSin, expression.Cos: k.OpCos, expression.Tan: k.OpTan, expression.UnlessZero: k.OpUnlessZero,
		expression.Flip: k.OpFlip, expression.Fold: k.OpFold, expression.Norm: k.OpNorm, expression.Floor: k.OpFloor,
		expression.Trunc: k.OpTrunc, expression.SignedSqrt: k.OpSignedSqrt, expression.SignedLog: k.OpSignedLog,
		expression.Less: k.OpLess, expression.AtMost: k.OpAtMost, expression.When: k.OpWhen, expression.Unless: k.OpUnless,
	}[op]
}

// Register holds a complex number for each lane.
type Register struct{ X, Y []float64 }

// NewRegister returns one whose lanes are 0. They must be a power of two, so that it starts on a cache line.
func NewRegister(lanes int) Register {
	both := make([]float64, 2*lanes)
	return Register{both[:lanes], both[lanes:]}
}

// At returns a lane's.
func (r Register) At(lane int) complex128 { return complex(r.X[lane], r.Y[lane]) }

// Set sets it.
func (r Register) Set(lane int, z complex128) { r.X[lane], r.Y[lane] = real(z), imag(z) }

// Fill sets every lane.
func (r Register) Fill(z complex128) {
	for lane := range r.X {
		r.Set(lane, z)
	}
}

// Load copies the first lanes from arrays.
func (r Register) Load(x, y []float64) {
	copy(r.X, x)
	copy(r.Y, y)
}

// Store copies them back.
func (r Register) Store(x, y []float64) {
	copy(x, r.X)
	copy(y, r.Y)
}

// Inputs has a register for each that a tape can read.
type Inputs []Register

// NewInputs returns those of a typed formula, with so many lanes.
func NewInputs(lanes int) Inputs { return newInputs(int(expression.Inputs), lanes) }

func newInputs(count, lanes int) Inputs {
	inputs := make(Inputs, count)
	for i := range inputs {
		inputs[i] = NewRegister(lanes)
	}
	return inputs
}

// Interpreter runs one tape on a batch. It is not safe for concurrent use.
type Interpreter struct {
	Outputs []Register // none is an input that changes with each step, so those may be set from them

	registers []Register // by instruction
	calls     []call
	eachStep  int // the index of the first call whose value changes with each step
}

type call struct {
	kernel func(*Operands)
	Operands
}

// NewInterpreter returns one with all of the tape's outputs.
func NewInterpreter(k *Operations, t *expression.Tape, inputs Inputs) *Interpreter {
	p := layOut(k, t, inputs)
	for _, i := range t.Outputs {
		p.Outputs = append(p.Outputs, p.detached(k, t, i))
	}
	return p
}

// add appends a call, and returns its output.
func (p *Interpreter) add(kernel func(*Operands), a, b, u Register) Register {
	out := NewRegister(len(u.X))
	p.calls = append(p.calls, call{kernel, Operands{AX: a.X, AY: a.Y, BX: b.X, BY: b.Y, UX: u.X, UY: u.Y, X: out.X, Y: out.Y}})
	return out
}

// detached returns an instruction's register or, if that is an input which changes with each step, that of a copy.
func (p *Interpreter) detached(k *Operations, t *expression.Tape, i int) Register {
	if t.Code[i].Op != expression.Read || i < t.FirstOf[expression.EachStep] {
		return p.registers[i]
	}
	nothing := NewRegister(len(p.registers[i].X))
	nothing.Fill(complex128(expression.MinusZero()))
	return p.add(k.OpAdd, p.registers[i], nothing, nothing)
}

// layOut gives each instruction a register. A product that only one sum uses is fused with it.
func layOut(k *Operations, t *expression.Tape, inputs Inputs) *Interpreter {
	lanes := len(inputs[0].X)
	scratch, fused, registers := NewRegister(lanes), fusedProducts(t), make([]Register, len(t.Code))
	p := &Interpreter{registers: registers}
	for i, in := range t.Code {
		switch {
		case i < len(t.Constants()):
			registers[i] = NewRegister(lanes)
			registers[i].Fill(complex128(t.Constants()[i]))
		case in.Op == expression.Read:
			registers[i] = inputs[in.Input]
		case fused[i]:
		case in.Op == expression.Add && (fused[in.A] || fused[in.B]):
			product, term := t.Code[in.A], in.B
			if fused[in.B] {
				product, term = t.Code[in.B], in.A
			}
			registers[i] = p.add(k.OpMulAdd, registers[product.A], registers[product.B], registers[term])
		default:
			registers[i] = p.add(k.kernelOf(in.Op), registers[in.A], registers[in.B], scratch)
		}
		if i < t.FirstOf[expression.EachStep] {
			p.eachStep = len(p.calls)
		}
	}
	return p
}

// fusedProducts marks, for each sum, at most one of its terms that is a product with no other use.
func fusedProducts(t *expression.Tape) []bool {
	uses, fused := make([]int, len(t.Code)), make([]bool, len(t.Code))
	for _, in := range t.Code {
		for _, operand := range []int{in.A, in.B}[:in.Op.Operands()] {
			uses[operand]++
		}
	}
	for _, output := range t.Outputs {
		uses[output]++
	}
	canFuse := func(i int) bool {
		return i >= t.FirstOf[expression.EachStep] && t.Code[i].Op == expression.Mul && uses[i] == 1
	}
	for _, in := range t.Code {
		switch {
		case in.Op != expression.Add:
		case canFuse(in.B):
			fused[in.B] = true
		case canFuse(in.A):
			fused[in.A] = true
		}
	}
	return fused
}

// Prepare says how many lanes are in use, and works out for them what depends on c alone.
func (p *Interpreter) Prepare(lanes int) {
	p.use(lanes)
	run(p.calls[:p.eachStep])
}

func (p *Interpreter) use(lanes int) {
	for i := range p.calls {
		p.calls[i].Use(lanes)
	}
}

// Run works out the rest.
func (p *Interpreter) Run() { run(p.calls[p.eachStep:]) }

func run(calls []call) {
	for i := range calls {
		calls[i].kernel(&calls[i].Operands)
	}
}
