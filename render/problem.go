package render

import (
	"context"
	"math"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/engine/solve"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// ErrTooDeep is returned, perhaps wrapped, for a view whose pixels a typed formula cannot tell apart.
var ErrTooDeep = reference.ErrTooDeep

// request describes a view's pixels to the engine. The options must have their defaults.
func (r *Renderer) request(v View, o Options) reference.Request {
	width, height := float64(v.Width), float64(v.Height)
	least, greatest := v.pixelLevels()
	disk := reference.DiskIn(r.CacheFolder)
	disk.Exact = r.Repeatable
	return reference.Request{
		Kind:     kind.Of(formulaFor(v, o)),
		Center:   v.Center.exact(),
		Focus:    wide.Complex(v.Offset(width/2+o.Focus[0], height/2+o.Focus[1])),
		Radius:   greatest + math.Log2(math.Hypot(width, height)/2),
		Pixel:    least,
		Julia:    v.Julia || !v.Formula.HasC(),
		C:        v.C.exact(),
		Limit:    o.Iterations,
		Bailout:  o.Bailout,
		Disk:     disk,
		Progress: o.reportReference,
	}
}

// problem returns the work that a request's options ask for, with its reference.
func (r *Renderer) problem(ctx context.Context, request reference.Request, v View, o Options) (*solve.Problem, error) {
	if v.Formula.Scripted() {
		return r.scriptProblem(ctx, request, v, o)
	}
	return r.engine.NewProblem(ctx, request, gridOf(v, o), channelsOf(v, o))
}

func gridOf(v View, o Options) solve.Grid {
	right, down := v.axes()
	stride := float64(o.Stride)
	return solve.Grid{
		Right:  wide.Complex(right),
		Down:   wide.Complex(down),
		U0:     (stride-float64(v.Width))/2 + o.Jitter[0],
		V0:     (stride-float64(v.Height))/2 + o.Jitter[1],
		Stride: stride,
		Ring:   ringOf(v, o),
	}
}

func channelsOf(v View, o Options) solve.Channels {
	channels := solve.Channels{Distances: o.Distances, Texture: o.Texture.measure(), ModulusAfter: o.ModulusAfter, Attractors: o.Attractors}
	if v.Formula.HasPrev() { // a checkpoint is one point, from which the rest cannot be found again
		channels.Texture = nil
	}
	return channels
}

// formulaFor returns the view's formula. Only a typed one finds attractors, so for those a named one is typed out, with a
// parameter that keeps it from being recognized.
func formulaFor(v View, o Options) formula.Formula {
	if !o.Attractors || v.Formula.Typed() {
		return v.Formula
	}
	typed, _ := formula.Parse("a*(" + v.Formula.Expression() + "); a = 1; start = 0") // Validate has seen that it has one
	return typed
}
