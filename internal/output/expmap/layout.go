package expmap

import (
	"image"
	"math"

	"cardioid/render"
)

// layout says which samples a map takes. Raw data is kept by it, so a change to it needs a new version of that.
//
// Radii are counted in half the height of the last frame. Ring n goes in from the radius 2^(n+1) to 2^n.
type layout struct {
	rows    int // of a whole ring
	height  int // of the frames that it was chosen for
	samples int // each ring is taken the square of this many times, with a jitter
}

const (
	// sharpening is how many levels finer than a pixel its cells are. It makes up for the blur of interpolating them.
	sharpening = 0.4
	// A cell averages at most 4 × 4 samples of a pass, which are those of the level two finer.
	averagedLevels = 2
	// coarseLevel is the first that comes from a ring of fewer rows. Then only a few whole rings are held at once, and
	// a run that starts in the middle of a zoom needs only those.
	coarseLevel = 4
)

func layoutFor(width, height, samples int) layout {
	const step, slack = 16, 0.99 // the first levels are exact halves, and a 16:9 frame does not just miss a step
	corner := math.Hypot(float64(width), float64(height)) / 2
	return layout{step * int(math.Ceil(slack*corner*math.Ln2/step)), height, samples}
}

// rowsAt returns those of a ring at a level.
func (l layout) rowsAt(level int) int { return int(math.Round(math.Ldexp(float64(l.rows), -level))) }

// coarsest is the last level, which has two or three rows.
func (l layout) coarsest() int { return int(math.Log2(float64(l.rows) / 1.75)) }

// levelAt returns the level, with its fraction, that suits a pixel so many from the middle of a frame.
func (l layout) levelAt(radius float64) float64 {
	level := math.Log2(float64(l.rows)/(radius*math.Ln2)) - sharpening
	return min(max(level, 0), float64(l.coarsest()))
}

// ringKey names a ring, as it is sampled for some of its levels.
type ringKey struct {
	number   int
	halvings int // of its rows and columns
}

// keyOf returns that which has a level of a ring. One within the last frame never grows large, and so is halved.
func (l layout) keyOf(number, level int) ringKey {
	largest := math.Ldexp(float64(l.height), min(number, 32)) // its outer radius in the last frame, in pixels
	halvings := max(0, int(l.levelAt(largest))-averagedLevels)
	if level >= coarseLevel {
		halvings = max(halvings, coarseLevel-averagedLevels)
	}
	return ringKey{number, halvings}
}

// finestOf returns the first level that a key has.
func (l layout) finestOf(key ringKey) int {
	if key != l.keyOf(key.number, 0) {
		return coarseLevel
	}
	return key.halvings
}

// coarsestOf returns the last level that a key has.
func (l layout) coarsestOf(key ringKey) int {
	if key.halvings < coarseLevel-averagedLevels {
		return min(coarseLevel-1, l.coarsest())
	}
	return l.coarsest()
}

// regionOf returns its samples. They go on a little into the next rings, so that a slope has both its neighbors.
func (l layout) regionOf(key ringKey) image.Rectangle {
	const mostMargin = 1 << (coarseLevel - 1)
	rows := l.rowsAt(key.halvings)
	margin := min(mostMargin, rows/4)
	return image.Rect(0, -margin, render.RingAspect*rows, rows+margin)
}
