package dynamics

import (
	"context"
	"math"
	"slices"

	"cardioid/internal/engine/kind"
	"cardioid/internal/number/exact"
	"cardioid/render"
	"cardioid/render/formula"
)

// Interval is the real numbers between two.
type Interval struct{ Low, High float64 }

// Along returns the one at a share of the way.
func (i Interval) Along(share float64) float64 { return i.Low + share*(i.High-i.Low) }

// ShareOf undoes Along.
func (i Interval) ShareOf(x float64) float64 { return (x - i.Low) / (i.High - i.Low) }

func (i Interval) length() float64 { return i.High - i.Low }

// FinestColumn is the least step in c that the diagram can draw, since it iterates in float64.
const FinestColumn = 1e-15

// Columns is the values of c of a bifurcation diagram, left + column·step, and how their branches are framed.
type Columns struct {
	// EveryBranch is the x that frame all branches, and CentralBranch those that frame the one through the orbit's start.
	EveryBranch, CentralBranch Interval

	kind       *kind.Kind
	left, step float64
	count      int
	period     int // the lowest with a nucleus among them
}

// NewColumns surveys those of a formula that is Real.
func NewColumns(f formula.Formula, left, step float64, count int) Columns {
	const margin, least = 0.2, 1e-3
	c := Columns{EveryBranch: Interval{-wholeHeight, wholeHeight}, kind: kind.Of(f), left: left, step: step, count: count}
	cs, xs, found := c.bounded()
	if found {
		spare := max(margin*xs.length(), least)
		c.EveryBranch = Interval{xs.Low - spare, xs.High + spare}
	}
	c.period, c.CentralBranch = c.centralBranch(cs)
	return c
}

// Bifurcate draws the diagram for x in an interval. It returns, in rows from the top, how often each column's orbit
// visits each cell, as a share of its visits to one branch.
func (c Columns) Bifurcate(ctx context.Context, xs Interval, rows int) ([]float32, error) {
	const visitsToABranch, mostBranches, mostBoost = 1500, 32, 16
	shares := make([]float32, c.count*rows)
	// Orbits settle slowly beside a fork, so the wait decides how sharp the forks are.
	wait := 2 * visitsToABranch * min(c.period, mostBranches)
	// A part of a branch gets only a part of its visits.
	boost := min(max(1, c.CentralBranch.length()/xs.length()), mostBoost)
	visits := int(boost * float64(wait/2))
	for first := 0; first < c.count; first += kind.MostOrbits {
		cs := make([]float64, min(kind.MostOrbits, c.count-first))
		for i := range cs {
			cs[i] = c.left + c.step*float64(first+i)
		}
		next := c.kind.Orbits(cs)
		for n := 0; n < wait+visits && (n%visitsToABranch != 0 || ctx.Err() == nil); n++ {
			points, aside := next()
			for i := 0; i < len(points) && n >= wait; i++ {
				if x := points[i]; x > xs.Low && x < xs.High && aside[i] == 0 {
					row := min(rows-1, int((1-xs.ShareOf(x))*float64(rows)))
					shares[row*c.count+first+i] += 1.0 / visitsToABranch
				}
			}
		}
	}
	return shares, ctx.Err()
}

// bounded returns the least and the greatest c whose orbits are bounded, among some across the columns, and the x that
// those orbits visit. A few columns that range far more widely than the rest are left out of that.
func (c Columns) bounded() (cs, xs Interval, found bool) {
	const wait, visits, outliers = 300, 300, 32 // steps; and one in so many
	const farthest = 50
	samples := make([]float64, kind.MostOrbits)
	for i := range samples {
		samples[i] = c.left + c.step*float64(c.count)*float64(i)/float64(len(samples)-1)
	}
	ranges := slices.Repeat([]Interval{{math.Inf(1), math.Inf(-1)}}, len(samples))
	next := c.kind.Orbits(samples)
	for n := range wait + visits {
		points, aside := next()
		for i := 0; i < len(points) && n >= wait; i++ {
			ranges[i] = Interval{min(ranges[i].Low, points[i]), max(ranges[i].High, points[i])}
			if aside[i] != 0 { // it has left the axis, and is not drawn
				ranges[i].High = math.Inf(1)
			}
		}
	}
	var lows, highs, kept []float64
	for i, r := range ranges {
		if max(-r.Low, r.High) < farthest {
			lows, highs, kept = append(lows, r.Low), append(highs, r.High), append(kept, samples[i])
		}
	}
	if len(kept) == 0 {
		return cs, xs, false
	}
	slices.Sort(lows)
	slices.Sort(highs)
	spare := len(kept) / outliers
	return Interval{slices.Min(kept), slices.Max(kept)}, Interval{lows[spare], highs[len(highs)-1-spare]}, true
}

// wholeHeight is a little more than any bounded orbit's |x| under x² + c.
const wholeHeight = 2.1

// centralBranch returns the lowest period with a nucleus among some c, and the x that frame its branch through the
// start. The other branches are copies of that one, too thin to show their forks. A wide one is shown with all the rest.
func (c Columns) centralBranch(cs Interval) (period int, xs Interval) {
	const mostPeriod, margin = 4096, 1.3
	k, whole := c.kind, Interval{-wholeHeight, wholeHeight}
	if !k.Quadratic {
		whole = c.EveryBranch
	}
	next := k.Orbits([]float64{cs.Low, cs.High})
	low, high := real(k.Start(complex(cs.Low, 0))), real(k.Start(complex(cs.High, 0)))
	for n := 1; n < mostPeriod && cs.Low < cs.High; n++ {
		x, _ := next()
		if (x[0]-low)*(x[1]-high) > 0 {
			continue
		}
		height := margin * max(math.Abs(x[0]-low), math.Abs(x[1]-high))
		if !(height > 0 && height <= whole.length()/6) {
			return n, whole
		}
		return n, Interval{min(low, high) - height, max(low, high) + height}
	}
	return 1, whole
}

// LogisticRate returns the r ≥ 1 at which the logistic map r·x·(1 − x) behaves as x² + c: c = r/2 − r²/4.
func LogisticRate(c render.Decimal) (r float64, ok bool) {
	gap := exact.MustParse("0.25").Sub(exact.Number(c)).Float() // exactly, since the root magnifies its error
	return 1 + 2*math.Sqrt(gap), gap >= 0
}
