package solve

import (
	"cardioid/internal/engine/kernel"
)

// Texture is a number drawn from the last kernel.TailSteps points of an orbit that has escaped.
// It depends on nothing earlier, so BLAs cannot change it.
type Texture struct {
	// Term, if set, gives each lane's point its term in the weighted sum.
	Term func(k *kernel.Tails, b *kernel.TailBatch)
	// Finish returns a lane's texture. The batch then has the sums, and the last point.
	Finish func(b *kernel.TailBatch, lane int) float32
}

// tailLanes keeps the batch, and the points that are given to it, in the first two caches.
const tailLanes = 128

// tails finds the textures of pixels that have escaped, many at a time. Each is replayed from a checkpoint: by the
// kernels where it is a direct pixel of z² + c, and up to there by itself.
type tails struct {
	kernel.TailBatch
	used    int
	indices [tailLanes]int
	// given has the points that a lane has from its own replay, the oldest first. The last is that of its Start.
	given  [tailLanes][]complex128
	points [tailLanes][kernel.TailSteps]complex128
}

// findTexture starts on that of a pixel that has its count and its fraction. It comes by the end of the tile.
func (s *Solver) findTexture(index int) {
	t, lane := s.tails, s.tails.used
	n := s.tile.Counts[index]
	r := s.replayFrom(index, s.checkpointBefore(index, n-kernel.TailSteps), n, t.points[lane][:0])
	if kernelsCanFinish := s.Kind.Quadratic && s.floatBailout() == s.Bailout; !kernelsCanFinish {
		r.finish(s.Bailout)
		r.n = n // a chaotic orbit may have escaped sooner this time
	}
	t.X[lane], t.Y[lane] = real(r.z), imag(r.z)
	t.CX[lane], t.CY[lane] = real(r.c), imag(r.c)
	t.Start[lane] = float64(n - r.n)
	t.Count[lane], t.Fraction[lane] = float64(n), float64(s.tile.Fractions[index])
	t.given[lane] = r.points
	t.indices[lane] = index
	t.used++
	if t.used == tailLanes {
		s.finishTextures()
	}
}

func (s *Solver) finishTextures() {
	t, k := s.tails, &s.kernels.Tails
	if t == nil || t.used == 0 {
		return
	}
	b := &t.TailBatch
	b.Use(t.used)
	clear(b.Sum[:tailLanes])
	clear(b.Squares[:tailLanes])
	oldest := kernel.TailSteps
	var room [tailLanes]int
	withGiven := room[:0]
	for lane, given := range t.given[:t.used] {
		oldest = max(oldest, int(b.Start[lane]))
		if len(given) > 0 {
			withGiven = append(withGiven, lane)
		}
	}
	for age := oldest - 1; age >= 0; age-- {
		b.Age.Set(float64(age))
		k.TailStep(b)
		if age >= kernel.TailSteps || s.Texture.Term == nil {
			continue
		}
		t.placeGiven(withGiven, age)
		s.Texture.Term(k, b)
		k.TailWeigh(b)
	}
	for lane, index := range t.indices[:t.used] {
		s.tile.Textures[index] = s.Texture.Finish(b, lane)
	}
	t.used = 0
}

// placeGiven puts in some lanes their given points of an age, where they have one.
func (t *tails) placeGiven(lanes []int, age int) {
	for _, lane := range lanes {
		given := t.given[lane]
		if i := len(given) - 1 - age + int(t.Start[lane]); uint(i) < uint(len(given)) {
			t.X[lane], t.Y[lane] = real(given[i]), imag(given[i])
		}
	}
}
