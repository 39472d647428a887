package explain

import (
	"context"
	"time"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/render"
)

func orbitKind() Kind {
	return Kind{
		Name:  place.Orbit,
		Title: "Orbit",
		Key:   "O",
		About: "Where the formula takes the point, step by step.",
		Needs: place.Counted,
		Layer: Paths,
		New:   func() Overlay { return new(orbitOverlay) },
	}
}

// orbitOverlay shows the point's orbit, and tells its fate.
type orbitOverlay struct {
	orbit *Orbit
	asked place.Location
}

const (
	// quickTime is spent in Plan itself, so that most readouts appear in the tick that asks for them.
	quickTime = 700 * time.Microsecond
	// quickPlaces is the most digits with which one step of an orbit is sure to be brief.
	quickPlaces = 400
)

func (o *orbitOverlay) Plan(q Question) (Work, bool) {
	if q.Point == nil {
		o.orbit = nil
		return nil, true
	}
	point := *q.Point
	if o.orbit != nil && o.orbit.Point.Equal(point) && o.asked.SameSubject(q.Location) && o.asked.Iterations >= q.Iterations {
		return nil, false
	}
	o.asked, o.orbit = q.Location, unknownOrbit(q.Location, point)
	if max(point.Places(), o.orbit.c.Places()) <= quickPlaces {
		o.orbit, _ = findOrbit(deadline{context.Background(), time.Now().Add(quickTime)}, q.Location, point) // marked Working if cut short
	}
	if !o.orbit.Working {
		return nil, true
	}
	return func(ctx context.Context) (func(), error) {
		orbit, err := findOrbit(ctx, q.Location, point)
		return func() { o.orbit = orbit }, err
	}, true
}

// orbitIn returns the orbit, unless it belongs to another subject.
func (o *orbitOverlay) orbitIn(l place.Location) *Orbit {
	if !o.asked.SameSubject(l) {
		return nil
	}
	return o.orbit
}

func (o *orbitOverlay) Draw(p *Page) {
	if p.Orbit == nil {
		return
	}
	if p.Step == nil {
		p.Orbit.drawPath(p.Sheet, p.View, p.Pin != nil)
		p.drawAt(readouts, func() { p.Orbit.drawCards(p, p.Pin != nil) })
		return
	}
	at := position(p.View, p.Orbit.Point.Minus(p.View.Center))
	p.Orbit.drawUpTo(p.Sheet, p.View, *p.Step)
	p.drawAt(readouts, func() {
		if p.View.Zoom.Log2() >= closeUp {
			p.Orbit.upTo(*p.Step).drawWhole(p, p.atFoot(at, insetSquare(p)), true)
		}
		p.Orbit.drawPoint(p, at)
	})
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

// Orbit is one point's fate, ready to draw.
type Orbit struct {
	Point   render.Point
	Fate    dynamics.Fate
	Working bool // the search was cut short, so the fate is not known yet
	starts  bool // the point is where the orbit starts, and not its c
	c       render.Point
	path    []spot
	cycle   []spot
}

// spot is a point of an orbit. Those that follow a pass near 0 are held as offsets from c,
// so that they are drawn in the right place at any depth.
type spot struct {
	z     render.Offset
	fromC bool
}

const (
	leastOrbitLimit = 1 << 20
	pathShown       = 60
	mostJoined      = 600  // longer cycles are drawn as dots alone
	mostDots        = 1500 // of which this many at most
)

// unknownOrbit returns the orbit of a point that has not been followed yet.
func unknownOrbit(l place.Location, p render.Point) *Orbit {
	return &Orbit{
		Point:   p,
		Fate:    dynamics.Fate{Kind: dynamics.Undecided},
		Working: true,
		starts:  l.Has(place.Constant),
		c:       l.Subject().Parameter(p),
	}
}

// findOrbit follows a point. If ctx ends first, the orbit has its first steps and is marked Working.
func findOrbit(ctx context.Context, l place.Location, p render.Point) (*Orbit, error) {
	o := unknownOrbit(l, p)
	limit := max(leastOrbitLimit, l.Iterations)
	fate, err := dynamics.Classify(ctx, l.View.Formula, o.c, limit)
	if o.starts {
		fate, err = dynamics.ClassifyInJulia(ctx, l.View.Formula, p, o.c, fate, limit)
	}
	if err == nil {
		o.Fate, o.Working = fate, false
	}
	k := kind.Of(l.View.Formula)
	for n := 1; n < len(fate.Path); n++ {
		o.path = append(o.path, spotAt(k, fate.Path[n], fate.Path[n-1], n-1))
	}
	period, near := len(o.Fate.Cycle), 0
	for n, z := range o.Fate.Cycle {
		s := spotAt(k, z, o.Fate.Cycle[(n+period-1)%period], n+period-1)
		if period <= mostDots || n%(2*period/mostDots+1) == 0 {
			o.cycle = append(o.cycle, s)
		} else if s.fromC && s.z.Level() < 4-l.View.Zoom.Log2() && near < mostDots/2 {
			o.cycle, near = append(o.cycle, s), near+1
		}
	}
	o.Fate.Cycle, o.Fate.Path = nil, nil
	return o, err
}

// spotAt is given the point before z, and the number of steps before that.
func spotAt(k *kind.Kind, z, before wide.Complex, steps int) spot {
	if before.Level() < -8 {
		return spot{render.Offset(k.Perturb(kind.Point{Phase: k.Phase(int64(steps))}, before)), true}
	}
	return spot{render.Offset(z), false}
}
