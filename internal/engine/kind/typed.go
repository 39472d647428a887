package kind

import (
	"math"
	"math/cmplx"
	"sync"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/expression"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Typed is the steps of a typed formula, z ← F(z, c, prev), each of which is a tape of its expression.
//
// Its orbit starts from s(c), and not from 0. Direct batches hold z itself. Whatever seeks cycles and nuclei holds
// w = z − s, so that for it too the critical point is 0. A perturbed step is the Taylor series of an Expansion.
type Typed struct {
	UsesPrev bool

	isHolomorphic bool // its step
	step, start   *expression.Tape
	slopes        func() *expression.Tape // the step, and then its derivatives in z, c and prev: along 1 and, with folds, i
	exact         func() exactTapes
	m             expression.Map
}

func newTyped(f formula.Formula) *Kind {
	source, _ := expression.SourceOf(f.String()) // the formula was made from it
	m, _ := expression.Compile(source)
	g := m.Graph()
	t := &Typed{UsesPrev: f.HasPrev(), isHolomorphic: !f.Folded(), m: m, step: g.Tape(m.Step)}
	t.start = g.Tape(append([]expression.Value{m.Start}, columnsOf(g, m.Start, expression.C)...)...)
	t.slopes = sync.OnceValue(func() *expression.Tape {
		g, outputs := m.Graph(), []expression.Value{m.Step}
		for _, input := range []expression.Input{expression.Z, expression.C, expression.Prev} {
			columns := columnsOf(g, m.Step, input)
			if t.isHolomorphic {
				columns = columns[:1]
			}
			outputs = append(outputs, columns...)
		}
		return g.Tape(outputs...)
	})
	t.exact = sync.OnceValue(func() exactTapes { return exactTapesOf(m) })
	const pointsIn2GB = 2_000_000
	cost := costOf(t.step)
	return &Kind{
		Steps: t, Typed: t, Formula: f, Powers: []int{2}, Degree: t.degree(), Holomorphic: !f.Folded(),
		maxPoints: pointsIn2GB, maxJuliaPoints: pointsIn2GB,
		DirectCost: cost, PerturbedCost: 40, ScalarCost: 2000 + 200*cost,
	}
}

// degree returns the power to which a step raises an offset from the start, which decides how many digits are needed.
func (t *Typed) degree() int {
	const someC, highest = 0.731 + 0.269i, 64
	if power := math.Ceil(t.localPower(someC).Power); power > 2 {
		return int(min(power, highest))
	}
	return 2
}

// columnsOf returns a value's derivatives along 1 and i in an input.
func columnsOf(g *expression.Graph, v expression.Value, input expression.Input) (columns []expression.Value) {
	for _, direction := range []expression.Value{expression.One, expression.Imaginary} {
		var tangents expression.Tangents
		tangents[input] = direction
		columns = append(columns, g.Derive(v, tangents))
	}
	return columns
}

// costOf returns that of a step in a direct batch, as measured with AVX-512.
func costOf(step *expression.Tape) int64 {
	cost := int64(4) // of its test
	for _, in := range step.Code[step.FirstOf[expression.EachStep]:] {
		switch in.Op {
		case expression.Read:
		case expression.Exp, expression.Log, expression.SignedLog, expression.Sin, expression.Cos, expression.Tan:
			cost += 20
		case expression.Div, expression.Sqrt, expression.SignedSqrt, expression.Abs:
			cost += 5
		default:
			cost += 2
		}
	}
	return cost
}

// Slopes is the derivatives of one step.
type Slopes struct {
	wide.Recurrence
	ByC wide.Matrix
}

// Start returns s(c), and its derivative. At a pole it is past any bailout.
func (t *Typed) Start(c complex128) (s complex128, byC wide.Matrix) {
	const farthest = 1e150
	var out [3]complex128
	if t.start.AllAt(out[:], 0, c, 0); !(wide.Norm(out[0]) < farthest) {
		return farthest, byC
	}
	return out[0], finiteMatrix(out[1], out[2])
}

// finiteMatrix is 0 where a derivative does not exist.
func finiteMatrix(x, y complex128) wide.Matrix {
	if x == 0 && y == 0 || !(wide.Norm(x+y) < math.MaxFloat64) {
		return wide.Matrix{}
	}
	return wide.NewMatrix(x, y, 0)
}

// Next returns the next z in float64.
func (t *Typed) Next(z, c, prev complex128) complex128 { return t.step.At(z, c, prev) }

// Derive is Next with the derivatives.
func (t *Typed) Derive(z, c, prev complex128) (next complex128, s Slopes) {
	if t.isHolomorphic {
		var out [4]complex128
		t.slopes().AllAt(out[:], z, c, prev)
		along := func(i int) wide.Matrix { return finiteMatrix(out[i], 1i*out[i]) }
		s.ByZ, s.ByC, s.ByPrev = along(1), along(2), along(3)
		return out[0], s
	}
	var out [7]complex128
	t.slopes().AllAt(out[:], z, c, prev)
	s.ByZ, s.ByC, s.ByPrev = finiteMatrix(out[1], out[2]), finiteMatrix(out[3], out[4]), finiteMatrix(out[5], out[6])
	return out[0], s
}

// LocalPower is how a step treats points near the start: F(s + w) − F(s) ≈ Factor·w^Power. At a critical point the power is above 1.
type LocalPower struct {
	Power  float64
	Factor complex128
}

// localPower measures it from the derivative at two such points.
func (t *Typed) localPower(c complex128) LocalPower {
	const aside, rough = (0.8 + 0.6i) / (1 << 12), 0.05
	s, _ := t.Start(c)
	slopeAt := func(w complex128) complex128 {
		_, slopes := t.Derive(s+w, c, 0)
		return slopes.ByZ.Apply(wide.From(1)).Float()
	}
	near := slopeAt(aside)
	power := 1 + math.Log2(cmplx.Abs(slopeAt(2*aside)/near))
	if math.Abs(power-math.Round(power)) < rough {
		power = math.Round(power)
	}
	if power == 2 && t.isHolomorphic { // a difference across the point is far more exact
		return LocalPower{power, (near - slopeAt(-aside)) / (4 * aside)}
	}
	return LocalPower{power, near / (complex(power, 0) * cmplx.Pow(aside, complex(power-1, 0)))}
}

// NewStepper starts from z itself, and gives each point as its w.
func (t *Typed) NewStepper(z, c exact.Point, precision int) fixed.Stepper {
	return t.Follow(&z, c, precision)
}

// Step takes prev to be 0.
func (t *Typed) Step(_ int, z, c complex128) complex128 { return t.Next(z, c, 0) }

// Perturb and the three methods that follow need a point with an Expansion.
func (*Typed) Perturb(at Point, z wide.Complex) wide.Complex { return at.Expansion.sum(z) }

// Derivative is that of the series.
func (*Typed) Derivative(at Point, z wide.Complex) wide.Matrix {
	return wide.Multiplying(at.Expansion.slope(z))
}

// Load is that of the second term beside the first. It is more where the series does not reach far.
func (t *Typed) Load(at Point, tolerance float64) float64 {
	const margin = 2 // levels
	e := at.Expansion
	if t.UsesPrev { // which a BLA leaves out
		return -wide.Bottom
	}
	// An offset z of which the k-th term is within the tolerance of the first has (load·z)^(k−1) ≤ 2^tolerance.
	load := tolerance - e.Reach + margin
	for k := 1; k < len(e.ByZ); k++ {
		load = max(load, tolerance+(e.ByZ[k].Level()-e.ByZ[0].Level()-tolerance)/float64(k))
	}
	return load
}

// Radius gives each term an equal share of the bound.
func (*Typed) Radius(at Point, bound float64) float64 { return at.Expansion.radius(bound) }

// Kernels runs its tapes in the direct batches, and its series in the perturbed ones.
func (t *Typed) Kernels(set kernel.Set, seeksAttractors bool) Kernels {
	orbits := kernel.NewTapeOrbits(&set.Lanewise, t.directTapes(set.Derives), seeksAttractors)
	tail := sync.OnceValue(func() func(*kernel.TailBatch) { return kernel.TapeTail(&set.Operations, t.step) })
	distances := set.Distances
	if t.hasOneColumn() {
		distances = set.QuadraticDistances
	}
	return Kernels{
		Checked: orbits.Checked, Unchecked: orbits.Unchecked, Tape: orbits,
		Round: kernel.Round{Block: kernel.Block}, Distances: distances,
		TailStep: func(b *kernel.TailBatch, _ int) { tail()(b) },
		Move:     (&taylorMover{set: set}).move,
	}
}

// hasOneColumn reports whether a pixel's derivative is a complex number, so that E is i·D.
func (t *Typed) hasOneColumn() bool { return t.step.Holomorphic() && t.start.Holomorphic() }

func (t *Typed) directTapes(derives bool) kernel.Tapes {
	g := t.m.Graph()
	step, start := []expression.Value{t.m.Step}, []expression.Value{t.m.Start}
	addColumn := func(z, prev expression.Input, pixel expression.Value) {
		tangents := expression.Tangents{expression.Z: g.Read(z), expression.Prev: g.Read(prev), expression.C: pixel}
		step = append(step, g.Derive(t.m.Step, tangents))
		start = append(start, g.Derive(t.m.Start, tangents))
	}
	pixel, holomorphic := g.Read(expression.Pixel), t.hasOneColumn()
	if derives {
		addColumn(expression.D, expression.PrevD, pixel)
	}
	if derives && !holomorphic {
		addColumn(expression.E, expression.PrevE, g.Combine(expression.Mul, expression.Imaginary, pixel))
	}
	slopes := append(columnsOf(g, t.m.Step, expression.Z), columnsOf(g, t.m.Step, expression.Prev)...)
	if holomorphic && !t.UsesPrev {
		slopes = slopes[:1]
	}
	return kernel.Tapes{Step: g.Tape(step...), Start: g.Tape(start...), Slopes: g.Tape(slopes...), UsesPrev: t.UsesPrev, Afar: t.m.Afar()}
}
