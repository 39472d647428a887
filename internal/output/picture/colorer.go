package picture

import (
	"context"
	"image"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Colorer colors the frames of one location. To its style's painter it adds what a frame does not hold:
// the attracting cycles of interior points and, under a low limit, where the black begins.
type Colorer struct {
	style   palette.Style
	painter *palette.Painter
	threads int
	closer  bool // it colors each frame as a view of twice the zoom would

	fringe *fringe // nil unless the location is fringed

	// Both are nil unless the interior is colored by its cycles.
	cycles   *dynamics.PeriodMap
	interior func(period int64, multiplier complex128) palette.Sample
}

// Colorer returns the colorer for a location whose limit is chosen. Its frames must have the [FrameLimit].
func (m *Maker) Colorer(ctx context.Context, l place.Location) (c *Colorer, err error) {
	c = Colorer{threads: m.Threads, interior: interiorRule(l)}.WithStyle(l.Style)
	if fringed(l) {
		c.fringe = &fringe{kind.Of(l.View.Formula), l.Iterations}
	}
	if c.interior != nil {
		c.cycles, err = m.explorer.PeriodMap(ctx, l.View, l.Iterations)
	}
	return c, err
}

// interiorRule returns what makes a sample of an interior point's cycle, or nil if the interior has one color.
// An overlay goes before the style.
func interiorRule(l place.Location) func(period int64, multiplier complex128) palette.Sample {
	if colorOf := explain.InteriorKind(l).Interior; colorOf != nil {
		return func(period int64, multiplier complex128) palette.Sample {
			return palette.Fixed(colorOf(period, multiplier))
		}
	}
	if l.Style.Inside == palette.ByMultiplier && l.Has(place.Parameters) {
		return func(_ int64, multiplier complex128) palette.Sample { return palette.Attracted(multiplier) }
	}
	return nil
}

// WithStyle returns a copy of the colorer with another style, which must ask the same of a frame.
func (c Colorer) WithStyle(style palette.Style) *Colorer {
	c.style = style
	c.painter = palette.NewPainter(style)
	return &c
}

// atTwiceTheZoom returns a copy of the colorer that gives samples the colors that they have at twice the zoom.
func (c Colorer) atTwiceTheZoom() *Colorer {
	c.closer = true
	return &c
}

// sampleReader fills in the sample at a pixel. It is quickest when each pixel is near the last.
type sampleReader func(s *palette.Sample, x, y int)

// reader returns one for a single goroutine. It looks at no pixel of the frame outside finished.
func (c *Colorer) reader(ctx context.Context, f *render.Frame, finished image.Rectangle) sampleReader {
	colored := f
	if c.closer { // the same samples would lie two pixels apart
		spread := *f
		spread.Stride = 2
		colored = &spread
	}
	read := palette.NewReader(colored, finished).Read
	if c.fringe != nil {
		read = c.fringe.trim(read, f)
	}
	if c.interior == nil {
		return read
	}
	cycleAt := c.cycles.Follower(ctx, f)
	return func(s *palette.Sample, x, y int) {
		if period, multiplier, ok := cycleAt(x, y); ok {
			*s = c.interior(period, multiplier)
		} else {
			read(s, x, y)
		}
	}
}

// limitOf returns the limit that a frame's colors go by.
func (c *Colorer) limitOf(f *render.Frame) int64 {
	if c.fringe != nil {
		return c.fringe.limit
	}
	return f.Limit
}

// Paint colors dst's bounds with one sample a pixel, reading none outside finished.
func (c *Colorer) Paint(ctx context.Context, dst *image.RGBA, f *render.Frame, finished image.Rectangle) {
	read := c.reader(ctx, f, finished)
	limit := c.limitOf(f)
	sample := new(palette.Sample)
	row := make([]palette.RGB, dst.Rect.Dx())
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := range row {
			read(sample, dst.Rect.Min.X+x, y)
			row[x] = c.painter.Color(c.painter.Tone(sample, limit))
		}
		palette.Dither(dst, y, row)
	}
}

// Image colors a finished frame with one sample a pixel, on all of the maker's threads.
func (c *Colorer) Image(ctx context.Context, f *render.Frame) (*image.RGBA, error) {
	dst := image.NewRGBA(f.Rect)
	err := EachStrip(ctx, dst, c.threads, func(strip *image.RGBA) { c.Paint(ctx, strip, f, f.Rect) })
	return dst, err
}
