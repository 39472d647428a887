package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// formulaPool solves any formula but z² + c. In a deep view each pixel first follows the references.
// Once float64 will do, it waits for a lane of the vector kernel, which is refilled after each block of steps.
type formulaPool struct {
	*Solver
	batch *kernel.FormulaBatch
	steps int // in one round of the formula
	lanes [kernel.CountLanes]lane
	used  int
	waiting
}

type lane struct {
	index  int
	n, due int64
	saved  complex128 // an earlier z, to notice a cycle by
}

func (p *formulaPool) init(s *Solver) {
	if p.batch == nil {
		p.batch = new(kernel.FormulaBatch)
	}
	b := p.batch
	p.Solver, p.steps, p.used, b.Program = s, len(s.Hybrid.Steps), 0, b.Program[:0]
	for len(b.Program) < kernel.Block { // whole rounds, so that every lane is at the same step
		for _, step := range s.Hybrid.Steps {
			b.Program = append(b.Program, kernel.Compile(step))
		}
	}
	b.Bailout2.Set(s.Bailout * s.Bailout)
	b.One.Set(1)
	right, down := p.added()
	for i, part := range []float64{real(right), imag(right), real(down), imag(down)} {
		b.Pixel[i].Set(part)
	}
}

// added returns what each step adds to the derivatives.
func (p *formulaPool) added() (right, down complex128) {
	if p.Julia {
		return 0, 0
	}
	return p.Right.Float(), p.Down.Float()
}

func (p *formulaPool) solve() {
	for _, pause := range p.tile.Resumed {
		switch index := int(pause.Index); {
		case p.tile.Known != nil && p.tile.Known[index]:
			p.Paused = append(p.Paused, pause)
		case pause.at == inFloat64:
			p.enter(index, pause.z.M, pause.n, [2]complex128{})
		case !p.canceled():
			p.start(index, p.offsetOf(index))
		}
	}
	for dy := 0; dy < p.tile.Height && !p.canceled(); dy++ {
		row := p.rowOffset(dy)
		for dx := range p.tile.Width {
			if p.skipped[dy]>>dx&1 == 0 {
				p.start(p.tile.First+dy*p.tile.Pitch+dx, row+p.columnOffsets[dx])
			}
		}
	}
	for len(p.queue) > 0 {
		p.escortAll()
	}
	for p.used > 0 && !p.canceled() {
		p.runBlock()
	}
}

func (p *formulaPool) start(index int, offset complex128) {
	if p.Hybrid.Deep() {
		p.setOut(index, wide.New(offset, p.Right.E))
		return
	}
	z, slopes := complex(0, 0), [2]complex128{}
	if p.Julia {
		z, slopes = p.Center+wide.Shift(offset, p.Right.E), [2]complex128{p.Right.Float(), p.Down.Float()}
	}
	p.place(index, z, p.parameterAt(offset), 0, slopes)
}

func (p *formulaPool) parameterAt(offset complex128) complex128 {
	if p.Julia {
		return p.C
	}
	return p.Center + wide.Shift(offset, p.Right.E)
}

// enter takes a pixel on to the start of a round, and gives it a lane.
func (p *formulaPool) enter(index int, z complex128, n int64, slopes [2]complex128) {
	c := p.parameterOf(index)
	right, down := p.added()
	for ; n%int64(p.steps) != 0 && wide.Abs2(z) <= p.Bailout*p.Bailout; n++ {
		z = p.batch.Program[n%int64(p.steps)].Apply(z, c, &slopes)
		slopes[0], slopes[1] = slopes[0]+right, slopes[1]+down
	}
	p.place(index, z, c, n, slopes)
}

