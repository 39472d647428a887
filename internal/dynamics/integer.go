package dynamics

import (
	"math/cmplx"
	"slices"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// classifyInteger finds orbits that land exactly on a repelling cycle. For the orbit of 0 that takes
// an algebraic integer c, and the only decimals that are such have whole parts. float64 holds those exactly.
func classifyInteger(start, parameter exact.Point, radius float64) (Fate, bool) {
	if !start.Equal(start.Round(0)) || !parameter.Equal(parameter.Round(0)) {
		return Fate{}, false
	}
	var path []wide.Complex
	for z, c := start.Float(), parameter.Float(); real(z)*real(z)+imag(z)*imag(z) <= radius*radius; z = z*z + c {
		first := slices.Index(path, wide.From(z))
		path = append(path, wide.From(z))
		if first < 0 {
			continue
		}
		fate := Fate{Kind: Preperiodic, Preperiod: int64(first), Multiplier: 1, Path: path, Cycle: path[first : len(path)-1]}
		for _, point := range fate.Cycle {
			fate.Multiplier *= 2 * point.Float()
		}
		fate.Period, fate.Steps = int64(len(fate.Cycle)), int64(len(path)-1)
		fate.Path = repeated(fate.Path, len(fate.Cycle))
		return fate, fate.Multiplier != 0
	}
	return Fate{}, false
}

// landed does the same for a typed formula, in its first steps: its point must be an earlier one, and have few digits.
func (s *search) landed() (fate Fate, ok bool) {
	const mostSteps, fewPlaces, manyPlaces = 16, 6, 50
	o := s.orbit
	last := o.Len()
	if o.Kind.Typed == nil || o.Kind.Formula.HasPrev() || last > mostSteps {
		return fate, false
	}
	first := 0
	for o.At(first) != o.At(last) {
		first++
	}
	if first == last {
		return fate, false
	}
	c, slope := o.C.Float(), wide.Identity()
	fate = Fate{Kind: Preperiodic, Preperiod: int64(first), Period: int64(last - first)}
	for n := first; n < last; n++ {
		_, slopes := o.Kind.Typed.Derive(o.At(n).Float()+o.Kind.Start(c), c, 0)
		slope, fate.Cycle = slopes.ByZ.Mul(slope), append(fate.Cycle, o.At(n))
	}
	fate.Multiplier = slope.Multiplier().Float()
	point, finite := o.Exact(manyPlaces)
	return fate, finite && point.Equal(point.Round(fewPlaces)) && cmplx.Abs(fate.Multiplier) >= 1
}
