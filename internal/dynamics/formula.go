package dynamics

import (
	"context"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/reference"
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
	var cache reference.Cache
	return withPrecision(c.Places(), func(precision int) (Fate, bool, error) {
		o := OrbitOfZero(f, c, precision)
		s := search{orbit: o}
		return s.run(ctx, min(limit, mostFormulaSteps), func(ctx context.Context) (Fate, bool) {
			if gain := o.Trace().Gain.Level(); gain > 0 && gain > o.Steepest()-8 { // it is not being drawn in
				return Fate{}, false
			}
			pixel := -float64(c.Places())*BitsPerPlace - 32
			request := reference.Request{
				Kind: o.Kind, Center: ExactOf(c), Pixel: pixel, Radius: pixel + 30,
				Limit: int64(o.Len()), Bailout: render.DefaultBailout,
			}
			ref, err := cache.Get(ctx, request)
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
	round := len(f.Steps())
	return withPrecision(f.HighestPower()*z.Places()+c.Places(), func(precision int) (Fate, bool, error) {
		o := orbitInJulia(f, z, c, precision)
		s := search{orbit: o}
		return s.run(ctx, min(limit, mostFormulaSteps), func(ctx context.Context) (Fate, bool) {
			const drawnIn = -20 // only then can rounding the point not change its fate
			if o.Trace().ByC.Level() > o.Steepest()+drawnIn {
				return Fate{}, false
			}
			direct := reference.Request{Kind: o.Kind, Center: ExactOf(c)}.Direct()
			return fateFrom(ctx, direct, o.At(o.Len()/round*round), int64(o.Len()))
		})
	})
}

// fateFrom returns the verified cycle on which the orbit of z settles.
func fateFrom(ctx context.Context, ref reference.Reference, z wide.Complex, limit int64) (Fate, bool) {
	f := cycle.Map{Reference: ref}
	found, ok := f.Attractor(ctx, z, cycle.Cycle{}, limit)
	if !ok {
		return Fate{}, false
	}
	return Fate{Kind: Cycle, Period: found.Period, Multiplier: found.Multiplier, Cycle: f.Points(found)}, true
}
