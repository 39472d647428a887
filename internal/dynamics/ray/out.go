package ray

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// mostSteps is as long as an orbit may take to escape, for a ray to be traced out from it.
const mostSteps = 20 * angle.MaxPeriod

// errTooNear reports a point that does not escape within mostSteps.
var errTooNear = fmt.Errorf("rays are traced only through points that escape within %s steps", exact.Grouped(mostSteps))

// outside is a point whose z_n is far out.
type outside struct {
	c           render.Point
	n           int
	size, turns float64 // of ln z_n
	scale       float64
}

func outsideAt(ctx context.Context, c render.Point, most int) (outside, error) {
	o := dynamics.OrbitOfZero(formula.Formula{}, c, int(float64(c.Places())*dynamics.BitsPerPlace)+128)
	for !o.Escaped() {
		if o.Len() >= most || o.Len()%256 == 0 && ctx.Err() != nil {
			return outside{}, cmp.Or(ctx.Err(), errTooNear)
		}
		o.Step()
	}
	z, byC, n := o.Trace().Z.Float(), o.Trace().ByC.Complex(), o.Len()
	for ; math.Log(cmplx.Abs(z)) < farOut; n++ {
		z, byC = stepOutside(z, c.Float(), byC)
	}
	size := math.Log(cmplx.Abs(z))
	return outside{c, n, size, turnsOf(z), wide.From(z * complex(size, 0)).Div(byC).Level()}, nil
}

func turnsOf(z complex128) float64 { return math.Mod(cmplx.Phase(z)/(2*math.Pi)+1, 1) }

func (o outside) tracer() *tracer {
	return &tracer{origin: dynamics.ExactOf(o.c), scale: o.scale, radius: wide.Bottom}
}

// climb traces the ray out, and returns the binary digits of its angle. Each time that n falls, z_n is at one of
// the two halves of the angle that it had. Which of them is the next digit, toward the front.
func (o outside) climb(ctx context.Context, progress func(float64)) (digits string, path Path, err error) {
	t, found, size, turns := o.tracer(), make([]byte, o.n-1), o.size, o.turns
	for n := o.n; n > 0; n-- {
		for size < 2*farOut {
			size = min(2*farOut, size*math.Exp2(1.0/sharpness))
			if err := t.moveTo(ctx, n, size, turns); err != nil {
				return "", path, err
			}
		}
		if size, turns = size/2, turns/2; n == 1 {
			break
		}
		found[n-2] = '0'
		if z, _ := t.orbit(ctx, n-1); math.Abs(math.Remainder(turnsOf(z)-turns, 1)) > 0.25 {
			found[n-2], turns = '1', turns+0.5
		}
		progress(1 - math.Pow(float64(n)/float64(o.n), 3))
	}
	path = t.path(o.c)
	slices.Reverse(path.Offsets)
	return string(found) + fmt.Sprintf("%040b", int64(o.turns*0x1p40)), path, nil
}

// Crossing is the ray and the equipotential through a point outside the set.
type Crossing struct {
	Angle              angle.Angle // to some more digits than the point takes steps to escape
	Ray, Equipotential Path
}

// Through returns the crossing at c. The equipotential is followed until it closes, or is 2^reach away.
func Through(ctx context.Context, c render.Point, reach float64) (x Crossing, err error) {
	const mostPoints, aRound = 2000, 256
	o, err := outsideAt(ctx, c, mostSteps)
	if err != nil {
		return x, err
	}
	digits, path, err := o.climb(ctx, func(float64) {})
	if err != nil {
		return x, err
	}
	x = Crossing{angle.Of(digits, "0"), Path{c, append(path.Offsets, render.Offset{})}, Path{c, []render.Offset{{}}}}
	whole := math.Exp2(float64(o.n - 1)) // turns of z_n
	stride := min(whole/aRound, 0.25)
	for _, direction := range []float64{1, -1} {
		t := o.tracer()
		for i := 1.0; i <= min(mostPoints, whole/stride/2) && t.offset.Level() < reach; i++ {
			if t.moveTo(ctx, o.n, o.size, o.turns+direction*i*stride) != nil {
				break
			}
		}
		slices.Reverse(x.Equipotential.Offsets)
		x.Equipotential.Offsets = append(x.Equipotential.Offsets, t.path(c).Offsets...)
	}
	return x, ctx.Err()
}
