package solve

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// directPool iterates pixels in float64. Most finish in the batch in which they set out (coast.go). The rest take
// unchecked blocks, in lanes that are refilled, and one that escapes there repeats its last block checked.
type directPool struct {
	*Solver
	started int  // batches, in this tile
	pace    pace // of the last pixels to be started

	checked     *kernel.CheckedBatch
	checkedUsed int

	unchecked *kernel.UncheckedBatch
	occupants [kernel.UncheckedLanes]occupant
	history   *blockHistory // kept only for a texture
	busy      uint64        // a bit for each lane in use
	vacated   uint64        // and for each that has been left, and is not yet idle
	waiting   []directPixel

	leavesStragglers bool
	proofs           prover
	far              bool // the kernels stop short of the bailout
}

type directPixel struct {
	z, c complex128
	n    int64
	occupant
}

// occupant is what an unchecked batch does not hold of a pixel.
type occupant struct {
	index    int
	started  int64 // the step at which it began to be watched for a repeat
	searched int64 // the period up to which its cycle has been sought
	borrowed int32 // the last period of its neighbors that it has tried
}

const (
	allLanes = 1<<kernel.UncheckedLanes - 1
	// blocksAtOnce take 0.1 ms with AVX-512, and a few in portable code.
	blocksAtOnce = 1024
)

func (p *directPool) begin(s *Solver) {
	if p.checked == nil {
		// Allocated alone, each starts on a cache line. A vector that straddles two loads at half the speed.
		p.checked = new(kernel.CheckedBatch)
		p.unchecked = new(kernel.UncheckedBatch)
		p.history = new(blockHistory)
		p.proofs.batch = new(kernel.DeriveBatch)
	}
	p.Solver = s
	p.checkedUsed = 0
	p.waiting = p.waiting[:0]
	p.proofs.queue = p.proofs.queue[:0]

	bailout := s.floatBailout()
	p.far = bailout < s.Bailout
	s.beginChecked(p.checked)
	beginUnchecked(p.unchecked, s.run.Round, bailout, s.guard.Tolerance2(0), p.checked.Pixel[0])
	p.busy, p.vacated = 0, allLanes
}

// beginTile forgets the last, so that nothing depends on which solver takes a tile.
func (p *directPool) beginTile() {
	p.proofs.reset()
	p.started, p.pace = 0, quick
	p.leavesStragglers = p.mayLeaveStragglers()
}

func beginUnchecked(b *kernel.UncheckedBatch, round kernel.Round, bailout, tolerance2, pixel float64) {
	b.Formula.Set(round)
	b.BlockSteps = float64(round.Block)
	b.Bailout2 = bailout * bailout
	b.Tolerance2 = tolerance2
	b.Infinity = math.Inf(1)
	b.Pixel.Set(pixel)
}

// saveLane marks a lane's point, to notice a repeat by. It is due again for the next mark, or at a limit.
func (p *Problem) saveLane(b *kernel.UncheckedBatch, lane int, started, limit float64) {
	b.SavedX[lane], b.SavedY[lane] = b.X[lane], b.Y[lane]
	due := cycle.NextSave(b.N[lane], started, p.saveGap)
	if due > limit { // min is slower, since it looks for NaN
		due = limit
	}
	b.Due[lane] = due
}

// derivativeOf returns where a pixel's derivative waits for a lane of the unchecked batch.
func (p *directPool) derivativeOf(index int) *kernel.Derivative {
	return &p.directDerivatives[p.tile.slotOf(index)]
}

// add gives a pixel a lane of the checked batch, and runs that once it is full.
// If it has a derivative, giveDerivative comes first.
func (p *directPool) add(z, c complex128, n int64, index int) {
	b, lane := p.checked, p.checkedUsed&(kernel.CheckedLanes-1) // which spares the checks of bounds
	b.X[lane], b.Y[lane] = real(z), imag(z)
	b.CX[lane], b.CY[lane] = real(c), imag(c)
	b.Before[lane] = float64(n)
	b.Indices[lane] = int64(index)
	p.added(1)
}

// added takes in so many further lanes of the checked batch, which have been filled.
func (p *directPool) added(count int) {
	for k := 0; p.Kind.Round() > 1 && k < count; k++ {
		p.finishRound(p.checked, p.checkedUsed+k)
	}
	p.checkedUsed += count
	if p.checkedUsed == kernel.CheckedLanes {
		p.runChecked()
	}
}

// giveDerivative sets that of the next pixel to be added.
func (p *directPool) giveDerivative(d kernel.Derivative) { p.checked.SetDerivative(p.checkedUsed, d) }

