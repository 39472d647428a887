package fixed

import (
	"math/big"
	"math/bits"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Powers is the Stepper of any formula. Its Exact is quick, it may be stepped past Escape,
// and it allocates nothing once its numbers have grown.
type Powers struct {
	steps []formula.Step
	x, y  *big.Int
	constant
	whole constant // before Need dropped any bits
	terms []wide.Complex

	baseX, baseY, s, t, u big.Int // scratch
	zero                  big.Int
}

// constant is c·2^precision.
type constant struct {
	cx, cy    *big.Int
	precision int
}

// NewPowers starts at z, with the given bits after the point.
func NewPowers(f formula.Formula, z, c exact.Point, precision int) *Powers {
	whole := constant{c.Re.Fixed(precision), c.Im.Fixed(precision), precision}
	return &Powers{steps: f.Steps(), x: z.Re.Fixed(precision), y: z.Im.Fixed(precision), constant: whole, whole: whole}
}

// Next raises z to its power by squaring, from the exponent's highest bit down.
func (o *Powers) Next(phase int) wide.Complex {
	step := o.steps[phase]
	o.terms = o.terms[:0]
	o.fold(step.Before)
	if bits.OnesCount8(step.Power) > 1 {
		o.baseX.Set(o.x)
		o.baseY.Set(o.y)
	}
	for bit := bits.Len8(step.Power) - 2; bit >= 0; bit-- {
		o.square()
		if step.Power>>bit&1 == 1 {
			o.multiplyByBase()
		}
	}
	o.fold(step.After)
	o.x.Add(o.x, o.cx)
	o.y.Add(o.y, o.cy)
	return Rounded(o.x, o.y, o.precision)
}

// Terms returns each part of which the last step took the absolute value, in order, as it was before that.
// Each has its own exponent, since a fold can turn on a part that is tiny beside the other.
func (o *Powers) Terms() []wide.Complex { return o.terms }

func (o *Powers) fold(f formula.Fold) {
	o.foldPart(o.x, f&formula.AbsX != 0, f&formula.NegX != 0)
	o.foldPart(o.y, f&formula.AbsY != 0, f&formula.NegY != 0)
}

func (o *Powers) foldPart(part *big.Int, abs, negate bool) {
	if abs {
		o.terms = append(o.terms, Rounded(part, &o.zero, o.precision))
		part.Abs(part)
	}
	if negate {
		part.Neg(part)
	}
}

// square needs two products: x² − y² = (x + y)(x − y), and 2xy.
func (o *Powers) square() {
	o.u.Mul(o.s.Add(o.x, o.y), o.t.Sub(o.x, o.y))
	o.y.Rsh(o.s.Mul(o.x, o.y), uint(o.precision-1))
	o.x.Rsh(&o.u, uint(o.precision))
}

func (o *Powers) multiplyByBase() {
	o.u.Sub(o.s.Mul(o.x, &o.baseX), o.t.Mul(o.y, &o.baseY))
	o.s.Add(o.s.Mul(o.x, &o.baseY), o.t.Mul(o.y, &o.baseX))
	o.x.Rsh(&o.u, uint(o.precision))
	o.y.Rsh(&o.s, uint(o.precision))
}

// Exact returns z·2^bits in full.
func (o *Powers) Exact() (x, y *big.Int, bits int) { return o.x, o.y, o.precision }

// Set moves it to (x + iy)/2^bits.
func (o *Powers) Set(x, y *big.Int, bits int) {
	o.Need(bits)
	o.x = rescale(x, o.precision-bits)
	o.y = rescale(y, o.precision-bits)
}

// Need keeps some slack, so that c is not cut again at each step.
func (o *Powers) Need(bits int) {
	const slack = 256
	bits = min(max(bits, leastBits), o.whole.precision)
	if bits <= o.precision && bits > o.precision-2*slack {
		return
	}
	bits = min(bits+slack, o.whole.precision)
	rescale(o.x, bits-o.precision)
	rescale(o.y, bits-o.precision)
	dropped := uint(o.whole.precision - bits)
	o.constant = constant{new(big.Int).Rsh(o.whole.cx, dropped), new(big.Int).Rsh(o.whole.cy, dropped), bits}
}
