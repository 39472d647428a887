package solve

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// batch drives the kernels for perturbed pixels that are at one point of the reference.
type batch struct {
	kernel.PerturbedBatch
	pool     *perturbedPool
	members  []member // by lane
	youngest int64    // the least n among them when they set out
	// inUnits says that the offsets are held in units of 2^unit, and those of c in the pool's. Otherwise unit is 0.
	inUnits bool
	unit    int
	cSize   reference.Size // of the largest offset in c

	move        kind.Move
	cDerivative float64 // in the pool's unit
	room        [kernel.PerturbedLanes]member
}

// member is a pixel of a batch.
type member struct {
	c      complex128 // the mantissa of its offset in c
	n      int64      // its steps when the batch set out
	index  int
	number int // in the pool, or unnumbered
}

// movesTogether is how many moves a batch makes before it disbands, so that its pixels are tested for a repeat.
const movesTogether = 512

func (b *batch) begin(p *perturbedPool) {
	b.pool = p
	b.Points, b.BLAs = p.Table.Points, p.Table.BLAs
	b.Half = 0.5
	b.Large = kernel.SizeOf(reference.Large)
	_, ofC := p.pixelDerivatives()
	b.cDerivative = real(ofC.M)
	b.StopAt = math.MaxInt64
}

func (b *batch) release() {
	b.Points, b.BLAs = nil, nil
	b.move = kind.Move{}
}

// run takes the members on until each has finished or gone back to the pool.
func (b *batch) run() {
	p := b.pool
	if p.Texture != nil {
		p.snapshots.restart(b)
	}
	for len(b.members) > 0 {
		before := b.Moves
		if b.Steps >= b.StopAt {
			p.snapshots.add(b)
		}
		b.advance()
		p.Work.add(p.Kind.PerturbedCost*(before-b.Moves+1), kernel.PerturbedLanes, len(b.members))
		rebase, follow := b.thresholds()
		switch {
		case b.youngest+b.Steps > p.Limit:
			b.pause()
			return
		case b.top() >= rebase:
			b.part(follow, follow == kernel.Never)
		case b.At == b.Restart && b.Steps > 0 && b.shouldDisband():
			b.part(everySize, false)
		case b.Moves <= -kernel.Overrun:
			b.Moves = 0
			if p.canceled() {
				return
			}
		}
	}
}

// advance moves the batch until it needs attention.
func (b *batch) advance() {
	if b.inUnits {
		b.advanceInUnits()
		return
	}
	b.Ceiling = kernel.Size(max(b.ceiling(), 0))
	b.pool.run.Perturb(&b.PerturbedBatch)
}

// pause pauses every member.
func (b *batch) pause() {
	place := b.pool.Table.PlaceOf(int(b.At))
	for lane, m := range b.members {
		b.pool.pause(m.index, place, wide.New(complex(b.X[lane], b.Y[lane]), b.unit), m.n+b.Steps)
	}
}

// pad fills the lanes that the kernels use beyond the members, and measures all.
func (b *batch) pad() {
	const group = kernel.LaneGroup
	lanes := (len(b.members) + group - 1) / group * group
	for lane := len(b.members); lane < lanes; lane++ {
		b.copyLane(lane, 0)
	}
	b.Bytes = int64(8 * lanes)
	b.measure()
}

func (b *batch) measure() { b.pool.kernels.Measure(&b.PerturbedBatch) }

func (b *batch) copyLane(to, from int) {
	b.X[to], b.Y[to] = b.X[from], b.Y[from]
	b.CX[to], b.CY[to] = b.CX[from], b.CY[from]
	if b.pool.Distances {
		b.SetDerivative(to, b.Derivative(from))
	}
}

func (b *batch) top() reference.Size    { return reference.SizeIn(b.Top, b.unit) }
func (b *batch) bottom() reference.Size { return reference.SizeIn(b.Bottom, b.unit) }

// ceiling returns the size at which the batch loses the longest BLA that it can take from the restart.
func (b *batch) ceiling() reference.Size {
	const worthStopping = 16 // steps
	large, t := reference.Size(b.Large), b.pool.Table
	if b.At != b.Restart || b.Top == 0 {
		return 0
	}
	if bla := t.LongestBLA(int(b.At), b.top(), b.cSize); bla >= 0 && t.BLAs[bla].Length >= worthStopping {
		return min(large, t.WideBLAs[bla].Radius)
	}
	return large
}

