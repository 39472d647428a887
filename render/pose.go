package render

import (
	"context"
	"math"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
	"cardioid/render/internal/solve"
)

// pose describes the work to the solvers, with a reference if float64 is not enough.
// Longest is as reference.Request has it.
func (r *Renderer) pose(ctx context.Context, v View, o Options, longest int) (*solve.Problem, error) {
	kernels, err := kernel.Choose()
	if err != nil {
		return nil, err
	}
	right, down := v.axes()
	stride, width, height := float64(o.Stride), float64(v.Width), float64(v.Height)
	if o.Distances {
		kernels = kernels.Sloped()
	}
	p := &solve.Problem{
		Kernels:      kernels,
		Limit:        o.Iterations,
		Bailout:      o.Bailout,
		ModulusAfter: o.ModulusAfter,
		Sloped:       o.Distances,
		Texture:      o.Texture.measure(),
		Julia:        v.Julia,
		C:            v.C.Float(),
		Center:       v.Center.Float(),
		Right:        wide.Complex(right),
		Down:         wide.Complex(down),
		U0:           (stride-width)/2 + o.Jitter[0],
		V0:           (stride-height)/2 + o.Jitter[1],
		Stride:       stride,
	}
	request := v.request(o, longest)
	if !v.Formula.Plain() {
		p.Hybrid, err = r.hybrid(ctx, v.Formula, request, o.reportReference)
		return p, err
	}
	inside := !v.Julia && v.Zoom.Log2() > 80+math.Abs(v.Stretch) && solve.WellInside(p.Center)
	if !inside && reference.Needed(request.Pixel, p.Center, v.Julia) {
		if p.Reference, err = r.reference(ctx, request, o.reportReference); err != nil {
			return nil, err
		}
	}
	if v.Julia {
		p.FindContraction(ctx)
	}
	findGate(p, v)
	return p, nil
}

// request describes the view's points to a cache of references.
func (v View) request(o Options, longest int) reference.Request {
	width, height := float64(v.Width), float64(v.Height)
	least, greatest := v.pixelLevels()
	return reference.Request{
		Center:  v.Center.exact(),
		Anchor:  wide.Complex(v.Offset(width/2+o.Focus[0], height/2+o.Focus[1])),
		Radius:  greatest + math.Log2(math.Hypot(width, height)/2),
		Pixel:   least,
		Julia:   v.Julia,
		C:       v.C.exact(),
		Limit:   max(o.Iterations, int64(o.ModulusAfter)),
		Bailout: o.Bailout,
		Longest: longest,
	}
}

func (r *Renderer) hybrid(ctx context.Context, f formula.Formula, request reference.Request, progress reference.Progress) (*hybrid.Reference, error) {
	if center := request.Center.Float(); !hybrid.Needed(f, request.Pixel, center, request.Julia) {
		return hybrid.Shallow(f, center), nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.hybrids.Get(ctx, f, request, progress)
}

func (r *Renderer) reference(ctx context.Context, request reference.Request, progress reference.Progress) (*reference.Reference, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	request.Shelf = reference.ShelfIn(r.CacheFolder)
	request.Shelf.Exact = r.Repeatable
	ref, err := r.references.Get(ctx, request, progress)
	return &ref, err
}

// findGate decides whether orbits in float64 must creep. A shallow view of the Mandelbrot set never needs to,
// since there the rounding of c only moves a sample within its pixel.
func findGate(p *solve.Problem, v View) {
	const (
		widestSpacing = -8  // as levels, between neighbors' orbits
		handedOver    = -16 // when they leave the reference
	)
	if !v.Julia && p.Reference == nil || p.Contraction > 0 {
		return
	}
	c, rounded, spacing := v.Center, p.Center, float64(handedOver)
	if v.Julia {
		c, rounded = v.C, p.C
	}
	if p.Reference == nil {
		spacing = min(p.Right.Level(), widestSpacing)
	}
	p.Creeps = solve.HasSlowGate(rounded, spacing)
	if p.Creeps {
		p.Rest = complex(c.exact().Re.Beyond(real(rounded)), c.exact().Im.Beyond(imag(rounded)))
	}
}
