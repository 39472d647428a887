package palette

import (
	"image"

	"cardioid/internal/tone"
)

// Dither writes a row of dst, rounding up or down by a fine pattern, so that slow gradients show no bands. Whole values stay.
func Dither(dst *image.RGBA, y int, row []RGB) {
	fixed := make([]tone.FixedRGB, len(row))
	for x, c := range row {
		fixed[x] = tone.FixedRGBOf(c)
	}
	tone.NewDitherer().Dither(dst, y, fixed)
}

// Rounded returns c with whole channels.
func (c RGB) Rounded() RGB {
	return RGB{float32(int32(c.R + 0.5)), float32(int32(c.G + 0.5)), float32(int32(c.B + 0.5))}
}
