package kernel

// Rows is the lanewise kernels for rows of colors, which are in the fixed point of package tone.
type Rows struct {
	// FindSmooth marks those of RoughLanes pixels whose colors neither bend nor step too much for one sample.
	FindSmooth func(b *RoughBatch)
	// Shade moves Colors toward black or white, by the lights of Tones.
	Shade func(b *ShadeBatch)
	// Dither makes Pixels of Colors. It rounds each up or down by its turn in a pattern, which is Phases + Phase.
	Dither func(b *DitherBatch)
}

// RoughLanes is the pixels of a RoughBatch.
const RoughLanes = 64

// RoughBatch is the colors of some pixels, and those of their neighbors.
type RoughBatch struct {
	Own, Left, Right, Above, Below []uint64
	Smooth                         uint64
}

// ShadeBatch is the state of Shade.
type ShadeBatch struct {
	Colors, Tones [BatchLanes]uint64
	InUse
}

// DitherBatch is the state of Dither.
type DitherBatch struct {
	Colors [BatchLanes]uint64
	Phases Lanes
	Pixels [BatchLanes]uint32 // red in the lowest byte, then green, blue and an alpha of 255
	Phase  Broadcast
	InUse
}
