package kind

import (
	"math"
	"math/big"

	"cardioid/internal/expression"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/precise"
	"cardioid/internal/number/wide"
)

// exactTapes are those that are run in full precision.
type exactTapes struct{ step, start, critical *expression.Tape }

// These are the indices of the step tape's outputs.
const (
	nextZ = iota
	byZ
	secondByZ
	byC
	byPrev
)

func exactTapesOf(m expression.Map) exactTapes {
	g := m.Graph()
	slopes := m.Slopes(g)
	return exactTapes{
		step: g.Tape(m.Step, slopes[0], slopes[1],
			g.Derive(m.Step, expression.Tangents{expression.C: expression.One}),
			g.Derive(m.Step, expression.Tangents{expression.Prev: expression.One})),
		start:    g.Tape(m.Start),
		critical: g.Tape(slopes[:]...),
	}
}

// Follower takes a typed formula's steps in full precision. It is a fixed.Stepper whose points are values of w.
type Follower struct {
	*Typed
	tapes   exactTapes
	bits    uint
	inputs  [expression.Inputs]precise.Complex
	values  []precise.Complex // of the step from the present point
	s       precise.Complex
	anchors []precise.Complex // the critical points that it has met
	jets    []expression.Jet
}

// Follow starts from z or, given nil, from the formula's start.
func (t *Typed) Follow(z *exact.Point, c exact.Point, precision int) *Follower {
	const spareBits = 32 // for points that are far from 0
	f := &Follower{Typed: t, tapes: t.exact(), bits: uint(precision + spareBits)}
	f.inputs[expression.C] = precise.FromExact(c, f.bits)
	f.inputs[expression.Prev] = precise.FromExact(exact.Point{}, f.bits)
	f.s = f.outputsOf(f.tapes.start, f.inputs[expression.Prev])[0]
	f.values = f.tapes.step.PreciseValues(f.bits)
	if z == nil {
		f.moveTo(f.s)
	} else {
		f.moveTo(precise.FromExact(*z, f.bits))
	}
	return f
}

// outputsOf runs a tape once.
func (f *Follower) outputsOf(t *expression.Tape, z precise.Complex) (outputs []precise.Complex) {
	values, inputs := t.PreciseValues(f.bits), f.inputs
	inputs[expression.Z] = z
	expression.Run(t, values, &inputs)
	for _, i := range t.Outputs {
		outputs = append(outputs, values[i])
	}
	return outputs
}

func (f *Follower) moveTo(z precise.Complex) {
	f.inputs[expression.Z] = z
	expression.Run(f.tapes.step, f.values, &f.inputs)
}

func (f *Follower) output(i int) precise.Complex { return f.values[f.tapes.step.Outputs[i]] }

// Z returns the present point.
func (f *Follower) Z() precise.Complex { return f.inputs[expression.Z] }

// Prev returns the one before.
func (f *Follower) Prev() precise.Complex { return f.inputs[expression.Prev] }

// W returns the present point less the start, rounded.
func (f *Follower) W() wide.Complex { return f.Z().Sub(f.s).Wide() }

// Next takes a step, and returns the new w.
func (f *Follower) Next(int) wide.Complex {
	f.inputs[expression.Prev] = f.Z()
	f.moveTo(f.output(nextZ))
	return f.W()
}

// Terms returns none, since a perturbed pixel needs an Expansion.
func (*Follower) Terms() []wide.Complex { return nil }

// Need changes nothing.
func (*Follower) Need(int) {}

// Exact returns w in full. It is 0 once the orbit has met a pole.
func (f *Follower) Exact() (x, y *big.Int, bits int) {
	w := f.Z().Sub(f.s)
	if !w.Defined() {
		return new(big.Int), new(big.Int), int(f.bits)
	}
	x, y = w.Fixed(int(f.bits))
	return x, y, int(f.bits)
}

// Set moves it to a w.
func (f *Follower) Set(x, y *big.Int, bits int) {
	f.moveTo(precise.FromFixed(x, y, bits, f.bits).Add(f.s))
}

// definedOr0 rounds a derivative, which is taken for 0 where there is none.
func definedOr0(z precise.Complex) wide.Complex {
	if !z.Defined() {
		return wide.Complex{}
	}
	return z.Wide()
}

// Slopes returns those of the step from the present point.
func (f *Follower) Slopes() (s Slopes) {
	if !f.isHolomorphic {
		rounded := func(input expression.Input) complex128 { return f.inputs[input].Wide().Float() }
		_, s = f.Derive(rounded(expression.Z), rounded(expression.C), rounded(expression.Prev))
		return s
	}
	s.ByZ = wide.Multiplying(definedOr0(f.output(byZ)))
	s.ByC = wide.Multiplying(definedOr0(f.output(byC)))
	s.ByPrev = wide.Multiplying(definedOr0(f.output(byPrev)))
	return s
}