func (p *formulaPool) place(index int, z, c complex128, n int64, slopes [2]complex128) {
	b, i := p.batch, p.used
	b.X[i], b.Y[i], b.CX[i], b.CY[i], b.Steps[i], b.Norm[i] = real(z), imag(z), real(c), imag(c), 0, kernel.Norm2(real(z), imag(z))
	if p.Sloped {
		b.RX[i], b.RY[i], b.DX[i], b.DY[i] = real(slopes[0]), imag(slopes[0]), real(slopes[1]), imag(slopes[1])
	}
	p.lanes[i] = lane{index: index, n: n, due: n, saved: cmplx.Inf()}
	p.used++
	for blocks := 1; p.used == kernel.CountLanes; blocks++ {
		p.runBlock()
		if blocks%64 == 0 && p.canceled() {
			p.used = 0
		}
	}
}

func (p *formulaPool) runBlock() {
	b := p.batch
	for i := p.used; i < kernel.CountLanes; i++ {
		b.Norm[i] = math.Inf(1)
	}
	p.Kernels.Iterate(b)
	p.Work.add(formulaCost*int64(len(b.Program)), kernel.CountLanes, p.used)
	tolerance := wide.FromLevel(max(-50, min(-36, p.Right.Level()-20)))
	for i := p.used - 1; i >= 0; i-- {
		if p.attend(i, tolerance) {
			p.used--
			p.copyLane(i, p.used)
		}
	}
}

// attend looks at a lane after a block, and reports whether its pixel is done with.
func (p *formulaPool) attend(i int, tolerance float64) bool {
	b, l := p.batch, &p.lanes[i]
	z := complex(b.X[i], b.Y[i])
	l.n, b.Steps[i] = l.n+int64(b.Steps[i]), 0
	switch escaped := !(b.Norm[i] <= b.Bailout2[0]); {
	case escaped && l.n <= p.Limit:
		p.escape(l.index, l.n, min(b.Norm[i], math.MaxFloat64))
		if p.Sloped {
			p.setDistanceBy(l.index, z, complex(b.RX[i], b.RY[i]), complex(b.DX[i], b.DY[i]))
		}
	case !escaped && wide.Norm(z-l.saved) < tolerance:
		p.stay(l.index, Attracted)
	case l.n >= p.Limit:
		p.pause(l.index, inFloat64, wide.Complex{M: z}, l.n)
	default:
		if l.n >= l.due {
			l.saved, l.due = z, l.n+l.n/2
		}
		if p.Texture != nil {
			p.remember(l.index, inFloat64, wide.Complex{M: z}, l.n)
		}
		return false
	}
	return true
}

func (p *formulaPool) copyLane(to, from int) {
	if to == from {
		return
	}
	b := p.batch
	b.X[to], b.Y[to], b.CX[to], b.CY[to], b.Norm[to] = b.X[from], b.Y[from], b.CX[from], b.CY[from], b.Norm[from]
	b.RX[to], b.RY[to], b.DX[to], b.DY[to] = b.RX[from], b.RY[from], b.DX[from], b.DY[from]
	p.lanes[to] = p.lanes[from]
}

// replay appends a pixel's points from the last TailSteps before step end, or until it escapes.
func (p *formulaPool) replay(index int, from Pause, end int64, points []complex128) []complex128 {
	z, n := from.z.M, from.n
	switch {
	case from.at == inFloat64:
	case p.Hybrid.Deep():
		var t hybrid.Traveler
		p.Hybrid.SetOut(&t, wide.New(p.offsetOf(index), p.Right.E))
		for t.N < end && !t.Large() {
			t.Run(max(0, end-TailSteps-t.N), math.Inf(1))
			t.Move(end - TailSteps - t.N)
			if t.N > end-TailSteps {
				points = append(points, t.Z.Float())
			}
		}
		z, n = t.Z.Float(), t.N
	case p.Julia:
		z = p.pointOf(index)
	}
	for c := p.parameterOf(index); n < end && wide.Abs2(z) <= p.Bailout*p.Bailout; n++ {
		z = p.batch.Program[n%int64(p.steps)].Apply(z, c, nil)
		if n >= end-TailSteps {
			points = append(points, z)
		}
	}
	return points
}