// finishRound steps a lane of a checked batch alone, until it is at the formula's first step or a block would stop it.
func (p *directPool) finishRound(b *kernel.CheckedBatch, lane int) {
	z, c, n := complex(b.X[lane], b.Y[lane]), complex(b.CX[lane], b.CY[lane]), int64(b.Before[lane])
	for ; p.Kind.Phase(n) != 0 && p.goesOn(kernel.Norm2(real(z), imag(z))); n++ {
		if p.Distances {
			next := p.nextDerivative(n, wide.From(z), derivative{columns: b.Derivative(lane)})
			b.SetDerivative(lane, next.in(0))
		}
		z = p.Kind.Step(p.Kind.Phase(n), z, c)
	}
	b.X[lane], b.Y[lane] = real(z), imag(z)
	b.Before[lane] = float64(n)
}

func (p *directPool) goesOn(norm float64) bool {
	return norm <= p.checked.Bailout2 && norm > p.checked.Floor2
}

func (p *directPool) runChecked() {
	lanes := uint64(1)<<p.checkedUsed - 1
	p.checkedUsed = 0
	p.sendOn(p.checked, p.finishEscaping(p.checked, lanes))
}

// finishEscaping takes a checked block, and finishes the pixels of some lanes that simply escape in it.
// It returns the other lanes. There is a bit for each.
func (p *directPool) finishEscaping(b *kernel.CheckedBatch, lanes uint64) (open uint64) {
	b.Busy = lanes
	if p.remembers() {
		p.lendMemories(lanes, func(lane int) int { return int(b.Indices[lane]) })
	}
	p.run.Checked(b)
	p.kernels.Count(b)
	if p.run.Tape != nil {
		lanes &^= p.finishConverged(b)
	}
	if p.far {
		return lanes
	}
	p.recordEscapes(b, lanes&b.Escaped)
	return lanes &^ b.Escaped
}

// sendOn takes the lanes that finishEscaping has left open to where each must go next.
func (p *directPool) sendOn(b *kernel.CheckedBatch, lanes uint64) {
	for ; lanes != 0; lanes &= lanes - 1 {
		p.afterChecked(b, firstLane(lanes))
	}
}

// afterChecked takes a lane of a checked batch that has not simply escaped.
func (p *directPool) afterChecked(b *kernel.CheckedBatch, lane int) {
	index, n := int(b.Indices[lane]), b.Counts[lane]
	end, c := complex(b.EndX[lane], b.EndY[lane]), complex(b.CX[lane], b.CY[lane])
	switch norm := b.Norm[lane]; {
	case norm > b.Bailout2 && p.far:
		p.escapeAlone(index, n, wide.From(end), c, derivative{columns: b.Derivative(lane)})
	case norm > b.Bailout2: // after the limit; only |z| will be needed, and the kernel may not have kept z
		p.pause(index, pastBailout, wide.From(complex(math.Sqrt(norm), 0)), n)
	case norm <= b.Floor2:
		p.perturbed.handBack(index, end, n, b.Derivative(lane))
	default:
		p.waitFrom(b, lane, n)
	}
}

// waitFrom takes the pixel of a lane, which has taken n steps, to the unchecked batch.
func (p *directPool) waitFrom(b *kernel.CheckedBatch, lane int, n int64) {
	index, z := int(b.Indices[lane]), complex(b.X[lane], b.Y[lane])
	if n >= p.Limit {
		p.pause(index, inFloat64, wide.Complex{M: z}, n)
		return
	}
	if p.Distances {
		*p.derivativeOf(index) = b.Derivative(lane)
	}
	p.wait(z, complex(b.CX[lane], b.CY[lane]), n, index)
}

// wait queues a pixel for a lane of the unchecked batch.
func (p *directPool) wait(z, c complex128, n int64, index int) {
	p.waiting = append(p.waiting, directPixel{})
	px := &p.waiting[len(p.waiting)-1] // filled in place, which is quicker than a copy
	px.z, px.c = z, c
	px.n, px.started = n, n
	px.index = index
}

// drain finishes every pixel in the pool.
func (p *directPool) drain() {
	for (p.checkedUsed > 0 || p.busy != 0 || len(p.waiting) > 0 || len(p.proofs.queue) > 0) && !p.canceled() {
		p.prove()
		if p.checkedUsed > 0 {
			p.runChecked()
		}
		p.runUnchecked(1)
	}
}

