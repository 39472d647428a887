package solve

import (
	"image"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/internal/script"
)

// Grid is where the samples lie. Sample (x, y) is (U0 + x·Stride)·Right + (V0 + y·Stride)·Down from the center.
type Grid struct {
	Right, Down    wide.Complex // with equal exponents
	U0, V0, Stride float64
	Ring           *Ring // if set, it says where they lie, within about the same rectangle
}

// Position returns how many pixels right of and below the center a sample lies.
func (g *Grid) Position(sample image.Point) (u, v float64) {
	if g.Ring != nil {
		at := g.Ring.position(sample)
		return real(at), imag(at)
	}
	return g.U0 + float64(sample.X)*g.Stride, g.V0 + float64(sample.Y)*g.Stride
}

// mantissaAt returns that of a sample's offset from the center. Its exponent is Right's.
func (g *Grid) mantissaAt(sample image.Point) complex128 {
	u, v := g.Position(sample)
	return wide.Along(v, g.Down.M) + wide.Along(u, g.Right.M)
}

func (g *Grid) offsetAt(sample image.Point) wide.Complex {
	return wide.New(g.mantissaAt(sample), g.Right.E)
}

// pixelSize is the unit of every derivative: that of c by one pixel, or that of a Julia set's starting point.
func (g *Grid) pixelSize() wide.Complex {
	return wide.Complex{M: complex(cmplx.Abs(g.Right.M), 0), E: g.Right.E}
}

// Channels says what is wanted of each pixel, beside its count.
type Channels struct {
	Distances    bool
	Texture      *Texture
	ModulusAfter int
	Attractors   bool // of a typed formula
}

// Problem is what all the tiles of a picture share.
type Problem struct {
	reference.Reference
	Grid
	Channels
	Limit   int64
	Bailout float64
	Discs   []Disc          // that are known to be interior
	Script  *script.Program // nil unless the formula is one

	kernels kernel.Set
	guard   cycle.Guard
	saveGap float64
	center  complex128
	c       complex128 // of a Julia set
	// extended says that orbits pass a slow bottleneck, so that direct batches need more bits than float64 has.
	// Rest is then what rounding took from c, or else from center.
	extended bool
	rest     complex128
	// directSpacing is the level of the least distance between neighbors from which a series hands them over.
	directSpacing float64
}

// mandelbrot reports whether the shortcuts of the Mandelbrot set apply.
func (p *Problem) mandelbrot() bool { return p.Kind.Quadratic && !p.Julia }

// startAt returns z_0 and c, in float64, for the pixel whose offset has a mantissa.
func (p *Problem) startAt(mantissa complex128) (z, c complex128) {
	point := p.center + wide.Shift(mantissa, p.Right.E)
	if p.Julia {
		return point, p.c
	}
	if p.Kind.Typed != nil {
		z, _ = p.Kind.Typed.Start(point)
	}
	return z, point
}

// restAt returns what rounding took from that pixel's parameter to leave c.
func (p *Problem) restAt(mantissa, c complex128) complex128 {
	if p.Julia {
		return p.rest
	}
	return p.center - c + wide.Shift(mantissa, p.Right.E) + p.rest
}

// pixelDerivatives returns those of z_0 and of c by a pixel.
func (p *Problem) pixelDerivatives() (ofStart, ofC wide.Complex) {
	if p.Julia {
		return p.pixelSize(), wide.Complex{}
	}
	return wide.Complex{}, p.pixelSize()
}

// wideStep takes the step that follows n others, for a point whose power float64 may not hold.
func (p *Problem) wideStep(n int64, z wide.Complex, c complex128) wide.Complex {
	return p.Kind.Perturb(kind.Point{Phase: p.Kind.Phase(n)}, z).Add(wide.From(c))
}

// floatBailout is the bailout, unless a step from there could overflow. An orbit that has passed it has escaped for
// sure, and takes its last steps in wide numbers.
func (p *Problem) floatBailout() float64 {
	const roomyLevel = 400   // of z, so that |z|² fits too
	if p.Kind.Typed != nil { // whose kernels take an overflow for an escape
		return p.Bailout
	}
	return min(p.Bailout, math.Ldexp(1, roomyLevel/p.Kind.Degree))
}

// floor is the |z| below which a direct pixel is handed back to the reference, or 0.
// It is a little under the kind's, from which a pixel is handed over, so that none is passed to and fro.
func (p *Problem) floor() float64 {
	if p.Table == nil {
		return 0
	}
	return 0.9 * p.Kind.Floor
}
