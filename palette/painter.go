package palette

import (
	"image"
	"image/color"

	"cardioid/render"
)

const tableSize = 4096

// Painter applies one style. It is safe for concurrent use.
type Painter struct {
	style Style
	rule  rule
	table [tableSize]color.RGBA
}

// NewPainter prepares a style for painting.
func NewPainter(s Style) *Painter {
	p := &Painter{style: s, rule: s.rule()}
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
	s := &sample{frame: f}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(part.Min.X, y):]
		for x, i := part.Min.X, f.Index(part.Min.X, y); x < part.Max.X; x, i, row = x+1, i+1, row[4:] {
			s.index, s.count = i, f.Counts[i]
			c := p.color(s, &around, x, y)
			row[3], row[2], row[1], row[0] = 255, c.B, c.G, c.R
		}
	}
}

func (p *Painter) color(s *sample, around *neighborhood, x, y int) color.RGBA {
	if p.rule.colorsAll != nil {
		if c, ok := p.rule.colorsAll(s); ok {
			return c
		}
	}
	if s.count < 0 {
		return p.style.Interior
	}
	s.value = float64(s.count - p.style.Dialect.Lag)
	if fractions := s.frame.Fractions; fractions != nil {
		s.slope = around.slopeAt(x, y, s.index)
		if !p.style.Dialect.Whole {
			s.value += float64(fractions[s.index])
		}
	}
	s.value = max(0, s.value)
	c := p.rule.color(p, s)
	if p.style.Shading == Flat {
		return c
	}
	return shade(c, p.style.Shading, s.slope)
}

// at returns the gradient's color at a position, where 1 is a whole cycle.
func (p *Painter) at(position float64) color.RGBA {
	return p.table[int64(position*tableSize)&(tableSize-1)]
}
