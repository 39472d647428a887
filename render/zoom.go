package render

import (
	"fmt"
	"math"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Zoom is a magnification with an unbounded exponent. A view is 4/zoom high. The zero value is 1.
type Zoom struct {
	text    string       // as it was given or rounded, so that it survives any number of round trips
	inverse wide.Complex // 1/zoom
}

// The range of zoom, as powers of ten.
const (
	MinZoomExponent = -6
	MaxZoomExponent = 1_000_000
)

const zoomDigits = 17

// ParseZoom reads a positive decimal such as 1.5 or 4e533.
func ParseZoom(text string) (Zoom, error) {
	n, err := exact.Parse(text)
	if err != nil {
		return Zoom{}, err
	}
	if n.Sign() <= 0 {
		return Zoom{}, fmt.Errorf("%s is not above 0", exact.Quote(text))
	}
	z := zoomOf(n)
	if z.Log10() < MinZoomExponent-1e-9 || z.Log10() > MaxZoomExponent+1e-9 {
		return Zoom{}, fmt.Errorf("%s is not between 1e%d and 1e%d", exact.Quote(text), MinZoomExponent, MaxZoomExponent)
	}
	return z, nil
}

func zoomOf(n exact.Number) Zoom {
	n = n.Significant(zoomDigits)
	text := n.String()
	return Zoom{text, wide.From(1).Div(exact.MustParse(text).Wide())}
}

// Scaled returns z·2^doublings, to twelve digits, held within the range of zoom.
func (z Zoom) Scaled(doublings float64) Zoom {
	if doublings == 0 {
		return z
	}
	switch log := z.Log10() + doublings*math.Ln2/math.Ln10; {
	case log >= MaxZoomExponent:
		return zoomOf(exact.MustParse(fmt.Sprint("1e", MaxZoomExponent)))
	case !(log > MinZoomExponent):
		return zoomOf(exact.MustParse(fmt.Sprint("1e", MinZoomExponent)))
	}
	value := wide.Exp2(doublings).Div(z.reciprocal())
	return zoomOf(exact.FromFloat(real(value.M), value.E).Significant(12))
}

func (z Zoom) reciprocal() wide.Complex {
	if z.text == "" {
		return wide.From(1)
	}
	return z.inverse
}

// Log2 returns the number of doublings from zoom 1.
func (z Zoom) Log2() float64 { return -z.reciprocal().Log2() }

// Log10 returns the zoom's power of ten.
func (z Zoom) Log10() float64 { return z.Log2() * math.Ln2 / math.Ln10 }

// String returns a decimal that ParseZoom reads back unchanged.
func (z Zoom) String() string {
	if z.text == "" {
		return "1"
	}
	return z.text
}
