package kernel

import (
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/expression"
	"cardioid/internal/number/wide"
)

// Tapes are those by which direct batches follow a typed formula.
type Tapes struct {
	// Step gives the next z, and Start gives z_0. Each may go on to the derivative's column D, and then to E.
	Step, Start *expression.Tape
	// Slopes gives the step's derivatives along 1 and i in z, and then in prev.
	Slopes   *expression.Tape
	UsesPrev bool
	Afar     float64 // as expression.Map has it
}

// Memory is what a pixel of a typed formula must keep between blocks, beside its point.
type Memory struct {
	Prev complex128
	Derivative
	// Closeness is the gap within which it is next tested for having converged, or 0 for the usual one.
	Closeness float64
}

// closeness is the square of 2^−22, the length of a step at which an orbit is first tested for having converged. The step that
// first falls below it is about 2^−44 or more, even under Newton's method, so float64 can still measure it.
const closeness = 0x1p-44

// Ending is the end of an orbit that has converged.
type Ending struct {
	Attractor complex128 // NaN if it has fallen exactly on a fixed point that does not attract
	Share     float64    // of its last step, which makes its count continuous
}

// TapeOrbits has the direct kernels of a typed formula. It is not safe for concurrent use.
type TapeOrbits struct {
	// Memories has that of each busy lane. It is read before a block and written after it, if Remembers says so.
	Memories [CheckedLanes]*Memory
	// Converged has a bit for each lane that has converged in the last checked block, and Endings says where.
	Converged uint64
	Endings   [CheckedLanes]Ending
	// MeasuresSettling says that an Ending's Share is wanted.
	MeasuresSettling bool

	k                   *Lanewise
	tapes               Tapes
	seeksAttractors     bool
	inputs              Inputs
	step, start, slopes *Interpreter
	z                   Stepping
	columns             []Stepping // of the derivative
}

// NewTapeOrbits returns them. If they seek attractors, they stop an orbit that converges.
func NewTapeOrbits(k *Lanewise, tapes Tapes, seeksAttractors bool) *TapeOrbits {
	o := &TapeOrbits{k: k, tapes: tapes, seeksAttractors: seeksAttractors, inputs: NewInputs(CheckedLanes)}
	o.step = NewInterpreter(&k.Operations, tapes.Step, o.inputs)
	o.start = NewInterpreter(&k.Operations, tapes.Start, o.inputs)
	if seeksAttractors {
		o.slopes = NewInterpreter(&k.Operations, tapes.Slopes, o.inputs)
	}
	z := &o.z
	for _, array := range []*[]float64{&z.Running, &z.Steps, &z.Norm, &z.Share, &z.Gap, &z.GapBefore, &z.Closeness} {
		*array = make([]float64, CheckedLanes)
	}
	carried := func(i int) Stepping {
		s, now, old := o.z, o.inputs[expression.Z+expression.Input(i)], o.inputs[expression.Prev+expression.Input(i)]
		s.X, s.Y = now.X, now.Y
		s.OldX, s.OldY = old.X, old.Y
		s.NextX, s.NextY = o.step.Outputs[i].X, o.step.Outputs[i].Y
		return s
	}
	o.z = carried(0)
	for i := 1; i < len(tapes.Step.Outputs); i++ {
		o.columns = append(o.columns, carried(i))
	}
	return o
}

// Remembers reports whether a pixel's point is not all of its state.
func (o *TapeOrbits) Remembers() bool { return o.seeksAttractors || o.tapes.UsesPrev }

// Start gives the first lanes of a parameter plane's batch their z_0.
func (o *TapeOrbits) Start(b *CheckedBatch, lanes int) {
	o.loadConstants(b.CX[:], b.CY[:], &b.Pixel)
	o.start.Prepare(lanes)
	o.start.Run()
	arrays := [...][2]*[CheckedLanes]float64{{&b.X, &b.Y}, {&b.DX, &b.DY}, {&b.EX, &b.EY}}
	for i, output := range o.start.Outputs {
		output.Store(arrays[i][0][:], arrays[i][1][:])
	}
}

func (o *TapeOrbits) loadConstants(cx, cy []float64, pixel *Broadcast) {
	o.inputs[expression.C].Load(cx, cy)
	if o.inputs[expression.Pixel].X[0] != pixel[0] {
		o.inputs[expression.Pixel].Fill(complex(pixel[0], 0))
	}
}

