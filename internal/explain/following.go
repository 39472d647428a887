package explain

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
	"time"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/internal/script"
	"cardioid/render"
)

// This file follows one orbit, for all the overlays that show it.

// Orbit is one point's fate, ready to draw.
type Orbit struct {
	Point   render.Point
	Fate    dynamics.Fate
	Working bool // the search was cut short, so the fate is not known yet
	starts  bool // the point is where the orbit starts, and not its c
	c       render.Point
	subject place.Subject
	seed    dynamics.Seed
	kind    *kind.Kind
	first   complex128 // z_0, unless that is the point
	limit   int64
	nearC   float64 // the level of the distance from c within which a point of a long cycle may be in view
	rootOf  int64   // as a pin has it
	path    []spot
	cycle   []spot
}

// spot is a point of an orbit. Those that follow a pass near 0 are held as offsets from c,
// so that they are drawn in the right place at any depth.
type spot struct {
	z     render.Offset
	fromC bool
}

// An orbit is followed for at least so many steps. A pin's gets more, since it is asked for once.
const hoverLimit, PinLimit = 1 << 20, 1 << 22

const (
	pathShown  = 60
	mostJoined = 600  // longer cycles are drawn as dots alone
	mostDots   = 1500 // of which this many at most
)

// SeedAt returns that of the orbit of a point of a location.
func SeedAt(l place.Location, p render.Point) dynamics.Seed {
	seed := dynamics.Seed{Formula: l.View.Formula, C: l.Subject().Parameter(p)}
	if l.Has(place.Starts) {
		seed.Z = &p
	}
	if l.Has(place.Scripted) {
		return scriptSeed(l, seed)
	}
	return seed
}

// scriptSeed gives a seed its picture.
func scriptSeed(l place.Location, seed dynamics.Seed) dynamics.Seed {
	v := l.View
	size := complex(float64(v.Width), float64(v.Height))
	seed.Picture = script.Picture{Limit: l.Iterations, Size: size, Center: v.Center.Float(), ZoomLevel: v.Zoom.Log2(), Rotation: v.Rotation}
	column, row := v.Locate(seed.C)
	seed.Screen = complex(math.Floor(column), math.Floor(row))
	return seed
}

// unknownOrbit returns the orbit of a point that has not been followed yet.
func unknownOrbit(l place.Location, pin place.Pin, leastLimit int64) *Orbit {
	o := &Orbit{
		Point:   pin.Point,
		Fate:    dynamics.Fate{Kind: dynamics.Undecided},
		Working: true,
		starts:  l.Has(place.Starts),
		c:       l.Subject().Parameter(pin.Point),
		subject: l.Subject(),
		seed:    SeedAt(l, pin.Point),
		limit:   max(leastLimit, l.Iterations),
		nearC:   4 - l.View.Zoom.Log2(),
		rootOf:  pin.RootOf,
	}
	if pin.RootOf > 0 { // no number of steps would settle it
		o.limit = dynamics.PathLength
	}
	return o
}

// isOf reports whether there is an orbit, and it is that of a point of a location.
func (o *Orbit) isOf(l place.Location, p render.Point) bool {
	return o != nil && o.subject.Is(l.Subject()) && o.Point.Equal(p)
}

// answeredBy reports whether another orbit, which may be nil, will tell all that this one would.
func (o *Orbit) answeredBy(other *Orbit) bool {
	if other == nil || !other.subject.Is(o.subject) || !other.Point.Equal(o.Point) || other.rootOf != o.rootOf {
		return false
	}
	return other.limit >= o.limit || other.Fate.Kind != dynamics.Undecided
}

// start returns z_0.
func (o *Orbit) start() render.Point {
	if o.starts {
		return o.Point
	}
	return render.PointOf(real(o.first), imag(o.first))
}

// reach returns about the |z| within which it stays, unless it escapes.
func (o *Orbit) reach() float64 {
	const outlying = 4 // times as far out as its first points, and its cycle
	if !o.seed.Formula.Typed() {
		return o.seed.EscapeRadius()
	}
	reach := max(cmplx.Abs(o.start().Float()), 1e-3)
	for _, s := range slices.Concat(o.path[:min(1, len(o.path))], o.cycle) {
		reach = max(reach, cmplx.Abs(o.valueOf(s)))
	}
	bound := outlying * max(1, reach)
	for _, s := range o.path {
		if size := cmplx.Abs(o.valueOf(s)); size < bound {
			reach = max(reach, size)
		}
	}
	return min(reach, o.seed.Formula.Bailout())
}

// tryQuickly follows it for a moment, so that most readouts appear in the tick that asks for them.
func (o *Orbit) tryQuickly() {
	const moment = 700 * time.Microsecond
	const mostPlaces = 400 // with which one step is sure to be brief
	places := max(o.Point.Places(), o.c.Places())
	if o.seed.Formula.Typed() {
		places *= 10
	}
	const longestScript = 1000 // characters, which are sure to be laid out in a moment
	if places <= mostPlaces && len(o.seed.Formula.String()) <= longestScript {
		_ = o.classify(deadline{context.Background(), time.Now().Add(moment)}) // it stays Working if that is too short
	}
}

// finish returns the work that follows it to its end.
func (o *Orbit) finish() Work {
	copied := *o
	return func(ctx context.Context) (func(), error) {
		err := copied.classify(ctx)
		return func() { *o = copied }, err
	}
}

// classify finds its fate. If ctx ends first, it has its first steps and stays Working.
func (o *Orbit) classify(ctx context.Context) error {
	fate, err := o.seed.Classify(ctx, o.limit)
	if err == nil {
		o.Fate, o.Working = fate, false
	}
	o.path, o.cycle = nil, nil
	k := kind.Of(o.seed.Formula)
	o.kind, o.first = k, k.Start(o.c.Float())
	if o.seed.Formula.Scripted() && len(fate.Path) > 0 {
		o.first = fate.Path[0].Float()
	}
	for n := 1; n < len(fate.Path); n++ {
		o.path = append(o.path, spotAt(k, fate.Path[n], fate.Path[n-1], n-1))
	}
	period, near := len(o.Fate.Cycle), 0
	for n, z := range o.Fate.Cycle {
		s := spotAt(k, z, o.Fate.Cycle[(n+period-1)%period], n+period-1)
		if period <= mostDots || n%(2*period/mostDots+1) == 0 {
			o.cycle = append(o.cycle, s)
		} else if s.fromC && s.z.Level() < o.nearC && near < mostDots/2 {
			o.cycle, near = append(o.cycle, s), near+1
		}
	}
	o.Fate.Cycle, o.Fate.Path = nil, nil
	return err
}

// spotAt is given the point before z, and the number of steps before that.
func spotAt(k *kind.Kind, z, before wide.Complex, steps int) spot {
	if before.Level() < -8 && !k.Formula.Typed() {
		return spot{render.Offset(k.Perturb(kind.Point{Phase: k.Phase(int64(steps))}, before)), true}
	}
	return spot{render.Offset(z), false}
}

// deadline is a context that reads the clock itself, and so ends on time even when every core is busy.
type deadline struct {
	context.Context //nolint:containedctx // it is one
	end             time.Time
}

func (d deadline) Err() error {
	if time.Now().After(d.end) {
		return context.DeadlineExceeded
	}
	return nil
}
