package palette

import (
	"image"
	"image/color"
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/tone"
	"cardioid/render"
)

// Painter applies one style. It is safe for concurrent use.
type Painter struct {
	style        Style
	rule         rule
	shade        func(b *batch) // nil for flat shading
	needsTexture bool           // which only a sample that escaped has
	bands        []band         // of its Dialect.Ranges
	table        [tableSize + 1]RGB
	fixedTable   func() *tone.Table // the same, made when it is first needed

	vector, portable kernel.Samples
	batches          *sync.Pool
}

// RGB is a color in sRGB, with channels from 0 to 255 that are not rounded.
type RGB struct{ R, G, B float32 }

func rgbOf(c color.RGBA) RGB { return RGB{float32(c.R), float32(c.G), float32(c.B)} }

// NewPainter prepares a style for painting.
func NewPainter(s Style) *Painter {
	p := &Painter{style: s, rule: s.rule(), shade: s.shading()}
	p.needsTexture = s.Options(render.Options{}).Texture.Kind != render.NoTexture
	p.bands, _ = parseRanges(s.Dialect.Ranges) // bad ones are none
	p.vector, p.portable = kernel.ChooseLanewise().Samples, kernel.PortableLanewise().Samples
	p.batches = &sync.Pool{New: func() any { return new(batch) }}
	for i := range tableSize {
		position := float64(i)/tableSize + s.Offset
		if s.Dialect.Eased {
			position = ease(position, len(s.Gradient.Colors))
		}
		p.table[i] = s.Gradient.exactlyAt(position)
	}
	p.table[interiorHue] = rgbOf(s.Interior)
	p.fixedTable = sync.OnceValue(func() *tone.Table {
		return tone.NewTable(func(hue uint32) tone.FixedRGB { return tone.FixedRGBOf(p.table[hue]) })
	})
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
	reader := NewReader(f, finished)
	part := dst.Rect.Intersect(reader.finished)
	if part.Empty() {
		return
	}
	dst = dst.SubImage(part).(*image.RGBA)
	indices, tones, row := make([]int32, part.Dx()), make([]Tone, part.Dx()), make([]tone.FixedRGB, part.Dx())
	ditherer := tone.NewDitherer()
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := range indices {
			indices[x] = int32(f.Index(part.Min.X+x, y))
		}
		p.Tones(tones, nil, reader, indices, f.Limit)
		p.fixedTable().Color(row, tone.Words(tones))
		ditherer.Dither(dst, y, row)
	}
}

// multiplierTone runs through the gradient once around a nucleus, which is dark, and brightens toward the edge.
func multiplierTone(multiplier complex128) Tone {
	size, angle := cmplx.Polar(multiplier)
	return toneOf(along(angle/(2*math.Pi)+1), float32(0.8*size-1))
}

// Table returns the gradient as tones see it, in order. With [Painter.Bytes], a shader can cycle the colors.
func (p *Painter) Table() []RGB { return slices.Clone(p.table[:tableSize]) }

// Bytes packs a tone: its place in Table in the first two, high byte first, its light from 1 to 255
// around 128, and 255. One with a color that is not in the table gives that color, and 0.
func (p *Painter) Bytes(t Tone) [4]uint8 {
	hue, light := t.parts()
	if hue >= interiorHue {
		c := p.Color(t).Rounded()
		return [4]uint8{uint8(c.R), uint8(c.G), uint8(c.B), 0}
	}
	return [4]uint8{uint8(hue >> 8), uint8(hue), uint8(128.5 + 127*light), 255}
}

// Color returns a tone's color.
func (p *Painter) Color(t Tone) RGB {
	if hue, ok := tone.Tone(t).InTable(); ok {
		return p.table[hue]
	}
	return p.shaded(t)
}

func (p *Painter) shaded(t Tone) RGB {
	hue, light := t.parts()
	c := RGB{float32(hue >> 16 & 255), float32(hue >> 8 & 255), float32(hue & 255)}
	if hue <= interiorHue {
		c = p.table[hue]
	}
	kept, added := 1-abs(light), 127.5*(light+abs(light))
	return RGB{c.R*kept + added, c.G*kept + added, c.B*kept + added}
}
