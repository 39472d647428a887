package solve

import (
	"image"
	"math/bits"

	"cardioid/internal/engine/kernel"
)

// TileSide is the greatest width and height of a tile.
const TileSide = kernel.CheckedLanes

// Tile is some pixels, and the place for their results. In a rectangle, a pixel's index is First + dy·Pitch + dx.
type Tile struct {
	X, Y, Width, Height int
	First, Pitch        int
	// Scattered, if set, has the sample of each index. The tile is then no rectangle, and only Resumed is solved.
	Scattered []image.Point

	Counts []int64
	// These two come together, or not at all. A pixel whose outcome is not Pending is left as it is.
	Outcomes  []Outcome
	Fractions []float32
	// Each of these is needed if the problem asks for it.
	Moduli    []float32
	Distances []complex64
	Textures  []float32
	// These two come together, and are set for a pixel that converges.
	Attractors []complex128
	Settling   []float64

	Periods          *Periods // if set, those that other samples of these pixels have found
	Resumed          []Pause  // these pixels go on from where they were
	KeepsPauses      bool     // gather Solver.Paused
	LeavesStragglers bool     // it may leave some pixels Pending, in Solver.Stragglers
	Allowance        int64    // if not 0, Solve gives up once it has spent more

	ofStragglers bool   // it is no rectangle, and holds those of many
	perPitch     uint64 // 2^63/Pitch, which Solve sets
}

// whole is all of the rectangle, from its own corner.
func (t *Tile) whole() image.Rectangle { return image.Rect(0, 0, t.Width, t.Height) }

func (t *Tile) sampleOf(index int) image.Point {
	if t.Scattered != nil {
		return t.Scattered[index]
	}
	dx, dy := t.placeOf(index)
	return image.Pt(t.X+dx, t.Y+dy)
}

// placeOf returns where in the rectangle a pixel lies. A product is several times quicker than a quotient.
func (t *Tile) placeOf(index int) (dx, dy int) {
	offset := index - t.First
	row, _ := bits.Mul64(uint64(2*offset+1), t.perPitch) // ⌊(offset + ½)/Pitch⌋
	return offset - int(row)*t.Pitch, int(row)
}

// slotOf returns a number below TileSide² that no other pixel of the tile has.
func (t *Tile) slotOf(index int) int {
	if t.Scattered != nil {
		return index
	}
	dx, dy := t.placeOf(index)
	return dy*TileSide + dx
}

func (t *Tile) isPending(index int) bool { return t.Outcomes == nil || t.Outcomes[index] == Pending }

// store takes the counts of some lanes that have escaped, and their fractions if the tile has those.
func (t *Tile) store(b *kernel.CheckedBatch, escaped uint64) {
	counts := t.Counts
	if t.Outcomes == nil {
		for ; escaped != 0; escaped &= escaped - 1 {
			lane := firstLane(escaped)
			counts[b.Indices[lane]] = b.Counts[lane]
		}
		return
	}
	outcomes, fractions := t.Outcomes[:len(counts)], t.Fractions[:len(counts)] // so one check of bounds serves all
	for ; escaped != 0; escaped &= escaped - 1 {
		lane := firstLane(escaped)
		index := b.Indices[lane]
		counts[index] = b.Counts[lane]
		fractions[index] = b.Fractions[lane]
		outcomes[index] = Escaped
	}
}

// storeRow is store for a whole batch of pixels that lie side by side, in order.
func (t *Tile) storeRow(b *kernel.CheckedBatch) {
	first := b.Indices[0]
	copy(t.Counts[first:], b.Counts[:])
	if t.Outcomes != nil {
		copy(t.Fractions[first:], b.Fractions[:])
		fillOutcomes((*[TileSide]Outcome)(t.Outcomes[first:]), Escaped)
	}
}

// stayInRow records that a whole row of pixels is in a cycle.
func (t *Tile) stayInRow(first int) {
	counts := (*[TileSide]int64)(t.Counts[first:])
	for dx := range counts {
		counts[dx] = -1
	}
	if t.Outcomes == nil {
		return
	}
	fractions := (*[TileSide]float32)(t.Fractions[first:])
	for dx := range fractions {
		fractions[dx] = InCycle.Fraction()
	}
	fillOutcomes((*[TileSide]Outcome)(t.Outcomes[first:]), InCycle)
}
