package solve

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// part rebases out of the batch the pixels that have grown to a size. Where they may escape, it takes out any that do.
// Sets of lanes have a bit for each.
func (b *batch) part(size reference.Size, mayEscape bool) {
	p, at := b.pool, int(b.At)
	if p.Texture != nil {
		p.snapshots.leaveTrails(b)
	}
	if p.Kind.Typed == nil {
		size = min(size, largeOffset)
	}
	if p.Table.Ends(at) {
		size = everySize
	}
	base, k := p.Table.Z(at), p.Table.RestartOf(at)
	lanes := uint64(1)<<len(b.members) - 1
	small, large := b.classify(base.Float(), size, p.handOverFrom(k))
	if mayEscape {
		lanes &^= b.finishEscaped(base)
	}
	b.handOver(lanes&large&^small, p.Table.Value(at))
	for rest := lanes &^ large &^ small; rest != 0; rest &= rest - 1 {
		b.rebase(firstLane(rest), k, base)
	}
	p.direct.runUnchecked(kernel.UncheckedLanes)
	b.keep(lanes & small)
	if len(b.members) == 0 {
		return
	}
	if p.Texture != nil {
		p.snapshots.restart(b)
	}
	if mayEscape { // the kernels will not leave such a point by themselves
		b.moveBy(-1)
	}
}

// handOverFrom returns the size of a point from which it is handed over, and not taken to restart k.
func (p *perturbedPool) handOverFrom(k int) reference.Size {
	if k == reference.NoRestart {
		return reference.Zero
	}
	return p.handOverAt[k]
}

// pointOf returns Z + z for a lane, given Z.
func (b *batch) pointOf(lane int, base complex128) complex128 {
	return base + wide.Shift(complex(b.X[lane], b.Y[lane]), b.unit)
}

// classify is given the reference's point. It returns the lanes whose offsets are below a size, and those that are
// large enough to be handed over: by their points, or by offsets that float64 already rounds no finer.
func (b *batch) classify(base complex128, size, handOverAt reference.Size) (small, large uint64) {
	scale, unit := real(wide.Shift(1, b.unit)), b.unit
	leastPoint := kernel.Size(max(handOverAt, 0))
	leastOffset := leastPoint
	if b.inUnits {
		leastOffset = kernel.Never
	}
	// Mostly the largest and the smallest offset show that all are handed over.
	nearest := wide.Norm(base) - kernel.Above(b.Top)*scale
	if b.bottom() >= size && (b.Bottom >= leastOffset || nearest > kernel.Above(leastPoint)) {
		return 0, math.MaxUint64
	}
	for lane := min(len(b.members), kernel.PerturbedLanes) - 1; lane >= 0; lane-- {
		z := complex(b.X[lane], b.Y[lane])
		own, ofPoint := kernel.SizeOf(wide.Norm(z)), kernel.SizeOf(wide.Norm(base+wide.Along(scale, z)))
		small = small<<1 | bit(reference.SizeIn(own, unit) < size)
		large = large<<1 | bit(own >= leastOffset) | bit(ofPoint >= leastPoint)
	}
	return small, large
}

// bit is 1 for true. It compiles to no branch.
func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// finishEscaped finishes the pixels that have escaped, and pauses the rest if the limit has cut the reference here.
// It returns their lanes.
func (b *batch) finishEscaped(base wide.Complex) (ended uint64) {
	p, at := b.pool, int(b.At)
	cut := p.Table.IsCut(at)
	for lane, m := range b.members {
		z, n := wide.New(complex(b.X[lane], b.Y[lane]), b.unit), m.n+b.Steps
		switch {
		case p.Kind.Typed == nil && b.escapes(base, z): // a typed formula's are handed over before they can
			p.escapeAlone(m.index, n, wide.From(b.pointOf(lane, base.Float())), p.parameterOf(m.c), b.derivativeOf(lane))
		case cut:
			p.pause(m.index, p.Table.PlaceOf(at), z, n)
		default:
			continue
		}
		ended |= 1 << lane
	}
	return ended
}

