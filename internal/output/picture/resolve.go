package picture

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"

	"cardioid/internal/tone"
	"cardioid/palette"
)

// Resolve averages each pixel's samples into dst, whose bounds must lie within the buffer's.
// Smooth pixels are dithered, so that slow gradients show no bands. Rough ones have none to hide, and are rounded.
func (b *SampleBuffer) Resolve(ctx context.Context, dst *image.RGBA) error {
	const roundRough = true
	return b.resolveRows(ctx, dst.Rect, roundRough, func(y int, row []tone.FixedRGB) { tone.Dither(dst, y, row) })
}

// resolve16 is Resolve in 16 bits a channel, which need no dither.
func (b *SampleBuffer) resolve16(ctx context.Context, dst *image.RGBA64) error {
	const roundRough = false
	return b.resolveRows(ctx, dst.Rect, roundRough, func(y int, row []tone.FixedRGB) {
		for x, c := range row {
			red, green, blue := c.Wide()
			dst.SetRGBA64(dst.Rect.Min.X+x, y, color.RGBA64{red, green, blue, math.MaxUint16})
		}
	})
}

// resolveRows lends each row of a part of the picture to emit, on several goroutines at once.
func (b *SampleBuffer) resolveRows(
	ctx context.Context, part image.Rectangle, roundRough bool, emit func(y int, row []tone.FixedRGB),
) error {
	var lights *toneLights
	if b.summed+b.toned > 1 {
		lights = b.newToneLights()
	}
	left := part.Min.X - b.rect.Min.X
	return eachRows(ctx, part, b.colorer.threads, func(top, bottom int) {
		row := make([]tone.FixedRGB, b.rect.Dx())
		var sums []palette.RGB
		for y := top; y < bottom; y++ {
			b.firstColors(row, b.rect.Min.X, y)
			if lights != nil {
				sums = b.averageRough(row, y, lights, roundRough, sums)
			}
			emit(y, row[left:left+part.Dx()])
		}
	})
}

// firstColors fills a row with the colors of the first pass, from one pixel on.
func (b *SampleBuffer) firstColors(row []tone.FixedRGB, x, y int) {
	start := (y-b.rect.Min.Y)*b.rect.Dx() + x - b.rect.Min.X
	b.colorer.color(row, b.first[start:])
}

// averageRough takes a row of the first pass's colors, and gives each rough pixel the mean of all its samples.
// It is given some memory to sum them in, and returns that for the next row.
func (b *SampleBuffer) averageRough(row []tone.FixedRGB, y int, l *toneLights, round bool, sums []palette.RGB) []palette.RGB {
	start := (y - b.rect.Min.Y) * len(row)
	from, _ := slices.BinarySearch(b.rough, int32(start))
	to, _ := slices.BinarySearch(b.rough, int32(start+len(row)))
	pixels := b.rough[from:to]
	sums = resized(sums, len(pixels))
	for k, i := range pixels {
		sums[k] = l.of(b.first[i])
	}
	for k := 0; k < len(sums) && b.summed > 0; k++ {
		sums[k] = plus(sums[k], b.sums[from+k])
	}
	for _, tones := range b.more[:b.toned-1] {
		l.addAll(sums, tones[from:to])
	}
	weight := 1 / float32(b.summed+b.toned)
	for k, i := range pixels {
		c := b.light.mean(sums[k], weight)
		if round {
			c = c.Rounded()
		}
		row[int(i)-start] = tone.FixedRGBOf(c)
	}
	return sums
}
