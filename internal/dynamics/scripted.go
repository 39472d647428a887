package dynamics

import (
	"context"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
	"cardioid/internal/script"
	"cardioid/render"
)

// scriptOrbit follows one point of a script, with the kernels that draw it. So its count is that of its pixel.
type scriptOrbit struct {
	orbits *kernel.ScriptOrbits
	point  complex128
	steps  int64
	failed bool // its test
}

func (s Seed) startScript() *scriptOrbit {
	kernels := kernel.ChooseLanewise()
	orbits := kernel.NewScriptOrbits(&kernels, kind.ProgramOf(s.Formula, script.Setting{Picture: s.Picture}))
	orbits.Stage(0, s.C.Float(), s.Screen)
	orbits.Start(1)
	orbits.Enter(0, 0)
	orbits.Use(1)
	return &scriptOrbit{orbits: orbits, point: orbits.FirstPoint(0)}
}

func (o *scriptOrbit) step() {
	o.failed = o.orbits.Step()&1 != 0
	o.point = o.orbits.Output(script.Point, 0)
	o.orbits.Accept()
	o.steps++
}

// state returns its variables, in the memory of an earlier one.
func (o *scriptOrbit) state(room []complex128) []complex128 {
	room = room[:0]
	for _, r := range o.orbits.OwnState() {
		room = append(room, r.At(0))
	}
	return room
}

// isNear reports whether each of its variables is within a share of what it was.
func (o *scriptOrbit) isNear(state []complex128, share float64) bool {
	for i, r := range o.orbits.OwnState() {
		if !(wide.Norm(r.At(0)-state[i]) <= share*wide.Norm(state[i])+share*share) {
			return false
		}
	}
	return true
}

// drawable returns the point, or a far one in place of what is out of range.
func (o *scriptOrbit) drawable() wide.Complex {
	const far = 1e150
	if !(wide.Norm(o.point) < far) {
		return wide.From(far)
	}
	return wide.From(o.point)
}

// classifyScript has only float64, so it takes a state that comes back to within some roundings for a cycle.
func (s Seed) classifyScript(ctx context.Context, limit int64) (Fate, error) {
	const back = 1e-13
	if s.Picture.IsDeep() {
		if typed, err := s.Formula.AsExpression(); err == nil { // as the picture is drawn
			return Classify(ctx, typed, s.C, limit)
		}
	}
	o := s.startScript()
	fate := Fate{Kind: Undecided, Path: []wide.Complex{o.drawable()}}
	saved, savedAt := o.state(nil), int64(0)
	for fate.Kind == Undecided && o.steps < min(limit, max(MostSteps(s.Formula), s.Picture.Limit)) && ctx.Err() == nil {
		o.step()
		if o.steps < PathLength {
			fate.Path = append(fate.Path, o.drawable())
		}
		switch {
		case o.failed:
			fate.Kind, fate.Escape = Escapes, o.steps
		case o.steps >= PathLength && o.isNear(saved, back):
			fate.Cycle = o.cycle(ctx, o.steps-savedAt)
			if fate.Period = int64(len(fate.Cycle)); fate.Period > 0 {
				fate.Kind, fate.Multiplier = Cycle, s.scriptMultiplier(fate.Cycle)
			}
			if o.failed {
				fate.Kind, fate.Escape = Escapes, o.steps
			}
		case o.steps >= 2*savedAt:
			saved, savedAt = o.state(saved), o.steps
		}
	}
	fate.Steps = o.steps
	return fate, ctx.Err()
}

// cycle goes round once, for an orbit that has come back after so many steps. Those may be several periods, as they are
// when it comes in from alternate sides. It returns nil if the orbit does not come back again.
func (o *scriptOrbit) cycle(ctx context.Context, steps int64) (points []wide.Complex) {
	const same = 1e-10
	first := o.state(nil)
	for int64(len(points)) < steps && !o.failed && ctx.Err() == nil {
		points = append(points, o.drawable())
		if o.step(); !o.failed && steps%int64(len(points)) == 0 && o.isNear(first, same) {
			return slices.Clip(points)
		}
	}
	return nil
}

// scriptMultiplier is NaN unless a typed formula has the script's orbits.
func (s Seed) scriptMultiplier(cycle []wide.Complex) complex128 {
	typed, err := s.Formula.AsExpression()
	if err != nil {
		return cmplx.NaN()
	}
	k, c, product := kind.Of(typed), s.C.Float(), wide.From(1)
	for _, z := range cycle {
		_, slopes := k.Typed.Derive(z.Float(), c, 0)
		product = slopes.ByZ.Apply(product)
	}
	return product.Float()
}

// scriptTerms is Terms for a script. They end with its test.
func (s Seed) scriptTerms(count int) (terms []render.Point) {
	for o := s.startScript(); len(terms) < count && !o.failed; {
		if o.step(); !cmplx.IsInf(o.point) && !cmplx.IsNaN(o.point) {
			terms = append(terms, render.PointOf(real(o.point), imag(o.point)))
		} else {
			break
		}
	}
	return terms
}
