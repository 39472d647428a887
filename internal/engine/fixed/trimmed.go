package fixed

import (
	"math/big"
	"runtime"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
)

// Trimmed is an Orbit whose precision can fall and rise again from step to step, up to what it began with.
type Trimmed struct {
	long  *bigOrbit
	short *limbOrbit // nil if there is no kernel for it
	Orbit            // the one in use
	most  int
}

// NewTrimmed is NewOrbit for a Trimmed. If it is not to work alone, it takes a second core for long numbers.
func NewTrimmed(z, c exact.Point, precision int, alone bool) *Trimmed {
	t := &Trimmed{long: newBigOrbit(z, c, precision), most: precision}
	if !alone && runtime.GOMAXPROCS(0) > 1 {
		t.long.helper = new(helper)
	}
	t.Orbit = t.long
	if t.short, _ = NewOrbit(z, c, min(precision, maxLimbPrecision)).(*limbOrbit); t.short != nil && precision <= maxLimbPrecision {
		t.Orbit = t.short
	}
	return t
}

// Set moves it to the z that Exact once returned.
func (t *Trimmed) Set(x, y *big.Int, bits int) {
	t.long.need(t.most)
	t.long.set(x, y, bits)
	t.Orbit = t.long
}

// Need sets the bits after the point that the next step must get right.
func (t *Trimmed) Need(bits int) {
	const least, margin = 128, 1000 // the margin keeps it from changing method back and forth
	bits = min(max(bits, least), t.most)
	switch isShort := t.Orbit != Orbit(t.long); {
	case isShort && bits > maxLimbPrecision:
		t.long.set(t.short.Exact())
		t.Orbit = t.long
	case !isShort && t.short != nil && (bits < maxLimbPrecision-margin || t.most <= maxLimbPrecision):
		t.short.set(t.long.Exact())
		t.Orbit = t.short
	}
	if t.Orbit == Orbit(t.long) {
		t.long.need(bits)
	} else {
		t.short.need(bits)
	}
}

// rescale multiplies x by 2^bits, in place.
func rescale(x *big.Int, bits int) *big.Int {
	if bits < 0 {
		return x.Rsh(x, uint(-bits))
	}
	return x.Lsh(x, uint(bits))
}

func (o *bigOrbit) set(x, y *big.Int, bits int) {
	o.x, o.y = rescale(x, o.precision-bits), rescale(y, o.precision-bits)
}

func (o *bigOrbit) need(bits int) {
	const slack = 256
	if bits <= o.precision && bits > o.precision-2*slack {
		return
	}
	bits = min(bits+slack, o.whole.precision)
	rescale(o.x, bits-o.precision)
	rescale(o.y, bits-o.precision)
	dropped := uint(o.whole.precision - bits)
	o.cx, o.cy, o.precision = new(big.Int).Rsh(o.whole.cx, dropped), new(big.Int).Rsh(o.whole.cy, dropped), bits
}

func (o *limbOrbit) set(x, y *big.Int, bits int) {
	o.resize(len(o.CX))
	shift := o.width*(len(o.X)-1) - bits
	o.split(o.X, rescale(new(big.Int).Set(x), shift))
	o.split(o.Y, rescale(new(big.Int).Set(y), shift))
}

func (o *limbOrbit) need(bits int) {
	const block = kernel.LimbBlock
	if n := min(len(o.CX), ((bits+droppedBits)/o.width+2+block)/block*block); n != len(o.X) {
		o.resize(n)
	}
}

// resize keeps zeros beyond the last limb, where the kernel expects them.
func (o *limbOrbit) resize(n int) {
	for _, limbs := range []*[]float64{&o.X, &o.Y, &o.Re, &o.Im} {
		clear((*limbs)[min(n, len(*limbs)):])
		*limbs = (*limbs)[:n]
	}
	o.Bytes = int64(8 * n)
}
