package picture

import (
	"context"
	"image"
	"slices"

	"cardioid/internal/system/pages"
	"cardioid/palette"
	"cardioid/render"
)

// Recolor gives the buffer another style, which must ask the same of a frame. If that needs new tones,
// the passes whose samples were not kept are dropped. Call Retone next, until it is done.
func (b *SampleBuffer) Recolor(style palette.Style) {
	if !style.SameTones(b.colorer.style) {
		if lost := slices.Index(b.kept[:len(b.more)], nil); lost >= 0 {
			b.more = slices.Delete(b.more, lost, len(b.more))
		}
		b.toned = 0
	}
	b.colorer = b.colorer.WithStyle(style)
}

// Retone gives new tones to as many whole passes as fit in a budget of samples, and always to the first.
// It reports whether all now have them. Until then, Resolve uses the passes that do.
func (b *SampleBuffer) Retone(ctx context.Context, budget int) (done bool, err error) {
	if b.toned == 0 {
		if err := b.retoneFirst(ctx); err != nil {
			return false, err
		}
		budget -= len(b.first)
		b.toned++
	}
	for b.toned <= len(b.more) {
		if budget < len(b.rough) {
			return false, nil
		}
		further := b.toned - 1
		if err := b.tone(ctx, b.more[further], b.keptFrame(further), b.rough, styledSamples); err != nil {
			return false, err
		}
		budget -= len(b.rough)
		b.toned++
	}
	return true, nil
}

// retoneFirst gives new tones to the first pass, whose samples it reads only the first time.
func (b *SampleBuffer) retoneFirst(ctx context.Context) error {
	frame := b.firstFrame
	samples := b.firstSamples
	unread := samples == nil
	if unread {
		samples = pages.Make[palette.Sample](len(b.first))
	}
	limit := b.colorer.limitOf(frame)
	width := b.rect.Dx()
	err := eachRun(ctx, len(samples), b.colorer.threads, func(from, to int) {
		read := b.colorer.reader(ctx, frame, frame.Rect)
		for i := from; i < to; i++ {
			if !styled(frame, i) {
				continue
			}
			if unread {
				read(&samples[i], b.rect.Min.X+i%width, b.rect.Min.Y+i/width)
			}
			b.first[i] = b.colorer.painter.Tone(&samples[i], limit)
		}
	})
	if err == nil {
		b.firstSamples = samples
	}
	return err
}

// styled reports whether the tone of a frame's sample can depend on the style. That of an interior one does not,
// unless it goes by moduli, so its cycle need not be found again.
func styled(f *render.Frame, index int) bool { return f.Counts[index] >= 0 || f.Moduli != nil }

// Tones returns three samples of each pixel, packed as [palette.Painter.Bytes] has them, for a shader to color.
// They are the middle and two opposite corners of 3 × 3. A smooth pixel repeats its only sample.
func (b *SampleBuffer) Tones() (pictures [3]*image.RGBA) {
	const topLeft, bottomRight = 4, 7 // in more, which has the four sides and then the four corners
	put := func(dst *image.RGBA, pixel int, t palette.Tone) {
		*(*[4]uint8)(dst.Pix[4*pixel:]) = b.colorer.painter.Bytes(t)
	}
	middle := image.NewRGBA(b.rect)
	for pixel, tone := range b.first {
		put(middle, pixel, tone)
	}
	corner := func(index int) *image.RGBA {
		dst := &image.RGBA{Pix: slices.Clone(middle.Pix), Stride: middle.Stride, Rect: b.rect}
		if index < len(b.more) {
			for i, pixel := range b.rough {
				put(dst, int(pixel), b.more[index][i])
			}
		}
		return dst
	}
	return [3]*image.RGBA{middle, corner(topLeft), corner(bottomRight)}
}