// Expand returns the series of the step from the present point, and whether the orbit has all but settled there.
func (f *Follower) Expand(bailout float64) (e Expansion, settled bool) {
	e = Expansion{Z: f.Z().Wide().Float(), W: f.W(), Reach: noReach}
	e.ByC, e.ByPrev = definedOr0(f.output(byC)), definedOr0(f.output(byPrev))
	t := f.tapes.step
	if f.jets == nil {
		f.jets = make([]expression.Jet, len(t.Code))
	}
	clearOfCuts, ok := t.Jets(f.jets, f.values)
	if !ok {
		return e, false
	}
	e.ByZ[0] = f.output(byZ).Wide()
	for k, term := range f.jets[t.Outputs[secondByZ]] {
		e.ByZ[k+1] = term.Times(complex(1/float64((k+1)*(k+2)), 0))
	}
	copy(e.ByCZ[:], f.jets[t.Outputs[byC]][1:])
	e.Reach = max(noReach, min(e.seriesReach(), clearOfCuts))
	next := f.output(nextZ)
	settled = e.settles(next.Sub(f.Z()).Wide().Level())
	if room := bailout - math.Exp2(next.Wide().Log2()); room > 0 {
		e.Reach = max(noReach, e.radius(wide.Level(room)))
	}
	if anchor, found := f.anchorNear(&e); found && !settled {
		e.Anchored, e.Anchor, e.Gap = true, anchor.Wide().Float(), f.Z().Sub(anchor).Wide()
	}
	return e, settled
}

// schroeder returns a step of Newton's method on f′/f″, whose roots are all simple, given f′, f″ and f‴.
func schroeder[T interface {
	Mul(T) T
	Sub(T) T
	Div(T) T
}](first, second, third T) T {
	return first.Mul(second).Div(second.Mul(second).Sub(first.Mul(third)))
}

// anchorNear returns a critical point that is well within an expansion's reach. With prev, none is of any use.
func (f *Follower) anchorNear(e *Expansion) (anchor precise.Complex, found bool) {
	within := e.Reach - 1
	if f.UsesPrev || !e.mayBeCritical(within) {
		return anchor, false
	}
	if e.ByZ[0].M != 0 && !(schroeder(e.ByZ[0], e.ByZ[1].Times(2), e.ByZ[2].Times(6)).Log2() < within) {
		return anchor, false
	}
	isNear := func(p precise.Complex) bool { return f.Z().Sub(p).Wide().Level() < within }
	for _, known := range f.anchors {
		if isNear(known) {
			return known, true
		}
	}
	guess := f.Z()
	if isNear(f.s) { // which is mostly exact
		guess = f.s
	}
	if anchor = f.criticalFrom(guess); !isNear(anchor) {
		return anchor, false
	}
	f.anchors = append(f.anchors, anchor)
	return anchor, true
}

// criticalFrom stops when the steps no longer shrink, as rounding makes them do sooner at a multiple root.
func (f *Follower) criticalFrom(z precise.Complex) precise.Complex {
	const mostRounds, lastBits = 40, 8
	before := math.Inf(1)
	for range mostRounds {
		d := f.outputsOf(f.tapes.critical, z)
		change := schroeder(d[0], d[1], d[2])
		level := change.Wide().Level()
		if d[0].IsZero() || level >= before || level < z.Wide().Level()-float64(f.bits-lastBits) {
			break
		}
		z, before = z.Sub(change), level
	}
	return z
}

// AnchorAt returns the critical point, in full precision, that is the Anchor of one of its Expansions.
func (f *Follower) AnchorAt(rounded complex128) (p exact.Point) {
	for _, anchor := range f.anchors {
		if anchor.Wide().Float() == rounded {
			p = anchor.Exact()
		}
	}
	return p
}

// IsLinearInC reports whether the step and the start are as good as linear within a level of c, as an Expansion takes them
// to be. They are not across a cut, or beside a pole. The start may still jump, to a point whose orbit soon joins its own.
func (t *Typed) IsLinearInC(c exact.Point, radius float64) bool {
	precision := 128 + 2*int(max(0, -radius))              // in which the radius's square shows
	const joining, someZ = 3, 0.6180339887 + 0.3819660113i // steps; a point at which nothing special happens
	steps := func(from *exact.Point, count int) (f []*Follower) {
		for _, side := range []complex128{0, 1, -1, 1i, -1i} {
			f = append(f, t.Follow(from, c.Plus(wide.Exp2(radius).Times(side)), precision))
			for range count {
				f[len(f)-1].Next(0)
			}
		}
		return f
	}
	isLinear := func(f []*Follower) bool {
		const negligible, lastBits = -14, 32 // levels
		for _, pair := range [][]*Follower{f[1:3], f[3:5]} {
			ahead, behind := pair[0].Z().Sub(f[0].Z()), f[0].Z().Sub(pair[1].Z())
			if ahead.Sub(behind).Wide().Level() > max(ahead.Wide().Level()+negligible, float64(lastBits-precision)) {
				return false
			}
		}
		return true
	}
	if !isLinear(steps(new(exact.FromComplex(someZ)), 1)) {
		return false
	}
	for count := 1; count <= joining; count++ {
		if isLinear(steps(nil, count)) {
			return true
		}
	}
	return false
}
