package picture

import (
	"context"
	"errors"
	"image"
	"sync"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/internal/system/pages"
	"cardioid/internal/tone"
	"cardioid/palette"
	"cardioid/render"
)

// Colorer colors the frames of one location. To its style's painter it adds what a frame does not hold:
// the attracting cycles of interior points and, under a low limit, where the black begins.
type Colorer struct {
	style   palette.Style
	painter *palette.Painter
	table   *tone.Table   // the painter's
	light   func() *Light // which is made when a further pass first needs it
	threads int

	fringe *fringe // nil unless the location is fringed

	// Both are nil unless the interior is colored by its cycles.
	cycles   *dynamics.PeriodMap
	interior func(period int64, multiplier complex128) palette.Sample
}

// Colorer returns the colorer for a location whose limit is chosen. Its frames must have the [FrameLimit].
func (m *Maker) Colorer(ctx context.Context, l place.Location) (c *Colorer, err error) {
	c = Colorer{threads: m.Threads, interior: interiorRule(l)}.WithStyle(l.Style)
	if c.interior != nil && l.ShowsRaw() {
		return nil, errors.New("the raw data has no cycles by which to color the interior")
	}
	c.light = sync.OnceValue(NewLight)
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
	c.table = tone.NewTable(func(hue uint32) tone.FixedRGB { return tone.FixedRGBOf(c.painter.Color(unlit(hue))) })
	return &c
}

func unlit(hue uint32) palette.Tone { return palette.Tone(tone.New(hue, 0)) }

// color fills a row with the colors of some tones.
func (c *Colorer) color(row []tone.FixedRGB, tones []palette.Tone) {
	c.table.Color(row, tone.Words(tones))
}

// toner gives tones to the samples of one frame, on a single goroutine.
type toner struct {
	*Colorer
	frame   *render.Frame
	reader  *palette.Reader
	cycleAt func(x, y int) (period int64, multiplier complex128, ok bool) // nil if the interior has one color
}

// toner returns one that looks at no pixel of the frame outside finished.
func (c *Colorer) toner(ctx context.Context, f *render.Frame, finished image.Rectangle) toner {
	return c.tonerWith(ctx, f, palette.NewReader(f, finished))
}

func (c *Colorer) tonerWith(ctx context.Context, f *render.Frame, reader *palette.Reader) toner {
	t := toner{Colorer: c, frame: f, reader: reader}
	if c.interior != nil {
		t.cycleAt = c.cycles.Follower(ctx, f)
	}
	return t
}

// tone is [palette.Painter.Tones], with what the colorer adds. It is quickest when each sample is near the last.
func (t toner) tone(tones []palette.Tone, distances []float32, indices []int32) {
	f, limit := t.frame, t.limitOf(t.frame)
	t.painter.Tones(tones, distances, t.reader, indices, limit)
	if t.fringe != nil {
		t.fringe.trim(tones, f, indices, t.Colorer)
	}
	if t.cycleAt == nil {
		return
	}
	width := int32(f.Rect.Dx())
	sample := new(palette.Sample)
	for k, i := range indices {
		if period, multiplier, ok := t.cycleAt(f.Rect.Min.X+int(i%width), f.Rect.Min.Y+int(i/width)); ok {
			*sample = t.interior(period, multiplier)
			tones[k] = t.painter.Tone(sample, limit)
		}
	}
}

// countUp fills a list with the indices from one on.
func countUp(indices []int32, first int) []int32 {
	rest, next := indices, int32(first)
	for ; len(rest) >= 4; rest = rest[4:] { // four at a time is twice as quick
		rest[0], rest[1] = next, next+1
		rest[2], rest[3] = next+2, next+3
		next += 4
	}
	for i := range rest {
		rest[i] = next + int32(i)
	}
	return indices
}

// limitOf returns the limit that a frame's colors go by.
func (c *Colorer) limitOf(f *render.Frame) int64 {
	if c.fringe != nil {
		return c.fringe.limit
	}
	return f.Limit
}

// RingColorer colors thinned rings, as a picture of a height has them when so many samples span a pixel.
// It is not safe for concurrent use.
type RingColorer struct {
	Height   int
	PerPixel float64

	indices []int32
	tones   []palette.Tone
	row     []tone.FixedRGB
}

// Color lends see the colors of some rows, without their first and last columns.
func (r *RingColorer) Color(ctx context.Context, c *Colorer, f *render.Frame, top, bottom int, see func(y int, row []tone.FixedRGB)) {
	t := c.tonerWith(ctx, f, palette.NewRingReader(f, r.Height, r.PerPixel))
	width := f.Rect.Dx() - 2
	r.indices = pages.Resized(r.indices, width)
	r.tones = pages.Resized(r.tones, width)
	r.row = pages.Resized(r.row, width)
	for y := top; y < bottom; y++ {
		t.tone(r.tones, nil, countUp(r.indices, f.Index(f.Rect.Min.X+1, y)))
		c.color(r.row, r.tones)
		see(y, r.row)
	}
}

// Image colors a finished frame with one sample a pixel, on all of the maker's threads.
func (c *Colorer) Image(ctx context.Context, f *render.Frame) (*image.RGBA, error) {
	var buffer SampleBuffer
	if err := buffer.SetFirstPass(ctx, c, f); err != nil {
		return nil, err
	}
	dst := image.NewRGBA(f.Rect)
	return dst, buffer.Resolve(ctx, dst)
}
