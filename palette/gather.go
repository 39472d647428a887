package palette

import (
	"cmp"
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/render"
)

// neighborhoods holds copies of some samples and of their neighbors, for those that cannot be read where they are.
type neighborhoods struct{ own, left, right, up, down counted }

type counted struct {
	counts    [kernel.BatchLanes]int64
	fractions [kernel.BatchLanes]float32
}

func (c *counted) whole() kernel.Counted {
	return kernel.Counted{Counts: c.counts[:], Fractions: c.fractions[:]}
}

func countedFrom(f *render.Frame, i int) kernel.Counted {
	return kernel.Counted{Counts: f.Counts[i:], Fractions: f.Fractions[i:]}
}

// worthBatch is so many samples side by side that a batch of their own is quicker than copying them.
const worthBatch = 3 * kernel.WidestTurn

// gather gives the batch the first of some samples of a frame, and finds their slopes. It returns how many it took.
func (b *batch) gather(r *Reader, indices []int32) (count int) {
	f := r.frame
	indices = indices[:min(len(indices), kernel.BatchLanes)]
	i, width := int(indices[0]), f.Rect.Dx()
	if length := runLength(indices, r.innerSpan(i)); length >= worthBatch {
		b.used = length / kernel.WidestTurn * kernel.WidestTurn
		b.Own, b.Left, b.Right = countedFrom(f, i), countedFrom(f, i-1), countedFrom(f, i+1)
		b.Up, b.Down = countedFrom(f, i-width), countedFrom(f, i+width)
	} else {
		b.used = b.room.fill(r, indices)
		b.useRoom()
	}
	b.Use(b.used)
	b.highest = highestOf(b.counts())
	if b.highest >= 0 {
		b.kernels.Slopes(&b.SampleBatch)
	}
	b.gatherTextures(f, indices[:b.used])
	b.gatherDistances(r, indices[:b.used])
	b.unwind(r, indices[:b.used])
	return b.used
}

// highestOf is slices.Max, but twice as quick, since it need not wait for each comparison.
func highestOf(counts []int64) int64 {
	a, b := counts[0], counts[0]
	for ; len(counts) >= 4; counts = counts[4:] {
		a = max(a, max(counts[0], counts[1]))
		b = max(b, max(counts[2], counts[3]))
	}
	for _, count := range counts {
		a = max(a, count)
	}
	return max(a, b)
}

func (b *batch) useRoom() {
	n := &b.room
	b.Own, b.Left, b.Right = n.own.whole(), n.left.whole(), n.right.whole()
	b.Up, b.Down = n.up.whole(), n.down.whole()
}

// runLength returns how many of the first indices follow one another, within a span.
func runLength(indices []int32, within span) (length int) {
	first := indices[0]
	if !within.holds(int(first)) {
		return 0
	}
	rest, next := indices[:min(len(indices), within.to-int(first))], first
	for len(rest) >= 4 && (rest[0]-next)|(rest[1]-next-1)|(rest[2]-next-2)|(rest[3]-next-3) == 0 {
		rest, next = rest[4:], next+4
	}
	for len(rest) > 0 && rest[0] == next {
		rest, next = rest[1:], next+1
	}
	return int(next - first)
}

// fill copies samples until it comes to some that are worth a batch of their own. It returns how many it took.
func (n *neighborhoods) fill(r *Reader, indices []int32) (lane int) {
	var inner span // the part of the last sample's row in which all four neighbors may be read
	for lane < len(indices) {
		i := int(indices[lane])
		if !inner.holds(i) {
			inner = r.innerSpan(i)
		}
		switch length := runLength(indices[lane:], inner); {
		case length == 0:
			n.copyAtEdge(r, lane, i, countAt)
			lane++
		case length < worthBatch:
			n.copyRun(r.frame, lane, i, length)
			lane += length
		default:
			return lane
		}
	}
	return lane
}

// copyRun takes samples that lie side by side, from index i, and have all their neighbors.
func (n *neighborhoods) copyRun(f *render.Frame, lane, i, length int) {
	const worthCopying = 8 // samples; fewer are quicker one by one than by ten calls
	counts, width := f.Counts, f.Rect.Dx()
	fractions := f.Fractions[:len(counts)] // so one check of bounds serves both
	if length >= worthCopying {
		take := func(to *counted, from int) {
			copy(to.counts[lane:], counts[from:from+length])
			copy(to.fractions[lane:], fractions[from:from+length])
		}
		take(&n.own, i)
		take(&n.left, i-1)
		take(&n.right, i+1)
		take(&n.up, i-width)
		take(&n.down, i+width)
		return
	}
	for k := range length {
		to, at := uint8(lane+k), i+k // a byte spares the checks of bounds
		n.own.counts[to], n.own.fractions[to] = counts[at], fractions[at]
		n.left.counts[to], n.left.fractions[to] = counts[at-1], fractions[at-1]
		n.right.counts[to], n.right.fractions[to] = counts[at+1], fractions[at+1]
		n.up.counts[to], n.up.fractions[to] = counts[at-width], fractions[at-width]
		n.down.counts[to], n.down.fractions[to] = counts[at+width], fractions[at+width]
	}
}

// counter gives the continuous count of a frame's sample, whose count is −1 if it has none.
type counter func(f *render.Frame, i int) (count int64, fraction float32)

func countAt(f *render.Frame, i int) (count int64, fraction float32) {
	if f.Fractions == nil {
		return f.Counts[i], 0
	}
	return f.Counts[i], f.Fractions[i]
}

// copyAtEdge takes a sample that may lack neighbors. In a frame without fractions, each is taken to have none.
func (n *neighborhoods) copyAtEdge(r *Reader, lane, i int, of counter) {
	f, width := r.frame, r.frame.Rect.Dx()
	x, y := f.Rect.Min.X+i%width, f.Rect.Min.Y+i/width
	take := func(to *counted, from int, exists bool) {
		to.counts[lane], to.fractions[lane] = -1, 0
		if exists && f.Fractions != nil {
			to.counts[lane], to.fractions[lane] = of(f, from)
		}
	}
	n.own.counts[lane], n.own.fractions[lane] = of(f, i)
	take(&n.left, i-1, x > r.finished.Min.X)
	take(&n.right, i+1, x+1 < r.finished.Max.X)
	take(&n.up, i-width, y > r.finished.Min.Y)
	take(&n.down, i+width, y+1 < r.finished.Max.Y)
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
	b.Scale.Set(float64(cmp.Or(s.scale, 1)))
	b.useRoom()
	b.Own.Counts[0] = s.count
	b.Value[0] = b.style.Dialect.value(s.count, s.fraction)
	b.SlopeX[0], b.SlopeY[0] = float64(s.slope.x), float64(s.slope.y)
	b.Steepness[0] = float64(s.slope.steepness)
	b.Distance[0] = min(s.Distance()*standardHeight, kernel.FarthestBySlope)
	b.AwayX[0], b.AwayY[0] = float64(real(s.away)), float64(imag(s.away))
	b.Texture[0] = float64(s.texture)
	b.textured = !math.IsNaN(b.Texture[0])
}
