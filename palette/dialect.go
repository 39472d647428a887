package palette

import (
	"image/color"
	"math"
)

// Dialect is how another explorer reads a count, so that its pictures keep their look. The zero value is ours.
type Dialect struct {
	Lag   int64 // by how much its counts are lower than ours
	Whole bool  // it drops their fractions
	Eased bool  // it blends the gradient's colors along half a cosine
	// LogMap is Fractint's, for Indexed. Above 0, counts from there to the limit are spread over the
	// colors by their logarithm, and below −1 by their square root. 1 and −1 are logarithms of all counts.
	LogMap int64
}

// value returns a continuous count as the dialect has it.
func (d *Dialect) value(count int64, fraction float32) float64 {
	value := float64(count - d.Lag)
	if !d.Whole {
		value += float64(fraction)
	}
	if value < 0 {
		return 0
	}
	return value
}

// index returns which of so many colors Fractint gives a count, already lagged. Color 0 is kept for the interior.
func (d Dialect) index(count, limit int64, colors int) int {
	count = max(count, 1)
	if d.LogMap != 0 {
		count = d.compress(count, limit, float64(colors))
	}
	return 1 + int((count-1)%int64(max(colors-1, 1)))
}

// compress applies LogMap. Where the curve would pass over colors, each count gets the next one instead.
func (d Dialect) compress(count, limit int64, colors float64) int64 {
	if d.LogMap == -1 {
		return int64((colors-1)*math.Log(float64(count))/math.Log(float64(max(limit, 2)))) + 1
	}
	floor, steps := min(max(d.LogMap, -d.LogMap), limit-2), colors-2
	if d.LogMap == 1 || floor < 1 {
		floor, steps = 0, colors-1
	}
	above, span := float64(count-floor), float64(max(limit-floor, 2))
	switch {
	case above < 1:
		return 1
	case d.LogMap < 0:
		return int64(min(above, steps*math.Sqrt(above/span))) + 1
	}
	return int64(min(above, steps*math.Log(above)/math.Log(span)+1))
}

// IndexColor returns the color that Indexed gives a count of the other program's own.
func (s Style) IndexColor(count, limit int64) color.RGBA {
	colors := s.Gradient.Colors
	if len(colors) == 0 {
		return color.RGBA{A: 255}
	}
	index := s.Dialect.index(count, limit, len(colors))
	turn := int(math.Round((s.Offset - math.Floor(s.Offset)) * float64(len(colors))))
	return colors[(index+turn)%len(colors)]
}

// ease moves a position in a gradient of so many colors toward the nearest of them.
func ease(position float64, colors int) float64 {
	whole := math.Floor(position * float64(colors))
	t := position*float64(colors) - whole
	return (whole + (1-math.Cos(math.Pi*t))/2) / float64(max(colors, 1))
}
