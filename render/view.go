package render

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// View is a picture's place in the plane. It is a value, and its methods return changed copies.
// Positions in it are in pixels from the top left corner, so pixel (0, 0) has its center at (0.5, 0.5).
type View struct {
	Center        Point
	Zoom          Zoom
	Rotation      float64 // degrees by which offsets from the center are turned counterclockwise
	Mirrored      bool    // the imaginary axis points down
	Julia         bool    // show the Julia set of C, not the Mandelbrot set
	C             Point
	Width, Height int
}

const (
	// MaxSide is the greatest width or height of a view.
	MaxSide = 1 << 17
	// maxCoordinate keeps squares far from overflow.
	maxCoordinate = 1e9
	// spareDigits are kept beyond a pixel's size when a view moves.
	spareDigits = 12
)

// Home returns a view of the whole Mandelbrot set.
func Home(width, height int) View {
	v := View{Center: Point{Re: Decimal(exact.MustParse("-0.7"))}, Width: width, Height: height}
	zoom := min(1.4, 1.25*float64(width)/float64(max(height, 1)))
	v.Zoom = zoomOf(exact.FromFloat(max(zoom, 1e-6), 0).Significant(3))
	return v
}

// Validate returns an error that names what is wrong with v, if anything is.
func (v View) Validate() error {
	switch {
	case v.Width < 1 || v.Height < 1 || v.Width > MaxSide || v.Height > MaxSide:
		return fmt.Errorf("size %dx%d is not between 1 and %d pixels a side", v.Width, v.Height, MaxSide)
	case math.IsNaN(v.Rotation) || math.IsInf(v.Rotation, 0):
		return errors.New("rotation is not a finite number")
	case !(wide.Norm(v.Center.Float()) <= maxCoordinate):
		return fmt.Errorf("the center is more than %g from the origin", float64(maxCoordinate))
	case v.Julia && !(wide.Norm(v.C.Float()) <= 100):
		return errors.New("the Julia constant is more than 100 from the origin")
	}
	return nil
}

// Equal reports whether v and w sample the same points of the same set.
func (v View) Equal(w View) bool { return v.sameGrid(w) && v.Center.Equal(w.Center) }

func (v View) sameGrid(w View) bool {
	return v.Zoom.String() == w.Zoom.String() && v.Rotation == w.Rotation && v.Mirrored == w.Mirrored &&
		v.Width == w.Width && v.Height == w.Height && v.Julia == w.Julia && (!v.Julia || v.C.Equal(w.C))
}

// axes returns the offsets of one pixel to the right and one down. Their exponents are equal.
func (v View) axes() (right, down Offset) {
	sin, cos := math.Sincos(math.Mod(v.Rotation, 360) * math.Pi / 180)
	if math.Mod(v.Rotation, 90) == 0 {
		sin, cos = math.Round(sin), math.Round(cos)
	}
	right = Offset(v.Zoom.reciprocal().Times(complex(cos, sin) * complex(4/float64(v.Height), 0)))
	down = Offset{M: right.M * -1i, E: right.E}
	if v.Mirrored {
		down.M = -down.M
	}
	return right, down
}

// Offset returns how far a position lies from the center.
func (v View) Offset(x, y float64) Offset {
	right, down := v.axes()
	return Offset(wide.New(right.M*complex(x-float64(v.Width)/2, 0)+down.M*complex(y-float64(v.Height)/2, 0), right.E))
}

// Position is the inverse of Offset. Positions further than 1e15 pixels off are brought in to that distance.
func (v View) Position(offset Offset) (x, y float64) {
	right, _ := v.axes()
	ratio := offset.Div(right)
	w := ratio.Float()
	if ratio.Level() > 50 {
		w = cmplx.Rect(1e15, cmplx.Phase(ratio.M))
	}
	if !v.Mirrored {
		w = cmplx.Conj(w)
	}
	return float64(v.Width)/2 + real(w), float64(v.Height)/2 + imag(w)
}

// At returns the point at a position.
func (v View) At(x, y float64) Point {
	offset := v.Offset(x, y)
	if offset.M == 0 {
		return v.Center
	}
	places := int(max(0, v.Zoom.Log10()+math.Log10(float64(v.Height)))) + spareDigits
	return v.Center.Plus(offset).Round(places)
}

// Locate is the inverse of At.
func (v View) Locate(p Point) (x, y float64) { return v.Position(p.Minus(v.Center)) }

// Panned returns the view whose center lies that many pixels right of and below v's.
func (v View) Panned(dx, dy float64) View {
	v.Center = v.At(float64(v.Width)/2+dx, float64(v.Height)/2+dy)
	return v
}

// Zoomed returns the view magnified 2^doublings times, with the point at a position held in place.
func (v View) Zoomed(doublings, x, y float64) View {
	held := v.At(x, y)
	v.Center, v.Zoom = held, v.Zoom.Scaled(doublings)
	return v.Panned(float64(v.Width)/2-x, float64(v.Height)/2-y)
}
