package palette

import (
	"image"
	"math"
	"math/cmplx"

	"cardioid/render"
)

// NewRingReader returns a reader of a ring, whose samples get the colors that they have in a picture of a height,
// where so many of them span a pixel. See [render.Options.RingRows].
func NewRingReader(f *render.Frame, height int, perPixel float64) *Reader {
	standard := float64(height) / standardHeight // pixels in a standard one
	r := &Reader{frame: f, finished: f.Rect, scale: float32(standard * perPixel), unit: float32(1 / (max(1, standard) * perPixel))}
	center := complex(float64(f.View.Width)/2, float64(f.View.Height)/2)
	fromCenter := func(sample image.Point) complex128 { return complex(f.Position(sample.X, sample.Y)) - center }

	first := cmplx.Phase(fromCenter(f.Rect.Min)) + math.Pi/2
	step := 2 * math.Pi / float64(render.RingAspect*f.RingRows)
	r.ring = &ringAxes{width: uint32(f.Rect.Dx())}
	for x := 0; x < f.Rect.Dx(); x += turnGroup {
		r.ring.turns = append(r.ring.turns, cmplx.Rect(1, first+step*float64(x)))
	}
	for x := range turnGroup {
		r.ring.furtherTurns = append(r.ring.furtherTurns, cmplx.Rect(1, step*float64(x)))
	}
	r.ring.densities = make([]float64, f.Rect.Dy())
	for y := range r.ring.densities {
		r.ring.densities[y] = float64(f.RingRows) / (math.Ln2 * cmplx.Abs(fromCenter(f.Rect.Min.Add(image.Pt(0, y)))))
	}
	return r
}

// ringAxes takes what a ring holds to a picture's terms.
type ringAxes struct {
	width uint32
	// A sample's step to the next column has a direction in the picture. That is the turn of its group of columns, times
	// the further turn of its place in the group.
	turns, furtherTurns []complex128
	densities           []float64 // by row: its samples in a pixel of the frame's view
}

const turnGroup = 64

func (a *ringAxes) axesAt(index int32) (turn complex128, density float64) {
	x, y := uint32(index)%a.width, uint32(index)/a.width
	return a.turns[x/turnGroup] * a.furtherTurns[x%turnGroup], a.densities[y]
}

// unwind turns the slope of a ring's sample to the picture's axes, and measures its distance by its own neighbors.
func (a *ringAxes) unwind(s *Sample, index int) {
	if a == nil {
		return
	}
	turn, density := a.axesAt(int32(index))
	turned := complex(s.slope.x, s.slope.y) * complex64(turn)
	s.slope.x, s.slope.y = real(turned), imag(turned)
	s.away *= complex(float32(density), 0)
}

// unwind does the same for a batch. Only a shading or a distance needs it.
func (b *batch) unwind(r *Reader, indices []int32) {
	if r.ring == nil || b.shade == nil && r.frame.Distances == nil {
		return
	}
	for lane, i := range indices {
		turn, density := r.ring.axesAt(i)
		turned := complex(b.SlopeX[lane], b.SlopeY[lane]) * turn
		b.SlopeX[lane], b.SlopeY[lane] = real(turned), imag(turned)
		b.AwayX[lane] *= density
		b.AwayY[lane] *= density
	}
}