// runUnchecked runs while it can keep so many lanes busy.
func (p *directPool) runUnchecked(lanes int) {
	const betweenChecks = 64
	for rounds := 1; ; rounds++ {
		for p.busy != allLanes && len(p.waiting) > 0 {
			last := len(p.waiting) - 1
			p.enter(bits.TrailingZeros64(^p.busy), &p.waiting[last])
			p.waiting = p.waiting[:last]
		}
		busy := bits.OnesCount64(p.busy)
		proofsComeFirst := lanes == 1 && busy < len(p.proofs.queue)
		if busy < lanes || proofsComeFirst {
			return
		}
		if lanes == 1 && p.straggles() {
			p.leaveStragglers()
			return
		}
		p.compact(busy)
		p.idleVacated()
		events := p.runBlocks()
		tookLong := events == 0 && p.Texture == nil // a texture allows only one block at a time
		if (tookLong || rounds%betweenChecks == 0) && p.canceled() {
			return
		}
		for ; events != 0; events &= events - 1 {
			p.afterUnchecked(bits.TrailingZeros64(events))
		}
	}
}

// compact moves the pixels into the first half of the batch once they fit, so that a kernel can pass over the rest.
func (p *directPool) compact(busy int) {
	const half = kernel.UncheckedLanes / 2
	for busy <= half && p.busy>>half != 0 {
		to, from := bits.TrailingZeros64(^p.busy), bits.Len64(p.busy)-1
		p.unchecked.CopyLane(to, from)
		p.occupants[to] = p.occupants[from]
		p.history.copyLane(to, from)
		p.busy |= 1 << to
		p.vacate(from)
	}
}

func (p *directPool) runBlocks() (events uint64) {
	run, cost := p.run.Unchecked, p.Kind.DirectCost
	blocks := blocksAtOnce/cost + 1
	if p.extended {
		run = p.run.Extended
		cost *= extendedCost
	}
	if p.Texture != nil {
		p.history.record(p.unchecked)
		blocks = 1
	}
	before := p.unchecked.N[0]
	p.unchecked.Use(p.busy)
	if p.remembers() {
		p.lendMemories(p.busy, func(lane int) int { return p.occupants[lane].index })
	}
	events = run(p.unchecked, blocks)
	p.Work.add(cost*int64(p.unchecked.N[0]-before), kernel.UncheckedLanes, bits.OnesCount64(p.busy))
	return events
}

func (p *directPool) enter(lane int, px *directPixel) {
	b := p.unchecked
	b.X[lane], b.Y[lane] = real(px.z), imag(px.z)
	b.CX[lane], b.CY[lane] = real(px.c), imag(px.c)
	b.N[lane] = float64(px.n)
	b.Floor2[lane] = p.checked.Floor2
	if p.Distances {
		b.SetDerivative(lane, *p.derivativeOf(px.index))
	}
	if p.extended {
		b.Refine(lane, p.restAt(p.mantissaOf(px.index), px.c))
	}
	p.occupants[lane] = px.occupant
	p.history.first[lane] = p.history.blocks
	p.busy |= 1 << lane
	p.saveLane(b, lane, float64(p.occupants[lane].started), float64(p.Limit))
}

// afterUnchecked takes a lane that has an event.
func (p *directPool) afterUnchecked(lane int) {
	b, index := p.unchecked, p.occupants[lane].index
	c, n := complex(b.CX[lane], b.CY[lane]), int64(b.N[lane])
	switch {
	case b.Escaped(lane): // or has met the floor
		if p.Distances {
			p.giveDerivative(b.Last.Derivative(lane))
		}
		if p.Texture != nil {
			p.leaveTrail(lane)
		}
		p.add(complex(b.LastX[lane], b.LastY[lane]), c, n-b.Formula.Block, index)
	case b.Repeated(lane):
		p.stay(index, InCycle)
	case n >= p.Limit:
		p.pause(index, inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, n)
	case p.wantsProof(index, n):
		if p.Distances {
			*p.derivativeOf(index) = b.Derivative(lane)
		}
		if p.Texture != nil {
			p.leaveTrail(lane)
		}
		p.queueProof(directPixel{complex(b.X[lane], b.Y[lane]), c, n, p.occupants[lane]})
	default:
		p.saveLane(b, lane, float64(p.occupants[lane].started), float64(p.Limit))
		return
	}
	p.vacate(lane)
}

func (p *directPool) vacate(lane int) {
	p.busy &^= 1 << lane
	p.vacated |= 1 << lane
}

// idleVacated parks the lanes that no pixel has entered since they were left.
func (p *directPool) idleVacated() {
	for rest := p.vacated &^ p.busy; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		p.unchecked.Idle(lane)
		if p.extended {
			p.unchecked.Refine(lane, 0)
		}
	}
	p.vacated = 0
}
