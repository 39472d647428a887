package palette

import (
	"image/color"
	"math"
	"slices"
	"sync"

	colorful "github.com/lucasb-eyer/go-colorful"
	toml "github.com/pelletier/go-toml/v2"

	"cardioid/assets"
)

// Gradient is a cycle of evenly spaced colors.
type Gradient struct {
	Name   string
	Colors []color.RGBA
}

// Equal reports whether g and h have the same name and colors.
func (g Gradient) Equal(h Gradient) bool { return g.Name == h.Name && slices.Equal(g.Colors, h.Colors) }

// Gradients returns the built-in gradients, the default first.
// The one named "colorblind" is safe for red-green color blindness.
func Gradients() []Gradient {
	gradients := slices.Clone(builtIn())
	for i := range gradients {
		gradients[i].Colors = slices.Clone(gradients[i].Colors) // the caller may change them
	}
	return gradients
}

//nolint:gochecknoglobals // worked out once, and never changed
var builtIn = sync.OnceValue(readGradients)

func readGradients() []Gradient {
	var file struct {
		Gradient []struct {
			Name   string
			Colors []string
		}
	}
	if err := toml.Unmarshal(assets.Read("gradients.toml"), &file); err != nil {
		panic(err)
	}
	gradients := make([]Gradient, len(file.Gradient))
	for i, g := range file.Gradient {
		gradients[i] = Gradient{g.Name, spline(g.Colors)}
	}
	return gradients
}

// spline runs a Catmull-Rom curve through the colors in Oklab, so that no stop shows as a crease.
func spline(stops []string) []color.RGBA {
	const between = 12
	labs := make([]lab, len(stops))
	for i, stop := range stops {
		c, err := colorful.Hex(stop)
		if err != nil {
			panic(err) // the gradients are compiled in
		}
		labs[i][0], labs[i][1], labs[i][2] = c.OkLab()
	}
	colors := make([]color.RGBA, between*len(stops))
	for i := range colors {
		t := float64(i%between) / between
		weights := [4]float64{t * (-1 + t*(2-t)), 2 + t*t*(3*t-5), t * (1 + t*(4-3*t)), t * t * (t - 1)}
		var sum lab
		for k, weight := range weights {
			for axis, value := range labs[(i/between+k-1+len(stops))%len(stops)] {
				sum[axis] += weight / 2 * value
			}
		}
		colors[i] = sum.rgba()
	}
	return colors
}

// At returns the color at a position, where 1 is a whole cycle.
func (g Gradient) At(position float64) color.RGBA {
	return Blend(g.between(position))
}

// between returns the colors on each side of a position, and how far it lies from the first to the second.
func (g Gradient) between(position float64) (from, to color.RGBA, t float64) {
	if len(g.Colors) == 0 {
		return from, to, 0
	}
	whole, t := math.Modf((position - math.Floor(position)) * float64(len(g.Colors)))
	return g.Colors[int(whole)%len(g.Colors)], g.Colors[(int(whole)+1)%len(g.Colors)], t
}

// exactlyAt is At without the rounding.
func (g Gradient) exactlyAt(position float64) RGB { return blend(g.between(position)) }

func blend(from, to color.RGBA, t float64) RGB {
	channel := func(a, b uint8) float32 { return float32(float64(a)*(1-t) + float64(b)*t) }
	return RGB{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B)}
}

// Blend returns the opaque color that lies a share t of the way from one color to another, in sRGB.
func Blend(from, to color.RGBA, t float64) color.RGBA {
	c := blend(from, to, t)
	return color.RGBA{uint8(c.R + 0.5), uint8(c.G + 0.5), uint8(c.B + 0.5), 255}
}
