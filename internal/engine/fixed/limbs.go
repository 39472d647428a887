package fixed

import (
	"math"
	"math/big"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

const (
	// maxLimbValue leaves room for the square of a starting point in the first limb, which has 19 bits or more.
	maxLimbValue = 256
	// Dropping the columns past the last of n costs about two limbs, and log₂ n bits.
	droppedBits = 12
	// mostDirectLimbs is where a transform overtakes the kernel that sums each column.
	mostDirectLimbs = 4 * kernel.LimbBlock
	rounder         = 0x1.8p52
)

// limbStepper is the Stepper of z² + c on the vector unit.
type limbStepper struct {
	kernel.Limbs
	kernels    kernel.Set
	width      int        // bits a limb
	fewest     int        // limbs for which the present length is the right one
	transform  *transform // of the present length, or nil
	transforms map[layout]*transform
	twin       *Powers // for a step of which the transform is not sure
	// After a Set, z stays in the twin until the next step, since a Series may move it many times in a row.
	inTwin bool
}

// NewQuadratic returns the quickest Stepper of z² + c. It starts at z, with at least the given bits after the point.
func NewQuadratic(z, c exact.Point, precision int) Stepper {
	twin := NewPowers(formula.Formula{}, z, c, precision)
	kernels, err := kernel.Choose()
	fitsLimbs := max(wide.Norm(z.Float()), wide.Norm(c.Float())) <= maxLimbValue
	if err != nil || kernels.Name == "portable" || !fitsLimbs {
		return twin
	}
	return newLimbStepper(twin, kernels)
}

// lengthFor returns the least length, from so many limbs on, that a kernel or a transform takes.
func lengthFor(limbs int) int {
	if limbs <= mostDirectLimbs {
		return (limbs + kernel.LimbBlock - 1) / kernel.LimbBlock * kernel.LimbBlock
	}
	return layoutFor(limbs).limbs()
}

// widthFor returns the bits in each of n limbs. A direct column sums up to n products (x + y)·(x − y), each as
// large as four of single limbs, and stays exact in 53 bits.
// A transform's typical column, √n/3 products, stays under 2⁴⁶.
func widthFor(n int) int {
	const directBits, transformBits = 50.9, 47.6 // just under 53 − log₂ 4, and 46 + log₂ 3
	direct := directBits - math.Log2(float64(min(n, mostDirectLimbs)))
	return int(min(direct, transformBits-math.Log2(float64(n))/2) / 2)
}

func newLimbStepper(twin *Powers, kernels kernel.Set) *limbStepper {
	n := lengthFor(1)
	for widthFor(n)*(n-2) < twin.precision+droppedBits {
		n = lengthFor(n + 1)
	}
	o := &limbStepper{kernels: kernels, width: widthFor(n), transforms: map[layout]*transform{}, twin: twin}
	o.Radix = math.Ldexp(1, o.width)
	o.Inverse = 1 / o.Radix
	o.Rounder = rounder
	for _, limbs := range []*[]float64{&o.X, &o.Y, &o.CX, &o.CY, &o.Re, &o.Im} {
		*limbs = make([]float64, layoutFor(n).padded()+2*kernel.LimbBlock)[kernel.LimbBlock:][:n]
	}
	splitLimbs(o.CX, o.width, twin.whole.cx, twin.whole.precision)
	splitLimbs(o.CY, o.width, twin.whole.cy, twin.whole.precision)
	o.resize(n)
	o.takeFromTwin()
	return o
}

func (o *limbStepper) takeFromTwin() {
	x, y, bits := o.twin.Exact()
	splitLimbs(o.X, o.width, x, bits)
	splitLimbs(o.Y, o.width, y, bits)
	o.inTwin = false
}

func (o *limbStepper) Set(x, y *big.Int, bits int) {
	o.twin.Set(x, y, bits)
	o.inTwin = true
}

func (*limbStepper) Terms() []wide.Complex { return nil }

func (o *limbStepper) Need(bits int) {
	bits = min(max(bits, leastBits), o.twin.whole.precision)
	if limbs := (bits+droppedBits)/o.width + 3; limbs != o.fewest {
		o.fewest = limbs
		o.resize(min(len(o.CX), lengthFor(limbs)))
	}
}

// resize keeps zeros beyond the last limb, where the kernels expect them.
func (o *limbStepper) resize(n int) {
	if o.Bytes == int64(8*n) {
		return
	}
	for _, limbs := range []*[]float64{&o.X, &o.Y, &o.Re, &o.Im} {
		clear((*limbs)[min(n, len(*limbs)):])
		*limbs = (*limbs)[:n]
	}
	o.Bytes, o.transform = int64(8*n), nil
	if l := layoutFor(n); n > mostDirectLimbs {
		if o.transforms[l] == nil {
			o.transforms[l] = newTransform(&o.kernels, l)
		}
		o.transform = o.transforms[l]
	}
}

func (o *limbStepper) Next(int) wide.Complex {
	if o.inTwin {
		o.takeFromTwin()
	}
	switch {
	case o.transform == nil:
		o.kernels.Advance(&o.Limbs)
	case o.transform.square(&o.Limbs):
		o.kernels.Carry(&o.Limbs)
	default:
		o.twin.Set(o.Exact())
		o.twin.Next(0)
		o.takeFromTwin()
	}
	return o.rounded()
}

// rounded reads limbs from the first until it has more bits than float64 holds.
func (o *limbStepper) rounded() wide.Complex {
	const enough = 0x1p58
	x, y := o.X[0], o.Y[0]
	k := 0
	for k+1 < len(o.X) && x*x+y*y < enough*enough {
		k++
		x, y = x*o.Radix+o.X[k], y*o.Radix+o.Y[k]
	}
	if k*o.width < 400 {
		return wide.Complex{M: wide.Shift(complex(x, y), -k*o.width)}
	}
	return wide.New(complex(x, y), -k*o.width)
}

func (o *limbStepper) Exact() (x, y *big.Int, bits int) {
	if o.inTwin {
		return o.twin.Exact()
	}
	return joinLimbs(o.X, o.width), joinLimbs(o.Y, o.width), o.width * (len(o.X) - 1)
}
