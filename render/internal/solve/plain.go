package solve

import (
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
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
	pixel := 0.0
	if !s.Julia {
		pixel = real(s.pixelSize().Float())
	}
	p.counting.Pixel.Set(pixel)
	p.row.Pixel.Set(pixel)
	p.sprinting.Pixel.Set(pixel)
	p.sprinting.Tolerance2 = s.repeatTolerance2()
	for lane := range kernel.BatchLanes {
		p.idle(lane)
	}
}

// repeatTolerance2 returns the square of how near a return must be to show a cycle. An orbit squeezing through a gate
// moves at least as far each step as c lies from the set. In a Julia set that is about the contraction's square.
func (s *Solver) repeatTolerance2() float64 {
	tolerance := wide.FromLevel(min(-48, s.Right.Level()-20))
	if s.Reference != nil {
		tolerance = 0x1p-50
	}
	if s.Julia && s.Contraction == 0 {
		return -1
	} else if s.Julia {
		tolerance = min(tolerance, s.Contraction*s.Contraction*0x1p-10)
	}
	return tolerance * tolerance
}

func (p *plainPool) add(z, c complex128, n int64, index int) {
	lane, b := p.countingUsed, p.counting
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane] = real(z), imag(z), real(c), imag(c)
	if p.Sloped {
		slope := p.trailOf(index).slope
		b.DX[lane], b.DY[lane] = real(slope), imag(slope)
	}
	p.countingN[lane], p.countingAt[lane] = n, index
	p.countingUsed++
	if p.countingUsed == kernel.CountLanes {
		p.count()
	}
}

func (p *plainPool) count() {
	b, limit, counts, countsOnly := p.counting, p.Limit, p.tile.Counts, p.tile.Fractions == nil && !p.Sloped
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
		if p.Sloped {
			p.setDistance(index, complex(b.EndX[lane], b.EndY[lane]), complex(b.DX[lane], b.DY[lane]))
		}
	case n >= p.Limit:
		p.pause(index, inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, n)
	default:
		p.keepSlope(index, complex(b.DX[lane], b.DY[lane]))
		p.wait(complex(b.X[lane], b.Y[lane]), complex(b.CX[lane], b.CY[lane]), n, index)
	}
}

// keepSlope holds a pixel's derivative until it enters its next batch.
func (p *plainPool) keepSlope(index int, slope complex128) {
	if p.Sloped {
		p.trailOf(index).slope = slope
	}
}

// wait queues a pixel that has not escaped for a lane of the sprint.
func (p *plainPool) wait(z, c complex128, n int64, index int) {
	p.waiting = append(p.waiting, runner{})
	r := &p.waiting[len(p.waiting)-1]
	r.z, r.c, r.n, r.started, r.index = z, c, n, n, index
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
		events := p.runBlocks()
		if (events == 0 || rounds%64 == 0) && p.canceled() {
			return
		}
		for ; events != 0; events &= events - 1 {
			p.attend(bits.TrailingZeros64(events))
		}
	}
}

func (p *plainPool) runBlocks() (events uint64) {
	run, cost := p.Kernels.Sprint, int64(1)
	if p.Creeps {
		run, cost = p.Kernels.Creep, creepCost
	}
	before, blocks := p.sprinting.N[0], int64(sprintBlocks)
	if p.Texture != nil {
		p.rememberLanes()
		blocks = TailSteps/kernel.Block + 1
	}
	events = run(p.sprinting, blocks)
	p.Work.add(cost*int64(p.sprinting.N[0]-before), kernel.BatchLanes, bits.OnesCount64(p.busy))
	return events
}

func (p *plainPool) rememberLanes() {
	b := p.sprinting
	for rest := p.busy; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		p.remember(p.sprintingAt[lane], inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, int64(b.N[lane]))
	}
}

func (p *plainPool) enter(lane int, r *runner) {
	b := p.sprinting
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane] = real(r.z), imag(r.z), real(r.c), imag(r.c)
	b.N[lane], p.started[lane], p.sprintingAt[lane] = float64(r.n), float64(r.started), r.index
	if p.Sloped {
		slope := p.trailOf(r.index).slope
		b.DX[lane], b.DY[lane] = real(slope), imag(slope)
	}
	if p.Creeps {
		b.Refine(lane, p.restOf(r.index, r.c))
	}
	p.busy |= 1 << lane
	p.save(lane)
}

func (p *plainPool) save(lane int) { p.sprinting.Save(lane, p.started[lane], float64(p.Limit)) }

func (p *plainPool) attend(lane int) {
	b, index := p.sprinting, p.sprintingAt[lane]
	switch {
	case b.Escaped(lane):
		p.keepSlope(index, complex(b.LastDX[lane], b.LastDY[lane]))
		p.add(complex(b.LastX[lane], b.LastY[lane]), complex(b.CX[lane], b.CY[lane]), int64(b.N[lane])-kernel.Block, index)
	case b.Repeated(lane):
		p.stay(index, Attracted)
	case b.N[lane] >= float64(p.Limit):
		p.pause(index, inFloat64, wide.Complex{M: complex(b.X[lane], b.Y[lane])}, int64(b.N[lane]))
	case p.wantsProof():
		p.keepSlope(index, complex(b.DX[lane], b.DY[lane]))
		p.queueProof(runner{complex(b.X[lane], b.Y[lane]), complex(b.CX[lane], b.CY[lane]), int64(b.N[lane]), int64(p.started[lane]), index})
	default:
		p.save(lane)
		return
	}
	p.idle(lane)
}

func (p *plainPool) idle(lane int) {
	p.sprinting.Idle(lane)
	if p.Creeps {
		p.sprinting.Refine(lane, 0)
	}
	p.busy &^= 1 << lane
}
