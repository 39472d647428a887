package solve

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// minibrotPool serves the pixels of a deep view that lie on a minibrot, where a whole period is w ← w² + c′.
// Closed forms in c′ settle most of its interior. Pixels that linger sprint, and go back from their last block's start.
type minibrotPool struct {
	reference.Minibrot
	pool        *deepPool
	base, scale complex128 // c′ = base + scale·(a pixel's c)
	multiplier  float64    // the largest that the step's error cannot bring to 1; 0 without a minibrot
	sprints     bool       // that error is a small part of a pixel

	batch *kernel.SprintBatch
	queue []int // pixels, by number
	lanes [kernel.BatchLanes]int
	busy  uint64
}

// lingering is the periods after which a pixel is worth a lane.
const lingering = 16

func (m *minibrotPool) init(p *deepPool) {
	*m = minibrotPool{pool: p, batch: m.batch, queue: m.queue[:0]}
	radius := p.pixelLevel + math.Log2(math.Hypot(p.U0, p.V0)+1)
	var found bool
	if m.Minibrot, found = p.table.Minibrot(p.Reference.Offset, radius, p.pixelLevel); !found || p.Julia {
		return
	}
	magnifier := m.A.Mul(m.B)
	m.base, m.scale = m.A.Mul(m.End).Float(), wide.Shift(magnifier.M, magnifier.E+p.cExponent)
	// By Rouché's theorem a cycle of period 1 or 2 outlasts an error of (1 − |multiplier|)²/128.
	m.multiplier = 1 - math.Sqrt(128*math.Exp2(m.Error))
	pixel := magnifier.Level() + p.pixelLevel
	if m.sprints = m.Error < min(pixel, -8)-14; !m.sprints {
		return
	}
	if m.batch == nil {
		m.batch = new(kernel.SprintBatch)
	}
	tolerance := wide.FromLevel(min(-48, pixel-20))
	m.batch.Bailout2, m.batch.Stride, m.batch.Tolerance2 = 4, kernel.Block, tolerance*tolerance
	m.batch.Pixel.Set(1)
	for lane := range m.lanes {
		m.batch.Idle(lane)
	}
}

func (m *minibrotPool) constantOf(c complex128) complex128 { return m.base + m.scale*c }

// holds reports whether a pixel is in the minibrot's cardioid or its period-2 disc.
func (m *minibrotPool) holds(c complex128) bool { return attractsWithin(m.constantOf(c), m.multiplier) }

// takes queues a pixel at the restart, if it has lingered and has not had a lane.
func (m *minibrotPool) takes(number int, z wide.Complex, n int64) bool {
	px := &m.pool.pixels[number]
	if !m.sprints || n < lingering*m.Period || px.sprinted || wide.Abs2(m.constantOf(px.c)) > 4 || !(wide.Abs2(z.Mul(m.A).Float()) < 4) {
		return false
	}
	px.z, px.n, px.sprinted, m.queue = z, n, true, append(m.queue, number)
	return true
}

// run empties the queue.
func (m *minibrotPool) run() {
	for b, p := m.batch, m.pool; (m.busy != 0 || len(m.queue) > 0) && !p.canceled(); {
		for ; m.busy != allLanes && len(m.queue) > 0; m.queue = m.queue[:len(m.queue)-1] {
			m.enter(bits.TrailingZeros64(^m.busy), m.queue[len(m.queue)-1])
		}
		before := b.N[0]
		events := p.Kernels.Sprint(b, sprintBlocks)
		p.Work.add(int64(b.N[0]-before), kernel.BatchLanes, bits.OnesCount64(m.busy))
		for ; events != 0; events &= events - 1 {
			m.attend(bits.TrailingZeros64(events))
		}
	}
}

// slopeUnit is that in which a period adds 1 to a derivative.
func (m *minibrotPool) slopeUnit() wide.Complex { return m.B.Mul(m.pool.pixelSize()) }

func (m *minibrotPool) enter(lane, number int) {
	b, px := m.batch, &m.pool.pixels[number]
	w, c := px.z.Mul(m.A).Float(), m.constantOf(px.c)
	b.X[lane], b.Y[lane], b.CX[lane], b.CY[lane], b.N[lane] = real(w), imag(w), real(c), imag(c), 0
	if m.pool.Sloped {
		slope := px.slope.Div(m.slopeUnit()).Float()
		b.DX[lane], b.DY[lane] = real(slope), imag(slope)
	}
	m.lanes[lane], m.busy = number, m.busy|1<<lane
	b.Save(lane, 0, m.periodsLeft(px))
}

func (m *minibrotPool) periodsLeft(px *pixel) float64 {
	return float64((m.pool.Limit-px.n)/m.Period + 1)
}

func (m *minibrotPool) attend(lane int) {
	b, px := m.batch, &m.pool.pixels[m.lanes[lane]]
	switch {
	case b.Escaped(lane):
		m.giveBack(lane, complex(b.LastX[lane], b.LastY[lane]), complex(b.LastDX[lane], b.LastDY[lane]), b.N[lane]-kernel.Block)
	case b.Repeated(lane):
		m.pool.stay(px.index, Attracted)
	case b.N[lane] >= m.periodsLeft(px):
		m.giveBack(lane, complex(b.X[lane], b.Y[lane]), complex(b.DX[lane], b.DY[lane]), b.N[lane])
	default:
		b.Save(lane, 0, m.periodsLeft(px))
		return
	}
	b.Idle(lane)
	m.busy &^= 1 << lane
}

func (m *minibrotPool) giveBack(lane int, w, slope complex128, periods float64) {
	px := &m.pool.pixels[m.lanes[lane]]
	if m.pool.Sloped {
		px.slope = wide.From(slope).Mul(m.slopeUnit())
	}
	m.pool.restart(m.lanes[lane], wide.From(w).Div(m.A), px.n+int64(periods)*m.Period)
}
