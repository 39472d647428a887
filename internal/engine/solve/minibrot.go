package solve

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// minibrotPool serves the pixels of a deep view that lie on a minibrot, where a whole period is w ← w² + c′.
// Closed forms in c′ settle most of its interior. Pixels that linger take their periods as unchecked blocks,
// and go back to the reference from the start of their last.
type minibrotPool struct {
	reference.Minibrot
	pool        *perturbedPool
	base, scale complex128 // c′ = base + scale·(the mantissa of a pixel's c)
	multiplier  float64    // the largest that the step's error cannot bring to 1; 0 without a minibrot
	iterates    bool       // that error is a small part of a pixel

	batch *kernel.UncheckedBatch
	queue []int // pixels, by number
	lanes [kernel.UncheckedLanes]int
	busy  uint64
}

// lingering is the periods after which a pixel is worth a lane.
const lingering = 16

func (m *minibrotPool) begin(p *perturbedPool) {
	const widestPixel, partOfPixel = -8, -14 // levels
	*m = minibrotPool{pool: p, batch: m.batch, queue: m.queue[:0]}
	pixel := p.Right.Level()
	radius := pixel + math.Log2(math.Hypot(p.U0, p.V0)+1)
	found, ok := p.Table.Minibrot(p.Offset, radius, pixel)
	if !ok || !p.mandelbrot() {
		return
	}
	m.Minibrot = found
	magnifier := m.A.Mul(m.B)
	m.base = m.A.Mul(m.End).Float()
	m.scale = wide.Shift(magnifier.M, magnifier.E+p.cUnit)
	// By Rouché's theorem a cycle of period 1 or 2 outlasts an error of (1 − |multiplier|)²/128.
	m.multiplier = 1 - math.Sqrt(128*math.Exp2(m.Error))
	magnifiedPixel := min(pixel+magnifier.Level(), widestPixel)
	m.iterates = m.Error < magnifiedPixel+partOfPixel
	if !m.iterates {
		return
	}
	if m.batch == nil {
		m.batch = new(kernel.UncheckedBatch)
	}
	beginUnchecked(m.batch, p.run.Round, 2, p.guard.Tolerance2(-magnifier.Level()), 1)
	for lane := range m.lanes {
		m.batch.Idle(lane)
	}
}

func (m *minibrotPool) constantOf(c complex128) complex128 { return m.base + m.scale*c }

// holds reports whether a pixel is in the minibrot's cardioid or its period-2 disc.
func (m *minibrotPool) holds(c complex128) bool { return attractsWithin(m.constantOf(c), m.multiplier) }

// takes queues a pixel that has rebased, if it has lingered on the minibrot and has not had a lane.
func (m *minibrotPool) takes(number int, z wide.Complex, n int64) bool {
	px := &m.pool.pixels[number]
	if !m.iterates || n < lingering*m.Period || px.hadLane {
		return false
	}
	if !(wide.Abs2(m.constantOf(px.c)) <= 4 && wide.Abs2(z.Mul(m.A).Float()) < 4) {
		return false
	}
	px.z, px.n = z, n
	px.hadLane = true
	m.queue = append(m.queue, number)
	return true
}

// run empties the queue.
func (m *minibrotPool) run() {
	b, p := m.batch, m.pool
	for (m.busy != 0 || len(m.queue) > 0) && !p.canceled() {
		for m.busy != allLanes && len(m.queue) > 0 {
			last := len(m.queue) - 1
			m.enter(bits.TrailingZeros64(^m.busy), m.queue[last])
			m.queue = m.queue[:last]
		}
		before := b.N[0]
		b.Use(m.busy)
		events := p.run.Unchecked(b, blocksAtOnce)
		p.Work.add(int64(b.N[0]-before), kernel.UncheckedLanes, bits.OnesCount64(m.busy))
		for ; events != 0; events &= events - 1 {
			m.afterBlock(bits.TrailingZeros64(events))
		}
	}
}

// derivativeUnit is that in which a period adds 1 to a derivative.
func (m *minibrotPool) derivativeUnit() wide.Complex { return m.B.Mul(m.pool.pixelSize()) }

func (m *minibrotPool) enter(lane, number int) {
	b, px := m.batch, &m.pool.pixels[number]
	w, c := px.z.Mul(m.A).Float(), m.constantOf(px.c)
	b.X[lane], b.Y[lane] = real(w), imag(w)
	b.CX[lane], b.CY[lane] = real(c), imag(c)
	b.N[lane] = 0
	if m.pool.Distances {
		d := wide.New(m.pool.derivatives[number].columns.D, m.pool.derivatives[number].unit)
		b.SetDerivative(lane, kernel.Derivative{D: d.Div(m.derivativeUnit()).Float()})
	}
	m.lanes[lane] = number
	m.busy |= 1 << lane
	m.pool.saveLane(b, lane, 0, m.periodsLeft(px))
}

func (m *minibrotPool) periodsLeft(px *perturbedPixel) float64 {
	return float64((m.pool.Limit-px.n)/m.Period + 1)
}

// afterBlock takes a lane that has an event.
func (m *minibrotPool) afterBlock(lane int) {
	b, px := m.batch, &m.pool.pixels[m.lanes[lane]]
	switch {
	case b.Escaped(lane):
		m.giveBack(lane, complex(b.LastX[lane], b.LastY[lane]), b.Last.Derivative(lane).D, b.N[lane]-kernel.Block)
	case b.Repeated(lane):
		m.pool.stay(px.index, InCycle)
	case b.N[lane] >= m.periodsLeft(px):
		m.giveBack(lane, complex(b.X[lane], b.Y[lane]), b.Derivative(lane).D, b.N[lane])
	default:
		m.pool.saveLane(b, lane, 0, m.periodsLeft(px))
		return
	}
	b.Idle(lane)
	m.busy &^= 1 << lane
}

func (m *minibrotPool) giveBack(lane int, w, d complex128, periods float64) {
	px := &m.pool.pixels[m.lanes[lane]]
	if m.pool.Distances {
		m.pool.derivatives[m.lanes[lane]] = derivativeFrom(wide.Multiplying(wide.From(d).Mul(m.derivativeUnit())))
	}
	m.pool.rebase(m.lanes[lane], 0, wide.From(w).Div(m.A), px.n+int64(periods)*m.Period)
}
