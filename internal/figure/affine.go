package figure

import (
	"math"
	"math/cmplx"

	"cardioid/internal/number/wide"
	"cardioid/render"
)

// affine maps (x, y) to x·right + y·up + origin.
type affine struct{ right, up, origin complex128 }

func (m affine) turn(z complex128) complex128 {
	return wide.Along(real(z), m.right) + wide.Along(imag(z), m.up)
}
func (m affine) apply(z complex128) complex128 { return m.turn(z) + m.origin }

// after returns the map that applies n first.
func (m affine) after(n affine) affine {
	return affine{m.turn(n.right), m.turn(n.up), m.apply(n.origin)}
}

// fixedPoint returns where a contraction leads.
func (m affine) fixedPoint() (z complex128) {
	for range 200 {
		z = m.apply(z)
	}
	return z
}

func (m affine) area() float64 { return math.Abs(real(m.right)*imag(m.up) - imag(m.right)*real(m.up)) }

// stretch returns the most by which it multiplies a length. As z ↦ a·z + b·conj(z), that is |a| + |b|.
func (m affine) stretch() float64 {
	return (cmplx.Abs(m.right-1i*m.up) + cmplx.Abs(m.right+1i*m.up)) / 2
}

// box is a rectangle. The zero value is empty.
type box struct {
	low, high complex128
	filled    bool
}

func (b *box) include(z complex128) {
	if !b.filled {
		*b = box{z, z, true}
	}
	b.low = complex(min(real(b.low), real(z)), min(imag(b.low), imag(z)))
	b.high = complex(max(real(b.high), real(z)), max(imag(b.high), imag(z)))
}

func (b box) corners() [4]complex128 {
	return [4]complex128{b.low, complex(real(b.high), imag(b.low)), b.high, complex(real(b.low), imag(b.high))}
}

// screen is how a figure is laid on a view.
type screen struct {
	affine        // from the figure's own plane to pixels
	width, height float64
	magnified     float64 // beyond the whole figure
}

// fitting returns the map that centers bounds on the origin of the view's plane, at a size that leaves room for the controls.
func fitting(bounds box) affine {
	size := bounds.high - bounds.low
	scale := 1 / max(real(size)/5.4, imag(size)/3.1, 1e-300)
	return affine{complex(scale, 0), complex(0, scale), wide.Along(-scale/2, bounds.low+bounds.high)}
}

// newScreen lays a figure with some bounds on a view.
func newScreen(v render.View, bounds box) screen {
	position := func(offset complex128) complex128 { return complex(v.Position(render.Offset{M: offset})) }
	middle, unit := position(0), math.Exp2(-v.Zoom.Log2())
	toPixels := affine{wide.Along(1/unit, position(complex(unit, 0))-middle), wide.Along(1/unit, position(complex(0, unit))-middle), 0}
	toPixels.origin = middle - toPixels.turn(v.Center.Float())
	return screen{toPixels.after(fitting(bounds)), float64(v.Width), float64(v.Height), max(1, 1/unit)}
}

// shows reports whether a box of pixels, given by its middle and half its size, is in view.
func (s *screen) shows(middle complex128, halfWidth, halfHeight float64) bool {
	const margin = 2
	return math.Abs(real(middle)-s.width/2) < s.width/2+halfWidth+margin &&
		math.Abs(imag(middle)-s.height/2) < s.height/2+halfHeight+margin
}

// moran solves Σ ratio^d = 1 for the similarity dimension d. It returns 0 if copies must overlap or do not shrink.
func moran(ratios []float64) float64 {
	sum := func(d float64) (total float64) {
		for _, ratio := range ratios {
			total += math.Pow(ratio, d)
		}
		return total
	}
	low, high := 0.0, 2.001
	if len(ratios) < 2 || !(sum(high) <= 1) {
		return 0
	}
	for range 50 {
		if middle := (low + high) / 2; sum(middle) > 1 {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func finite(z complex128) bool { return cmplx.Abs(z) < 1e150 }
