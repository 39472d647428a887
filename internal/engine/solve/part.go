package solve

import (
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
	size = min(size, largeOffset)
	if p.Table.Ends(at) {
		size = everySize
	}
	base := p.Table.Z(at)
	lanes := uint64(1)<<len(b.members) - 1
	small, large := b.sortOut(base.Float(), size)
	if mayEscape {
		lanes &^= b.endSome(base)
	}
	b.handOver(lanes & large &^ small)
	for rest := lanes &^ large &^ small; rest != 0; rest &= rest - 1 {
		b.rebase(firstLane(rest), base)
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

// sortOut sets b.points, given the reference's. It returns the lanes whose offsets are below a size, and those that are
// large enough to be handed over: by their points, or by offsets that float64 already rounds no finer.
func (b *batch) sortOut(base complex128, size reference.Size) (small, large uint64) {
	scale, unit := real(wide.Shift(1, b.unit)), b.unit
	leastPoint := kernel.Size(b.pool.handOverAt)
	leastOffset := leastPoint
	if b.inUnits {
		leastOffset = kernel.Never
	}
	for lane := min(len(b.members), kernel.PerturbedLanes) - 1; lane >= 0; lane-- {
		z := complex(b.X[lane], b.Y[lane])
		point, own := base+wide.Along(scale, z), kernel.SizeOf(wide.Norm(z))
		b.points[lane] = point
		small = small<<1 | bit(reference.SizeIn(own, unit) < size)
		large = large<<1 | bit(own >= leastOffset) | bit(kernel.SizeOf(wide.Norm(point)) >= leastPoint)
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

// endSome finishes the pixels that have escaped, and pauses the rest if the limit has cut the reference here.
// It returns their lanes.
func (b *batch) endSome(base wide.Complex) (ended uint64) {
	p, at := b.pool, int(b.At)
	cut := p.Table.IsCut(at)
	for lane, m := range b.members {
		z, n := wide.New(complex(b.X[lane], b.Y[lane]), b.unit), m.n+b.Steps
		switch {
		case b.escapes(base, z):
			p.escapeAlone(m.index, n, wide.From(b.points[lane]), p.parameterOf(m.c), b.derivativeOf(lane))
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

// handOver gives the pixels of some lanes to the direct pool.
func (b *batch) handOver(lanes uint64) {
	p := b.pool
	for rest := lanes; rest != 0; rest &= rest - 1 {
		lane := firstLane(rest)
		m := &b.room[lane]
		if p.Distances {
			d := b.Derivative(lane)
			if b.unit != 0 {
				d = new(b.derivativeOf(lane)).in(0)
			}
			p.direct.giveDerivative(d)
		}
		p.direct.add(b.points[lane], p.parameterOf(m.c), m.n+b.Steps, m.index)
	}
}

// rebase gives a lane's pixel back to the pool. It is given the reference's point.
func (b *batch) rebase(lane int, base wide.Complex) {
	p, m := b.pool, &b.room[lane]
	number := m.number
	if number == unnumbered {
		number = p.admit(m.index, m.c)
	}
	if p.Distances {
		p.derivatives[number] = b.derivativeOf(lane)
	}
	z := wide.Complex{M: b.points[lane]}
	if b.inUnits {
		z = base.Add(wide.New(complex(b.X[lane], b.Y[lane]), b.unit))
	}
	p.rebase(number, z, m.n+b.Steps)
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
