package dynamics

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// plane follows the points of one view of a parameter plane, given as offsets from its center.
type plane interface {
	// approaches calls see, until it returns false, at steps that may be the periods of nuclei within about a ball of c.
	approaches(ctx context.Context, c, ball wide.Complex, limit int64, see func(approach) bool)
	// at returns the orbit's state after a period, unless it escapes.
	at(ctx context.Context, c wide.Complex, period int64) (approach, bool)
	// attractor returns the cycle that draws in the orbit of 0. It first tries a neighbor's, if that has a period.
	attractor(ctx context.Context, c wide.Complex, neighbor cycle.Cycle, limit int64) (cycle.Cycle, bool)
}

// approach is an orbit of 0 after so many steps, as a sign of a nucleus of that period.
type approach struct {
	period int64
	step   wide.Complex // from the nucleus to c, by Newton's method
	size   wide.Complex // as a Component has it
	shape  wide.Matrix
}

// quadratic is the plane of z² + c.
type quadratic struct{ reference.Walker }

// approachOf rescales f^period, which near a nucleus is gain·z² + slope·c, to z² + c.
func approachOf(t reference.Trace) approach {
	return approach{period: t.N, step: t.Z.Div(t.Slope), size: wide.From(1).Div(t.Gain.Mul(t.Slope))}
}

func (p quadratic) approaches(ctx context.Context, c, ball wide.Complex, limit int64, see func(approach) bool) {
	p.Walk(ctx, wide.Complex{}, c, limit, reference.Watch{Ball: ball, See: func(t reference.Trace) bool { return see(approachOf(t)) }})
}

func (p quadratic) at(ctx context.Context, c wide.Complex, period int64) (approach, bool) {
	t := p.Walk(ctx, wide.Complex{}, c, period, reference.Watch{})
	return approachOf(t), !t.Escaped
}

func (p quadratic) attractor(ctx context.Context, c wide.Complex, neighbor cycle.Cycle, limit int64) (cycle.Cycle, bool) {
	f := cycle.Map{Walker: p.Walker, C: c}
	if neighbor.Period > 0 {
		if found, ok := f.AttractorFrom(ctx, neighbor); ok {
			return found, true
		}
	}
	return f.Attractor(ctx, limit)
}

// general is the plane of any other formula.
type general struct{ *hybrid.Reference }

// approachBy rescales f^period, which near a nucleus is gain·z^p + slope·c, by |gain|^(1/(p−1)).
func approachBy(period int64, z wide.Complex, gain, slope wide.Matrix, power uint8) approach {
	inverse := slope.Inverse()
	shape := inverse.Mul(gain)
	level := -slope.Log2() - gain.Log2()/float64(power-1)
	if math.IsNaN(level) || math.IsInf(level, 0) {
		level = 0
	}
	return approach{period, inverse.Apply(z), wide.Exp2(level).Times(cmplx.Rect(1, cmplx.Phase(shape.X))), shape}
}

func (p general) approachOf(t *hybrid.Traveler) approach {
	return approachBy(t.N, t.Z, t.Gain, t.Slope, p.Steps[0].Power)
}

func (p general) approaches(ctx context.Context, c, ball wide.Complex, limit int64, see func(approach) bool) {
	const mostChaotic = 2000 // steps in plain float64, beyond which a nucleus is not in sight
	if !p.Deep() {
		limit = min(limit, mostChaotic)
	}
	t := p.From(wide.Complex{}, c)
	t.Approaches(ctx, ball, limit, func() bool { return see(p.approachOf(t)) })
}

func (p general) at(ctx context.Context, c wide.Complex, period int64) (approach, bool) {
	t := p.From(wide.Complex{}, c)
	arrived := t.Walk(ctx, period, nil)
	return p.approachOf(t), arrived
}

func (p general) attractor(ctx context.Context, c wide.Complex, neighbor cycle.Cycle, limit int64) (cycle.Cycle, bool) {
	if neighbor.Period > 0 {
		if found, ok := p.AttractorFrom(ctx, c, neighbor); ok {
			return found, true
		}
	}
	return p.Attractor(ctx, c, wide.Complex{}, limit)
}

// Explorer answers questions about views of a parameter plane, keeping one reference between them.
// The zero value is ready. It is not safe for concurrent use.
type Explorer struct {
	references reference.Cache
	hybrids    hybrid.Cache
}

func requestOf(v render.View, limit int64) reference.Request {
	r := reference.Covering(ExactOf(v.Center), wide.Complex(PixelOf(v)), v.Width, v.Height, limit)
	r.Pixel, r.Radius, r.Julia, r.C = r.Pixel-math.Abs(v.Stretch), r.Radius+math.Abs(v.Stretch), v.Julia, ExactOf(v.C)
	return r
}

// planeOf returns a view's plane, and the length of its reference, which is 0 in plain float64.
func (e *Explorer) planeOf(ctx context.Context, v render.View, limit int64) (p plane, length int, err error) {
	if !v.Formula.Plain() {
		ref, err := e.hybrid(ctx, v, limit)
		if err == nil && ref.Deep() {
			length = e.hybrids.Steps()
		}
		return general{ref}, length, err
	}
	walker, err := e.references.Walker(ctx, requestOf(v, limit))
	if walker.Table != nil {
		length = len(walker.Table.Stops)
	}
	return quadratic{walker}, length, err
}

func (e *Explorer) hybrid(ctx context.Context, v render.View, limit int64) (*hybrid.Reference, error) {
	r := requestOf(v, limit)
	if !hybrid.Needed(v.Formula, r.Pixel, v.Center.Float(), false) && !v.Julia {
		return hybrid.Shallow(v.Formula, v.Center.Float()), nil
	}
	return e.hybrids.Get(ctx, v.Formula, r, func(int, float64) {})
}

// PixelOf returns the offset of one pixel to the right, as it would be without a stretch.
func PixelOf(v render.View) render.Offset {
	v.Stretch = 0
	return v.Offset(float64(v.Width)/2+1, float64(v.Height)/2)
}

// ExactOf returns a point as the engine takes it.
func ExactOf(p render.Point) exact.Point {
	return exact.Point{Re: exact.Number(p.Re), Im: exact.Number(p.Im)}
}
