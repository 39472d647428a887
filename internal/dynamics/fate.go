// Package dynamics explains points: their orbits and periods, the nuclei near them, and the set's constants.
package dynamics

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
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

// Fate is what is known of one orbit. Nothing in it is a guess.
type Fate struct {
	Kind       Kind
	Escape     int64 // the first n with |z_n| > 2
	Period     int64
	Preperiod  int64
	Multiplier complex128
	Rotation   Fraction       // zero unless c is in a bulb
	Steps      int64          // how many were taken
	Chaotic    bool           // it is Undecided because rounding errors outgrew the most precision that it is given, not for the limit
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
)

// Classify follows the orbit of 0 under z² + c for up to limit steps.
func Classify(ctx context.Context, c render.Point, limit int64) (Fate, error) {
	if fate, ok := classifyInteger(exact.Point{}, ExactOf(c)); ok {
		return fate, nil
	}
	return withPrecision(c.Places(), func(precision int) (Fate, bool, error) {
		s := search{orbit: OrbitOfZero(formula.Formula{}, c, precision)}
		return s.run(ctx, limit, s.findCycle)
	})
}

// classifyJulia follows the orbit of z under z² + c, where critical is the fate of 0.
func classifyJulia(ctx context.Context, z, c render.Point, critical Fate, limit int64) (Fate, error) {
	if fate, ok := classifyInteger(ExactOf(z), ExactOf(c)); ok {
		return fate, nil
	}
	return withPrecision(2*z.Places()+c.Places(), func(precision int) (Fate, bool, error) {
		s := search{orbit: orbitInJulia(formula.Formula{}, z, c, precision)}
		return s.run(ctx, limit, func(context.Context) (Fate, bool) { return critical, s.captured(critical) })
	})
}

// withPrecision repeats a search with more bits for as long as rounding errors overtake it.
func withPrecision(places int, try func(precision int) (fate Fate, sound bool, err error)) (Fate, error) {
	least := places*10/3 + 192
	for precision := least; ; precision *= 3 {
		if fate, sound, err := try(precision); sound || err != nil || precision > least+morePrecision/3 {
			return fate, err
		}
	}
}

// OrbitOfZero starts the orbit of 0, with so many bits after the point.
func OrbitOfZero(f formula.Formula, c render.Point, precision int) *reference.Orbit {
	return reference.NewOrbit(reference.Start{Kind: kind.Of(f), C: ExactOf(c), Precision: precision})
}

// trimmedOrbit is OrbitOfZero for a c that matters only to those bits.
func trimmedOrbit(f formula.Formula, c exact.Point, precision int) *reference.Orbit {
	return reference.NewOrbit(reference.Start{Kind: kind.Of(f), C: c, Precision: precision, Trimmed: true})
}

func orbitInJulia(f formula.Formula, z, c render.Point, precision int) *reference.Orbit {
	start := reference.Start{Kind: kind.Of(f), Varies: reference.VaryStart, Z: ExactOf(z), C: ExactOf(c), Precision: precision}
	return reference.NewOrbit(start)
}

// search is one attempt to settle an orbit at one precision.
type search struct {
	orbit      *reference.Orbit
	candidates []int // steps at which |z| reached a new low, which every period is among
}

func (s *search) run(ctx context.Context, limit int64, settle func(context.Context) (Fate, bool)) (fate Fate, sound bool, err error) {
	o, low := s.orbit, math.Inf(1)
	last := int(min(limit, int64(kind.MostPoints)))
	fate, sound = Fate{Kind: Undecided}, true
	for z, due := o.At(0), 32; ; z = o.Step() {
		n := o.Len()
		sound = o.GoodBits() > 64
		if !sound {
			fate.Chaotic = true
			break
		}
		if s.outside(z) {
			fate = Fate{Kind: Escapes, Escape: int64(n)}
			break
		}
		if size := z.Level(); n > 0 && size < low {
			// Within a component the gain over one period is at most about 4.
			low = size
			if o.Trace().Gain.Level()+size < 4 {
				s.candidates = append(s.candidates, n)
			}
		}
		if n == due || n >= last {
			if settled, ok := settle(ctx); ok {
				fate = settled
				break
			}
			due *= 2
		}
		if n >= last || n%64 == 63 && ctx.Err() != nil {
			break
		}
	}
	fate.Steps, fate.Path = int64(o.Len()), s.path(fate.Kind == Cycle)
	return fate, sound, ctx.Err()
}

func (s *search) path(full bool) (points []wide.Complex) {
	for full && s.orbit.Len() < PathLength {
		s.orbit.Step()
	}
	for n := range min(s.orbit.Len()+1, PathLength) {
		points = append(points, s.orbit.At(n))
	}
	return points
}

// outside reports whether the last point z has |z| > 2, in full precision if it is close.
func (s *search) outside(z wide.Complex) bool {
	w := z.Float()
	if excess := real(w)*real(w) + imag(w)*imag(w) - 4; !(math.Abs(excess) < 1e-12) {
		return !(excess < 0)
	}
	x, y, bits := s.orbit.Stepper().Exact()
	excess := new(big.Int).Mul(x, x)
	excess.Add(excess, new(big.Int).Mul(y, y)).Sub(excess, new(big.Int).Lsh(big.NewInt(4), uint(2*bits)))
	return excess.Sign() > 0 && excess.BitLen() > 2*bits-int(s.orbit.GoodBits())+16
}

// findCycle tries each candidate period from the orbit's latest return.
func (s *search) findCycle(ctx context.Context) (Fate, bool) {
	const mostCandidates = 24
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
		if found, ok := f.AttractorFrom(ctx, cycle.Cycle{Period: int64(period), Z: s.orbit.At(s.orbit.Len() / period * period)}); ok {
			points := f.Points(found)
			return Fate{
				Kind: Cycle, Period: found.Period, Multiplier: found.Multiplier,
				Cycle: points, Rotation: rotation(ctx, f, points),
			}, true
		}
	}
	return Fate{}, false
}

// captured reports whether the orbit has come so near the attracting cycle that it cannot leave.
func (s *search) captured(critical Fate) bool {
	if critical.Kind != Cycle {
		return false
	}
	gain := wide.From(1)
	for _, z := range critical.Cycle[1:] {
		gain = gain.Mul(z).Times(2)
	}
	// Near its point by 0, f^period is z* + λ·d + gain·d², which contracts while |gain·d| < 1 − |λ|.
	within := math.Log2((1-cmplx.Abs(critical.Multiplier))/64) - gain.Level()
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