// enter readies some lanes, by a bit for each, whose c has been loaded.
func (o *TapeOrbits) enter(x, y []float64, columns *Columns, busy uint64, bailout2 float64) {
	lanes := bits.Len64(busy)
	o.inputs[expression.Z].Load(x, y)
	for i := range o.columns {
		o.columns[i].Use(lanes)
		o.inputs[expression.D+expression.Input(i)].Load(columns.column(i))
	}
	for lane := range o.z.Running {
		o.z.Running[lane] = float64(busy >> lane & 1)
	}
	if o.Remembers() {
		o.recall(busy)
	}
	o.z.Use(lanes)
	o.z.Bailout2.Set(o.stopAt(bailout2))
	o.k.StepEnter(&o.z)
}

func (o *TapeOrbits) recall(busy uint64) {
	prev, derives := o.inputs[expression.Prev], o.remembersDerivative()
	for ; busy != 0; busy &= busy - 1 {
		lane := bits.TrailingZeros64(busy) % CheckedLanes
		m := o.Memories[lane]
		prev.Set(lane, m.Prev)
		o.z.Closeness[lane] = m.Closeness
		if m.Closeness == 0 {
			o.z.Closeness[lane] = closeness
		}
		if derives {
			o.inputs[expression.PrevD].Set(lane, m.D)
			o.inputs[expression.PrevE].Set(lane, m.E)
		}
	}
}

func (o *TapeOrbits) remembersDerivative() bool { return o.tapes.UsesPrev && len(o.columns) > 0 }

// leave stores what enter has loaded. Only some lanes get their memories.
func (o *TapeOrbits) leave(x, y []float64, columns *Columns, remembered uint64) {
	o.inputs[expression.Z].Store(x, y)
	for i := range o.columns {
		o.inputs[expression.D+expression.Input(i)].Store(columns.column(i))
	}
	if !o.Remembers() {
		return
	}
	prev, derives := o.inputs[expression.Prev], o.remembersDerivative()
	for ; remembered != 0; remembered &= remembered - 1 {
		lane := bits.TrailingZeros64(remembered) % CheckedLanes
		m := o.Memories[lane]
		m.Prev = prev.At(lane)
		if derives {
			m.D, m.E = o.inputs[expression.PrevD].At(lane), o.inputs[expression.PrevE].At(lane)
		}
	}
}

func (o *TapeOrbits) takeStep(accept func(*Stepping)) {
	o.step.Run()
	for i := range o.columns {
		o.k.StepCarry(&o.columns[i])
	}
	if o.seeksAttractors {
		accept = o.k.StepAcceptConverging
	}
	accept(&o.z)
}

// Checked takes a checked block for the lanes that are Busy.
func (o *TapeOrbits) Checked(b *CheckedBatch) {
	o.loadConstants(b.CX[:], b.CY[:], &b.Pixel)
	o.step.Prepare(bits.Len64(b.Busy))
	o.enter(b.X[:], b.Y[:], &b.Columns, b.Busy, b.Bailout2)
	for range Block {
		if o.takeStep(o.k.StepAccept); o.z.Marks == 0 {
			break
		}
	}
	stopped := b.Busy &^ o.z.Marks
	if o.stopAt(b.Bailout2) < b.Bailout2 {
		stopped &^= o.leap(stopped)
	}
	o.leave(b.X[:], b.Y[:], &b.Columns, b.Busy)
	b.EndX, b.EndY = b.X, b.Y
	o.k.StepEscapeRates(&o.z)
	copy(b.Steps[:], o.z.Steps)
	copy(b.Norm[:], o.z.Norm)
	copy(b.PerLogPower[:], o.z.Share)
	if len(o.columns) > 0 {
		o.measureFromBefore(b, stopped)
	}
	o.Converged = 0
	if o.seeksAttractors && stopped != 0 {
		o.verify(stopped, b.Bailout2)
	}
}

