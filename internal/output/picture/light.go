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

// of returns a color's light.
func (l *Light) of(c palette.RGB) palette.RGB {
	const last = len(l.fine) - 1
	return palette.RGB{
		R: l.fine[int(c.R*fineSteps+0.5)&last],
		G: l.fine[int(c.G*fineSteps+0.5)&last],
		B: l.fine[int(c.B*fineSteps+0.5)&last],
	}
}

// mean returns the color of a share of a sum of light.
func (l *Light) mean(sum palette.RGB, share float32) palette.RGB {
	return palette.RGB{R: l.encode(sum.R * share), G: l.encode(sum.G * share), B: l.encode(sum.B * share)}
}

// toneLights gives the light of a painter's tones, most of them from a table.
type toneLights struct {
	byHue   [tone.Interior + 1]palette.RGB
	painter *palette.Painter
	light   *Light
}

func (b *SampleBuffer) newToneLights() *toneLights {
	l := &toneLights{painter: b.colorer.painter, light: b.light}
	for hue := range l.byHue {
		l.byHue[hue] = l.compute(unlit(hue))
	}
	return l
}

func (l *toneLights) compute(t palette.Tone) palette.RGB { return l.light.of(l.painter.Color(t)) }

func (l *toneLights) of(t palette.Tone) palette.RGB {
	if hue, ok := tone.Tone(t).InTable(); ok {
		return l.byHue[hue]
	}
	return l.compute(t)
}

// addAll adds each tone's light to its sum. It spells out the method above, which is too long to be inlined.
func (l *toneLights) addAll(sums []palette.RGB, tones []palette.Tone) {
	for k, t := range tones[:len(sums)] {
		if hue, ok := tone.Tone(t).InTable(); ok {
			sums[k] = plus(sums[k], l.byHue[hue])
		} else {
			sums[k] = plus(sums[k], l.compute(t))
		}
	}
}

func plus(a, b palette.RGB) palette.RGB { return palette.RGB{R: a.R + b.R, G: a.G + b.G, B: a.B + b.B} }
