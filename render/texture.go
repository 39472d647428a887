package render

import (
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/number/wide"
	"cardioid/render/internal/solve"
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

func (t Texture) validate() error {
	if t.Kind < NoTexture || t.Kind > EscapeAngle || t.Kind == StripeAverage && (t.Stripes < 1 || t.Stripes > MaxStripes) {
		return fmt.Errorf("there is no texture of kind %d with %d stripes", t.Kind, t.Stripes)
	}
	return nil
}

// measure returns the function that gives it, or nil.
func (t Texture) measure() func(solve.Tail) float32 {
	switch t.Kind {
	case StripeAverage:
		return t.stripeAverage
	case PointTrap:
		return t.trap(func(z complex128) float64 { return math.Sqrt(wide.Abs2(z)) })
	case CrossTrap:
		return t.trap(func(z complex128) float64 { return min(math.Abs(real(z)), math.Abs(imag(z))) })
	case CircleTrap:
		return t.trap(func(z complex128) float64 { return math.Abs(math.Sqrt(wide.Abs2(z)) - 1) })
	case EscapeAngle:
		return escapeAngle
	}
	return nil
}

// weight is that of the i-th point of a tail: 0 for the newest just as it appears, and for the oldest just as it goes.
func weight(tail solve.Tail, i int) float64 {
	age := float64(len(tail.Points)-1-i) + tail.Fraction
	fading := 1 - age*age/(solve.TailSteps*solve.TailSteps)
	if age >= 1 {
		return fading * fading
	}
	return fading * fading * max(age, 0)
}

func (t Texture) stripeAverage(tail solve.Tail) float32 {
	sum, squares := 0.0, 1e-9
	for i, z := range tail.Points {
		unit, power := wide.Along(1/math.Sqrt(wide.Abs2(z)+1e-300), z), complex(1, 0)
		for rest := t.Stripes; rest > 0; rest, unit = rest/2, unit*unit {
			if rest%2 == 1 {
				power *= unit
			}
		}
		w := weight(tail, i)
		sum, squares = sum+w*imag(power), squares+w*w
	}
	return float32(sum / math.Sqrt(squares))
}

func (t Texture) trap(distance func(complex128) float64) func(solve.Tail) float32 {
	return func(tail solve.Tail) float32 {
		sum := 0.0
		for i, z := range tail.Points {
			d := distance(z)
			sum += weight(tail, i) * t.Size * t.Size / (t.Size*t.Size + d*d + 1e-300)
		}
		return float32(sum)
	}
}

func escapeAngle(tail solve.Tail) float32 {
	if len(tail.Points) == 0 {
		return 0
	}
	turns := cmplx.Phase(tail.Points[len(tail.Points)-1]) / (2 * math.Pi)
	return float32(turns - math.Floor(turns))
}
