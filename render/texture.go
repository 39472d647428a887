package render

import (
	"fmt"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
	"cardioid/internal/script"
)

// Texture is a number drawn from the last 40 points of an orbit that escapes. Their weights fade in and out
// with the continuous count, so it has no seam where the count changes, and keeps its contrast at any depth.
type Texture struct {
	Kind TextureKind
	// Stripes is the number of them in a turn of z, for StripeAverage, from 1 to MaxStripes.
	Stripes int
	// Size is the distance at which a point is half in a trap. For Modes it is Fractint's proximity.
	Size float64
	// Outside and Inside are Fractint's names for the Modes, or "". The samples that have no count get the latter.
	Outside, Inside string
}

// TextureKind says which number that is.
type TextureKind int

// The kinds of texture. A trap's is the weighted sum of 1/(1 + (distance/Size)²), which, unlike the least
// distance, still varies where every orbit in view has met the trap before.
const (
	NoTexture     TextureKind = iota
	StripeAverage             // the weighted sum of sin(k·arg z), over the root of the sum of the squared weights
	PointTrap                 // 0
	CrossTrap                 // the two axes
	CircleTrap                // |z| = 1
	EscapeAngle               // arg z of the last point alone, in turns from 0 to 1
	// Modes is what Fractint's colorings draw from a whole orbit. Only a script has it, and package palette knows its meaning.
	Modes
)

// MaxStripes is the most of Texture.Stripes.
const MaxStripes = 64

// measures has the method of each kind.
func (t Texture) measures() map[TextureKind]*solve.Texture {
	return map[TextureKind]*solve.Texture{
		NoTexture:     nil,
		StripeAverage: t.stripeAverage(),
		PointTrap:     t.trap(func(k *kernel.Tails, b *kernel.TailBatch) { k.NearZero(b) }),
		CrossTrap:     t.trap(func(k *kernel.Tails, b *kernel.TailBatch) { k.NearAxes(b) }),
		CircleTrap:    t.trap(func(k *kernel.Tails, b *kernel.TailBatch) { k.NearCircle(b) }),
		EscapeAngle:   {Finish: escapeAngle},
		Modes:         nil,
	}
}

func (t Texture) measure() *solve.Texture { return t.measures()[t.Kind] }

func (t Texture) validate() error {
	_, known := t.measures()[t.Kind]
	if !known || t.Kind == StripeAverage && (t.Stripes < 1 || t.Stripes > MaxStripes) {
		return fmt.Errorf("there is no texture of kind %d with %d stripes", t.Kind, t.Stripes)
	}
	for _, mode := range []string{t.Outside, t.Inside} {
		if _, known := script.Mode(mode, t.Size); !known {
			return fmt.Errorf("there is no inside or outside mode %.40q", mode)
		}
	}
	return nil
}
