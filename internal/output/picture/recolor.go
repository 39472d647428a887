package picture

import (
	"context"
	"image"
	"slices"

	"cardioid/internal/tone"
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

// NeedsTones reports whether Recolor has left the first pass without its tones.
func (b *SampleBuffer) NeedsTones() bool { return b.toned == 0 }

// Coarse returns the first pass in the buffer's present style, with one pixel for each square of so many. It is for
// showing a style before Retone and Resolve can. The buffer's bounds must start at 0.
func (b *SampleBuffer) Coarse(ctx context.Context, stride int) (*image.RGBA, error) {
	width, height := b.rect.Dx(), b.rect.Dy()
	dst := image.NewRGBA(image.Rect(0, 0, (width+stride-1)/stride, (height+stride-1)/stride))
	pixels := make([]int32, 0, len(dst.Pix)/4)
	tones := make([]palette.Tone, 0, cap(pixels))
	for top := 0; top < height; top += stride {
		for left := 0; left < width; left += stride {
			middle := min(top+stride/2, height-1)*width + min(left+stride/2, width-1)
			pixels = append(pixels, int32(middle))
			tones = append(tones, b.first[middle])
		}
	}
	if b.NeedsTones() {
		if err := b.retone(ctx, tones, b.firstFrame, pixels); err != nil {
			return nil, err
		}
	}
	row, ditherer := make([]tone.FixedRGB, dst.Rect.Dx()), tone.NewDitherer()
	for y := range dst.Rect.Dy() {
		b.colorer.color(row, tones[y*len(row):])
		ditherer.Dither(dst, y, row)
	}
	return dst, nil
}

// Retone gives new tones to as many whole passes as fit in a budget of samples, and always to the first.
// It reports whether all now have them. Until then, Resolve uses the passes that do.
func (b *SampleBuffer) Retone(ctx context.Context, budget int) (done bool, err error) {
	if b.NeedsTones() {
		if err := b.retone(ctx, b.first, b.firstFrame, nil); err != nil {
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
		if err := b.retone(ctx, b.more[further], b.keptFrame(further), b.rough); err != nil {
			return false, err
		}
		budget -= len(b.rough)
		b.toned++
	}
	return true, nil
}

// retone renews the tones of some pixels of a frame, which are listed by their indices. A nil list is every pixel.
// A tone that comes from a cycle is the same in every style that the frame serves. So it is left as it is,
// and the cycle need not be found again.
func (b *SampleBuffer) retone(ctx context.Context, tones []palette.Tone, frame *render.Frame, pixels []int32) error {
	return eachRun(ctx, len(tones), b.colorer.threads, func(from, to int) {
		var indices [runLength]int32
		var fresh [runLength]palette.Tone
		var run []int32
		if pixels == nil {
			run = countUp(indices[:to-from], from)
		} else {
			run = pixels[from:to]
		}
		toner := b.colorer.toner(ctx, frame, frame.Rect)
		toner.cycleAt = nil
		toner.tone(fresh[:], nil, run)
		for k, i := range run {
			if frame.Counts[i] >= 0 || b.colorer.interior == nil {
				tones[from+k] = fresh[k]
			}
		}
	})
}

// Tones returns three samples of each pixel, packed as [palette.Painter.Bytes] has them, for a shader to color.
// They are the middle and two opposite corners of 3 × 3. A smooth pixel repeats its only sample.
func (b *SampleBuffer) Tones() (pictures [3]*image.RGBA) {
	const topLeft, bottomRight = 4, 7 // in more, which has the four sides and then the four corners
	put := func(dst *image.RGBA, pixel int, t palette.Tone) {
		*(*[4]uint8)(dst.Pix[4*pixel:]) = b.colorer.painter.Bytes(t)
	}
	middle := image.NewRGBA(b.rect)
	for pixel, t := range b.first {
		put(middle, pixel, t)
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
