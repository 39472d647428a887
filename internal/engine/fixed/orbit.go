// Package fixed iterates z² + c in fixed-point numbers of any precision.
package fixed

import (
	"math"
	"math/big"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Orbit steps one point. It must not be stepped again once |z| is past Escape.
type Orbit interface {
	// Next takes a step and returns the new z, rounded.
	Next() wide.Complex
	// Exact returns z·2^bits in full.
	Exact() (x, y *big.Int, bits int)
}

// Escape is a radius beyond which every orbit with |c| ≤ Escape runs off to infinity.
const Escape = 4

// NewOrbit starts at z, with at least the given bits after the point.
func NewOrbit(z, c exact.Point, precision int) Orbit {
	moderate := max(wide.Norm(z.Float()), wide.Norm(c.Float())) <= maxLimbValue
	plain := newBigOrbit(z, c, precision)
	if kernels, err := kernel.Choose(); err == nil && moderate && kernels.Name != "portable" {
		return newLimbOrbit(plain, kernels)
	}
	return plain
}

// NewPlainOrbit is NewOrbit without the vector kernels. Its Exact is quick, and it may be stepped past Escape.
func NewPlainOrbit(z, c exact.Point, precision int) Orbit { return newBigOrbit(z, c, precision) }

// bigOrbit is the portable Orbit. It allocates nothing once its numbers have grown.
type bigOrbit struct {
	constant
	whole                        constant // before any trimming
	x, y                         *big.Int
	sum, difference, squares, xy big.Int
}

// constant is c·2^precision.
type constant struct {
	cx, cy    *big.Int
	precision int
}

func newBigOrbit(z, c exact.Point, precision int) *bigOrbit {
	whole := constant{c.Re.Fixed(precision), c.Im.Fixed(precision), precision}
	return &bigOrbit{constant: whole, whole: whole, x: z.Re.Fixed(precision), y: z.Im.Fixed(precision)}
}

// Next needs two products: x² − y² = (x + y)(x − y), and 2xy.
func (o *bigOrbit) Next() wide.Complex {
	o.xy.Mul(o.x, o.y)
	o.squares.Mul(o.sum.Add(o.x, o.y), o.difference.Sub(o.x, o.y))
	o.y.Add(o.y.Rsh(&o.xy, uint(o.precision-1)), o.cy)
	o.x.Add(o.x.Rsh(&o.squares, uint(o.precision)), o.cx)
	x, xe := leading(o.x)
	y, ye := leading(o.y)
	return combine(x, xe-o.precision, y, ye-o.precision)
}

func (o *bigOrbit) Exact() (x, y *big.Int, bits int) { return o.x, o.y, o.precision }

func (o *bigOrbit) set(x, y *big.Int, bits int) {
	o.x, o.y = rescale(x, o.precision-bits), rescale(y, o.precision-bits)
}

func (o *bigOrbit) need(bits int) {
	const slack = 256
	if bits = min(bits, o.whole.precision); bits <= o.precision && bits > o.precision-2*slack {
		return
	}
	bits = min(bits+slack, o.whole.precision)
	rescale(o.x, bits-o.precision)
	rescale(o.y, bits-o.precision)
	dropped := uint(o.whole.precision - bits)
	o.cx, o.cy, o.precision = new(big.Int).Rsh(o.whole.cx, dropped), new(big.Int).Rsh(o.whole.cy, dropped), bits
}

// leading returns m and e with x ≈ m·2^e.
func leading(x *big.Int) (m float64, e int) {
	words := x.Bits()
	skipped := max(0, len(words)-1-64/bits.UintSize)
	for i := len(words) - 1; i >= skipped; i-- {
		m = m*(1<<bits.UintSize) + float64(words[i])
	}
	return math.Copysign(m, float64(x.Sign())), skipped * bits.UintSize
}

// combine returns x·2^xe + i·y·2^ye, with no exponent unless it needs one.
func combine(x float64, xe int, y float64, ye int) wide.Complex {
	if z := wide.Shift(complex(x, 0), xe) + wide.Shift(complex(0, y), ye); wide.Norm(z) > 0x1p-400 {
		return wide.Complex{M: z}
	}
	return wide.New(complex(x, 0), xe).Add(wide.New(complex(0, y), ye))
}