// escapes reports whether |Z + z| is past the bailout, even when Z is on it and z is tiny:
// |Z + z|² = |Z|² + Re(conj z·(2Z + z)).
func (b *batch) escapes(base, z wide.Complex) bool {
	growth := z.Conj().Mul(z.Add(base.Times(2))).Real()
	return real(b.pool.Table.Excess(int(b.At)).Add(growth).M) > 0
}

func (b *batch) derivativeOf(lane int) derivative { return derivative{b.Derivative(lane), b.unit} }

// handOver gives the pixels of some lanes to the direct pool, as many at a time as its checked batch has room for.
func (b *batch) handOver(lanes uint64, base complex128) {
	direct := &b.pool.direct
	if b.pool.Kind.Formula.HasPrev() {
		b.handOverPrev(lanes)
	}
	for lanes != 0 {
		first := direct.checkedUsed
		left := b.copyOut(direct.checked, first, lanes, base)
		taken := lanes &^ left
		if b.pool.Distances {
			b.copyDerivativesOut(direct.checked, first, taken)
		}
		direct.added(bits.OnesCount64(taken))
		lanes = left
	}
}

// copyOut fills the lanes of a checked batch, from a first, with some of its own. It returns those that found no room.
func (b *batch) copyOut(to *kernel.CheckedBatch, first int, lanes uint64, base complex128) (left uint64) {
	scale, steps := real(wide.Shift(1, b.unit)), b.Steps
	referenceC, cScale := b.pool.referenceC, b.pool.cScale
	for k := uint(first); k < kernel.CheckedLanes && lanes != 0; k++ {
		lane := firstLane(lanes)
		m := &b.room[lane]
		z := base + wide.Along(scale, complex(b.X[lane], b.Y[lane]))
		c := referenceC + wide.Along(cScale, m.c) // as parameterOf has it
		to.X[k], to.Y[k] = real(z), imag(z)
		to.CX[k], to.CY[k] = real(c), imag(c)
		to.Before[k] = float64(m.n + steps)
		to.Indices[k] = int64(m.index)
		lanes &= lanes - 1
	}
	return lanes
}

func (b *batch) copyDerivativesOut(to *kernel.CheckedBatch, first int, lanes uint64) {
	scale := real(wide.Shift(1, b.unit))
	for k := uint(first); k < kernel.CheckedLanes && lanes != 0; k++ {
		lane := firstLane(lanes)
		to.DX[k], to.DY[k] = b.DX[lane]*scale, b.DY[lane]*scale
		to.EX[k], to.EY[k] = b.EX[lane]*scale, b.EY[lane]*scale
		lanes &= lanes - 1
	}
}

// rebase gives a lane's pixel back to the pool, for restart k. It is given the reference's point.
func (b *batch) rebase(lane, k int, base wide.Complex) {
	p, m := b.pool, &b.room[lane]
	number := m.number
	if number == unnumbered {
		number = p.admit(m.index, m.c)
	}
	if p.Distances {
		d := &p.derivatives[number] // filled in place, which is quicker than a copy
		d.columns, d.unit = b.Derivative(lane), b.unit
	}
	z := wide.Complex{M: base.Float() + complex(b.X[lane], b.Y[lane])}
	if b.inUnits {
		z = base.Add(wide.New(complex(b.X[lane], b.Y[lane]), b.unit))
	}
	p.rebase(number, k, z, m.n+b.Steps)
}

// keep drops all members but those of some lanes.
func (b *batch) keep(lanes uint64) {
	b.members = b.members[:bits.OnesCount64(lanes)]
	for kept := range b.members {
		lane := firstLane(lanes)
		b.room[kept] = b.room[lane]
		b.copyLane(kept, lane)
		lanes &= lanes - 1
	}
	if len(b.members) > 0 {
		b.pad()
	}
}
