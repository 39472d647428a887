package render

import (
	"image"
	"math"
	"math/cmplx"

	"cardioid/internal/number/wide"
)

// gridTolerance is how far, in pixels, a sample may lie from a point of a grid and still count as that point.
// It leaves room for the rounding of a center and of a zoom, which have twelve digits to spare.
const gridTolerance = 1e-7

// grid is the lattice of points at which a frame takes its samples.
//
// A frame that inherits samples inherits their grid too. So each of a long line of frames is held to the first,
// and their roundings cannot add up unnoticed.
type grid struct {
	view  View        // whose pixels, continued beyond its edges, are the lattice
	shift image.Point // takes a pixel of the frame to the same pixel of that view
}

// place returns the grid as another view has it, if all of some of that view's pixels lie on it.
func (g grid) place(v View, pixels image.Rectangle) (_ grid, fits bool) {
	if !v.sameShape(g.view) {
		return g, false
	}
	middle := complex(float64(v.Width)/2, float64(v.Height)/2)
	shift := complex(g.view.Locate(v.Center)) - middle
	whole := complex(math.Round(real(shift)), math.Round(imag(shift)))

	// Pixels of another size miss by more the further they are from the center, so the corners miss most.
	right, _ := v.axes()
	gridRight, _ := g.view.axes()
	excess := wide.Complex(right).Div(wide.Complex(gridRight)).Float() - 1
	across := max(real(middle)-float64(pixels.Min.X), float64(pixels.Max.X)-real(middle))
	down := max(imag(middle)-float64(pixels.Min.Y), float64(pixels.Max.Y)-imag(middle))
	miss := cmplx.Abs(shift-whole) + cmplx.Abs(excess)*math.Hypot(across, down)

	g.shift = image.Pt(int(real(whole)), int(imag(whole)))
	return g, miss < gridTolerance && cmplx.Abs(shift) < 2*MaxSide
}
