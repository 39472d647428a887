package dynamics

import (
	"context"
	"math"
	"math/big"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// What a Fate holds is good enough to draw. What is printed is worked out again here, so that every digit is right.

// BitsPerPlace is what a decimal place is worth.
const BitsPerPlace = math.Ln10 / math.Ln2

// Terms returns up to count points of its orbit from z_1, going on past escape until they pass 1e7 or meet a pole.
// A part too small for the digits in hand is 0.
func (s Seed) Terms(ctx context.Context, count int) (terms []render.Point, err error) {
	if s.Formula.Scripted() {
		return s.scriptTerms(count), nil
	}
	start := s.start()
	growthBits := start.Kind.Degree + 4 // errors grow by at most p·|z|^(p−1) a step before escape
	places := start.Kind.Degree*max(start.Z.Places(), start.C.Places()) + 60
	precision := int(float64(places)*BitsPerPlace) + growthBits*count + 128
	var next func(n int) (exact.Point, bool)
	if s.Formula.Typed() {
		start.Precision = precision
		orbit := reference.NewOrbit(start)
		next = func(int) (exact.Point, bool) {
			orbit.Step()
			return orbit.Exact(places)
		}
	} else {
		orbit := fixed.NewPowers(s.Formula, start.Z, start.C, precision)
		next = func(n int) (exact.Point, bool) {
			orbit.Next(n % start.Kind.Round())
			return decimalsOf(orbit, places), true
		}
	}
	farthest := max(1e7, s.EscapeRadius())
	for size := 0.0; len(terms) < count && size < farthest && ctx.Err() == nil; {
		point, ok := next(len(terms))
		if !ok {
			break
		}
		size = wide.Norm(point.Float())
		terms = append(terms, render.Point{Re: render.Decimal(point.Re), Im: render.Decimal(point.Im)})
	}
	return terms, ctx.Err()
}

// decimalsOf returns an orbit's point, to so many places.
func decimalsOf(orbit fixed.Stepper, places int) exact.Point {
	x, y, bits := orbit.Exact()
	return exact.Point{Re: exact.FromFixed(x, bits, places), Im: exact.FromFixed(y, bits, places)}
}

// Polished returns the fate of c with its cycle and multiplier right to the last bit of a float64.
func (f Fate) Polished(ctx context.Context, c render.Point) (Fate, error) {
	if f.Kind != Cycle {
		return f, nil
	}
	const mostRounds, settled = 12, -80 // each round gains 16 bits or more
	precision := int(float64(2*c.Places())*BitsPerPlace+2*max(0, f.gain().Level())) + 256
	z := exact.Point{}.Plus(f.Cycle[0])
	for range mostRounds {
		lap, err := goRound(ctx, z, ExactOf(c), len(f.Cycle), precision)
		if err != nil {
			return f, err
		}
		f.Cycle, f.Multiplier = lap.points, lap.multiplier
		change := lap.end.Minus(z).Times(1 / (1 - lap.multiplier))
		if change.M == 0 || change.Level() < lap.points[0].Level()+settled {
			break
		}
		z = z.Plus(change)
	}
	return f, nil
}

// Rounded returns the fate of a formula that cannot be Polished, with only the six places of its multiplier that are sure.
func (f Fate) Rounded() Fate {
	f.Multiplier = complex(math.Round(real(f.Multiplier)*1e6)/1e6, math.Round(imag(f.Multiplier)*1e6)/1e6)
	return f
}

// lap is one period of an orbit.
type lap struct {
	points     []wide.Complex
	end        exact.Point
	multiplier complex128
}

func goRound(ctx context.Context, z, c exact.Point, period, precision int) (lap, error) {
	const productBits = 160
	number := func() *big.Float { return new(big.Float).SetPrec(productBits) }
	orbit, l := fixed.NewPowers(formula.Formula{}, z, c, precision), lap{points: []wide.Complex{z.Minus(exact.Point{})}}
	re, im, x, y, a, b := number().SetInt64(1), number(), number(), number(), number(), number()
	for n := range period {
		if n%256 == 0 && ctx.Err() != nil {
			return l, ctx.Err()
		}
		fixedX, fixedY, _ := orbit.Exact()
		x.SetMantExp(x.SetInt(fixedX), 1-precision)
		y.SetMantExp(y.SetInt(fixedY), 1-precision)
		a.Sub(a.Mul(re, x), b.Mul(im, y))
		im.Add(im.Mul(im, x), b.Mul(re, y))
		re.Set(a)
		l.points = append(l.points, orbit.Next(0))
	}
	l.points = l.points[:period]
	l.end = decimalsOf(orbit, int(float64(precision)/BitsPerPlace))
	reFloat, _ := re.Float64()
	imFloat, _ := im.Float64()
	l.multiplier = complex(reFloat, imFloat)
	return l, nil
}
