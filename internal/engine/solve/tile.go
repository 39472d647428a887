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

	Periods     *Periods // if set, those that other samples of these pixels have found
	Resumed     []Pause  // these pixels go on from where they were
	KeepsPauses bool     // gather Solver.Paused
	Allowance   int64    // if not 0, Solve gives up once it has spent more

	perPitch uint64 // 2^63/Pitch, which Solve sets
}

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
