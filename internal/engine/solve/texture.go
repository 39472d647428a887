package solve

import (
	"cardioid/internal/engine/kernel"
)

// Texture is a number drawn from an orbit's tail: its last kernel.TailSteps points, up to its escape.
// It depends on nothing earlier, so BLAs cannot change it.
type Texture struct {
	// AddTerms, if set, adds each lane's point to its weighted sum. It is one of the kernels, with its Parameter.
	AddTerms  func(k *kernel.Tails, b *kernel.TailBatch)
	Parameter float64
	// Finish returns a lane's texture. The batch then has the sums, and the last point.
	Finish func(b *kernel.TailBatch, lane int) float32
}

const (
	// tailLanes keeps the batch in the first cache.
	tailLanes = 128
	// mostAge bounds the steps from a checkpoint to the escape. The most is about 200, for a direct pixel
	// that escapes within three blocks of coming back from a proof.
	mostAge = 255
)

// textureBatch finds the textures of pixels that have escaped, many at a time. Their counts all have one phase.
// The lanes step together, from the oldest checkpoint to their last points. Each is corrected at each checkpoint of its own.
type textureBatch struct {
	kernel.TailBatch
	used       int
	indices    [tailLanes]int
	fractions  [tailLanes]float64
	parameters [tailLanes]complex128
	// The checkpoints are in a list for each age: the steps from them to their pixel's escape.
	placements []placement
	firstOfAge [mostAge + 1]int32 // 1 + an index in placements, or 0
	oldest     int
}

// placement is a checkpoint for a lane.
type placement struct {
	z    complex128
	next int32 // of its age, as firstOfAge has it
	lane uint8
}

// findTexture queues that of a pixel which has its count and its fraction. It is stored by the end of the tile.
func (s *Solver) findTexture(index int, c complex128) {
	n := s.tile.Counts[index]
	if n == 0 { // a tail does not have z_0
		s.tile.Textures[index] = 0
		return
	}
	phase := s.Kind.Phase(n)
	if s.textureBatches[phase] == nil {
		s.textureBatches[phase] = new(textureBatch)
	}
	t := s.textureBatches[phase]
	lane := t.used
	t.used++
	t.indices[lane], t.parameters[lane] = index, c
	t.fractions[lane] = float64(s.tile.Fractions[index])

	trail := s.takeTrail(index)
	start := trail.start(n)
	if start < 0 && s.perturbed == nil {
		t.place(lane, n, s.firstPoint(index, c))
	}
	for _, point := range trail[max(0, start):] {
		if point.n == 0 {
			point = s.firstPoint(index, c)
		}
		t.place(lane, n, point)
	}
	if t.used == tailLanes {
		s.finishTextureBatch(phase)
	}
}

// firstPoint returns the first that a tail may have. That is z_1.
func (s *Solver) firstPoint(index int, c complex128) checkpoint {
	if !s.Julia {
		return checkpoint{c, 1}
	}
	z, _ := s.startAt(s.mantissaOf(index))
	return checkpoint{s.Kind.Step(0, z, c), 1}
}

func (t *textureBatch) place(lane int, count int64, point checkpoint) {
	if age := count - point.n; age <= mostAge {
		t.placements = append(t.placements, placement{})
		p := &t.placements[len(t.placements)-1] // filled in place, which is quicker than a copy
		p.z, p.lane = point.z, uint8(lane)
		p.next = t.firstOfAge[age]
		t.firstOfAge[age] = int32(len(t.placements))
		t.oldest = max(t.oldest, int(age))
	}
}

// finishTextures finishes every one that has been started.
func (s *Solver) finishTextures() {
	for phase, t := range s.textureBatches {
		if t != nil && t.used > 0 {
			s.finishTextureBatch(phase)
		}
	}
}

func (s *Solver) finishTextureBatch(countPhase int) {
	t, round := s.textureBatches[countPhase], s.Kind.Round()
	b := &t.TailBatch
	t.begin(s.Texture.Parameter)
	for age := t.oldest; age >= 0; age-- {
		if age < t.oldest { // the step to this point follows count − age − 1 others
			s.run.TailStep(b, (countPhase+(age+1)*(round-1))%round)
		}
		t.loadCheckpoints(age)
		if age < kernel.TailSteps && s.Texture.AddTerms != nil {
			t.fadeIn(age)
			b.Age.Set(float64(age) / kernel.TailSteps)
			s.Texture.AddTerms(&s.kernels.Tails, b)
		}
	}
	for lane, index := range t.indices[:t.used] {
		s.tile.Textures[index] = s.Texture.Finish(b, lane)
	}
	t.used, t.oldest = 0, 0
	t.placements = t.placements[:0]
}

// begin parks every lane at 0, where it stays and has no weight until its first checkpoint.
func (t *textureBatch) begin(parameter float64) {
	t.Use(t.used)
	t.Parameter.Set(parameter)
	for _, array := range [...]*kernel.Lanes{&t.X, &t.Y, &t.CX, &t.CY, &t.Share, &t.Sum, &t.Squares} {
		clear(array[:tailLanes])
	}
	for lane, fraction := range t.fractions[:t.used] {
		t.Fraction[lane] = fraction * (1.0 / kernel.TailSteps)
	}
}

// loadCheckpoints moves the lanes that have a checkpoint of an age to it.
func (t *textureBatch) loadCheckpoints(age int) {
	for next := t.firstOfAge[age]; next != 0; {
		p := &t.placements[next-1]
		c := t.parameters[p.lane]
		t.X[p.lane], t.Y[p.lane] = real(p.z), imag(p.z)
		t.CX[p.lane], t.CY[p.lane] = real(c), imag(c)
		t.Share[p.lane] = 1
		next = p.next
	}
	t.firstOfAge[age] = 0
}

// fadeIn gives the newest points less weight, and none to one just as it appears.
// Since a fraction may lie a little below 0, that can reach the point before the last.
func (t *textureBatch) fadeIn(age int) {
	for lane := 0; lane < t.used && age <= 1; lane++ {
		switch since := float64(age) + t.fractions[lane]; {
		case since < 0:
			t.Share[lane] = 0
		case since < t.Share[lane]:
			t.Share[lane] = since
		}
	}
}
