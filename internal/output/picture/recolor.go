package picture

import (
	"context"
	"image"
	"slices"

	"cardioid/palette"
)

// Recolor gives the buffer another colorer, which must ask the same of a frame. If that needs new tones,
// the passes whose samples were not kept are dropped. Call Retone next, until it is done.
func (b *SampleBuffer) Recolor(c *Colorer) {
	if !c.style.SameTones(b.colorer.style) {
		b.more = slices.DeleteFunc(b.more, func(p pass) bool { return len(p.samples) == 0 })
		b.toned = 0
	}
	b.colorer = c
}

// Retone gives new tones to as many whole passes as fit in a budget of samples, and always to the first.
// It reports whether all now have them. Until then, Resolve uses the passes that do.
func (b *SampleBuffer) Retone(ctx context.Context, budget int) (done bool, err error) {
	passes := append([]pass{b.first}, b.more...)
	for b.toned < len(passes) {
		if b.toned > 0 && budget < len(b.rough) {
			return false, nil
		}
		p := passes[b.toned]
		err := eachRun(ctx, len(p.samples), b.colorer.threads, func(from, to int) {
			for i := from; i < to; i++ {
				p.tones[i] = b.colorer.painter.Tone(&p.samples[i], b.limit)
			}
		})
		if err != nil {
			return false, err
		}
		budget -= len(p.samples)
		b.toned++
	}
	return true, nil
}

// Tones returns three samples of each pixel, packed as [palette.Painter.Bytes] has them, for a shader to color.
// They are the middle and two opposite corners of 3 × 3. A smooth pixel repeats its only sample.
func (b *SampleBuffer) Tones() (pictures [3]*image.RGBA) {
	const topLeft, bottomRight = 4, 7 // in more, which has the four sides and then the four corners
	pack := func(dst *image.RGBA, pixel int, t palette.Tone) {
		*(*[4]uint8)(dst.Pix[4*pixel:]) = b.colorer.painter.Bytes(t)
	}
	middle := image.NewRGBA(b.rect)
	for pixel, tone := range b.first.tones {
		pack(middle, pixel, tone)
	}
	corner := func(index int) *image.RGBA {
		dst := &image.RGBA{Pix: slices.Clone(middle.Pix), Stride: middle.Stride, Rect: b.rect}
		if index < len(b.more) {
			for i, pixel := range b.rough {
				pack(dst, int(pixel), b.more[index].tones[i])
			}
		}
		return dst
	}
	return [3]*image.RGBA{middle, corner(topLeft), corner(bottomRight)}
}
