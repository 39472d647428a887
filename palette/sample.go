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
	count    int64 // −1 or attracted inside; below that, a fixed color
	fraction float32
	slope    slope
	scale    float32 // as its Reader has it
	// away is the distance estimate, in standard pixels or in the picture's own if they are larger. Inside, it is the multiplier.
	away    complex64
	texture float32 // or the modulus; NaN if the frame has neither

	// One that has converged has its steps to settle as its count.
	converged bool
	drifting  bool // see Reader.drifts
	attractor complex128
}

// slope is how the continuous count changes over a standard pixel. Its steepness is about
// 1/(distance to the set·ln 2), and so gives a distance estimate with no derivative in the kernels.
type slope struct{ x, y, steepness float32 }

// Fixed returns a sample that has one color in every style.
func Fixed(c color.RGBA) Sample { return Sample{count: attracted - int64(direct(c))} }

const attracted = -2

// Attracted returns a sample of the interior whose cycle has a known multiplier, for [ByMultiplier].
func Attracted(multiplier complex128) Sample {
	return Sample{count: attracted, away: complex64(multiplier)}
}

// Escaped reports whether the sample has a count.
func (s *Sample) Escaped() bool { return s.count >= 0 && !s.converged }

// Distance estimates how far a sample that escaped is from the set, or one that converged from the edge of its basin,
// as a share of the view's height.
func (s *Sample) Distance() float64 {
	return 1 / (float64(s.slope.steepness) * math.Ln2 * standardHeight)
}

// Reader takes samples from a frame. It is safe for concurrent use.
type Reader struct {
	frame    *render.Frame
	finished image.Rectangle
	scale    float32   // samples in a standard pixel
	unit     float32   // of Sample.away, for a pixel of the view
	ring     *ringAxes // nil unless the frame is one
}

// NewReader returns one that looks at no neighbor outside finished.
func NewReader(f *render.Frame, finished image.Rectangle) *Reader {
	scale := float32(f.View.Height) / standardHeight / float32(f.Stride)
	return &Reader{frame: f, finished: finished.Intersect(f.Rect), scale: scale, unit: 1 / (max(1, scale) * float32(f.Stride))}
}

// At returns sample (x, y).
func (r *Reader) At(x, y int) (s Sample) {
	r.Read(&s, x, y)
	return s
}

// Read is At without a copy.
func (r *Reader) Read(s *Sample, x, y int) {
	f := r.frame
	i := f.Index(x, y)
	r.readOwn(s, i)
	of := countAt
	if hasConverged(f, i) {
		of = settlingAt
		s.count, s.fraction = of(f, i)
		s.converged, s.drifting, s.attractor = true, r.drifts(), f.Attractors[i]
	}
	if s.count < 0 || f.Fractions == nil {
		return
	}
	dx, sizeX := r.difference(of, i, 1, x > r.finished.Min.X, x+1 < r.finished.Max.X)
	dy, sizeY := r.difference(of, i, f.Rect.Dx(), y > r.finished.Min.Y, y+1 < r.finished.Max.Y)
	s.slope = slope{dx * r.scale, dy * r.scale, float32(math.Sqrt(float64(sizeX*sizeX+sizeY*sizeY))) * r.scale}
	r.ring.unwind(s, i)
}

// readOwn reads all of the sample at an index but its slope, which depends on its neighbors.
func (r *Reader) readOwn(s *Sample, i int) {
	f := r.frame
	*s = Sample{count: f.Counts[i], scale: r.scale, texture: float32(math.NaN())}
	if f.Moduli != nil {
		s.texture = f.Moduli[i]
	}
	if f.Textures != nil && (s.count >= 0 || f.View.Formula.Scripted()) {
		s.texture = f.Textures[i]
	}
	if s.count < 0 || f.Fractions == nil {
		return
	}
	s.fraction = f.Fractions[i]
	if f.Distances != nil {
		s.away = complex(real(f.Distances[i])*r.unit, imag(f.Distances[i])*r.unit)
	}
}

// span is the indices from one up to another.
type span struct{ from, to int }

func (s span) holds(i int) bool { return i >= s.from && i < s.to }

// innerSpan returns the samples in the row of an index whose four neighbors may be read, with their fractions.
func (r *Reader) innerSpan(i int) span {
	f, inner := r.frame, r.finished.Inset(1)
	y := f.Rect.Min.Y + i/f.Rect.Dx()
	if y < inner.Min.Y || y >= inner.Max.Y || f.Fractions == nil {
		return span{}
	}
	return span{f.Index(inner.Min.X, y), f.Index(inner.Max.X, y)}
}

// difference returns the mean of the steps to each side, and the mean of their sizes, which does not cancel on a ridge.
func (r *Reader) difference(of counter, i, step int, hasBefore, hasAfter bool) (signed, size float32) {
	count, fraction := of(r.frame, i)
	riseTo := func(neighbor int, exists bool) (rise float32, ok bool) {
		if !exists {
			return 0, false
		}
		otherCount, otherFraction := of(r.frame, neighbor)
		return float32(otherCount-count) + (otherFraction - fraction), otherCount >= 0
	}
	back, hasBefore := riseTo(i-step, hasBefore)
	after, hasAfter := riseTo(i+step, hasAfter)
	before := -back
	switch {
	case !hasBefore && !hasAfter:
		return 0, 0
	case !hasBefore:
		before = after
	case !hasAfter:
		after = before
	}
	return (before + after) / 2, (abs(before) + abs(after)) / 2
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// smoothstep rises smoothly from 0 to 1 as x goes from low to high.
func smoothstep(x, low, high float64) float64 {
	t := min(max((x-low)/(high-low), 0), 1)
	return t * t * (3 - 2*t)
}
