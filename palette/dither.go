package palette

import "image"

// Dither writes a row of dst, rounding up or down by a fine pattern, so that slow gradients show no bands. Whole values stay.
func Dither(dst *image.RGBA, y int, row []RGB) {
	// Steps of the R2 sequence, in 32 bits. The pattern spans 0.1 to 0.9, so that a value that is nearly whole stays too.
	const across, down, low, span = 0xc13fa9a9, 0x91e10da5, 0.1, 0.8 / (1 << 16)
	out, phase := dst.Pix[dst.PixOffset(dst.Rect.Min.X, y):], uint32(dst.Rect.Min.X)*across+uint32(y)*down
	for _, c := range row {
		lift := low + span*float32(int32(phase>>16))
		out[3], out[2], out[1], out[0] = 255, uint8(int32(c.B+lift)), uint8(int32(c.G+lift)), uint8(int32(c.R+lift))
		out, phase = out[4:], phase+across
	}
}

// Rounded returns c with whole channels.
func (c RGB) Rounded() RGB {
	return RGB{float32(int32(c.R + 0.5)), float32(int32(c.G + 0.5)), float32(int32(c.B + 0.5))}
}
