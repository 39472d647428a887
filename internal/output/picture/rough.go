package picture

import (
	"context"
	"slices"

	"cardioid/internal/tone"
)

// What makes a pixel rough. Colors are in levels from 0 to 255. The first two must be powers of two.
const (
	// roughBend bounds a channel's second difference across the pixel. Where a color changes at a steady rate,
	// the middle of a pixel already has its mean.
	roughBend = 4
	// roughStep bounds the first difference, which matters because the first sample may be off the middle.
	roughStep = 16
	// nearPixels is the distance from the set within which a pixel may hide a filament.
	nearPixels = 2.5
	// sampleMargin is how many pixels away the samples lie that decide a pixel's color: whether it is rough depends
	// on its neighbors' colors, and those on their own neighbors' counts.
	sampleMargin = 2
)

// FindRough returns the indices of the pixels that need more samples.
func (b *SampleBuffer) FindRough(ctx context.Context) ([]int32, error) {
	width := b.rect.Dx()
	strips := make([][]int32, b.rect.Dy()) // by their first rows
	err := eachRows(ctx, b.rect, b.colorer.threads, func(top, bottom int) {
		// Each has its first and its last color twice, so that every pixel has two neighbors.
		above, row, below := make([]tone.FixedRGB, width+2), make([]tone.FixedRGB, width+2), make([]tone.FixedRGB, width+2)
		b.paddedColors(row, top-1)
		b.paddedColors(below, top)
		rough, count := make([]int32, (bottom-top)*width), 0
		for y := top; y < bottom; y++ {
			above, row, below = row, below, above
			b.paddedColors(below, y+1)
			start := (y - b.rect.Min.Y) * width
			count += listRough(rough[count:], start, above, row, below, b.near[start:start+width])
		}
		strips[top-b.rect.Min.Y] = rough[:count]
	})
	return slices.Concat(strips...), err
}

// paddedColors fills a row, but for an end at each side, with the first pass. A row beyond an edge repeats the last.
func (b *SampleBuffer) paddedColors(row []tone.FixedRGB, y int) {
	width := len(row) - 2
	b.firstColors(row[1:1+width], b.rect.Min.X, min(max(y, b.rect.Min.Y), b.rect.Max.Y-1))
	row[0], row[width+1] = row[1], row[width]
}

// listRough lists the pixels of a row that are near the set, or whose color bends or steps too much in any channel.
// It is given the index of the row's first, and padded colors. It returns how many it has listed.
// A difference is within ±2^k if adding 2^k leaves no bit above the k-th. One that is too low borrows, and sets them all.
func listRough(list []int32, first int, above, row, below []tone.FixedRGB, near []bool) (count int) {
	const each = tone.EachChannel
	const bend, step = roughBend * tone.OneLevel * each, roughStep * tone.OneLevel * each
	width := len(near)
	above, below = above[1:][:width], below[1:][:width]
	left, own, right := row[:width], row[1:][:width], row[2:][:width]
	for x := range width {
		middle := bend - 2*own[x]
		bends := (left[x] + right[x] + middle) | (above[x] + below[x] + middle)
		steps := (right[x] - left[x] + step) | (below[x] - above[x] + step)
		if bends&^(2*bend-each)|steps&^(2*step-each) != 0 || near[x] {
			list[count] = int32(first + x)
			count++
		}
	}
	return count
}

// SetRough says which pixels get more samples, by their rising indices. Every pass but the first is then
// to be accumulated again, though the samples that were kept will not be computed again.
func (b *SampleBuffer) SetRough(pixels []int32) {
	b.rough = pixels
	b.more = nil
	b.summed = 0
	b.toned = 1
}

// AddRough is SetRough for some pixels together with those that are rough already.
func (b *SampleBuffer) AddRough(pixels []int32) {
	if len(b.rough) > 0 {
		pixels = slices.Concat(b.rough, pixels)
		slices.Sort(pixels)
		pixels = slices.Compact(pixels)
	}
	b.SetRough(pixels)
}

// CountSmooth returns how many of some pixels are not among the buffer's rough ones.
func (b *SampleBuffer) CountSmooth(pixels []int32) (count int) {
	for _, pixel := range pixels {
		if _, found := slices.BinarySearch(b.rough, pixel); !found {
			count++
		}
	}
	return count
}

// roughMask marks the pixels that a further pass must render: the rough ones, and their four neighbors,
// whose counts give the slope that shading uses.
func (b *SampleBuffer) roughMask() []bool {
	width := b.rect.Dx()
	mask := make([]bool, len(b.first))
	last := len(mask) - 1
	for _, pixel := range b.rough {
		i := int(pixel)
		mask[i] = true
		mask[max(i-1, 0)], mask[min(i+1, last)] = true, true
		mask[max(i-width, 0)], mask[min(i+width, last)] = true, true
	}
	return mask
}
