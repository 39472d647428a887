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

	r.turns = make([]complex128, f.Rect.Dx())
	turn := cmplx.Rect(1, cmplx.Phase(fromCenter(f.Rect.Min))+math.Pi/2)
	step := cmplx.Rect(1, 2*math.Pi/float64(render.RingAspect*f.RingRows))
	for x := range r.turns {
		r.turns[x] = turn
		turn *= step
	}
	r.densities = make([]float64, f.Rect.Dy())
	for y := range r.densities {
		r.densities[y] = float64(f.RingRows) / (math.Ln2 * cmplx.Abs(fromCenter(f.Rect.Min.Add(image.Pt(0, y)))))
	}
	return r
}

// ringAxes takes what a ring holds to a picture's terms. It is empty for any other frame.
type ringAxes struct {
	turns     []complex128 // by column: the direction of its rows in the picture
	densities []float64    // by row: its samples in a pixel of the frame's view
}

func (a *ringAxes) axesAt(index int32) (turn complex128, density float64) {
	width := uint32(len(a.turns))
	return a.turns[uint32(index)%width], a.densities[uint32(index)/width]
}

// unwind turns the slope of a ring's sample to the picture's axes, and measures its distance by its own neighbors.
func (a *ringAxes) unwind(s *Sample, index int) {
	if a.turns == nil {
		return
	}
	turn, density := a.axesAt(int32(index))
	turned := complex(s.slope.x, s.slope.y) * complex64(turn)
	s.slope.x, s.slope.y = real(turned), imag(turned)
	s.away *= complex(float32(density), 0)
}

// unwind does the same for a batch. Only a shading or a distance needs it.
func (b *batch) unwind(r *Reader, indices []int32) {
	if r.turns == nil || b.shade == nil && r.frame.Distances == nil {
		return
	}
	for lane, i := range indices {
		turn, density := r.axesAt(i)
		turned := complex(b.SlopeX[lane], b.SlopeY[lane]) * turn
		b.SlopeX[lane], b.SlopeY[lane] = real(turned), imag(turned)
		b.AwayX[lane] *= density
		b.AwayY[lane] *= density
	}
}
