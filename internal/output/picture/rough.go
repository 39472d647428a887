package picture

import (
	"context"
	"slices"

	"cardioid/palette"
	"cardioid/render"
)

// What makes a pixel rough. Colors are in levels from 0 to 255.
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

// FindRough returns the indices of the pixels that need more samples, given the frame of the first pass.
func (b *SampleBuffer) FindRough(ctx context.Context, frame *render.Frame) ([]int32, error) {
	width := b.rect.Dx()
	marks := make([]bool, len(b.first))
	near := nearPixels * float64(frame.Stride) / float64(frame.View.Height) // in heights of the view
	reader := palette.NewReader(frame, frame.Rect)
	err := eachRows(ctx, b.rect, b.colorer.threads, func(top, bottom int) {
		above := make([]palette.RGB, width)
		row := make([]palette.RGB, width)
		below := make([]palette.RGB, width)
		b.firstColors(row, top-1)
		b.firstColors(below, top)
		for y := top; y < bottom; y++ {
			above, row, below = row, below, above
			b.firstColors(below, y+1)
			rowMarks := marks[(y-b.rect.Min.Y)*width:][:width]
			for x, c := range row {
				left := row[max(x-1, 0)]
				right := row[min(x+1, width-1)]
				if uneven(left, c, right) || uneven(above[x], c, below[x]) {
					rowMarks[x] = true
					continue
				}
				sample := reader.At(b.rect.Min.X+x, y)
				rowMarks[x] = sample.Escaped() && sample.Distance() < near
			}
		}
	})
	var rough []int32
	for i, marked := range marks {
		if marked {
			rough = append(rough, int32(i))
		}
	}
	return rough, err
}

// uneven reports whether three colors in a line bend or step too much in any channel.
func uneven(before, c, after palette.RGB) bool {
	return unevenChannel(before.R, c.R, after.R) ||
		unevenChannel(before.G, c.G, after.G) ||
		unevenChannel(before.B, c.B, after.B)
}

func unevenChannel(before, c, after float32) bool {
	bend := before + after - 2*c
	step := after - before
	return bend*bend > roughBend*roughBend || step*step > roughStep*roughStep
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
	for _, pixel := range b.rough {
		for _, step := range [...]int{-width, -1, 0, 1, width} {
			mask[min(max(int(pixel)+step, 0), len(mask)-1)] = true
		}
	}
	return mask
}
