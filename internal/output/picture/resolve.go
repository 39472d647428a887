package picture

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"

	"cardioid/palette"
)

// Resolve averages each pixel's samples into dst, whose bounds must lie within the buffer's.
// Smooth pixels are dithered, so that slow gradients show no bands. Rough ones have none to hide, and are rounded.
func (b *SampleBuffer) Resolve(ctx context.Context, dst *image.RGBA) error {
	const roundRough = true
	return b.resolveRows(ctx, dst.Rect, roundRough, func(y int, row []palette.RGB) { palette.Dither(dst, y, row) })
}

// resolve16 is Resolve in 16 bits a channel, which need no dither.
func (b *SampleBuffer) resolve16(ctx context.Context, dst *image.RGBA64) error {
	const roundRough = false
	const scale = math.MaxUint16 / math.MaxUint8
	widen := func(level float32) uint16 { return uint16(level*scale + 0.5) }
	return b.resolveRows(ctx, dst.Rect, roundRough, func(y int, row []palette.RGB) {
		for x, c := range row {
			dst.SetRGBA64(dst.Rect.Min.X+x, y, color.RGBA64{widen(c.R), widen(c.G), widen(c.B), math.MaxUint16})
		}
	})
}

// resolveRows lends each row of a part of the picture to emit, on several goroutines at once.
func (b *SampleBuffer) resolveRows(
	ctx context.Context, part image.Rectangle, roundRough bool, emit func(y int, row []palette.RGB),
) error {
	left := part.Min.X - b.rect.Min.X
	return eachRows(ctx, part, b.colorer.threads, func(top, bottom int) {
		row := make([]palette.RGB, b.rect.Dx())
		for y := top; y < bottom; y++ {
			b.firstColors(row, y)
			b.averageRough(row, y, roundRough)
			emit(y, row[left:left+part.Dx()])
		}
	})
}

// firstColors fills a row with the colors of the first pass. A row beyond an edge repeats the one at the edge.
func (b *SampleBuffer) firstColors(row []palette.RGB, y int) {
	y = min(max(y, b.rect.Min.Y), b.rect.Max.Y-1)
	start := (y - b.rect.Min.Y) * len(row)
	painter := b.colorer.painter
	for x, tone := range b.first[start : start+len(row)] {
		row[x] = painter.Color(tone)
	}
}

// averageRough takes a row of the first pass's colors, and gives each rough pixel the mean of all its samples.
func (b *SampleBuffer) averageRough(row []palette.RGB, y int, round bool) {
	passes := b.summed + b.toned
	if passes <= 1 {
		return
	}
	weight := 1 / float32(passes)
	start := (y - b.rect.Min.Y) * len(row)
	first, _ := slices.BinarySearch(b.rough, int32(start))
	for i := first; i < len(b.rough) && int(b.rough[i]) < start+len(row); i++ {
		x := int(b.rough[i]) - start
		row[x] = b.light.mean(b.totalLight(i, row[x]), weight)
		if round {
			row[x] = row[x].Rounded()
		}
	}
}

// totalLight returns the light of all the samples of the i-th rough pixel, given the color of its first.
func (b *SampleBuffer) totalLight(i int, first palette.RGB) (sum palette.RGB) {
	if b.summed > 0 {
		sum = b.sums[i]
	}
	sum = b.light.add(sum, first)
	for k := range b.toned - 1 {
		sum = b.light.add(sum, b.colorer.painter.Color(b.more[k][i]))
	}
	return sum
}
