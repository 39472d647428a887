package kind

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// powers is a round of steps that each fold z, raise it to a power and fold it again.
// The terms of a step are the parts of which it takes the absolute value.
type powers struct {
	formula formula.Formula
	steps   []formula.Step
	round   kernel.Round
}

const (
	absolute = formula.AbsX | formula.AbsY
	// floorLevel is that of z^p at the Floor. Pixels that leave the reference are 2^−16 apart or more, so after such a
	// pass they are still 2^−40 apart, which float64 resolves to a ten-thousandth.
	floorLevel = -24
	// allPoints bounds the points of all a view's orbits: one for each phase, and a Julia view's own.
	allPoints = 10_000_000
)

func newPowers(f formula.Formula) *Kind {
	steps := f.Steps()
	degree := f.HighestPower()
	k := &Kind{
		Steps: &powers{f, steps, kernel.Compile(steps)}, Formula: f, Degree: degree,
		Holomorphic: !f.Folded(), OneAttractor: !f.Folded() && len(steps) == 1,
		Floor:     math.Exp2(floorLevel / float64(degree)),
		maxPoints: allPoints / len(steps), maxJuliaPoints: allPoints / (len(steps) + 1),
		DirectCost: int64(degree) + 2, PerturbedCost: int64(degree) + 12, ScalarCost: 2000,
	}
	for _, s := range steps {
		k.Powers = append(k.Powers, int(s.Power))
		k.Terms = max(k.Terms, termsOf(s.Before)+termsOf(s.After))
	}
	return k
}

func termsOf(f formula.Fold) int { return bits.OnesCount8(uint8(f & absolute)) }

func (k *powers) NewStepper(z, c exact.Point, precision int) fixed.Stepper {
	return fixed.NewPowers(k.formula, z, c, precision)
}

func (k *powers) Step(phase int, z, c complex128) complex128 { return k.round.Steps[phase].Apply(z, c) }

// plan is a perturbed step from one point, for offsets of one unit.
type plan struct {
	before, after creases
	// The unit of the raised offsets is 2^shift times their unit before.
	shift int
}

// creases are those of the real part and of the imaginary.
type creases [2]kernel.Crease

// noCrease changes nothing.
func noCrease() kernel.Crease { return kernel.Crease{Flip: 1, Mirror: math.Inf(-1), Negate: 1} }

// plan sets the raising too. The offsets are at most about 2^top.
func (k *powers) plan(at Point, unit, top int, raising *kernel.Raising) (p plan) {
	step := k.steps[at.Phase]
	terms := p.before.set(step.Before, at.Terms, unit)

	sumUnit := max(exponentOf(at.Z.Level()), top)
	base := inUnits(at.Z, sumUnit)
	base = complex(real(base)*p.before[0].Flip*p.before[0].Negate, imag(base)*p.before[1].Flip*p.before[1].Negate)
	raising.Scale = 0
	if top != Nothing {
		raising.Scale = real(inUnits(wide.Complex{M: 1, E: unit}, sumUnit))
	}
	raising.Power = float64(step.Power)
	raising.Products = int64(step.Power) - 2
	raising.SetBase(base)

	p.shift = sumUnit * int(step.Power-1)
	p.after.set(step.After, terms, unit+p.shift)
	return p
}

// set makes the creases those of a fold, for offsets of a unit. It takes its own terms, and returns the rest.
func (c *creases) set(f formula.Fold, terms []wide.Complex, unit int) []wide.Complex {
	for part := range c {
		c[part] = noCrease()
		if f&(formula.NegX<<part) != 0 {
			c[part].Negate = -1
		}
		if f&(formula.AbsX<<part) == 0 {
			continue
		}
		var term wide.Complex
		if len(terms) > 0 {
			term, terms = terms[0], terms[1:]
		}
		if real(term.M) < 0 {
			c[part].Flip = -1
		}
		if term.Level()-float64(unit) < -negligible { // or no offset can reach it
			c[part].Mirror = -2 * math.Abs(real(inUnits(term, unit)))
		}
	}
	return terms
}

// of returns a folded offset, and the signs by which the fold multiplies the two parts there.
func (c *creases) of(z complex128) (folded, signs complex128) {
	x, signX := c[0].Of(real(z))
	y, signY := c[1].Of(imag(z))
	return complex(x, y), complex(signX, signY)
}

