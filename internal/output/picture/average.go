package picture

import (
	"image"
	"math"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"
)

// MaxSamples is the most samples along each side of a pixel.
const MaxSamples = 16

// Jitters returns the offsets of a square grid of samples in a pixel, nearest its middle first.
func Jitters(samples int) (all [][2]float64) {
	at := func(i int) float64 { return float64(2*i+1-samples) / float64(2*samples) }
	for i := range samples * samples {
		all = append(all, [2]float64{at(i % samples), at(i / samples)})
	}
	slices.SortStableFunc(all, func(a, b [2]float64) int { return int(1e6 * (math.Hypot(a[0], a[1]) - math.Hypot(b[0], b[1]))) })
	return all
}

// Light converts between sRGB bytes and amounts of light, from 0 to 1.
type Light struct {
	Linear [256]float32
	bytes  [lightSteps + 1]uint8
}

const lightSteps = 1 << 13

// NewLight builds the tables.
func NewLight() *Light {
	l := new(Light)
	for i := range l.Linear {
		linear, _, _ := colorful.Color{R: float64(i) / 255}.LinearRgb()
		l.Linear[i] = float32(linear)
	}
	for i := range l.bytes {
		l.bytes[i], _, _ = colorful.LinearRgb(float64(i)/lightSteps, 0, 0).RGB255()
	}
	return l
}

// Byte returns the sRGB value of an amount of light.
func (l *Light) Byte(linear float32) uint8 {
	return l.bytes[min(uint(int(linear*lightSteps+0.5)), lightSteps)]
}

// Average sums pictures in linear light, which keeps thin bright threads bright.
type Average struct {
	light  *Light
	rect   image.Rectangle
	sums   []float32
	passes int
}

// Begin announces the next picture. The first of a series gives the bounds.
func (a *Average) Begin(first bool, bounds image.Rectangle) {
	a.passes++
	if !first {
		return
	}
	if a.light == nil {
		a.light = NewLight()
	}
	a.rect, a.passes = bounds, 1
	a.sums = slices.Grow(a.sums[:0], 3*bounds.Dx()*bounds.Dy())[:3*bounds.Dx()*bounds.Dy()]
}

// blend adds a strip to the sums, and replaces it by the mean so far.
func (a *Average) blend(strip *image.RGBA) {
	share := 1 / float32(a.passes)
	for y := strip.Rect.Min.Y; y < strip.Rect.Max.Y; y++ {
		row, sums := strip.Pix[strip.PixOffset(a.rect.Min.X, y):], a.sums[3*a.rect.Dx()*(y-a.rect.Min.Y):][:3*a.rect.Dx()]
		if a.passes == 1 {
			clear(sums)
		}
		for ; len(sums) >= 3; row, sums = row[4:], sums[3:] {
			for channel := range 3 {
				sums[channel] += a.light.Linear[row[channel]]
				row[channel] = a.light.Byte(sums[channel] * share)
			}
		}
	}
}
