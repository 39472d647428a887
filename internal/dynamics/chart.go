package dynamics

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// ErrNoChart reports a formula whose components cannot be charted.
var ErrNoChart = errors.New("only a formula of one step without folds has bulbs with a root and a smooth edge")

var errNoEdge = errors.New("the edge of this bulb could not be followed")

// Chart gives the points of a component of z^d + c by their multiplier λ. With λ = μ^(d−1), the point is an analytic
// function of μ that maps the unit disc onto the component (Douady and Hubbard), and that goes on beyond its edge.
// So a power series, fitted where the cycle is easy to solve for, also gives the edge, where it is not.
type Chart struct {
	Component
	sheets int          // d − 1
	terms  []complex128 // c = Nucleus + Size·Σ terms[n]·μ^n
}

// Chart fits the component's. Each fit gives the first guesses for the next, on a wider circle.
func (k Component) Chart(ctx context.Context, f formula.Formula, progress func(float64)) (Chart, error) {
	const nearNucleus = 1.0 / 16 // in sizes
	s, err := k.newSurveyor(ctx, f)
	if err != nil {
		return Chart{}, err
	}
	chart := Chart{Component: k, sheets: max(1, int(s.reference.Kind.LocalPower(k.Nucleus.Float()).Power)-1)}
	mu := cmplx.Pow(s.multiplierAt(ctx, nearNucleus), complex(1/float64(chart.sheets), 0))
	chart.terms = []complex128{0, nearNucleus / mu}
	fits := []struct {
		multiplier      float64
		samplesPerSheet int
	}{{0.2, 8}, {0.6, 16}, {0.9, 40}}
	for i, fit := range fits {
		chart.terms = chart.refitted(ctx, s, fit.multiplier, fit.samplesPerSheet*chart.sheets)
		progress(float64(i+1) / float64(len(fits)))
	}
	if s.lost {
		return chart, cmp.Or(ctx.Err(), errNoEdge)
	}
	return chart, nil
}

// refitted returns so many terms, by Cauchy's integral round the circle of a |multiplier|, with the trapezoid rule.
func (c Chart) refitted(ctx context.Context, s *surveyor, multiplier float64, count int) []complex128 {
	terms := make([]complex128, count)
	for i := range count {
		turns := float64(i) / float64(count)
		goal := cmplx.Rect(multiplier, 2*math.Pi*turns*float64(c.sheets))
		share := s.seek(ctx, goal, c.inSizes(multiplier, turns)) / complex(float64(count), 0)
		mu := c.mu(multiplier, turns)
		for n := range terms {
			terms[n] += share
			share /= mu
		}
	}
	return terms
}

func (c Chart) mu(multiplier, turns float64) complex128 {
	return cmplx.Rect(math.Pow(multiplier, 1/float64(c.sheets)), 2*math.Pi*turns)
}

// At returns the point with a |multiplier| that is some turns round the component from a root.
func (c Chart) At(multiplier, turns float64) render.Point {
	const goodPlaces = 9 // beyond the size
	places := goodPlaces - int(math.Ceil(c.Size.Log2()/BitsPerPlace))
	return c.Nucleus.Plus(c.Size.Times(c.inSizes(multiplier, turns))).Round(places)
}

func (c Chart) inSizes(multiplier, turns float64) (sum complex128) {
	mu := c.mu(multiplier, turns)
	for n := len(c.terms) - 1; n >= 0; n-- {
		sum = sum*mu + c.terms[n]
	}
	return sum
}

// Nearest returns the turns of the point with a |multiplier| that is nearest to p, among so many that are evenly spaced.
func (c Chart) Nearest(p render.Point, multiplier float64, among int) (turns float64) {
	target := wide.Complex(p.Minus(c.Nucleus)).Div(wide.Complex(c.Size)).Float()
	least := math.Inf(1)
	for i := range among {
		here := float64(i) / float64(among)
		if distance := cmplx.Abs(c.inSizes(multiplier, here) - target); distance < least {
			turns, least = here, distance
		}
	}
	return turns
}

// Root returns the point of the edge whose multiplier is 1. A higher power has several, and this is the nearest to p.
func (c Chart) Root(p render.Point) render.Point { return c.At(1, c.Nearest(p, 1, c.sheets)) }

// surveyor finds the points of a component that have given multipliers. They are offsets from its nucleus, in sizes.
type surveyor struct {
	Component
	reference reference.Reference
	z         wide.Complex // of the last cycle, from which the next is sought
	lost      bool         // a search has failed, so its answers mean nothing
}

func (k Component) newSurveyor(ctx context.Context, f formula.Formula) (*surveyor, error) {
	const linearInC = -16 // the level of an offset within which a typed formula's reference holds
	bitsBelowSize := 50.0
	if f.Typed() { // whose reference must tell apart all that lie so close
		bitsBelowSize = 20
	}
	if f.Folded() || roundOf(f) > 1 {
		return nil, ErrNoChart
	}
	size := k.Size.Level()
	request := reference.Request{
		Kind: kind.Of(f), Center: ExactOf(k.Nucleus), Pixel: size - bitsBelowSize, Radius: size + 2,
		Limit: 2 * k.Period, Bailout: f.Bailout(),
	}
	if f.Typed() && size > linearInC {
		return &surveyor{Component: k, reference: request.Direct()}, nil
	}
	ref, err := new(reference.Cache).Get(ctx, request)
	return &surveyor{Component: k, reference: ref}, err
}

func (s *surveyor) multiplierAt(ctx context.Context, at complex128) complex128 {
	found, ok := cycle.Map{Reference: s.reference, Pixel: wide.Complex(s.Size.Times(at))}.Solve(ctx, s.z, s.Period)
	s.z = found.Z
	s.lost = s.lost || !ok
	return found.Multiplier
}

// seek runs Newton's method on log(λ/goal) = 0 from a guess. That is nearly linear even where λ is a high power.
func (s *surveyor) seek(ctx context.Context, goal, at complex128) complex128 {
	const mostRounds, nudge, settled = 20, 1e-6, 1e-10
	for round := 0; round < mostRounds && !s.lost; round++ {
		here := s.multiplierAt(ctx, at)
		slope := cmplx.Log(s.multiplierAt(ctx, at+nudge)/here) / nudge
		step := cmplx.Log(here/goal) / slope
		at -= step
		if cmplx.Abs(step) < settled {
			return at
		}
	}
	s.lost = true
	return at
}
