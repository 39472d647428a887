// Package dynamics explains points: their orbits and periods, the nuclei near them, and the set's constants.
package dynamics

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// Kind is what becomes of an orbit.
type Kind string

// The kinds of fate.
const (
	Cycle       Kind = "cycle"
	Escapes     Kind = "escapes"
	Preperiodic Kind = "preperiodic"
	Undecided   Kind = "undecided"
)

// Fate is what is known of one orbit. Nothing in it is a guess, but that of a script is only as sure as float64.
type Fate struct {
	Kind       Kind
	Escape     int64 // the first n with |z_n| past the seed's EscapeRadius
	Period     int64
	Preperiod  int64
	Multiplier complex128     // NaN for a script that has none
	Rotation   Fraction       // zero unless c is in a bulb
	Steps      int64          // how many were taken
	Chaotic    bool           // it is Undecided because rounding errors outgrew its precision, not for the limit
	Path       []wide.Complex // the first points, from z_0
	Cycle      []wide.Complex // in order
}

const (
	// PathLength is the most points in a Fate's Path.
	PathLength = 400
	// exactTolerance makes a BLA as precise as a step.
	exactTolerance = -52
	// morePrecision bounds the bits that a chaotic orbit is given beyond those of its point.
	morePrecision = 8192
	// mostTurns bounds the q of the p/q bulbs that are tried for a c on the edge of their parent. Such an orbit circles
	// a Siegel disc, and ever longer returns look like periods, each of which costs Newton's method a dozen walks.
	// What this leaves undecided is the part of a smaller bulb that lies within 1e-11 of its parent; its size is about 1/q².
	mostTurns = 1 << 10
)

// Classify follows the orbit of a formula's own start for up to limit steps.
// A period counts steps, so a hybrid's is a multiple of its own length.
func Classify(ctx context.Context, f formula.Formula, c render.Point, limit int64) (Fate, error) {
	return classify(ctx, Seed{Formula: f, C: c}, limit, settleCritical)
}

// Classify follows its orbit for up to limit steps.
func (s Seed) Classify(ctx context.Context, limit int64) (Fate, error) {
	switch {
	case s.Formula.Scripted():
		return s.classifyScript(ctx, limit)
	case s.Z == nil:
		return Classify(ctx, s.Formula, s.C, limit)
	case !s.Formula.Plain():
		return classify(ctx, s, limit, func(ctx context.Context, s *search) (Fate, bool) { return s.ownCycle(ctx) })
	}
	critical, _ := Classify(ctx, s.Formula, s.C, limit) // if it is canceled, so is the next
	return classify(ctx, s, limit, func(_ context.Context, s *search) (Fate, bool) { return critical, s.captured(critical) })
}

// settler tries to show what becomes of an orbit that has not escaped so far.
type settler func(ctx context.Context, s *search) (Fate, bool)

func settleCritical(ctx context.Context, s *search) (Fate, bool) {
	if s.orbit.Kind.Quadratic {
		return s.findCycle(ctx)
	}
	return s.cycleByReference(ctx)
}

// classify repeats a search with more bits for as long as rounding errors overtake it.
func classify(ctx context.Context, seed Seed, limit int64, settle settler) (Fate, error) {
	start, s := seed.start(), search{radius: seed.EscapeRadius()}
	if start.Kind.Quadratic {
		if fate, ok := classifyInteger(start.Z, start.C, s.radius); ok {
			return fate, nil
		}
	}
	least := (start.Kind.Degree*start.Z.Places()+start.C.Places())*10/3 + 192
	most := least + morePrecision/3
	if seed.Formula.Typed() {
		most = least + morePrecision/typedSlowness/3
	}
	for start.Precision = least; ; start.Precision *= 3 {
		s.orbit, s.candidates, s.slowed = reference.NewOrbit(start), nil, false
		fate := s.run(ctx, min(limit, MostSteps(seed.Formula)), settle)
		if !fate.Chaotic || ctx.Err() != nil || start.Precision > most {
			return fate.fromStart(s.orbit), ctx.Err()
		}
	}
}

// fromStart returns the fate with the points themselves, which a typed formula's orbit holds as offsets from its start.
func (f Fate) fromStart(o *reference.Orbit) Fate {
	if o.Kind.Typed == nil {
		return f
	}
	const farthest = 600 // as an exponent; a pole is drawn there
	start := o.Kind.Start(o.C.Float())
	for _, points := range [][]wide.Complex{f.Path, f.Cycle} {
		for i := range points {
			points[i] = points[i].Add(wide.From(start))
			points[i].E = min(points[i].E, farthest)
		}
	}
	return f
}

// OrbitOfZero starts the orbit of 0, or of a typed formula's start, with so many bits after the point.
func OrbitOfZero(f formula.Formula, c render.Point, precision int) *reference.Orbit {
	return reference.NewOrbit(reference.Start{Kind: kind.Of(f), C: ExactOf(c), Precision: precision})
}

// trimmedOrbit is OrbitOfZero for a c that matters only to those bits.
func trimmedOrbit(f formula.Formula, c exact.Point, precision int) *reference.Orbit {
	return reference.NewOrbit(reference.Start{Kind: kind.Of(f), C: c, Precision: precision, Trimmed: true})
}

// search is one attempt to settle an orbit at one precision.
type search struct {
	orbit      *reference.Orbit
	radius     float64 // of escape
	slowed     bool    // see slowsWithPrev
	candidates []int   // steps at which |z| reached a new low, which every period is among
	onEdge     int     // the period of a component on whose edge c is, once that has been seen
	references reference.Cache
}

