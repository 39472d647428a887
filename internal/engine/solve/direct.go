package solve

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// directPool iterates pixels in float64. Each first takes a checked block, which finishes most. The rest take
// unchecked blocks, in lanes that are refilled, and one that escapes there repeats its last block checked.
type directPool struct {
	*Solver
	row *kernel.CheckedBatch // of pixels that are just starting

	checked     *kernel.CheckedBatch
	checkedN    [kernel.CheckedLanes]int64 // the steps that each lane had taken before
	checkedAt   [kernel.CheckedLanes]int   // its index
	checkedUsed int

	unchecked     *kernel.UncheckedBatch
	occupants     [kernel.UncheckedLanes]occupant
	checkpointDue [kernel.UncheckedLanes]float64 // the step from which it is worth offering another
	busy          uint64                         // a bit for each lane in use
	waiting       []directPixel

	proofs prover
	far    bool // the kernels stop short of the bailout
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
}

const (
	allLanes = 1<<kernel.UncheckedLanes - 1
	// blocksAtOnce take 0.1 ms with AVX-512, and a few in portable code.
	blocksAtOnce = 1024
)

func (p *directPool) begin(s *Solver) {
	if p.row == nil {
		// Allocated alone, each starts on a cache line. A vector that straddles two loads at half the speed.
		p.row = new(kernel.CheckedBatch)
		p.checked = new(kernel.CheckedBatch)
		p.unchecked = new(kernel.UncheckedBatch)
		p.proofs.batch = new(kernel.DeriveBatch)
	}
	p.Solver = s
	p.checkedUsed = 0
	p.waiting = p.waiting[:0]
	p.proofs.queue = p.proofs.queue[:0]

	bailout := s.floatBailout()
	p.far = bailout < s.Bailout
	floor2 := s.floor() * s.floor()
	if floor2 == 0 {
		floor2 = -1
	}
	_, ofC := s.pixelDerivatives()
	for _, b := range []*kernel.CheckedBatch{p.row, p.checked} {
		b.Bailout2, b.Floor2 = bailout*bailout, floor2
		b.One = 1
		b.Formula.Set(s.run.Round)
		b.Pixel.Set(real(ofC.Float()))
	}
	beginUnchecked(p.unchecked, s.run.Round, bailout, s.guard.Tolerance2(0), real(ofC.Float()))
	for lane := range kernel.UncheckedLanes {
		p.idle(lane)
	}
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
	b.Due[lane] = min(cycle.NextSave(b.N[lane], started, p.saveGap), limit)
}

// derivativeOf returns where a pixel's derivative waits between batches.
func (p *directPool) derivativeOf(index int) *kernel.Derivative {
	return &p.directDerivatives[p.tile.slotOf(index)]
}

// add gives a pixel a lane of the checked batch, and runs that once it is full.
func (p *directPool) add(z, c complex128, n int64, index int) {
	if p.Kind.Phase(n) != 0 {
		z, n = p.finishRound(z, c, n, index)
	}
	b, lane := p.checked, p.checkedUsed
	b.X[lane], b.Y[lane] = real(z), imag(z)
	b.CX[lane], b.CY[lane] = real(c), imag(c)
	if p.Distances {
		b.SetDerivative(lane, *p.derivativeOf(index))
	}
	p.checkedN[lane] = n
	p.checkedAt[lane] = index
	p.checkedUsed++
	if p.checkedUsed == kernel.CheckedLanes {
		p.runChecked()
	}
}

// finishRound steps a pixel alone until it is at the formula's first step, as a batch is, or a batch would stop it.
func (p *directPool) finishRound(z, c complex128, n int64, index int) (complex128, int64) {
	for ; p.Kind.Phase(n) != 0 && p.goesOn(kernel.Norm2(real(z), imag(z))); n++ {
		if p.Distances {
			d := p.derivativeOf(index)
			*d = columnsOf(new(p.nextDerivative(n, wide.From(z), matrixOf(*d, 0))), 0)
		}
		z = p.Kind.Step(p.Kind.Phase(n), z, c)
	}
	return z, n
}

func (p *directPool) goesOn(norm float64) bool {
	return norm <= p.checked.Bailout2 && norm > p.checked.Floor2
}

// escapesPlainly reports whether a pixel that a kernel finds to escape within the limit needs only escapeSoon.
func (p *directPool) escapesPlainly() bool { return !p.Distances && !p.far }

