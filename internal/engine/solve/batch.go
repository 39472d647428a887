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
	prev        kind.Offsets // if the formula has that
	cDerivative float64      // in the pool's unit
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
	if p.Kind.Formula.HasPrev() {
		b.move.Prev = &b.prev
	}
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
	}
	if b.inUnits { // it has not dropped its unit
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
	if b.move.Prev != nil {
		b.prev.CopyLane(to, from)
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
	return b.Moves <= 0 || b.Bottom < b.Least || b.bottom() >= b.pool.handOverFrom(b.pool.Table.RestartOf(int(b.At))) ||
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
