package render

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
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
	Formula       formula.Formula // the zero value is z² + c
	// Stretch widens offsets from the center by 2^Stretch in one direction, and narrows them as much across it, before
	// they are turned.
	// StretchAngle is that direction, in degrees counterclockwise from the real axis. It undoes the skew of folded
	// formulas.
	Stretch, StretchAngle float64
}

const (
	// MaxSide is the greatest width or height of a view.
	MaxSide = 1 << 17
	// MaxStretch is as much as float64 can follow.
	MaxStretch = 20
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
	case !(math.Abs(v.Stretch) <= MaxStretch && math.Abs(v.StretchAngle) < 1e9):
		return fmt.Errorf("the stretch is more than 2^%d, or its angle is not a number of degrees", MaxStretch)
	case !(wide.Norm(v.Center.Float()) <= maxCoordinate):
		return fmt.Errorf("the center is more than %g from the origin", float64(maxCoordinate))
	case v.Julia && !(wide.Norm(v.C.Float()) <= 100):
		return errors.New("the Julia constant is more than 100 from the origin")
	}
	return nil
}

// Equal reports whether v and w sample the same points of the same set.
func (v View) Equal(w View) bool {
	return v.sameShape(w) && v.Zoom.String() == w.Zoom.String() &&
		v.Width == w.Width && v.Height == w.Height && v.Center.Equal(w.Center)
}

// sameShape reports whether v and w show the same set, and differ in no more than center, zoom and size.
func (v View) sameShape(w View) bool {
	return v.Rotation == w.Rotation && v.Mirrored == w.Mirrored &&
		v.Stretch == w.Stretch && (v.Stretch == 0 || v.StretchAngle == w.StretchAngle) &&
		v.Formula == w.Formula && v.Julia == w.Julia && (!v.Julia || v.C.Equal(w.C))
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
	if v.Stretch != 0 { // z·cosh s + conj(z)·e^(2i·angle)·sinh s, with the angle as it lies after the turn
		s, axis := v.Stretch*math.Ln2, cmplx.Rect(1, (v.StretchAngle+v.Rotation)*math.Pi/90)
		stretched := func(z complex128) complex128 {
			return wide.Along(math.Cosh(s), z) + wide.Along(math.Sinh(s), axis*cmplx.Conj(z))
		}
		right.M, down.M = stretched(right.M), stretched(down.M)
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
	right, down := v.axes()
	ratio := wide.Matrix{X: right.M, Y: down.M, E: right.E}.Inverse().Apply(wide.Complex(offset))
	w := ratio.Float()
	if ratio.Level() > 50 {
		w = cmplx.Rect(1e15, cmplx.Phase(ratio.M))
	}
	return float64(v.Width)/2 + real(w), float64(v.Height)/2 + imag(w)
}

// At returns the point at a position.
func (v View) At(x, y float64) Point {
	offset := v.Offset(x, y)
	if offset.M == 0 {
		return v.Center
	}
	places := int(max(0, v.Zoom.Log10()+math.Log10(float64(v.Height))+math.Abs(v.Stretch)/3)) + spareDigits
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

// Shaped returns the view with the rotation, mirroring and stretch that make its axes point along right and up.
// Their common scale is ignored. If there is no such view, it returns v.
func (v View) Shaped(right, up complex128) View {
	const unnoticed = 1e-5
	w := v
	w.Mirrored = wide.Matrix{X: right, Y: up}.Determinant() < 0
	if w.Mirrored {
		up = -up
	}
	turning, reflecting := wide.Matrix{X: right, Y: up}.Parts()
	ratio, twiceAngle := cmplx.Polar(reflecting / turning)
	w.Rotation = cmplx.Phase(turning)*180/math.Pi + 0
	w.Stretch, w.StretchAngle = min(math.Atanh(ratio)/math.Ln2, MaxStretch), twiceAngle*90/math.Pi
	if w.Stretch < unnoticed {
		w.Stretch, w.StretchAngle = 0, 0
	}
	if w.Validate() != nil {
		return v
	}
	return w
}

// Stretched returns the view with a further stretch, in a direction on the screen: degrees counterclockwise from the
// right.
func (v View) Stretched(doublings, degrees float64) View {
	right, down := v.axes()
	axes := wide.Matrix{X: right.M, Y: -down.M}
	more := View{Stretch: doublings, StretchAngle: degrees, Height: 4}
	moreRight, moreDown := more.axes()
	both := axes.Mul(wide.Matrix{X: moreRight.M, Y: -moreDown.M})
	return v.Shaped(both.X, both.Y)
}

// pixelLevels returns the levels of the least and the greatest distance that a pixel spans.
func (v View) pixelLevels() (least, greatest float64) {
	level := 2 - v.Zoom.Log2() - math.Log2(float64(v.Height))
	return level - math.Abs(v.Stretch), level + math.Abs(v.Stretch)
}