func (p *directPool) runChecked() {
	b, limit := p.checked, p.Limit
	counts, plainly, countsOnly := p.tile.Counts, p.escapesPlainly(), p.tile.Outcomes == nil
	p.run.Checked(b)
	for lane := range min(p.checkedUsed, kernel.CheckedLanes) {
		n, index := p.checkedN[lane]+int64(b.Steps[lane]), p.checkedAt[lane]
		switch {
		case !plainly || !(b.Norm[lane] > b.Bailout2) || n > limit:
			p.afterChecked(b, lane, n, index)
		case countsOnly:
			counts[index] = n
		default:
			p.escapeSoon(index, n, b.Norm[lane])
		}
	}
	p.checkedUsed = 0
}

// afterChecked takes a lane of a checked batch that has reached step n.
func (p *directPool) afterChecked(b *kernel.CheckedBatch, lane int, n int64, index int) {
	end, c := complex(b.EndX[lane], b.EndY[lane]), complex(b.CX[lane], b.CY[lane])
	switch norm := b.Norm[lane]; {
	case norm > b.Bailout2 && p.far:
		p.escapeFrom(index, n, wide.From(end), c, matrixOf(b.Derivative(lane), 0))
	case norm > b.Bailout2 && n > p.Limit:
		p.escape(index, n, kernel.Log2(norm))
	case norm > b.Bailout2:
		p.escapeSoon(index, n, norm)
		if p.Distances {
			p.setDistance(index, end, kernel.Log2(norm), b.Derivative(lane))
		}
	case norm <= b.Floor2:
		p.perturbed.handBack(index, end, n, b.Derivative(lane))
	case n >= p.Limit:
		p.pause(index, inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, n)
	default:
		if p.Distances {
			*p.derivativeOf(index) = b.Derivative(lane)
		}
		p.wait(complex(b.X[lane], b.Y[lane]), c, n, index)
	}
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
		p.closeRanks(busy)
		events := p.runBlocks()
		if (events == 0 || rounds%betweenChecks == 0) && p.canceled() {
			return
		}
		for ; events != 0; events &= events - 1 {
			p.afterUnchecked(bits.TrailingZeros64(events))
		}
	}
}

// closeRanks moves the pixels into the first half of the batch once they fit, so that a kernel can pass over the rest.
func (p *directPool) closeRanks(busy int) {
	const half = kernel.UncheckedLanes / 2
	for busy <= half && p.busy>>half != 0 {
		to, from := bits.TrailingZeros64(^p.busy), bits.Len64(p.busy)-1
		p.unchecked.CopyLane(to, from)
		p.occupants[to] = p.occupants[from]
		p.busy |= 1 << to
		p.idle(from)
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
		p.checkpointLanes()
		blocks = kernel.TailSteps/kernel.Block + 1
	}
	before := p.unchecked.N[0]
	p.unchecked.Use(p.busy)
	events = run(p.unchecked, blocks)
	p.Work.add(cost*int64(p.unchecked.N[0]-before), kernel.UncheckedLanes, bits.OnesCount64(p.busy))
	return events
}

func (p *directPool) checkpointLanes() {
	b := p.unchecked
	for rest := p.busy; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		if b.N[lane] < p.checkpointDue[lane] {
			continue
		}
		p.checkpointDue[lane] = b.N[lane] + kernel.TailSteps
		p.checkpoint(p.occupants[lane].index, inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, int64(b.N[lane]))
	}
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
	p.checkpointDue[lane] = 0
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
			*p.derivativeOf(index) = b.Last.Derivative(lane)
		}
		p.add(complex(b.LastX[lane], b.LastY[lane]), c, n-b.Formula.Block, index)
	case b.Repeated(lane):
		p.stay(index, InCycle)
	case n >= p.Limit:
		p.pause(index, inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, n)
	case p.wantsProof(n):
		if p.Distances {
			*p.derivativeOf(index) = b.Derivative(lane)
		}
		p.queueProof(directPixel{complex(b.X[lane], b.Y[lane]), c, n, p.occupants[lane]})
	default:
		p.saveLane(b, lane, float64(p.occupants[lane].started), float64(p.Limit))
		return
	}
	p.idle(lane)
}

func (p *directPool) idle(lane int) {
	p.unchecked.Idle(lane)
	if p.extended {
		p.unchecked.Refine(lane, 0)
	}
	p.busy &^= 1 << lane
}
