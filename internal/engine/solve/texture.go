package solve

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// Texture is a number drawn from an orbit's tail: its last kernel.TailSteps points, up to its escape.
// It depends on nothing earlier, so BLAs cannot change it.
type Texture struct {
	// AddTerms, if set, adds each lane's point to its weighted sum. It is one of the kernels, with its Parameter.
	AddTerms  func(k *kernel.Tails, b *kernel.TailBatch)
	Parameter float64
	// Finish, if set, makes each lane's Sum its texture. The batch then has the sums, and the last points.
	Finish func(k *kernel.Tails, b *kernel.TailBatch)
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
	*kernel.TailBatch // apart, so that its vectors start on cache lines
	countPhase        int
	used              uint
	indices           [tailLanes]int
	parameters        [tailLanes]complex128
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

// findTextures queues those of some lanes that have their counts and fractions. They are stored by the end of the tile.
func (s *Solver) findTextures(b *kernel.CheckedBatch, lanes uint64) {
	inStarter := b == &s.starter.CheckedBatch
	for ; lanes != 0; lanes &= lanes - 1 {
		from := firstLane(lanes)
		index, n := int(b.Indices[from]), b.Counts[from]
		if n == 0 { // a tail does not have z_0
			s.tile.Textures[index] = 0
			continue
		}
		var z complex128
		var taken int64
		var later trail
		if inStarter {
			z, taken = s.starter.history.start(from, n)
		} else {
			points := s.takeTrail(index)
			points = points[max(0, points.start(n)):]
			z, taken, later = points[0].z, points[0].n, points[1:]
		}
		c := complex(b.CX[from], b.CY[from])
		if taken == 0 {
			z, taken = s.firstPoint(index, c), 1
		}
		t := &s.textureBatches[s.Kind.Phase(n)][ageGroup(n-taken)]
		lane := t.used % tailLanes // which spares the checks of bounds
		t.used++
		t.indices[lane], t.parameters[lane] = index, c
		t.Fraction[lane] = float64(b.Fractions[from]) * (1.0 / kernel.TailSteps)
		t.place(lane, n-taken, z)
		for i := range later {
			if later[i].n > 0 {
				t.place(lane, n-later[i].n, later[i].z)
			}
		}
		if t.used == tailLanes {
			s.finishTextureBatch(t)
		}
	}
}

// A batch takes as many steps as its oldest checkpoint needs, so there is one for each of some groups of ages.
const ageGroups, agesInGroup = 4, kernel.TailSteps / 2

func ageGroup(age int64) int { return int(min(uint64(age)/agesInGroup, ageGroups-1)) }

// firstPoint returns the first that a tail may have. That is z_1.
func (s *Solver) firstPoint(index int, c complex128) complex128 {
	z := s.Kind.Start(c)
	switch {
	case s.Julia:
		z, _ = s.startAt(s.mantissaOf(index))
	case s.Kind.Typed == nil:
		return c
	}
	if z = s.Kind.Step(0, z, c); !(wide.Norm(z) < kernel.FarthestInTail) { // a typed formula may start on a pole
		return kernel.FarthestInTail
	}
	return z
}

func (t *textureBatch) place(lane uint, age int64, z complex128) {
	if uint64(age) > mostAge {
		return
	}
	count := len(t.placements)
	t.placements = append(t.placements, placement{})
	p := &t.placements[count] // filled in place, which is quicker than a copy
	p.z, p.lane = z, uint8(lane)
	p.next = t.firstOfAge[age]
	t.firstOfAge[age] = int32(count + 1)
	t.oldest = max(t.oldest, int(age))
}

// addTextureBatches makes those for the next phase.
func (s *Solver) addTextureBatches() {
	var batches [ageGroups]textureBatch
	for group := range batches {
		batches[group] = textureBatch{TailBatch: new(kernel.TailBatch), countPhase: len(s.textureBatches)}
	}
	s.textureBatches = append(s.textureBatches, batches)
}

// finishTextures finishes every one that has been started.
func (s *Solver) finishTextures() {
	for phase := range s.textureBatches {
		for group := range ageGroups {
			if t := &s.textureBatches[phase][group]; t.used > 0 {
				s.finishTextureBatch(t)
			}
		}
	}
}

func (s *Solver) finishTextureBatch(t *textureBatch) {
	round := s.Kind.Round()
	b := t.TailBatch
	t.begin(s.Texture.Parameter)
	for age := t.oldest; age >= 0; age-- {
		if age < t.oldest { // the step to this point follows count − age − 1 others
			s.run.TailStep(b, s.Kind.Phase(int64(t.countPhase+(age+1)*(round-1))))
		}
		t.loadCheckpoints(age)
		if age < kernel.TailSteps && s.Texture.AddTerms != nil {
			b.Age.Set(float64(age) / kernel.TailSteps)
			if age <= 1 { // since a fraction may lie a little below 0, it can reach the point before the last
				s.kernels.TailFadeIn(b)
			}
			s.Texture.AddTerms(&s.kernels.Tails, b)
		}
	}
	if s.Texture.Finish != nil {
		s.Texture.Finish(&s.kernels.Tails, b)
	}
	textures := s.tile.Textures
	for lane, index := range t.indices[:t.used] {
		textures[index] = float32(b.Sum[lane])
	}
	t.used, t.oldest = 0, 0
	t.placements = t.placements[:0]
}

// begin parks every lane at 0, where it stays and has no weight until its first checkpoint.
func (t *textureBatch) begin(parameter float64) {
	t.Use(int(t.used))
	t.Parameter.Set(parameter)
	for _, array := range [...]*kernel.Lanes{&t.X, &t.Y, &t.CX, &t.CY, &t.Share, &t.Sum, &t.Squares} {
		clear(array[:tailLanes])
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
