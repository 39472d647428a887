package kind

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// Expansion is a typed formula's step about one point Z of a reference, as the series of kernel.TaylorBatch.
// Its first coefficients come from full precision, so they keep their digits beside any critical point.
type Expansion struct {
	Z complex128
	W wide.Complex // Z less the start
	// If the point is Anchored, it lies a Gap from a critical point, the Anchor, to whose orbit a pixel can rebase.
	Anchored bool
	Anchor   complex128
	Gap      wide.Complex

	ByZ    [kernel.TaylorTerms]wide.Complex // a₁ to a₈
	ByC    wide.Complex                     // b₀
	ByCZ   [kernel.CrossTerms]wide.Complex  // b₁ and b₂
	ByPrev wide.Complex
	// Reach is the level of the largest offset for which the series holds, and that neither crosses a cut nor escapes.
	Reach float64
}

// noReach is that of a point at which the step has no series.
const noReach = -1 << 28

func (e *Expansion) sum(z wide.Complex) (u wide.Complex) {
	for k := len(e.ByZ) - 1; k >= 0; k-- {
		u = u.Add(e.ByZ[k]).Mul(z)
	}
	return u
}

func (e *Expansion) slope(z wide.Complex) (slope wide.Complex) {
	if z.M == 0 {
		return e.ByZ[0]
	}
	for k := len(e.ByZ) - 1; k >= 0; k-- {
		slope = slope.Mul(z).Add(e.ByZ[k].Times(complex(float64(k+1), 0)))
	}
	return slope
}

// radius returns the level of the largest offset within reach whose u stays below 2^bound.
func (e *Expansion) radius(bound float64) float64 {
	const share = 3 // the level of the number of terms
	radius := e.Reach
	for k, a := range e.ByZ {
		radius = min(radius, (bound-share-a.Level())/float64(k+1))
	}
	return radius
}

// seriesReach returns the level of an offset at which each of the last two terms is negligible beside an earlier one.
// It is also kept small beside the point, or beside the length over which the step bends. A pixel that leaves the
// reference at a sixteenth of that is still far from its neighbors in float64.
func (e *Expansion) seriesReach() float64 {
	const negligible, small = -40, -5 // levels
	last := len(e.ByZ) - 1
	length, reach := 0.0, math.Inf(-1)
	for k := range last - 1 {
		within := func(late int) float64 { return (negligible + e.ByZ[k].Level() - e.ByZ[late].Level()) / float64(late-k) }
		if e.ByZ[k].M != 0 {
			reach = max(reach, min(within(last-1), within(last)))
		}
		length = min(length, -e.ByZ[k+1].Level()/float64(k+1))
	}
	return max(noReach, min(reach, small+max(length, wide.From(e.Z).Level())))
}

// mayBeCritical reports whether the derivative can be 0 within a level of the point: some later term must outweigh its first.
func (e *Expansion) mayBeCritical(within float64) bool {
	const share = 4 // the level of a term's factor in the derivative, and of their number
	for k := 1; k < len(e.ByZ); k++ {
		if e.ByZ[0].Level() < e.ByZ[k].Level()+float64(k)*within+share {
			return true
		}
	}
	return false
}

// settles reports whether a step of some length is surely one toward a fixed point that attracts. By Kantorovich's
// theorem there is one if the step is short beside (1 − |λ|)²/|a₂|.
func (e *Expansion) settles(step float64) bool {
	const longest, margin = -8, 4 // levels
	if step > min(longest, e.Reach) {
		return false
	}
	multiplier := math.Exp2(e.ByZ[0].Log2())
	if e.ByPrev.M != 0 {
		multiplier = wide.GrowthOf([]wide.Recurrence{{ByZ: wide.Multiplying(e.ByZ[0]), ByPrev: wide.Multiplying(e.ByPrev)}})
	}
	return multiplier < 1 && step+e.ByZ[1].Level()+margin < 2*math.Log2(1-multiplier)
}

// taylorMover moves perturbed batches by such series.
type taylorMover struct {
	set   kernel.Set
	batch kernel.TaylorBatch
	prev  Offsets // as they were before the move
}

