package palette

import (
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

	// The rest are Fractint's settings of these names, for Indexed too. OutsideMode may
	// also be the number of a color. The modes and Decomp need a formula that is a script, and do nothing under another.
	OutsideMode, InsideMode string
	Proximity               float64 // 0 means 0.01
	Ranges                  string  // such as 0/10/-5/100, in place of LogMap
	Decomp                  int     // the sectors into which the last point's angle is cut
	Reset                   int     // its version, such as 1960; 0 means the newest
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

// ease moves a position in a gradient of so many colors toward the nearest of them.
func ease(position float64, colors int) float64 {
	whole := math.Floor(position * float64(colors))
	t := position*float64(colors) - whole
	return (whole + (1-math.Cos(math.Pi*t))/2) / float64(max(colors, 1))
}
