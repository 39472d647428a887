package expmap

import (
	"encoding/binary"

	"cardioid/internal/output/picture"
	"cardioid/internal/tone"

	colorful "github.com/lucasb-eyer/go-colorful"
)

// light is a color's three amounts of light, 13 bits each and 21 apart. So one multiplication weighs them all, in 256ths,
// and up to 256 can be added.
type light = uint64

const (
	brightest         = 1<<13 - 1
	channelBits       = 21
	channel           = 1<<channelBits - 1
	eachChannel light = 1 | 1<<channelBits | 1<<(2*channelBits)
	wholeWeight       = 256
)

// weighed rounds a sum whose weights add up to wholeWeight.
func weighed(sum light) light {
	return (sum + wholeWeight/2*eachChannel) >> 8 & (brightest * eachChannel)
}

// divide makes sums of so many colors their means.
func divide(sums []light, count int) {
	if count == 1 {
		return
	}
	if wholeWeight%count == 0 {
		for i, sum := range sums {
			sums[i] = weighed(sum * light(wholeWeight/count))
		}
		return
	}
	divisor := reciprocalOf(count)
	for i, sum := range sums {
		sums[i] = divisor.mean(sum&channel, sum>>channelBits&channel, sum>>(2*channelBits))
	}
}

// reciprocal is that of a count, times 2^32.
type reciprocal uint64

func reciprocalOf(count int) reciprocal { return reciprocal(1 << 32 / uint64(count)) }

// mean returns the mean color, given the sum of each channel.
func (r reciprocal) mean(red, green, blue uint64) light {
	mean := func(sum uint64) light { return (sum*uint64(r) + 1<<31) >> 32 }
	return mean(red) | mean(green)<<channelBits | mean(blue)<<(2*channelBits)
}

// gamma converts between sRGB and light.
type gamma struct {
	linear [1 << 16 / colorStep]uint16 // by a channel of a tone.FixedRGB
	srgb   [brightest + 1]uint8
}

const colorStep = 16

func newGamma() *gamma {
	g, exact := new(gamma), picture.NewLight()
	for i := range g.linear {
		amount, _, _ := colorful.Color{R: min(1, float64(i)*colorStep/tone.OneLevel/255)}.LinearRgb()
		g.linear[i] = uint16(amount*brightest + 0.5)
	}
	for i := range g.srgb {
		g.srgb[i] = exact.Byte(float32(i) / brightest)
	}
	return g
}

// addAll adds each color's light to its sum.
func (g *gamma) addAll(sums []light, colors []tone.FixedRGB) {
	sums = sums[:len(colors)]
	for i, c := range colors {
		red, green, blue := (c + colorStep/2*tone.EachChannel).Channels()
		sums[i] += light(g.linear[red/colorStep]) | light(g.linear[green/colorStep])<<channelBits | light(g.linear[blue/colorStep])<<(2*channelBits)
	}
}

func (g *gamma) write(pixel []uint8, l light) {
	red, green, blue := g.srgb[l&brightest], g.srgb[l>>channelBits&brightest], g.srgb[l>>(2*channelBits)&brightest]
	binary.LittleEndian.PutUint32(pixel, 255<<24|uint32(blue)<<16|uint32(green)<<8|uint32(red))
}
