package solve

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// loadFirst readies the batch for some lanes of the starter, which have taken no step.
func (b *batch) loadFirst(count int) {
	p := b.pool
	scale := b.setOut(0)
	if p.Julia {
		b.unit = reference.Exponent(reference.SizeOf(p.Right))
		scale = real(wide.Shift(1, p.cUnit-b.unit))
	}
	b.takeMembers(count, 0, scale)
	if p.Distances {
		ofStart, _ := p.pixelDerivatives()
		d := new(derivativeFrom(wide.Multiplying(ofStart))).in(b.unit)
		for lane := range count {
			b.SetDerivative(lane, d)
		}
	}
	if p.Julia {
		b.startWithoutC()
	} else {
		b.startFromZero()
	}
}

// load readies the batch for some lanes of the starter, at the end of a series. The starter must have been given that.
func (b *batch) load(count int, from *series) {
	if from.steps == 0 {
		b.loadFirst(count)
		return
	}
	p := b.pool
	b.takeMembers(count, from.steps, b.setOut(from.at))
	if p.Julia {
		b.startWithoutC()
	} else {
		b.CX, b.CY = b.X, b.Y
		b.setSizeOfC(b.Top)
	}
	b.unit = p.unitFor(from)
	p.sumSeries()
	b.X, b.Y = p.starter.X, p.starter.Y
	if p.Distances {
		b.Columns = p.starter.Columns
	}
	b.pad()
}

// takeMembers makes members of the starter's first lanes, which have taken n steps. Each lane is left with its
// pixel's offset from the reference, as a mantissa times a scale.
func (b *batch) takeMembers(count int, n int64, scale float64) {
	from, center := b.pool.starter.StartBatch, b.pool.centerC
	b.members = b.room[:count]
	b.youngest = n
	for lane := range min(count, kernel.PerturbedLanes) {
		m := &b.room[lane] // filled in place, which is quicker than a copy
		m.c, m.n = center+complex(from.MantissaX[lane], from.MantissaY[lane]), n
		m.index, m.number = int(from.Indices[lane]), unnumbered
		b.X[lane], b.Y[lane] = real(m.c)*scale, imag(m.c)*scale
	}
	b.pad()
}

// startFromZero makes the offsets those of c.
func (b *batch) startFromZero() {
	b.CX, b.CY = b.X, b.Y
	b.setSizeOfC(b.Top)
	clear(b.X[:])
	clear(b.Y[:])
	b.Top, b.Bottom = 0, 0
}

// startWithoutC leaves the offsets as those of z.
func (b *batch) startWithoutC() {
	clear(b.CX[:])
	clear(b.CY[:])
	b.setSizeOfC(0)
	for lane := range b.members {
		b.members[lane].c = 0
	}
}

// resume runs pixels of the pool from a point. Their sizes must be near enough for one unit, which it takes from the last.
func (b *batch) resume(numbers []int, at int) {
	if len(numbers) == 0 {
		return
	}
	p := b.pool
	b.members = b.room[:len(numbers)]
	cScale := b.setOut(at)
	if last := p.pixels[numbers[len(numbers)-1]].z; b.inUnits && last.M != 0 {
		b.unit = reference.Exponent(reference.SizeOf(last))
	}
	youngest, cSize := int64(math.MaxInt64), kernel.Size(0)
	pixels, unit := p.pixels, b.unit // which the stores below would make the compiler load again
	for lane, number := range numbers[:min(len(numbers), kernel.PerturbedLanes)] {
		px, m := &pixels[number], &b.room[lane]
		m.c, m.n = px.c, px.n
		m.index, m.number = px.index, number
		z, c := px.z.M, wide.Along(cScale, px.c)
		if px.z.E != unit && z != 0 {
			z = wide.Shift(z, px.z.E-unit)
		}
		b.X[lane], b.Y[lane] = real(z), imag(z)
		b.CX[lane], b.CY[lane] = real(c), imag(c)
		youngest = min(youngest, px.n)
		cSize = max(cSize, kernel.SizeOf(wide.Norm(c)))
	}
	for lane := 0; p.Distances && lane < len(numbers); lane++ {
		b.SetDerivative(lane, p.derivatives[numbers[lane]].in(unit))
	}
	b.youngest = youngest
	b.setSizeOfC(cSize)
	b.pad()
	b.run()
}

// setOut readies the batch to leave from a point. It returns what a mantissa of c is to be multiplied by.
func (b *batch) setOut(at int) (cScale float64) {
	p := b.pool
	b.At, b.Restart = int64(at), int64(p.Table.RestartFrom(at))
	b.Steps, b.Moves = 0, movesTogether
	b.Least = 0
	b.prev.Top = kind.Nothing
	b.inUnits = p.inUnits()
	b.unit, cScale = 0, p.cScale
	if b.inUnits {
		b.unit, cScale = p.cUnit, 1
	}
	if p.Distances {
		b.Pixel.Set(b.cDerivative * cScale)
	}
	return cScale
}

// setSizeOfC is given the largest in the lanes. The derivative of c must keep within the same bounds.
func (b *batch) setSizeOfC(size kernel.Size) {
	if b.pool.Distances {
		size = max(size, kernel.SizeOf(b.Pixel[0]))
	}
	b.C = size
	b.cSize = reference.SizeIn(size, 0)
	if b.inUnits {
		b.cSize = reference.SizeIn(size, b.pool.cUnit)
	}
}
