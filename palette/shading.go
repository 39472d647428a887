package palette

import (
	"image"
	"image/color"
	"math"

	"cardioid/render"
)

// standardHeight defines a standard pixel, so that a picture looks the same at any size.
const standardHeight = 720

// slope is how the continuous count changes over a standard pixel. Its steepness is about
// 1/(distance to the set·ln 2), and so gives a distance estimate with no derivative in the kernels.
type slope struct{ x, y, steepness float64 }

type neighborhood struct {
	frame    *render.Frame
	finished image.Rectangle
	scale    float64 // samples in a standard pixel
}

func (n *neighborhood) slopeAt(x, y, i int) slope {
	dx, sizeX := n.difference(i, 1, x > n.finished.Min.X, x+1 < n.finished.Max.X)
	dy, sizeY := n.difference(i, n.frame.Rect.Dx(), y > n.finished.Min.Y, y+1 < n.finished.Max.Y)
	return slope{dx * n.scale, dy * n.scale, math.Sqrt(sizeX*sizeX+sizeY*sizeY) * n.scale}
}

// difference returns the mean of the steps to each side, and the mean of their sizes, which does not cancel on a ridge.
func (n *neighborhood) difference(i, step int, hasBefore, hasAfter bool) (signed, size float64) {
	counts, fractions := n.frame.Counts, n.frame.Fractions
	hasBefore, hasAfter = hasBefore && counts[i-step] >= 0, hasAfter && counts[i+step] >= 0
	var before, after float64
	if hasBefore {
		before = float64(counts[i]-counts[i-step]) + float64(fractions[i]-fractions[i-step])
		after = before
	}
	if hasAfter {
		after = float64(counts[i+step]-counts[i]) + float64(fractions[i+step]-fractions[i])
		if !hasBefore {
			before = after
		}
	}
	return (before + after) / 2, (math.Abs(before) + math.Abs(after)) / 2
}

func shade(c color.RGBA, shading Shading, s slope) color.RGBA {
	light := 0.0 // from −1, black, to 1, white
	if shading == Filaments {
		near := s.steepness * s.steepness
		far := 1 / (1 + near)
		light = 0.25*far - 0.92*(1-far)
	} else {
		light = (s.x + s.y) / math.Sqrt2 / (s.steepness + 0.02)
		light *= 0.45 - 0.15*math.Copysign(1, light)
	}
	target := 127.5 + math.Copysign(127.5, light)
	mix := func(v uint8) uint8 { return uint8(float64(v) + (target-float64(v))*math.Abs(light)) }
	return color.RGBA{mix(c.R), mix(c.G), mix(c.B), 255}
}
