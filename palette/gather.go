package palette

import (
	"math"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/render"
)

// gather fills the batch with some samples of a frame, and finds their slopes.
func (b *batch) gather(r *Reader, indices []int32) {
	f := r.frame
	b.used = len(indices)
	b.Use(b.used)
	var inner span // the part of the last sample's row in which all four neighbors may be read
	for lane := 0; lane < len(indices); {
		i := int(indices[lane])
		if !inner.holds(i) {
			inner = r.innerSpan(i)
		}
		if !inner.holds(i) {
			b.gatherAtEdge(r, lane, i)
			lane++
			continue
		}
		length := runLength(indices[lane:min(len(indices), lane+inner.to-i)])
		b.gatherRun(f, lane, i, length)
		lane += length
	}
	b.highest = slices.Max(b.counts())
	if b.highest >= 0 {
		b.kernels.Slopes(&b.SampleBatch)
	}
	b.gatherTextures(f, indices)
	b.gatherDistances(r, indices)
}

// runLength returns how many of the first indices follow one another.
func runLength(indices []int32) int {
	for k, i := range indices {
		if i != indices[0]+int32(k) {
			return k
		}
	}
	return len(indices)
}

// gatherRun takes samples that lie side by side, from index i, and have all their neighbors.
func (b *batch) gatherRun(f *render.Frame, lane, i, length int) {
	const worthCopying = 8 // samples; fewer are quicker one by one than by ten calls
	counts, fractions, width := f.Counts, f.Fractions, f.Rect.Dx()
	if length >= worthCopying {
		take := func(to *kernel.Counted, from int) {
			copy(to.Counts[lane:], counts[from:from+length])
			copy(to.Fractions[lane:], fractions[from:from+length])
		}
		take(&b.Own, i)
		take(&b.Left, i-1)
		take(&b.Right, i+1)
		take(&b.Up, i-width)
		take(&b.Down, i+width)
		return
	}
	for k := range length {
		to, at := uint8(lane+k), i+k // a byte spares the checks of bounds
		b.Own.Counts[to], b.Own.Fractions[to] = counts[at], fractions[at]
		b.Left.Counts[to], b.Left.Fractions[to] = counts[at-1], fractions[at-1]
		b.Right.Counts[to], b.Right.Fractions[to] = counts[at+1], fractions[at+1]
		b.Up.Counts[to], b.Up.Fractions[to] = counts[at-width], fractions[at-width]
		b.Down.Counts[to], b.Down.Fractions[to] = counts[at+width], fractions[at+width]
	}
}

// gatherAtEdge takes a sample that may lack neighbors. In a frame without fractions, each is taken to have none.
func (b *batch) gatherAtEdge(r *Reader, lane, i int) {
	f, width := r.frame, r.frame.Rect.Dx()
	x, y := f.Rect.Min.X+i%width, f.Rect.Min.Y+i/width
	take := func(to *kernel.Counted, from int, exists bool) {
		to.Counts[lane], to.Fractions[lane] = -1, 0
		if exists && f.Fractions != nil {
			to.Counts[lane], to.Fractions[lane] = f.Counts[from], f.Fractions[from]
		}
	}
	take(&b.Own, i, true)
	b.Own.Counts[lane] = f.Counts[i]
	take(&b.Left, i-1, x > r.finished.Min.X)
	take(&b.Right, i+1, x+1 < r.finished.Max.X)
	take(&b.Up, i-width, y > r.finished.Min.Y)
	take(&b.Down, i+width, y+1 < r.finished.Max.Y)
}

// gatherTextures takes the moduli as the texture of a frame that has no other.
func (b *batch) gatherTextures(f *render.Frame, indices []int32) {
	textures := f.Textures
	if textures == nil {
		textures = f.Moduli
	}
	b.textured = textures != nil
	if !b.textured {
		return
	}
	for lane, i := range indices {
		b.Texture[uint8(lane)] = float64(textures[i])
	}
}

func (b *batch) gatherDistances(r *Reader, indices []int32) {
	distances, unit := r.frame.Distances, float64(r.unit)
	if distances == nil || r.frame.Fractions == nil {
		clear(b.AwayX[:b.used])
		clear(b.AwayY[:b.used])
		return
	}
	for lane, i := range indices {
		b.AwayX[uint8(lane)] = float64(real(distances[i])) * unit
		b.AwayY[uint8(lane)] = float64(imag(distances[i])) * unit
	}
}

// hold fills the batch with one sample, which has its slope already.
func (b *batch) hold(s *Sample) {
	b.used, b.highest = 1, s.count
	b.Use(1)
	b.Own.Counts[0] = s.count
	b.Value[0] = b.style.Dialect.value(s.count, s.fraction)
	b.SlopeX[0], b.SlopeY[0] = float64(s.slope.x), float64(s.slope.y)
	b.Steepness[0] = float64(s.slope.steepness)
	b.Distance[0] = min(s.Distance()*standardHeight, kernel.FarthestBySlope)
	b.AwayX[0], b.AwayY[0] = float64(real(s.away)), float64(imag(s.away))
	b.Texture[0] = float64(s.texture)
	b.textured = !math.IsNaN(b.Texture[0])
}
