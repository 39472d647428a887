package dynamics

import (
	"context"
	"errors"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// plane follows the points of one view of a parameter plane, given as offsets from its center.
type plane struct {
	reference.Reference
	center complex128
}

// approach is an orbit of 0 after so many steps, as a sign of a nucleus of that period.
type approach struct {
	period int64
	step   wide.Complex // from the nucleus to c, by Newton's method
	size   wide.Complex // as a Component has it
	shape  wide.Matrix
}

// approachOf rescales f^period, which near a nucleus is gain·a·z^p + byC·c, to z^p + c. The first step's local power gives a and p.
// That takes z in units of (gain·a)^(−1/(p−1)), and c in those divided by byC.
func approachOf(k *kind.Kind, local kind.LocalPower, t reference.Trace) approach {
	a := approach{period: t.N, step: t.ByC.Inverse().Apply(t.Z)}
	if t.Pass != nil { // as a symmetric cycle of the sine does halfway round, and that half makes the minibrot
		t = *t.Pass
	}
	a.shape = t.ByC.Inverse().Mul(t.Gain)
	if k.Quadratic || k.Typed != nil && k.Holomorphic && local.Power == 2 {
		// A higher power has several roots, so only this one tells which way its minibrot faces.
		a.size = wide.From(1 / local.Factor).Div(t.Gain.Mul(t.ByC).Complex())
		return a
	}
	level := -t.ByC.Log2() - (t.Gain.Log2()+math.Log2(cmplx.Abs(local.Factor)))/(local.Power-1)
	if math.IsNaN(level) || math.IsInf(level, 0) {
		level = 0
	}
	a.size = wide.Exp2(level).Times(cmplx.Rect(1, cmplx.Phase(a.shape.X)))
	return a
}

// approaches calls see, until it returns false, at steps that may be the periods of nuclei within about a ball of c.
func (p plane) approaches(ctx context.Context, c, ball wide.Complex, limit int64, see func(approach) bool) {
	const mostChaotic = 2000 // steps in plain float64, beyond which another formula's nucleus is not in sight
	if p.Table == nil && !p.Kind.Quadratic {
		limit = min(limit, mostChaotic)
	}
	local := p.localPowerAt(c)
	watch := reference.Watch{Ball: ball, See: func(t reference.Trace) bool { return see(approachOf(p.Kind, local, t)) }}
	p.Pixel(c).Walk(ctx, limit, watch)
}

// at returns the orbit's state after a period, unless it escapes.
func (p plane) at(ctx context.Context, c wide.Complex, period int64) (approach, bool) {
	t := p.Pixel(c).Walk(ctx, period, reference.Watch{})
	return approachOf(p.Kind, p.localPowerAt(c), t), !t.Escaped
}

func (p plane) localPowerAt(c wide.Complex) kind.LocalPower {
	return p.Kind.LocalPower(p.center + c.Float())
}

// ErrNotCritical reports a typed formula whose orbits can return to their start without any cycle attracting them.
var ErrNotCritical = errors.New("bulbs and minibrots have centers only if the formula starts from a critical point, and has no prev")

// checkCritical returns that error, if it applies near a point.
func checkCritical(f formula.Formula, near render.Point) error {
	const aside, leastPower = 0.013 + 0.007i, 1.05 // the point itself may be one at which the formula degenerates
	if f.HasPrev() || !(kind.Of(f).LocalPower(near.Float()+aside).Power > leastPower) {
		return ErrNotCritical
	}
	return nil
}

// Explorer answers questions about views of a parameter plane, keeping one reference between them.
// The zero value is ready. It is not safe for concurrent use.
type Explorer struct {
	references reference.Cache
}

func requestOf(v render.View, limit int64) reference.Request {
	r := reference.Covering(kind.Of(v.Formula), ExactOf(v.Center), wide.Complex(PixelOf(v)), v.Width, v.Height, limit)
	r.Pixel -= math.Abs(v.Stretch)
	r.Radius += math.Abs(v.Stretch)
	r.Julia, r.C = v.Julia || !v.Formula.HasC(), ExactOf(v.C)
	return r
}

func (e *Explorer) planeOf(ctx context.Context, v render.View, limit int64) (plane, error) {
	ref, err := e.references.GetIfNeeded(ctx, requestOf(v, limit))
	return plane{ref, v.Center.Float()}, err
}

// shows reports whether a position is within a view.
func shows(v render.View, x, y float64) bool {
	return min(x, y) >= 0 && x <= float64(v.Width) && y <= float64(v.Height)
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
