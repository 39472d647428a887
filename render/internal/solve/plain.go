package solve

import (
	"math/bits"

	"cardioid/internal/kernel"
	"cardioid/internal/wide"
)

// plainPool iterates pixels in float64. Each is first counted step by step, which finishes most.
// The rest sprint, in lanes that are refilled, and return to be counted from their last block's start.
type plainPool struct {
	*Solver
	counting     *kernel.CountBatch
	countingN    [kernel.CountLanes]int64
	countingAt   [kernel.CountLanes]int
	countingUsed int

	row     *kernel.CountBatch // of new pixels
	waiting []runner
	proofs  prover

	sprinting   *kernel.SprintBatch
	sprintingAt [kernel.BatchLanes]int
	started     [kernel.BatchLanes]float64
	busy        uint64 // a bit for each lane in use
}

type runner struct {
	z, c       complex128
	n, started int64
	index      int
}

const (
	allLanes     = 1<<kernel.BatchLanes - 1
	sprintBlocks = 1024 // 0.1 ms in AVX-512, and a few in portable code
)

func (p *plainPool) init(s *Solver) {
	if p.row == nil {
		// Allocated alone, each starts on a cache line. A vector that straddles two loads at half the speed.
		p.row, p.counting, p.sprinting, p.proofs.batch = new(kernel.CountBatch), new(kernel.CountBatch), new(kernel.SprintBatch), new(kernel.DeriveBatch)
	}
	p.Solver, p.countingUsed, p.waiting, p.proofs.queue = s, 0, p.waiting[:0], p.proofs.queue[:0]
	bailout2 := s.Bailout * s.Bailout
	p.counting.Bailout2, p.counting.One, p.row.Bailout2, p.row.One = bailout2, 1, bailout2, 1
	p.sprinting.Bailout2, p.sprinting.Stride = bailout2, kernel.Block
	// A return this close is a cycle: an orbit squeezing through a gate moves at least as far
	// each step as c lies from the set, and no pixel can tell 2^−20 of itself.
	tolerance := wide.FromLevel(min(-44, s.Right.Level()-20))
	if s.Reference != nil {
		tolerance = 0x1p-50
	}
	p.sprinting.Tolerance2 = tolerance * tolerance
	for lane := range kernel.BatchLanes {
		p.idle(lane)
	}
}

func (p *plainPool) add(z, c complex128, n int64, index int) {
	lane, b := p.countingUsed, p.counting
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane] = real(z), imag(z), real(c), imag(c)
	p.countingN[lane], p.countingAt[lane] = n, index
	if p.countingUsed++; p.countingUsed == kernel.CountLanes {
		p.count()
	}
}

func (p *plainPool) count() {
	b, limit, counts, countsOnly := p.counting, p.Limit, p.tile.Counts, p.tile.Fractions == nil
	p.Kernels.Count(b)
	for lane := range min(p.countingUsed, kernel.CountLanes) {
		n, index := p.countingN[lane]+int64(b.Steps[lane]), p.countingAt[lane]
		if countsOnly && b.Norm[lane] > b.Bailout2 && n <= limit {
			counts[index] = n
		} else {
			p.counted(b, lane, n, index)
		}
	}
	p.countingUsed = 0
}

// counted takes a lane of a batch that has reached step n.
func (p *plainPool) counted(b *kernel.CountBatch, lane int, n int64, index int) {
	switch {
	case b.Norm[lane] > b.Bailout2:
		p.escape(index, n, b.Norm[lane])
	case n >= p.Limit:
		p.stay(index, Undecided)
	default:
		p.waiting = append(p.waiting, runner{})
		r := &p.waiting[len(p.waiting)-1]
		r.z, r.c, r.n, r.started, r.index = complex(b.X[lane], b.Y[lane]), complex(b.CX[lane], b.CY[lane]), n, n, index
	}
}

func (p *plainPool) drain() {
	for (p.countingUsed > 0 || p.busy != 0 || len(p.waiting) > 0 || len(p.proofs.queue) > 0) && !p.canceled() {
		p.prove()
		if p.countingUsed > 0 {
			p.count()
		}
		p.sprint(1)
	}
}

// sprint runs while it can keep that many lanes busy.
func (p *plainPool) sprint(lanes int) {
	for rounds := 1; ; rounds++ {
		for p.busy != allLanes && len(p.waiting) > 0 {
			last := len(p.waiting) - 1
			p.enter(bits.TrailingZeros64(^p.busy), &p.waiting[last])
			p.waiting = p.waiting[:last]
		}
		if busy := bits.OnesCount64(p.busy); busy < lanes || busy < len(p.proofs.queue) && lanes == 1 {
			return
		}
		events := p.Kernels.Sprint(p.sprinting, sprintBlocks)
		if (events == 0 || rounds%64 == 0) && p.canceled() {
			return
		}
		for ; events != 0; events &= events - 1 {
			p.attend(bits.TrailingZeros64(events))
		}
	}
}

func (p *plainPool) enter(lane int, r *runner) {
	b := p.sprinting
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane] = real(r.z), imag(r.z), real(r.c), imag(r.c)
	b.N[lane], p.started[lane], p.sprintingAt[lane] = float64(r.n), float64(r.started), r.index
	p.busy |= 1 << lane
	p.save(lane)
}

// save marks a lane's place, and does so again when its age has doubled (Brent's cycle search).
func (p *plainPool) save(lane int) {
	b := p.sprinting
	b.SavedX[lane], b.SavedY[lane] = b.X[lane], b.Y[lane]
	b.Due[lane] = min(2*b.N[lane]-p.started[lane]+16*kernel.Block, float64(p.Limit))
}

func (p *plainPool) attend(lane int) {
	b, index := p.sprinting, p.sprintingAt[lane]
	switch {
	case b.Escaped(lane):
		p.add(complex(b.LastX[lane], b.LastY[lane]), complex(b.CX[lane], b.CY[lane]), int64(b.N[lane])-kernel.Block, index)
	case b.Repeated(lane):
		p.stay(index, Attracted)
	case b.N[lane] >= float64(p.Limit):
		p.stay(index, Undecided)
	case p.wantsProof():
		p.queueProof(runner{complex(b.X[lane], b.Y[lane]), complex(b.CX[lane], b.CY[lane]), int64(b.N[lane]), int64(p.started[lane]), index})
	default:
		p.save(lane)
		return
	}
	p.idle(lane)
}

// idle parks a lane at 0, where it has nothing to report.
func (p *plainPool) idle(lane int) {
	b := p.sprinting
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane], b.SavedX[lane], b.Due[lane] = 0, 0, 0, 0, 1, 0x1p100
	p.busy &^= 1 << lane
}