func (t *taylorMover) move(b *kernel.PerturbedBatch, m *Move) (unit int) {
	e := m.At.Expansion
	top, terms := e.topOf(m)
	prev := &t.prev
	if m.Prev != nil {
		*prev = *m.Prev
		m.Prev.take(b, m, t.set.Derives)
		top = max(top, exponentOf(e.ByPrev.Level())+prev.Top)
	}
	top = max(top, Nothing)
	if m.ZTop != Nothing {
		t.sum(b, m, top, terms)
	}
	if m.Prev != nil {
		prev.addTo(b, inUnits(e.ByPrev, top-prev.Unit), t.set.Derives)
	}
	unit = m.unitAfter(top)
	b.A, b.B = columns(m.A, unit-top, top), columns(m.B, unit-m.CUnit, m.CTop)
	t.set.Affine(b)
	return unit
}

// topOf returns the exponent of a move's largest u, and how many terms that needs.
func (e *Expansion) topOf(m *Move) (top, terms int) {
	const negligible = -48 // as a level
	early, late := wide.Bottom, wide.Bottom
	for k := range e.ByZ {
		level := e.ByZ[k].Level() + float64((k+1)*m.ZTop)
		if k < len(e.ByCZ) {
			level = max(level, e.ByCZ[k].Level()+float64((k+1)*m.ZTop+m.CTop))
		}
		if k < kernel.FewTerms {
			early = max(early, level)
		} else {
			late = max(late, level)
		}
	}
	if late < early+negligible {
		return exponentOf(early), kernel.FewTerms
	}
	return exponentOf(max(early, late)), kernel.TaylorTerms
}

// sum replaces the offsets by u, in a unit.
func (t *taylorMover) sum(b *kernel.PerturbedBatch, m *Move, unit, terms int) {
	e, series := m.At.Expansion, &t.batch
	series.Over(b)
	for k := range terms {
		series.ByZ[k] = inUnits(e.ByZ[k], unit-(k+1)*m.ZUnit)
		series.Slope[k] = wide.Along(float64(k+1), series.ByZ[k])
	}
	series.ByCZ = [kernel.CrossTerms]complex128{}
	for k := 0; k < len(e.ByCZ) && m.CTop != Nothing; k++ {
		series.ByCZ[k] = inUnits(e.ByCZ[k], unit-(k+1)*m.ZUnit-m.CUnit)
	}
	sum, slope := t.set.Taylor3, t.set.TaylorSlope3
	if terms > kernel.FewTerms {
		sum, slope = t.set.Taylor8, t.set.TaylorSlope8
	}
	if t.set.Derives {
		slope(series)
	}
	sum(series)
}

// Offsets is those of prev, and their derivatives, for each lane of a perturbed batch. Like those of z they are in a unit.
type Offsets struct {
	X, Y, DX, DY [kernel.PerturbedLanes]float64
	Unit, Top    int
}

// At returns those of a lane, out of their unit.
func (o *Offsets) At(lane int) (z, d complex128) {
	return wide.Shift(complex(o.X[lane], o.Y[lane]), o.Unit), wide.Shift(complex(o.DX[lane], o.DY[lane]), o.Unit)
}

// CopyLane gives one lane those of another.
func (o *Offsets) CopyLane(to, from int) {
	o.X[to], o.Y[to] = o.X[from], o.Y[from]
	o.DX[to], o.DY[to] = o.DX[from], o.DY[from]
}

// take makes them the batch's present offsets.
func (o *Offsets) take(b *kernel.PerturbedBatch, m *Move, derives bool) {
	o.Unit, o.Top = m.ZUnit, m.ZTop
	copy(o.X[:], b.X[:])
	copy(o.Y[:], b.Y[:])
	if derives {
		copy(o.DX[:], b.DX[:])
		copy(o.DY[:], b.DY[:])
	}
}

func (o *Offsets) addTo(b *kernel.PerturbedBatch, factor complex128, derives bool) {
	if o.Top == Nothing {
		return
	}
	lanes := min(int(b.Bytes/8), kernel.PerturbedLanes)
	for lane := range lanes {
		term := factor * complex(o.X[lane], o.Y[lane])
		b.X[lane] += real(term)
		b.Y[lane] += imag(term)
	}
	for lane := 0; lane < lanes && derives; lane++ {
		d := complex(b.DX[lane], b.DY[lane]) + factor*complex(o.DX[lane], o.DY[lane])
		b.SetDerivative(lane, kernel.Derivative{D: d, E: 1i * d})
	}
}
