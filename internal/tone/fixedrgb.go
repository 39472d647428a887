package tone

import (
	"encoding/binary"
	"image"
)

// FixedRGB is a color whose three channels can be added and compared at once. Each has 21 bits, and counts
// the 256ths of a level of sRGB, which runs from 0 to 255. Red is lowest.
type FixedRGB uint64

const (
	// OneLevel is a whole level of a channel.
	OneLevel = 256
	// EachChannel, times a number, has that in all three.
	EachChannel FixedRGB = 1 | 1<<channelBits | 1<<(2*channelBits)

	channelBits = 21
)

// FixedRGBOf takes channels from 0 to 255, as a palette.RGB has them.
func FixedRGBOf(c struct{ R, G, B float32 }) FixedRGB {
	fixed := func(level float32) FixedRGB { return FixedRGB(int32(level*OneLevel + 0.5)) }
	return fixed(c.R) | fixed(c.G)<<channelBits | fixed(c.B)<<(2*channelBits)
}

// Wide returns the channels from 0 to 65535.
func (l FixedRGB) Wide() (r, g, b uint16) {
	widen := func(channel FixedRGB) uint16 { return uint16(channel) + uint16(channel)>>8 } // 65535 is 255·256 + 255
	return widen(l), widen(l >> channelBits), widen(l >> (2 * channelBits))
}

// Dither writes a row of dst, rounding up or down by a fine pattern, so that slow gradients show no bands.
// The pattern spans 0.1 to 0.9 of a level, so that a value that is whole, or nearly so, stays.
func Dither(dst *image.RGBA, y int, row []FixedRGB) {
	const (
		across, down = 0xc13fa9a9, 0x91e10da5 // steps of the R2 sequence, in 32 bits
		low, span    = 26, 204
		opaque       = 0xff << 24
	)
	out := dst.Pix[dst.PixOffset(dst.Rect.Min.X, y):]
	phase := uint32(dst.Rect.Min.X)*across + uint32(y)*down
	for x, c := range row {
		lift := low + FixedRGB(phase)*span>>32
		c = (c + lift*EachChannel) / OneLevel
		pixel := c&0xff | c>>(channelBits-8)&0xff00 | c>>(2*channelBits-16)&0xff0000 | opaque
		binary.LittleEndian.PutUint32(out[4*x:4*x+4:4*x+4], uint32(pixel))
		phase += across
	}
}
