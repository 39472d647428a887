package picture

import (
	"math"

	"cardioid/internal/tone"
	"cardioid/palette"

	colorful "github.com/lucasb-eyer/go-colorful"
)

// Light converts between sRGB and amounts of light, from 0 to 1.
type Light struct {
	Linear [256]float32
	fine   [256 * fineSteps]float32 // Linear again, between whole values
	srgb   [lightSteps + 2]float32  // by the square root of the light, which spaces them evenly
}

const fineSteps, lightSteps = 16, 1 << 10

// NewLight builds the tables.
func NewLight() *Light {
	l := new(Light)
	for i := range l.fine {
		linear, _, _ := colorful.Color{R: min(1, float64(i)/fineSteps/255)}.LinearRgb()
		l.fine[i] = float32(linear)
	}
	for i := range l.Linear {
		l.Linear[i] = l.fine[i*fineSteps]
	}
	for i := range l.srgb {
		root := min(1, float64(i)/lightSteps)
		l.srgb[i] = float32(255 * colorful.LinearRgb(root*root, 0, 0).R)
	}
	return l
}

// Byte returns the sRGB value of an amount of light.
func (l *Light) Byte(linear float32) uint8 { return uint8(l.encode(linear) + 0.5) }

func (l *Light) encode(linear float32) float32 {
	at := float32(math.Sqrt(float64(linear))) * lightSteps
	i := min(uint(int(at)), lightSteps)
	return l.srgb[i] + (l.srgb[i+1]-l.srgb[i])*(at-float32(i))
}

// addAll adds each color's light to its sum.
func (l *Light) addAll(sums []palette.RGB, colors []tone.FixedRGB) {
	const step = tone.OneLevel / fineSteps
	fine := &l.fine
	for k, c := range colors[:len(sums)] {
		red, green, blue := (c + step/2*tone.EachChannel).Channels()
		sum := &sums[k]
		sum.R += fine[red/step]
		sum.G += fine[green/step]
		sum.B += fine[blue/step]
	}
}

// mean returns the color of a share of a sum of light.
func (l *Light) mean(sum palette.RGB, share float32) palette.RGB {
	return palette.RGB{R: l.encode(sum.R * share), G: l.encode(sum.G * share), B: l.encode(sum.B * share)}
}