// measureFromBefore serves the lanes whose last step has all but overflowed, as an exponential's may. Their distance is that
// of the point before, which is as good an estimate. It is ln|z|·|z|/|dz|, and the derivative makes up for Norm's logarithm.
func (o *TapeOrbits) measureFromBefore(b *CheckedBatch, stopped uint64) {
	const overflowing = 1e200
	for ; stopped != 0; stopped &= stopped - 1 {
		lane := bits.TrailingZeros64(stopped)
		if b.Norm[lane] < overflowing {
			continue
		}
		before := o.inputs[expression.Prev].At(lane)
		factor := math.Log(b.Norm[lane]) / max(2, math.Log(wide.Abs2(before)))
		b.EndX[lane], b.EndY[lane] = parts(before)
		for i := range o.columns {
			x, y := b.column(i)
			x[lane], y[lane] = parts(wide.Along(factor, o.inputs[expression.PrevD+expression.Input(i)].At(lane)))
		}
	}
}

// verify tests the fixed points at which lanes have stopped. A lane goes on if its own may not attract.
func (o *TapeOrbits) verify(stopped uint64, bailout2 float64) {
	// A bottleneck's steps are about (1 − |λ|)² long, and a true fixed point's come to be far shorter.
	const margin = 64
	o.slopes.Prepare(bits.Len64(stopped))
	o.slopes.Run()
	if o.MeasuresSettling {
		o.k.StepSettlingShares(&o.z)
	}
	for ; stopped != 0; stopped &= stopped - 1 {
		lane := bits.TrailingZeros64(stopped)
		if o.z.Norm[lane] > bailout2 {
			continue
		}
		z, gap := o.inputs[expression.Z].At(lane), o.z.Gap[lane]
		multiplier := o.multiplier(lane)
		contraction := 1 - math.Sqrt(wide.Abs2(multiplier))
		switch {
		case contraction > 0 && contraction*contraction > margin*math.Sqrt(gap):
			if contraction < 0.99 && len(o.slopes.Outputs) == 1 { // the steps that are left make a geometric series
				z += (z - o.inputs[expression.Prev].At(lane)) * multiplier / (1 - multiplier)
			}
		case gap == 0 && !o.tapes.UsesPrev:
			z = cmplx.NaN()
		default:
			o.Memories[lane].Closeness = max(gap/margin, math.SmallestNonzeroFloat64)
			continue
		}
		o.Converged |= 1 << lane
		o.Endings[lane] = Ending{z, min(max(o.z.Share[lane], 0), 1)}
	}
}

// multiplier returns that of a lane's fixed point, or only its size unless the step is holomorphic in z alone.
func (o *TapeOrbits) multiplier(lane int) complex128 {
	slope := func(i int) complex128 { return o.slopes.Outputs[i].At(lane) }
	if len(o.slopes.Outputs) == 1 {
		return slope(0)
	}
	step := wide.Recurrence{ByZ: wide.Matrix{X: slope(0), Y: slope(1)}, ByPrev: wide.Matrix{X: slope(2), Y: slope(3)}}
	return complex(wide.GrowthOf([]wide.Recurrence{step}), 0)
}

// Unchecked takes up to so many blocks. A lane that is stopped in one ends it at infinity, and keeps the memory of its start.
func (o *TapeOrbits) Unchecked(b *UncheckedBatch, blocks int64) (events uint64) {
	lanes := b.lanes()
	accept := o.k.StepAcceptUnchecked
	if o.Remembers() {
		accept = o.k.StepAccept
	}
	o.loadConstants(b.CX[:], b.CY[:], &b.Pixel)
	o.step.Prepare(lanes)
	for ; events == 0 && blocks > 0; blocks-- {
		b.LastX, b.LastY = b.X, b.Y
		if len(o.columns) > 0 {
			b.Last = b.Columns
		}
		o.enter(b.X[:], b.Y[:], &b.Columns, b.Busy, b.Bailout2)
		for range Block {
			o.takeStep(accept)
		}
		o.leave(b.X[:], b.Y[:], &b.Columns, b.Busy&o.z.Marks)
		for lane := range lanes {
			b.N[lane] += Block
			switch {
			case b.Busy>>lane&1 == 0:
				b.Idle(lane)
			case o.z.Marks>>lane&1 == 0:
				b.X[lane] = math.Inf(1)
				events |= 1 << lane
			case b.Repeated(lane) || b.N[lane] >= b.Due[lane]:
				events |= 1 << lane
			}
		}
	}
	return events
}