func (s *search) run(ctx context.Context, limit int64, settle settler) Fate {
	o, low := s.orbit, math.Inf(1)
	last := int(limit)
	fate := Fate{Kind: Undecided}
	for z, due := o.At(0), 32; ; z = o.Step() {
		n := o.Len()
		if o.GoodBits() <= 64 {
			fate.Chaotic = true
			break
		}
		if s.outside(z) {
			fate = Fate{Kind: Escapes, Escape: int64(n)}
			break
		}
		if landed, ok := s.landed(); ok {
			fate = landed
			break
		}
		if size := z.Level(); n > 0 && size < low && o.Kind.Quadratic {
			// Within a component the gain over one period is at most about 4.
			low = size
			if o.Trace().Gain.Level()+size < 4 {
				s.candidates = append(s.candidates, n)
			}
		}
		if n == due || n >= last || s.slowsWithPrev() {
			if settled, ok := settle(ctx, s); ok {
				fate = settled
				break
			}
			due = max(due, 2*n)
		}
		if n >= last || (n%64 == 63 || o.Kind.Typed != nil) && ctx.Err() != nil {
			break
		}
	}
	fate.Steps, fate.Path = int64(o.Len()), s.path(int(fate.Period))
	return fate
}

// path returns the first points. Those of an orbit that has a cycle are made up to PathLength.
func (s *search) path(period int) (points []wide.Complex) {
	o := s.orbit
	// Once it repeats to the last bit, copying spares a typed formula's steps, which are slow.
	repeats := func() bool { return o.Kind.Typed != nil && o.Len() >= period && o.At(o.Len()) == o.At(o.Len()-period) }
	for period > 0 && o.Len() < PathLength && !repeats() {
		o.Step()
	}
	for n := range min(o.Len()+1, PathLength) {
		points = append(points, o.At(n))
	}
	return repeated(points, period)
}

// repeated makes a path up to PathLength, by going on round its last period if it has one.
func repeated(path []wide.Complex, period int) []wide.Complex {
	for period > 0 && len(path) < PathLength {
		path = append(path, path[len(path)-period])
	}
	return path
}

// outside reports whether the last point z is past the radius. It takes full precision if that is 2, and z is close.
func (s *search) outside(z wide.Complex) bool {
	const near = 1e-12
	if s.orbit.Kind.Typed != nil {
		return s.orbit.Escaped()
	}
	if excess := wide.Abs2(z.Float()) - s.radius*s.radius; !(math.Abs(excess) < near) || s.radius != 2 {
		return !(excess < near)
	}
	excess := fixed.Excess(s.orbit.Stepper())
	return real(excess.M) > 0 && excess.Level() > 16-s.orbit.GoodBits()
}

// findCycle tries each candidate period from the orbit's latest return.
func (s *search) findCycle(ctx context.Context) (Fate, bool) {
	const mostCandidates = 24
	if s.onEdge > 0 {
		s.candidates = slices.DeleteFunc(s.candidates, func(period int) bool { return period > mostTurns*s.onEdge })
	}
	if extra := len(s.candidates) - mostCandidates; extra > 0 {
		s.candidates = append(s.candidates[:mostCandidates/2], s.candidates[mostCandidates/2+extra:]...)
	}
	if len(s.candidates) == 0 {
		return Fate{}, false
	}
	table, err := s.orbit.Table(ctx, s.candidates[len(s.candidates)-1], exactTolerance, 256)
	if err != nil {
		return Fate{}, false
	}
	f := cycle.Map{Reference: reference.Reference{Kind: s.orbit.Kind, Table: table}}
	for _, period := range s.candidates {
		guess := cycle.Cycle{Period: int64(period), Z: s.orbit.At(s.orbit.Len() / period * period)}
		found, ok := f.AttractorFrom(ctx, guess)
		if ok {
			fate := fateOf(f, found)
			fate.Rotation = rotation(ctx, f, fate.Cycle)
			return fate, true
		}
		if s.onEdge == 0 && found.Indifferent() {
			s.onEdge = int(found.Period)
		}
	}
	return Fate{}, false
}

func fateOf(f cycle.Map, found cycle.Cycle) Fate {
	return Fate{Kind: Cycle, Period: found.Period, Multiplier: found.Multiplier, Cycle: f.Points(found)}
}

// gain is the product of 2z over a cycle of z² + c, but for its point nearest 0.
func (f Fate) gain() wide.Complex {
	gain := wide.From(1)
	for _, z := range f.Cycle[1:] {
		gain = gain.Mul(z).Times(2)
	}
	return gain
}

// captured reports whether the orbit has come so near the attracting cycle that it cannot leave.
func (s *search) captured(critical Fate) bool {
	if critical.Kind != Cycle {
		return false
	}
	// Near its point by 0, f^period is z* + λ·d + gain·d², which contracts while |gain·d| < 1 − |λ|.
	within := math.Log2((1-cmplx.Abs(critical.Multiplier))/64) - critical.gain().Level()
	for n := s.orbit.Len(); n >= 0 && n > s.orbit.Len()-len(critical.Cycle); n-- {
		if s.orbit.At(n).Sub(critical.Cycle[0]).Level() < within {
			return true
		}
	}
	return false
}

// String says what the fate is in a few words.
func (f Fate) String() string {
	switch f.Kind {
	case Cycle:
		return "period " + exact.Grouped(f.Period)
	case Escapes:
		return "escapes after " + exact.Grouped(f.Escape)
	case Preperiodic:
		return fmt.Sprintf("preperiodic: lands on period %d after %d", f.Period, f.Preperiod)
	}
	if f.Chaotic {
		return "undecided: still chaotic after " + exact.Grouped(f.Steps) + " steps"
	}
	return "undecided after " + exact.Grouped(f.Steps) + " steps"
}
