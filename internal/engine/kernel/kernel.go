// Package kernel holds the inner loops, which iterate many pixels at once on the processor's vector unit.
//
// # Terms
//
// A batch is the state of some pixels, as plain arrays. Each pixel in it has a lane. A direct batch holds points z
// themselves. A perturbed batch holds offsets from a reference orbit; package reference derives that method.
//
// A checked block tests every step for escape. An unchecked block takes about 32 steps and tests only the last,
// which is several times quicker. That is sound because an orbit that has escaped never returns: |z| grows until it
// overflows, and neither infinity nor NaN passes the test. The lane then goes back to the block's start, and a
// checked block finds the exact step. An extended block is an unchecked one with 77 bits.
//
// The derivative is that of z by one pixel, for distance estimates. Its column D is by a pixel along the real
// axis, and E by one along the imaginary axis. For z² + c, E = i·D, so its kernels leave E alone.
//
// # Twins
//
// Each kernel has a short portable twin here, which is its definition. The assembly, which ./gen writes, does the
// same fused operations in the same order, so all give the same bits, on any processor that has fused
// multiply-add. No call runs for more than about a millisecond, because Go cannot preempt assembly.
package kernel

//go:generate go run -C gen . ..

import (
	"fmt"
	"os"
	"strings"
)

// Set is the kernels for one instruction set.
type Set struct {
	Name string
	// Derives says that its Pixels carry the derivative.
	Derives bool
	Pixels
	withDerivative Pixels
	Lanewise

	// Derive takes from 1 to MaxDerive steps of z² + c, with the derivative by z and no test.
	Derive func(b *DeriveBatch, steps int64)
	// Measure sets b.Top and b.Bottom.
	Measure func(b *PerturbedBatch)

	// Prefetch starts to bring some memory into the cache, and does not wait for it.
	Prefetch func(memory []byte)

	// Advance takes one step of a reference orbit of z² + c.
	Advance func(l *Limbs)
	// Carry is the end of Advance, which makes limbs of the columns.
	Carry func(l *Limbs)
	// Split reduces polynomials of 4·quarter quads, one for each twiddle, by the four factors of their moduli.
	// Join undoes that, but leaves them four times as large.
	Split, Join func(data []Quad, twiddles []Twiddle, quarter int)
	// SquareQuads squares each quad modulo X⁴ − root. The roots come four to a Quad.
	SquareQuads func(data, roots []Quad)
	// Spread fills b.Quads from blocks of b.X and b.Y. Gather fills those from blocks of b.Quads, rounded to integers.
	Spread, Gather func(b *Blend)
}

// Pixels is the kernels that come in two versions, with the derivative and without. Both round z alike.
// Those named for powers take any formula of package formula, and the first five are for z² + c.
type Pixels struct {
	// Checked takes a checked block.
	Checked func(b *CheckedBatch)
	// Unchecked takes up to so many unchecked blocks. It stops when some lanes have escaped, repeated or fallen due,
	// and returns a bit for each. Extended does the same for lanes that have been refined, in five times as long.
	Unchecked, Extended func(b *UncheckedBatch, blocks int64) uint64
	// Perturb moves a batch along its reference orbit, by steps, BLAs and rebases, until it needs attention.
	Perturb func(b *PerturbedBatch)
	// MoveQuadratic applies b.Move once, and sets b.Top.
	MoveQuadratic func(b *PerturbedBatch)

	PowersChecked                   func(b *CheckedBatch)
	PowersUnchecked, PowersExtended func(b *UncheckedBatch, blocks int64) uint64
	// Fold applies b.Crease to the offsets' RealParts or ImaginaryParts.
	Fold func(b *PerturbedBatch, part int64)
	// Raise applies b.Raising.
	Raise func(b *PerturbedBatch)
	// Affine is z ← A·z + B·c. It sets b.Top.
	Affine func(b *PerturbedBatch)
}

// WithDerivative returns the set whose kernels also carry the derivative.
func (s Set) WithDerivative() Set {
	s.Pixels, s.Derives = s.withDerivative, true
	return s
}

// Broadcast is one number in every lane of the widest vector.
type Broadcast [8]float64

// Set gives it a value. A literal would be built on the stack and then copied, which stalls the processor.
func (b *Broadcast) Set(x float64) {
	b[0], b[1], b[2], b[3] = x, x, x, x
	b[4], b[5], b[6], b[7] = x, x, x, x
}

// Available returns the sets that this processor can run, fastest first.
func Available() []Set {
	return append(vectorSets(), Set{
		Name:           "portable",
		Pixels:         portable(false).pixels(),
		withDerivative: portable(true).pixels(),
		Lanewise:       PortableLanewise(),
		Derive:         derivePortable,
		Measure:        measurePortable,
		Prefetch:       func([]byte) {},
		Advance:        advancePortable,
		Carry:          carryPortable,
		Split:          splitPortable,
		Join:           joinPortable,
		SquareQuads:    squareQuadsPortable,
		Spread:         (*Blend).spread,
		Gather:         (*Blend).gather,
	})
}

// portable has the twins of Pixels as its methods. Its value says whether they carry the derivative.
type portable bool

func (p portable) pixels() Pixels {
	return Pixels{
		p.checked, p.unchecked, p.extended, p.perturb, p.moveQuadratic,
		p.powersChecked, p.powersUnchecked, p.powersExtended, p.fold, p.raise, p.affine,
	}
}

// Choose returns the set named by CARDIOID_KERNEL, or else the fastest.
func Choose() (Set, error) {
	want := os.Getenv("CARDIOID_KERNEL")
	var names []string
	for _, set := range Available() {
		if want == "" || want == set.Name {
			return set, nil
		}
		names = append(names, set.Name)
	}
	return Set{}, fmt.Errorf("CARDIOID_KERNEL is %q, but this processor runs only %s", want, strings.Join(names, ", "))
}
