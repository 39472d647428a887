package tone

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
	r, g, b = l.Channels()
	return r + r>>8, g + g>>8, b + b>>8 // 65535 is 255·256 + 255
}

// Channels returns red, green and blue.
func (l FixedRGB) Channels() (r, g, b uint16) {
	return uint16(l), uint16(l >> channelBits), uint16(l >> (2 * channelBits))
}

// Rounded returns the nearest color of whole levels.
func (l FixedRGB) Rounded() FixedRGB {
	return (l + OneLevel/2*EachChannel) &^ ((OneLevel - 1) * EachChannel)
}
