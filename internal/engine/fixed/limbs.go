package fixed

import (
	"math"
	"math/big"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// maxLimbPrecision is where math/big's Karatsuba products overtake the vector kernel's quadratic ones.
const maxLimbPrecision = 20_000

// maxLimbValue leaves room for the square of a starting point in the first limb, which has 20 bits or more.
const maxLimbValue = 256

// Dropping the columns past the last of n costs about two limbs, and log₂ n bits.
const droppedBits = 12

// limbOrbit is the Orbit that runs on a vector kernel.
type limbOrbit struct {
	kernel.Limbs
	advance func(*kernel.Limbs)
	width   int // bits a limb
}

func newLimbOrbit(z, c exact.Point, precision int, advance func(*kernel.Limbs)) *limbOrbit {
	// A column sums up to 2n products of two limbs, which must stay exact in 53 bits.
	n, width := 0, 0
	for width*(n-2) < precision+droppedBits {
		n += kernel.LimbBlock
		width = int((51.9 - math.Log2(float64(n))) / 2)
	}
	o := &limbOrbit{advance: advance, width: width}
	o.Bytes, o.Radix, o.Inverse, o.Rounder = int64(8*n), math.Ldexp(1, width), math.Ldexp(1, -width), 0x1.8p52
	for _, part := range []struct {
		limbs *[]float64
		value exact.Number
	}{{&o.X, z.Re}, {&o.Y, z.Im}, {&o.CX, c.Re}, {&o.CY, c.Im}, {limbs: &o.Re}, {limbs: &o.Im}} {
		*part.limbs = make([]float64, n+2*kernel.LimbBlock)[kernel.LimbBlock:][:n]
		o.split(*part.limbs, part.value.Fixed(width*(n-1)))
	}
	return o
}

func (o *limbOrbit) split(limbs []float64, x *big.Int) {
	sign, low, mask := float64(x.Sign()), new(big.Int), big.NewInt(1<<o.width-1)
	x.Abs(x)
	for k := len(limbs) - 1; k > 0; k-- {
		limbs[k] = sign * float64(low.And(x, mask).Int64())
		x.Rsh(x, uint(o.width))
	}
	limbs[0] = sign * float64(x.Int64())
}

func (o *limbOrbit) Next() wide.Complex {
	o.advance(&o.Limbs)
	x, y, k := o.X[0], o.Y[0], 0
	for k+1 < len(o.X) && x*x+y*y < 0x1p116 {
		k++
		x, y = x*o.Radix+o.X[k], y*o.Radix+o.Y[k]
	}
	if k*o.width < 400 {
		return wide.Complex{M: wide.Shift(complex(x, y), -k*o.width)}
	}
	return wide.New(complex(x, y), -k*o.width)
}

func (o *limbOrbit) Exact() (x, y *big.Int, bits int) {
	join := func(limbs []float64) *big.Int {
		sum := new(big.Int)
		for _, limb := range limbs {
			sum.Add(sum.Lsh(sum, uint(o.width)), big.NewInt(int64(limb)))
		}
		return sum
	}
	return join(o.X), join(o.Y), o.width * (len(o.X) - 1)
}