func signed(z, signs complex128) complex128 { return complex(real(z)*real(signs), imag(z)*imag(signs)) }

// stepAlone is the kernels' perturbed step, for one offset. The derivative's columns are in units of 2^shift.
func (k *powers) stepAlone(at Point, z wide.Complex) (u wide.Complex, byX, byY complex128, shift int) {
	const moderate = 0x1p20 // whose highest power float64 holds
	if size := wide.Norm(z.M); at.Z.M == 0 && z.E == 0 && size < moderate && size > 1/moderate {
		raised, d := k.round.Steps[at.Phase].Derive(z.M) // which is five times as quick
		return wide.Complex{M: raised}, d.D, d.E, 0
	}
	var raising kernel.Raising
	p := k.plan(at, z.E, exponentOf(z.Level()), &raising)
	folded, before := p.before.of(z.M)
	raised, factor := raising.Of(folded)
	folded, after := p.after.of(raised)
	byX = signed(wide.Along(real(before), factor), after)
	byY = signed(wide.Along(imag(before), 1i*factor), after)
	return wide.New(folded, z.E+p.shift), byX, byY, p.shift
}

func (k *powers) Perturb(at Point, z wide.Complex) wide.Complex {
	u, _, _, _ := k.stepAlone(at, z)
	return u
}

func (k *powers) Derivative(at Point, z wide.Complex) wide.Matrix {
	_, byX, byY, shift := k.stepAlone(at, z)
	return wide.NewMatrix(byX, byY, shift)
}

// Load is that of the power's second term, p(p − 1)/2·Z^(p−2)·z², beside its first, p·Z^(p−1)·z. It is more
// where a crease is near, since a linear map holds only for offsets that stay on the reference's side of each.
func (k *powers) Load(at Point, tolerance float64) float64 {
	const margin = 2 // levels, since those of matrices may be low
	step := k.steps[at.Phase]
	p := float64(step.Power)
	load := wide.Level((p-1)/2) - at.Z.Level()
	raise := wide.Level(p) + (p-1)*at.Z.Level()
	before := termsOf(step.Before)
	for i, term := range at.Terms[:before+termsOf(step.After)] {
		room := term.Level()
		if i >= before {
			room -= raise
		}
		load = max(load, tolerance-room+margin)
	}
	return load
}

// Radius solves |u| ≤ (|Z| + r)^p − |Z|^p = 2^bound for r. A fold moves no two points further apart.
func (k *powers) Radius(at Point, bound float64) float64 {
	const dominates = 300 // levels
	p := float64(k.steps[at.Phase].Power)
	size := at.Z.Log2()
	switch ratio := bound - p*size; {
	case !(ratio < dominates):
		return bound / p
	case ratio < -dominates:
		return size + ratio - math.Log2(p)
	default:
		return size + math.Log2(math.Expm1(math.Log1p(math.Exp2(ratio))/p))
	}
}

func (k *powers) Kernels(set kernel.Set, _ bool) Kernels {
	fold := func(b *kernel.PerturbedBatch, c *creases) {
		for part, offset := range [...]int64{kernel.RealParts, kernel.ImaginaryParts} {
			if c[part] != noCrease() {
				b.Crease = c[part]
				set.Fold(b, offset)
			}
		}
	}
	return Kernels{
		Checked: set.PowersChecked, Unchecked: set.PowersUnchecked, Extended: set.PowersExtended,
		Round: k.round, Distances: set.Distances,
		TailStep: func(b *kernel.TailBatch, phase int) { set.StepPower(b, &k.round.Steps[phase]) },
		Move: func(b *kernel.PerturbedBatch, m *Move) int {
			p := k.plan(m.At, m.ZUnit, m.ZTop, &b.Raising)
			unit := m.unitAfter(m.ZTop + p.shift)
			b.A = columns(m.A, unit-m.ZUnit-p.shift, m.ZTop)
			b.B = columns(m.B, unit-m.CUnit, m.CTop)
			fold(b, &p.before)
			set.Raise(b)
			fold(b, &p.after)
			set.Affine(b)
			return unit
		},
	}
}

// columns returns a matrix in units. It is 0 if it is negligible, or is for offsets that are all 0.
func columns(m wide.Matrix, unit, top int) [2]complex128 {
	if top == Nothing || m.Level()-float64(unit) < negligible {
		return [2]complex128{}
	}
	m = m.Over(unit)
	return [2]complex128{m.X, m.Y}
}
