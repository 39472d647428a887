package dynamics

import (
	"context"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// mostFormulaSteps bounds a search that, unlike that of z² + c, may have to wade through chaos.
const mostFormulaSteps = 1 << 20

// ClassifyIn is Classify for any formula. A period counts steps, so a hybrid's is a multiple of its own length.
func ClassifyIn(ctx context.Context, f formula.Formula, c render.Point, limit int64) (Fate, error) {
	if f.Plain() {
		return Classify(ctx, c, limit)
	}
	var cache hybrid.Cache
	return withPrecision(c.Places(), func(precision int) (Fate, bool, error) {
		o := hybrid.NewOrbit(f, 0, reference.VaryC, exact.Point{}, ExactOf(c), precision)
		s := search{orbit: o}
		return s.run(ctx, min(limit, mostFormulaSteps), func(ctx context.Context) (Fate, bool) {
			if o.Gain.Level() > 0 && o.Gain.Level() > o.Steepest()-8 { // it is not being drawn in
				return Fate{}, false
			}
			pixel := -float64(c.Places())*BitsPerPlace - 32
			request := reference.Request{Center: ExactOf(c), Pixel: pixel, Radius: pixel + 30, Limit: int64(o.Len()), Bailout: render.DefaultBailout}
			ref, err := cache.Get(ctx, f, request, func(int, float64) {})
			if err != nil {
				return Fate{}, false
			}
			return fateFrom(ctx, ref, wide.Complex{}, int64(o.Len()))
		})
	})
}

// ClassifyJuliaIn is classifyJulia for any formula, under which an orbit may settle on another cycle than that of 0.
func ClassifyJuliaIn(ctx context.Context, f formula.Formula, z, c render.Point, critical Fate, limit int64) (Fate, error) {
	if f.Plain() {
		return classifyJulia(ctx, z, c, critical, limit)
	}
	plain, round := hybrid.Shallow(f, c.Float()), len(f.Steps())
	return withPrecision(f.HighestPower()*z.Places()+c.Places(), func(precision int) (Fate, bool, error) {
		o := hybrid.NewOrbit(f, 0, reference.VaryStart, ExactOf(z), ExactOf(c), precision)
		s := search{orbit: o}
		return s.run(ctx, min(limit, mostFormulaSteps), func(ctx context.Context) (Fate, bool) {
			const drawnIn = -20 // only then can rounding the point not change its fate
			if o.Slope.Level() > o.Steepest()+drawnIn {
				return Fate{}, false
			}
			return fateFrom(ctx, plain, o.At(o.Len()/round*round), int64(o.Len()))
		})
	})
}

// fateFrom returns the verified cycle on which the orbit of z settles.
func fateFrom(ctx context.Context, ref *hybrid.Reference, z wide.Complex, limit int64) (Fate, bool) {
	found, ok := ref.Attractor(ctx, wide.Complex{}, z, limit)
	fate := Fate{Kind: Cycle, Period: found.Period, Multiplier: found.Multiplier}
	for t := ref.From(found.Z, wide.Complex{}); ok && t.N < found.Period; t.Move(1) {
		fate.Cycle = append(fate.Cycle, t.Z)
	}
	return fate, ok
}
