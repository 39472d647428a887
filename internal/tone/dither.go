package tone

import (
	"encoding/binary"
	"image"
	"unsafe"

	"cardioid/internal/engine/kernel"
)

// Ditherer writes rows of pixels. It is not safe for concurrent use.
type Ditherer struct {
	batch *kernel.DitherBatch
	run   func(b *kernel.DitherBatch)
}

// NewDitherer returns one, which is worth keeping for many rows.
func NewDitherer() Ditherer {
	d := Ditherer{new(kernel.DitherBatch), kernel.ChooseLanewise().Dither}
	for lane := range d.batch.Phases {
		d.batch.Phases[lane] = turnsAt(lane, 0)
	}
	return d
}

// turnsAt returns a pixel's place in the pattern. It has only 32 bits, so that sums of two are exact.
func turnsAt(x, y int) float64 {
	const across, down = 0xc13fa9a9, 0x91e10da5 // steps of the R2 sequence
	return float64(uint32(x)*across+uint32(y)*down) / (1 << 32)
}

// Dither writes a row of dst, rounding up or down by a fine pattern, so that slow gradients show no bands.
// The pattern spans 0.1 to 0.9 of a level, so that a value that is whole, or nearly so, stays.
func (d Ditherer) Dither(dst *image.RGBA, y int, row []FixedRGB) {
	b := d.batch
	for x := dst.Rect.Min.X; len(row) > 0; {
		count := copy(b.Colors[:], Words(row))
		b.Use(count)
		b.Phase.Set(turnsAt(x, y))
		d.run(b)
		putPixels(dst.Pix[dst.PixOffset(x, y):], b.Pixels[:count])
		row = row[count:]
		x += count
	}
}

// putPixels writes the lowest byte of each first. On nearly every processor that is a plain copy.
func putPixels(to []byte, pixels []uint32) {
	if binary.NativeEndian.Uint16([]byte{1, 0}) == 1 {
		copy(to, unsafe.Slice((*byte)(unsafe.Pointer(&pixels[0])), 4*len(pixels)))
		return
	}
	for i, pixel := range pixels {
		binary.LittleEndian.PutUint32(to[4*i:], pixel)
	}
}
