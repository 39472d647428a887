package palette

import (
	"image"
	"image/color"
	"math"

	"cardioid/render"
)

// standardHeight defines a standard pixel, so that a picture looks the same at any size.
const standardHeight = 720

// Sample is all that decides the color of one point, in any style that asks the same of a frame.
// Keeping samples lets a picture be recolored without iterating.
type Sample struct {
	count    int64 // −1 inside; below that, a fixed color
	fraction float32
	slope    slope
	modulus  float32 // negative if the frame has none
}

// slope is how the continuous count changes over a standard pixel. Its steepness is about
// 1/(distance to the set·ln 2), and so gives a distance estimate with no derivative in the kernels.
type slope struct{ x, y, steepness float32 }

// Fixed returns a sample that has one color in every style.
func Fixed(c color.RGBA) Sample { return Sample{count: -2 - int64(direct(c))} }

// Escaped reports whether the sample has a count.
func (s *Sample) Escaped() bool { return s.count >= 0 }

// Distance estimates how far a sample that escaped is from the set, as a share of the view's height.
func (s *Sample) Distance() float64 {
	return 1 / (float64(s.slope.steepness) * math.Ln2 * standardHeight)
}

// Reader takes samples from a frame. It is safe for concurrent use.
type Reader struct {
	frame    *render.Frame
	finished image.Rectangle
	scale    float32 // samples in a standard pixel
}

// NewReader returns one that looks at no neighbor outside finished.
func NewReader(f *render.Frame, finished image.Rectangle) *Reader {
	return &Reader{f, finished.Intersect(f.Rect), float32(f.View.Height) / standardHeight / float32(f.Stride)}
}

// At returns sample (x, y).
func (r *Reader) At(x, y int) Sample {
	f := r.frame
	i := f.Index(x, y)
	s := Sample{count: f.Counts[i], modulus: -1}
	if f.Moduli != nil {
		s.modulus = f.Moduli[i]
	}
	if s.count < 0 || f.Fractions == nil {
		return s
	}
	dx, sizeX := r.difference(i, 1, x > r.finished.Min.X, x+1 < r.finished.Max.X)
	dy, sizeY := r.difference(i, f.Rect.Dx(), y > r.finished.Min.Y, y+1 < r.finished.Max.Y)
	s.fraction = f.Fractions[i]
	s.slope = slope{dx * r.scale, dy * r.scale, float32(math.Sqrt(float64(sizeX*sizeX+sizeY*sizeY))) * r.scale}
	return s
}

// difference returns the mean of the steps to each side, and the mean of their sizes, which does not cancel on a ridge.
func (r *Reader) difference(i, step int, hasBefore, hasAfter bool) (signed, size float32) {
	counts, fractions := r.frame.Counts, r.frame.Fractions
	hasBefore, hasAfter = hasBefore && counts[i-step] >= 0, hasAfter && counts[i+step] >= 0
	var before, after float32
	if hasBefore {
		before = float32(counts[i]-counts[i-step]) + (fractions[i] - fractions[i-step])
		after = before
	}
	if hasAfter {
		after = float32(counts[i+step]-counts[i]) + (fractions[i+step] - fractions[i])
		if !hasBefore {
			before = after
		}
	}
	return (before + after) / 2, (abs(before) + abs(after)) / 2
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
