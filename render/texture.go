package render

import (
	"fmt"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
)

// Texture is a number drawn from the last 40 points of an orbit that escapes. Their weights fade in and out
// with the continuous count, so it has no seam where the count changes, and keeps its contrast at any depth.
type Texture struct {
	Kind TextureKind
	// Stripes is the number of them in a turn of z, for StripeAverage, from 1 to MaxStripes.
	Stripes int
	// Size is the distance at which a point is half in a trap.
	Size float64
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
	}
}

func (t Texture) measure() *solve.Texture { return t.measures()[t.Kind] }

func (t Texture) validate() error {
	_, known := t.measures()[t.Kind]
	if !known || t.Kind == StripeAverage && (t.Stripes < 1 || t.Stripes > MaxStripes) {
		return fmt.Errorf("there is no texture of kind %d with %d stripes", t.Kind, t.Stripes)
	}
	return nil
}
