package picture

import (
	"context"
	"image"
	"image/color"
	"math/cmplx"

	"cardioid/internal/dynamics"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Brush colors the frames of one location.
type Brush struct {
	style    palette.Style
	painter  *palette.Painter
	periods  *dynamics.PeriodMap // nil unless the interior is colored by its cycles
	byPeriod bool
	threads  int
}

// Brush returns the brush for a resolved location.
func (s *Studio) Brush(ctx context.Context, l place.Location) (b *Brush, err error) {
	b = (&Brush{threads: s.Threads}).In(l.Style)
	b.byPeriod = explain.MapsPeriods(l)
	if b.byPeriod || l.Style.Inside == palette.ByMultiplier && l.Has(place.Parameters) {
		b.periods, err = s.explorer.PeriodMap(ctx, l.View, l.Iterations)
	}
	return b, err
}

// In returns the brush with another style.
func (b Brush) In(style palette.Style) *Brush {
	b.style, b.painter = style, palette.NewPainter(style)
	return &b
}

// reader returns a function that takes samples from a frame, and is quickest when each is near the last.
func (b *Brush) reader(ctx context.Context, f *render.Frame, finished image.Rectangle) func(s *palette.Sample, x, y int) {
	reader := palette.NewReader(f, finished)
	if b.periods == nil {
		return reader.Read
	}
	cycleAt := b.periods.Follower(ctx, f)
	return func(s *palette.Sample, x, y int) {
		switch period, multiplier, ok := cycleAt(x, y); {
		case !ok:
			reader.Read(s, x, y)
		case b.byPeriod:
			*s = palette.Fixed(color.RGBA(explain.PeriodColor(period, cmplx.Abs(multiplier))))
		default:
			*s = palette.Attracted(multiplier)
		}
	}
}

// Paint colors dst's bounds with one sample a pixel, reading none outside finished.
func (b *Brush) Paint(ctx context.Context, dst *image.RGBA, f *render.Frame, finished image.Rectangle) {
	read, s, row := b.reader(ctx, f, finished), new(palette.Sample), make([]palette.RGB, dst.Rect.Dx())
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := range row {
			read(s, dst.Rect.Min.X+x, y)
			row[x] = b.painter.Color(b.painter.Tone(s, f.Limit))
		}
		palette.Dither(dst, y, row)
	}
}

// Image colors a finished frame with one sample a pixel, on every core.
func (b *Brush) Image(ctx context.Context, f *render.Frame) (*image.RGBA, error) {
	dst := image.NewRGBA(f.Rect)
	return dst, EachStrip(ctx, dst, b.threads, func(strip *image.RGBA) { b.Paint(ctx, strip, f, f.Rect) })
}
