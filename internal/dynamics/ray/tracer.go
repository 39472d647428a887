// Package ray traces the external rays of z² + c, at any depth. docs/methods.md explains the method.
package ray

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// errLost reports a ray that could not be followed, or whose end could not be verified.
var errLost = errors.New("the ray could not be followed to its end")

const (
	// Between ln|z| = farOut and twice that, z_n is as good as the Böttcher coordinate to the power 2^(n−1).
	farOut = 11.0
	// sharpness is the number of points for each step of the orbit.
	sharpness = 4
	// span is the bits of scale over which one reference serves.
	span = 26
	// finestPlain is the level of the least distance to the set at which float64 will do.
	finestPlain = -36
)

// tracer moves c so that z_n(c) takes given values. It holds c as an offset from a reference, which it renews as the scale changes.
type tracer struct {
	origin exact.Point
	near   complex128 // the origin, rounded
	offset wide.Complex
	ref    reference.Reference
	radius float64 // the level of the offsets that the reference serves
	scale  float64 // that of the distance to the set
	legs   []leg
}

// leg is the part of a path that lies near one reference.
type leg struct {
	origin  exact.Point
	offsets []wide.Complex
}

// Path is a curve, as offsets from one point. So it is exact near that point at any scale.
type Path struct {
	From    render.Point
	Offsets []render.Offset
}

func (t *tracer) point() render.Point {
	p := t.origin.Plus(t.offset).Round(int(max(0, -t.scale)/dynamics.BitsPerPlace) + 15)
	return render.Point{Re: render.Decimal(p.Re), Im: render.Decimal(p.Im)}
}

func (t *tracer) path(from render.Point) Path {
	p := Path{From: from}
	for _, l := range t.legs {
		base := l.origin.Minus(dynamics.ExactOf(from))
		for _, offset := range l.offsets {
			p.Offsets = append(p.Offsets, render.Offset(base.Add(offset)))
		}
	}
	return p
}

// anchor renews the reference unless it still serves.
func (t *tracer) anchor(ctx context.Context) (err error) {
	outgrown := t.scale > t.radius-2
	plain := t.scale > finestPlain
	if t.legs != nil && (plain || t.ref.Table != nil) && !outgrown && t.scale > t.radius-span && t.offset.Level() < t.radius {
		return nil
	}
	t.origin, t.offset, t.radius = dynamics.ExactOf(t.point()), wide.Complex{}, t.scale+6
	if outgrown {
		t.radius = t.scale + span - 4
	}
	t.legs, t.near = append(t.legs, leg{origin: t.origin}), t.origin.Float()
	request := reference.Request{
		Kind: kind.Of(formula.Formula{}), Center: t.origin, Radius: t.radius, Pixel: t.radius - span - 4,
		Limit: kind.MostPoints, Bailout: render.DefaultBailout,
	}
	t.ref = request.Direct()
	if !plain {
		t.ref, err = new(reference.Cache).GetIfNeeded(ctx, request)
	}
	return err
}

// orbit returns z_n and its derivative by c.
func (t *tracer) orbit(ctx context.Context, n int) (z complex128, byC wide.Complex) {
	trace := t.ref.Pixel(t.offset).Walk(ctx, int64(n), reference.Watch{})
	z, byC = trace.Z.Float(), trace.ByC.Complex()
	for c, k := t.near+t.offset.Float(), int(trace.N); k < n && !cmplx.IsNaN(z); k++ {
		z, byC = stepOutside(z, c, byC)
	}
	return z, byC
}

// moveTo solves ln z_n(c) = size + 2πi·turns, which is nearly linear in c.
func (t *tracer) moveTo(ctx context.Context, n int, size, turns float64) error {
	const rounds, near = 12, 0.02
	if err := t.anchor(ctx); err != nil {
		return err
	}
	target := cmplx.Exp(complex(size, 2*math.Pi*turns))
	for range rounds {
		z, byC := t.orbit(ctx, n)
		miss, unit := cmplx.Log(z/target), wide.From(z).Div(byC)
		if !(cmplx.Abs(miss) < 2*farOut) || ctx.Err() != nil {
			break
		}
		step := unit.Times(-miss)
		if c := t.near + t.offset.Float(); wide.Norm(c) > 2 && step.Level() > -8 { // far out it is linear in ln c
			step = wide.From(c * (cmplx.Exp(step.Float()/c) - 1))
		}
		t.offset, t.scale = t.offset.Add(step), unit.Times(complex(size, 0)).Level()
		if cmplx.Abs(miss) < near {
			last := &t.legs[len(t.legs)-1]
			last.offsets = append(last.offsets, t.offset)
			return nil
		}
	}
	return cmp.Or(ctx.Err(), errLost)
}

// stepOutside takes an orbit that has escaped, and its derivative by c, one step on.
func stepOutside(z, c complex128, byC wide.Complex) (complex128, wide.Complex) {
	return z*z + c, byC.Times(2 * z).Add(wide.From(1))
}
