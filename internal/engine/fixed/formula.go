package fixed

import (
	"math"
	"math/big"
	"math/bits"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// FormulaOrbit is the Orbit of any formula.
type FormulaOrbit struct {
	steps        []formula.Step
	phase        int
	x, y, cx, cy *big.Int
	precision    int
	// Raised is the last step's power of z, before its second fold.
	Raised Parts

	baseX, baseY, s, t, u big.Int
}

// Parts is a complex number whose parts each have an exponent, since a fold can turn on one that is tiny beside the other.
type Parts struct {
	X, Y   float64
	EX, EY int32
}

func partsOf(x, y *big.Int, precision int) (p Parts) {
	split := func(n *big.Int) (float64, int32) {
		const fits = -900
		m, e := leading(n)
		if e-precision > fits || m == 0 {
			return math.Ldexp(m, e-precision), 0
		}
		return m, int32(e - precision)
	}
	p.X, p.EX = split(x)
	p.Y, p.EY = split(y)
	return p
}

// Wide returns the number with one exponent.
func (p Parts) Wide() wide.Complex {
	if p.EX == 0 && p.EY == 0 {
		return wide.From(complex(p.X, p.Y))
	}
	return combine(p.X, int(p.EX), p.Y, int(p.EY))
}

// Over returns the parts divided by 2^e, either of which may overflow.
func (p Parts) Over(e int) (x, y float64) {
	if int(p.EX) == e && int(p.EY) == e {
		return p.X, p.Y
	}
	return math.Ldexp(p.X, int(p.EX)-e), math.Ldexp(p.Y, int(p.EY)-e)
}

// NewFormulaOrbit starts at z, with the formula's step of the given index.
func NewFormulaOrbit(f formula.Formula, phase int, z, c exact.Point, precision int) *FormulaOrbit {
	return &FormulaOrbit{
		steps:     f.Steps(),
		phase:     phase,
		x:         z.Re.Fixed(precision),
		y:         z.Im.Fixed(precision),
		cx:        c.Re.Fixed(precision),
		cy:        c.Im.Fixed(precision),
		precision: precision,
	}
}

// Parts returns z.
func (o *FormulaOrbit) Parts() Parts { return partsOf(o.x, o.y, o.precision) }

// Exact returns z·2^bits in full.
func (o *FormulaOrbit) Exact() (x, y *big.Int, bits int) { return o.x, o.y, o.precision }

// Next takes a step and returns the new z, rounded.
func (o *FormulaOrbit) Next() wide.Complex {
	step := o.steps[o.phase]
	o.phase = (o.phase + 1) % len(o.steps)
	o.fold(step.Before)
	o.baseX.Set(o.x)
	o.baseY.Set(o.y)
	for bit := bits.Len8(step.Power) - 2; bit >= 0; bit-- {
		o.square()
		if step.Power>>bit&1 == 1 {
			o.multiplyByBase()
		}
	}
	o.Raised = o.Parts()
	o.fold(step.After)
	o.x.Add(o.x, o.cx)
	o.y.Add(o.y, o.cy)
	return o.Parts().Wide()
}

func (o *FormulaOrbit) fold(f formula.Fold) {
	signX, signY := f.Signs(o.x.Sign() < 0, o.y.Sign() < 0)
	if signX < 0 {
		o.x.Neg(o.x)
	}
	if signY < 0 {
		o.y.Neg(o.y)
	}
}

func (o *FormulaOrbit) square() {
	o.u.Mul(o.s.Add(o.x, o.y), o.t.Sub(o.x, o.y))
	o.y.Rsh(o.s.Mul(o.x, o.y), uint(o.precision-1))
	o.x.Rsh(&o.u, uint(o.precision))
}

func (o *FormulaOrbit) multiplyByBase() {
	o.u.Sub(o.s.Mul(o.x, &o.baseX), o.t.Mul(o.y, &o.baseY))
	o.s.Add(o.s.Mul(o.x, &o.baseY), o.t.Mul(o.y, &o.baseX))
	o.x.Rsh(&o.u, uint(o.precision))
	o.y.Rsh(&o.s, uint(o.precision))
}
