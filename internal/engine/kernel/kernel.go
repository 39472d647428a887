// Package kernel holds the inner loops. Each has a short portable twin, and generated assembly that does
// the same fused operations in the same order, so that all agree bit for bit.
package kernel

//go:generate go run -C gen . ..

import (
	"fmt"
	"os"
	"strings"
)

// Set is the kernels for one instruction set. No call runs for more than about a millisecond,
// because Go cannot preempt assembly.
type Set struct {
	Name string
	// Count iterates for up to Block steps, testing each.
	Count func(b *CountBatch)
	// Sprint iterates for up to the given number of blocks, testing once a block.
	// It returns a bit for each lane that escaped, repeated or fell due.
	Sprint func(b *SprintBatch, blocks int64) uint64
	// Creep is Sprint with 77 bits, for lanes that have been refined. It takes five times as long.
	Creep func(b *SprintBatch, blocks int64) uint64
	// Iterate takes the steps of any formula, testing each.
	Iterate func(b *FormulaBatch)
	// Escort takes them for offsets from a reference.
	Escort func(b *OffsetBatch)
	// Derive takes from 1 to MaxDerive steps, with the derivative by z and no test.
	Derive func(b *DeriveBatch, steps int64)
	// Travel moves a group along its reference orbit until it needs attention.
	Travel func(g *Group)
	// Leap applies g.Scaled once and sets g.Top.
	Leap func(g *Group)
	// Measure sets g.Top and g.Bottom.
	Measure func(g *Group)
	// Advance takes one step of a reference orbit.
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

	// These also carry D, the derivative of z by one pixel. They round z just as the others do.
	SlopedCount               func(b *CountBatch)
	SlopedIterate             func(b *FormulaBatch)
	SlopedSprint, SlopedCreep func(b *SprintBatch, blocks int64) uint64
	SlopedTravel, SlopedLeap  func(g *Group)
}

// Sloped returns the set with the kernels that carry the derivative in place of those that do not.
func (s Set) Sloped() Set {
	s.Count, s.Sprint, s.Creep, s.Travel, s.Leap = s.SlopedCount, s.SlopedSprint, s.SlopedCreep, s.SlopedTravel, s.SlopedLeap
	s.Iterate = s.SlopedIterate
	return s
}

// Broadcast is one number in every lane of the widest vector.
type Broadcast [8]float64

// Set gives it a value.
func (b *Broadcast) Set(x float64) { *b = Broadcast{x, x, x, x, x, x, x, x} }

// Available returns the sets that this processor can run, fastest first.
func Available() []Set {
	return append(vectorSets(), Set{
		Name:          "portable",
		Count:         func(b *CountBatch) { b.count(false) },
		SlopedCount:   func(b *CountBatch) { b.count(true) },
		Sprint:        func(b *SprintBatch, blocks int64) uint64 { return b.sprint(blocks, false) },
		SlopedSprint:  func(b *SprintBatch, blocks int64) uint64 { return b.sprint(blocks, true) },
		Creep:         func(b *SprintBatch, blocks int64) uint64 { return b.creep(blocks, false) },
		SlopedCreep:   func(b *SprintBatch, blocks int64) uint64 { return b.creep(blocks, true) },
		Travel:        func(g *Group) { g.travel(false) },
		SlopedTravel:  func(g *Group) { g.travel(true) },
		Leap:          func(g *Group) { g.leap(false) },
		SlopedLeap:    func(g *Group) { g.leap(true) },
		Iterate:       func(b *FormulaBatch) { b.iterate(false) },
		Escort:        (*OffsetBatch).escort,
		SlopedIterate: func(b *FormulaBatch) { b.iterate(true) },
		Derive:        derivePortable,
		Measure:       measurePortable,
		Advance:       advancePortable,
		Carry:         carryPortable,
		Split:         splitPortable,
		Join:          joinPortable,
		SquareQuads:   squareQuadsPortable,
		Spread:        (*Blend).spread,
		Gather:        (*Blend).gather,
	})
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
