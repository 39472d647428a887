package picture

import (
	"context"
	"slices"

	"cardioid/palette"
	"cardioid/render"
)

// What makes a pixel rough. Colors are in levels of 255.
const (
	roughBend = 4  // the second difference of a channel, across the pixel
	roughStep = 16 // the first difference; it matters since the first sample may be off center
	// nearPixels is how near the set a pixel may hide a filament.
	nearPixels = 2.5
	// filmMargin is how far from a pixel the samples lie that decide its color.
	filmMargin = 2
)

// FindRough returns the pixels that need more samples, given the frame of the first.
func (f *Film) FindRough(ctx context.Context, frame *render.Frame) ([]int32, error) {
	width, marks := f.rect.Dx(), make([]bool, len(f.first.tones))
	near := nearPixels * float64(frame.Stride) / float64(frame.View.Height)
	reader := palette.NewReader(frame, frame.Rect)
	err := eachRows(ctx, f.rect, f.brush.threads, func(top, bottom int) {
		colors := make([]palette.RGB, 3*width)
		above, row, below := colors[:width], colors[width:2*width], colors[2*width:]
		f.firstColors(row, top-1)
		f.firstColors(below, top)
		for y := top; y < bottom; y++ {
			above, row, below = row, below, above
			f.firstColors(below, y+1)
			marks := marks[(y-f.rect.Min.Y)*width:][:width]
			for x, c := range row {
				marks[x] = uneven(row[max(x-1, 0)], c, row[min(x+1, width-1)]) || uneven(above[x], c, below[x])
				if !marks[x] {
					s := reader.At(f.rect.Min.X+x, y)
					marks[x] = s.Escaped() && s.Distance() < near
				}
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

// firstColors fills in a row's first samples. One past the edge repeats the last.
func (f *Film) firstColors(row []palette.RGB, y int) {
	y = min(max(y, f.rect.Min.Y), f.rect.Max.Y-1)
	for x, tone := range f.first.tones[(y-f.rect.Min.Y)*len(row):][:len(row)] {
		row[x] = f.brush.painter.Color(tone)
	}
}

func uneven(before, c, after palette.RGB) bool {
	return unevenChannel(before.R, c.R, after.R) || unevenChannel(before.G, c.G, after.G) || unevenChannel(before.B, c.B, after.B)
}

func unevenChannel(before, c, after float32) bool {
	bend, step := before+after-2*c, after-before
	return bend*bend > roughBend*roughBend || step*step > roughStep*roughStep
}

// SetRough says which pixels get more samples, and drops any that they had.
func (f *Film) SetRough(pixels []int32) { f.rough, f.more, f.summed, f.toned = pixels, nil, 0, 1 }

// Lacks returns how many of some pixels are not among its rough ones.
func (f *Film) Lacks(pixels []int32) (count int) {
	for _, pixel := range pixels {
		if _, found := slices.BinarySearch(f.rough, pixel); !found {
			count++
		}
	}
	return count
}

// Mask marks the samples that Add reads: the rough pixels, and their neighbors, which give their slopes.
func (f *Film) Mask() []bool {
	width, mask := f.rect.Dx(), make([]bool, len(f.first.tones))
	for _, pixel := range f.rough {
		for _, step := range [...]int{-width, -1, 0, 1, width} {
			mask[min(max(int(pixel)+step, 0), len(mask)-1)] = true
		}
	}
	return mask
}
