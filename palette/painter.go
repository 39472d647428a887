package palette

import (
	"image"
	"image/color"
	"math"

	"cardioid/render"
)

const tableSize = 4096

// Painter applies one style. It is safe for concurrent use.
type Painter struct {
	style Style
	table [tableSize]color.RGBA
}

// NewPainter prepares a style for painting.
func NewPainter(s Style) *Painter {
	p := &Painter{style: s}
	for i := range p.table {
		position := float64(i)/tableSize + s.Offset
		if s.Dialect.Eased {
			position = ease(position, len(s.Gradient.Colors))
		}
		p.table[i] = s.Gradient.At(position)
	}
	return p
}

// Image returns a whole frame in color.
func (p *Painter) Image(f *render.Frame) *image.RGBA {
	dst := image.NewRGBA(f.Rect)
	p.Paint(dst, f, f.Rect)
	return dst
}

// Paint colors the samples within dst's bounds. It reads their neighbors, but none outside finished.
func (p *Painter) Paint(dst *image.RGBA, f *render.Frame, finished image.Rectangle) {
	finished = finished.Intersect(f.Rect)
	part := dst.Rect.Intersect(finished)
	around := neighborhood{f, finished, float64(f.View.Height) / standardHeight / float64(f.Stride)}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(part.Min.X, y):]
		for x, i := part.Min.X, f.Index(part.Min.X, y); x < part.Max.X; x, i, row = x+1, i+1, row[4:] {
			c := p.color(&around, x, y, i)
			row[3], row[2], row[1], row[0] = 255, c.B, c.G, c.R
		}
	}
}

func (p *Painter) color(around *neighborhood, x, y, i int) color.RGBA {
	f := around.frame
	count := f.Counts[i]
	if p.style.Coloring == Modulus && f.Moduli != nil {
		gray := uint8(255*math.Exp(-float64(f.Moduli[i])) + 0.5)
		return color.RGBA{gray, gray, gray, 255}
	}
	if count < 0 {
		return p.style.Interior
	}
	value, tilt := float64(count), slope{}
	if f.Fractions != nil {
		value, tilt = max(0, value+float64(f.Fractions[i])), around.slopeAt(x, y, i)
	}
	if p.style.Dialect.Whole {
		value = float64(count)
	}
	value = max(0, value-float64(p.style.Dialect.Lag))
	var c color.RGBA
	switch p.style.Coloring {
	case Ramp:
		c.R = uint8(255 * count / f.Limit)
	case Indexed:
		c = p.style.IndexColor(count-p.style.Dialect.Lag, f.Limit)
	case Bands:
		c = color.RGBA{uint8(10 * count % 255), uint8(12 * count % 255), uint8(17 * count % 255), 255}
	default:
		c = p.table[int64(p.position(value, tilt.steepness)*tableSize)&(tableSize-1)]
	}
	if p.style.Shading == Flat {
		return c
	}
	return shade(c, p.style.Shading, tilt)
}

// position returns how far through the gradient a continuous count lies.
func (p *Painter) position(value, steepness float64) float64 {
	switch p.style.Coloring {
	case Linear:
	case SquareRoot:
		value = math.Sqrt(value)
	case CubeRoot:
		value = math.Cbrt(value)
	case Logarithm:
		value = math.Log(max(value, 1))
	default:
		return smoothPosition(value, steepness, p.style.Density)
	}
	return math.Mod(value*p.style.Density/256, 1)
}
