package picture

import (
	"context"
	"image"
	"image/color"
	"iter"
	"math"
	"slices"

	"cardioid/internal/tone"
	"cardioid/palette"
)

// Resolve averages each pixel's samples into dst, whose bounds must lie within the buffer's.
// Smooth pixels are dithered, so that slow gradients show no bands. Rough ones have none to hide, and are rounded.
func (b *SampleBuffer) Resolve(ctx context.Context, dst *image.RGBA) error {
	const roundRough = true
	return eachRows(ctx, dst.Rect, b.colorer.threads, func(top, bottom int) {
		ditherer := tone.NewDitherer()
		for y, row := range b.resolvedRows(dst.Rect, top, bottom, roundRough) {
			ditherer.Dither(dst, y, row)
		}
	})
}

// resolve16 is Resolve in 16 bits a channel, which need no dither.
func (b *SampleBuffer) resolve16(ctx context.Context, dst *image.RGBA64) error {
	const roundRough = false
	return eachRows(ctx, dst.Rect, b.colorer.threads, func(top, bottom int) {
		for y, row := range b.resolvedRows(dst.Rect, top, bottom, roundRough) {
			for x, c := range row {
				red, green, blue := c.Wide()
				dst.SetRGBA64(dst.Rect.Min.X+x, y, color.RGBA64{red, green, blue, math.MaxUint16})
			}
		}
	})
}

// resolvedRows yields some rows of a part of the picture, each in the memory of the last.
func (b *SampleBuffer) resolvedRows(part image.Rectangle, top, bottom int, roundRough bool) iter.Seq2[int, []tone.FixedRGB] {
	return func(yield func(int, []tone.FixedRGB) bool) {
		row, left := make([]tone.FixedRGB, b.rect.Dx()), part.Min.X-b.rect.Min.X
		var room averageRoom
		for y := top; y < bottom; y++ {
			b.firstColors(row, b.rect.Min.X, y)
			if b.summed+b.toned > 1 {
				b.averageRough(row, y, roundRough, &room)
			}
			if !yield(y, row[left:left+part.Dx()]) {
				return
			}
		}
	}
}

// firstColors fills a row with the colors of the first pass, from one pixel on.
func (b *SampleBuffer) firstColors(row []tone.FixedRGB, x, y int) {
	start := (y-b.rect.Min.Y)*b.rect.Dx() + x - b.rect.Min.X
	b.colorer.color(row, b.first[start:])
}

// averageRoom is memory for the rough pixels of one row after another.
type averageRoom struct {
	colors []tone.FixedRGB
	sums   []palette.RGB
}

// averageRough takes a row of the first pass's colors, and gives each rough pixel the mean of all its samples.
func (b *SampleBuffer) averageRough(row []tone.FixedRGB, y int, round bool, room *averageRoom) {
	start := (y - b.rect.Min.Y) * len(row)
	from, _ := slices.BinarySearch(b.rough, int32(start))
	to, _ := slices.BinarySearch(b.rough, int32(start+len(row)))
	pixels := b.rough[from:to]
	room.colors, room.sums = slices.Grow(room.colors[:0], len(pixels)), slices.Grow(room.sums[:0], len(pixels))
	colors, sums, light := room.colors[:len(pixels)], room.sums[:len(pixels)], b.colorer.light()
	clear(sums)
	if b.summed > 0 {
		copy(sums, b.sums[from:to])
	}
	for k, i := range pixels {
		colors[k] = row[int(i)-start]
	}
	light.addAll(sums, colors)
	for _, tones := range b.more[:b.toned-1] {
		b.colorer.color(colors, tones[from:to])
		light.addAll(sums, colors)
	}
	weight := 1 / float32(b.summed+b.toned)
	for k, i := range pixels {
		c := tone.FixedRGBOf(light.mean(sums[k], weight))
		if round {
			c = c.Rounded()
		}
		row[int(i)-start] = c
	}
}