// shouldDisband is asked at the restart.
func (b *batch) shouldDisband() bool {
	return b.Moves <= 0 || b.Bottom < b.Least || b.bottom() >= b.pool.handOverAt ||
		b.top() >= b.pool.companyLimit(int(b.At), b.bottom())
}

func (b *batch) thresholds() (rebase, follow reference.Size) {
	if b.inUnits {
		return b.pool.Table.Thresholds(int(b.At))
	}
	return reference.SizeIn(b.Points[b.At].Rebase, 0), reference.SizeIn(b.Points[b.At].Follow, 0)
}

// everySize is below that of any offset.
const everySize = math.MinInt64

// part rebases out of the batch the pixels that have grown to a size. Where they may escape, it takes out any that do.
func (b *batch) part(size reference.Size, mayEscape bool) {
	p, at := b.pool, int(b.At)
	if p.Texture != nil {
		p.snapshots.leaveTrails(b)
	}
	size = min(size, largeOffset)
	if p.Table.Ends(at) {
		size = everySize
	}
	base, scale := p.Table.Z(at), real(wide.Shift(1, b.unit))
	floatBase := base.Float()
	kept := 0
	for lane := range min(len(b.members), kernel.PerturbedLanes) {
		m, z := &b.room[lane], complex(b.X[lane], b.Y[lane])
		own := reference.SizeIn(kernel.SizeOf(wide.Norm(z)), b.unit)
		point := floatBase + wide.Along(scale, z)
		switch {
		case mayEscape && b.ends(lane, base, point):
		case own < size:
			b.room[kept] = *m
			b.copyLane(kept, lane)
			kept++
		case own >= p.handOverAt && !b.inUnits || reference.Size(kernel.SizeOf(wide.Norm(point))) >= p.handOverAt:
			if p.Distances {
				p.direct.giveDerivative(new(b.derivativeOf(lane)).in(0))
			}
			p.handOver(m.index, point, m.c, m.n+b.Steps)
		case b.inUnits:
			b.rebase(lane, base.Add(wide.New(z, b.unit)))
		default:
			b.rebase(lane, wide.Complex{M: point})
		}
	}
	p.direct.runUnchecked(kernel.UncheckedLanes)
	b.members = b.members[:kept]
	if kept == 0 {
		return
	}
	b.pad()
	if p.Texture != nil {
		p.snapshots.restart(b)
	}
	if mayEscape { // the kernels will not leave such a point by themselves
		b.moveBy(-1)
	}
}

func (b *batch) derivativeOf(lane int) derivative { return derivative{b.Derivative(lane), b.unit} }

// rebase gives a lane's pixel back to the pool, at the point z.
func (b *batch) rebase(lane int, z wide.Complex) {
	p, m := b.pool, &b.members[lane]
	number := m.number
	if number == unnumbered {
		number = p.admit(m.index, m.c)
	}
	if p.Distances {
		p.derivatives[number] = b.derivativeOf(lane)
	}
	p.rebase(number, z, m.n+b.Steps)
}

// ends finishes a lane's pixel, and says so, if it has escaped or if the limit has cut the reference here.
// It is given the reference's point and the pixel's.
func (b *batch) ends(lane int, base wide.Complex, point complex128) bool {
	p, m, at := b.pool, &b.members[lane], int(b.At)
	z, n := wide.New(complex(b.X[lane], b.Y[lane]), b.unit), m.n+b.Steps
	switch {
	case b.escapes(base, z):
		p.escapeAlone(m.index, n, wide.From(point), p.parameterOf(m.c), b.derivativeOf(lane))
	case p.Table.IsCut(at):
		p.pause(m.index, p.Table.PlaceOf(at), z, n)
	default:
		return false
	}
	return true
}

// escapes reports whether |Z + z| is past the bailout, even when Z is on it and z is tiny:
// |Z + z|² = |Z|² + Re(conj z·(2Z + z)).
func (b *batch) escapes(base, z wide.Complex) bool {
	growth := z.Conj().Mul(z.Add(base.Times(2))).Real()
	return real(b.pool.Table.Excess(int(b.At)).Add(growth).M) > 0
}
