package render

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/engine/solve"
	"cardioid/internal/script"
)

// scriptProblem runs a script in float64. In a deep view the typed formula with the same orbits takes its place, if it can.
func (r *Renderer) scriptProblem(ctx context.Context, request reference.Request, v View, o Options) (*solve.Problem, error) {
	setting := settingOf(v, o)
	if setting.IsDeep() {
		p, err := r.typedProblem(ctx, request, v, o)
		if !errors.Is(err, ErrTooDeep) || setting.IsTooDeep() {
			return p, err
		}
	}
	return solve.NewScriptProblem(request, gridOf(v, o), kind.ProgramOf(v.Formula, setting))
}

// typedProblem returns that of the typed formula with a script's orbits.
func (r *Renderer) typedProblem(ctx context.Context, request reference.Request, v View, o Options) (*solve.Problem, error) {
	typed, err := v.Formula.AsExpression()
	if err == nil && o.Texture.Kind == Modes {
		err = errors.New("its coloring needs every point of an orbit; choose another to go on")
	}
	if err != nil {
		return nil, fmt.Errorf("%w: float64 ends, and %w", ErrTooDeep, err)
	}
	request.Kind, request.Julia, request.Bailout = kind.Of(typed), false, typed.Bailout()
	request.Limit = max(1, request.Limit-1)
	return r.engine.NewProblem(ctx, request, gridOf(v, o), channelsOf(v, o))
}

func settingOf(v View, o Options) script.Setting {
	size := complex(float64(v.Width), float64(v.Height))
	s := script.Setting{Picture: script.Picture{Limit: o.Iterations, Size: size, Center: v.Center.Float(), ZoomLevel: v.Zoom.Log2(), Rotation: v.Rotation}}
	s.Outside, s.Inside = o.Texture.ofScript()
	if right, down := v.axes(); o.Distances {
		s.Right, s.Down = right.Float(), down.Float()
	}
	return s
}

// ofScript returns the texture's measures. A script cannot be taken again from a checkpoint, so its sums run all along.
func (t Texture) ofScript() (outside, inside script.Measure) {
	trap := func(distance string) script.Measure {
		return script.FadingSum(fmt.Sprintf("1/(1 + |%s|/(%g))", distance, t.Size*t.Size))
	}
	switch t.Kind {
	case NoTexture:
	case StripeAverage:
		outside = script.FadingAverage(fmt.Sprintf("sin(%d*imag(log(z)))", t.Stripes))
	case PointTrap:
		outside = trap("z")
	case CrossTrap: // min(x, y) is (x + y − |x − y|)/2
		outside = trap("(cabs(real(z)) + cabs(imag(z)) - cabs(cabs(real(z)) - cabs(imag(z))))/2")
	case CircleTrap:
		outside = trap("cabs(z) - 1")
	case EscapeAngle:
		outside.Of = func(e script.End) float64 { return math.Mod(1+cmplx.Phase(e.Z)/(2*math.Pi), 1) }
	case Modes:
		outside, _ = script.Mode(t.Outside, t.Size) // Validate has seen them
		inside, _ = script.Mode(t.Inside, t.Size)
	}
	return outside, inside
}

// scriptServes reports whether an earlier frame of a script has the same results at the same points. Its modes depend on the
// limit and may catch an orbit, and the script itself may read its view.
func (f *Frame) scriptServes(old *Frame) bool {
	if f.Limit != old.Limit || f.Texture != old.Texture {
		return false
	}
	return f.View.Equal(old.View) || !kind.ProgramOf(f.View.Formula, script.Setting{}).ReadsView
}
