package picture

import (
	"context"
	"math/bits"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/bytewise"
	"cardioid/internal/system/pages"
	"cardioid/internal/tone"
)

const (
	// nearPixels is the distance from the set within which a pixel may hide a filament.
	nearPixels = 2.5
	// sampleMargin is how many pixels away the samples lie that decide a pixel's color: whether it is rough depends
	// on its neighbors' colors, and those on their own neighbors' counts.
	sampleMargin = 2
)

// FindRough returns the indices of the pixels that need more samples: those that are near the set, and those whose
// color bends or steps too much in any channel.
func (b *SampleBuffer) FindRough(ctx context.Context) ([]int32, error) {
	width := b.rect.Dx()
	words := (width + kernel.RoughLanes - 1) / kernel.RoughLanes // in a row
	marks := make([]uint64, words*b.rect.Dy())
	findSmooth := kernel.ChooseLanewise().FindSmooth
	err := eachRows(ctx, b.rect, b.colorer.threads, func(top, bottom int) {
		// Each has its first and its last color twice, so that every pixel has two neighbors.
		newRow := func() []tone.FixedRGB { return make([]tone.FixedRGB, width+2, words*kernel.RoughLanes+2) }
		above, row, below := newRow(), newRow(), newRow()
		b.paddedColors(row, top-1)
		b.paddedColors(below, top)
		batch := new(kernel.RoughBatch)
		for y := top - b.rect.Min.Y; y < bottom-b.rect.Min.Y; y++ {
			above, row, below = row, below, above
			b.paddedColors(below, b.rect.Min.Y+y+1)
			for x := 0; x < width; x += kernel.RoughLanes {
				lanes := func(row []tone.FixedRGB, from int) []uint64 { return tone.Words(row[from : from+kernel.RoughLanes]) }
				batch.Left, batch.Own, batch.Right = lanes(row, x), lanes(row, x+1), lanes(row, x+2)
				batch.Above, batch.Below = lanes(above, x+1), lanes(below, x+1)
				findSmooth(batch)
				near := b.near[y*width+x:][:min(kernel.RoughLanes, width-x)]
				marks[y*words+x/kernel.RoughLanes] = ^batch.Smooth&(1<<len(near)-1) | bytewise.Bits(near)
			}
		}
	})
	return listMarked(marks, words, width), err
}

// listMarked returns the indices of the pixels whose bits are set, given so many words for each row of a width.
func listMarked(marks []uint64, words, width int) []int32 {
	count := 0
	for _, word := range marks {
		count += bits.OnesCount64(word)
	}
	list := make([]int32, 0, count)
	for i, word := range marks {
		first := i/words*width + i%words*kernel.RoughLanes
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(first+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// paddedColors fills a row, but for an end at each side, with the first pass. A row beyond an edge repeats the last.
func (b *SampleBuffer) paddedColors(row []tone.FixedRGB, y int) {
	width := len(row) - 2
	b.firstColors(row[1:1+width], b.rect.Min.X, min(max(y, b.rect.Min.Y), b.rect.Max.Y-1))
	row[0], row[width+1] = row[1], row[width]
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
// whose counts give the slope that shading uses. The result is good until the next call.
func (b *SampleBuffer) roughMask() []bool {
	width := b.rect.Dx()
	b.mask = pages.Resized(b.mask, len(b.first))
	mask := b.mask
	clear(mask)
	last := len(mask) - 1
	for _, pixel := range b.rough {
		i := int(pixel)
		mask[i] = true
		mask[max(i-1, 0)], mask[min(i+1, last)] = true, true
		mask[max(i-width, 0)], mask[min(i+width, last)] = true, true
	}
	return mask
}
