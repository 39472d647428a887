package reference

import (
	"context"
	"math"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/wide"
)

// An orbit that comes near 0 again repeats its own beginning, up to one of its record lows. Such a lap is taken in one move,
// by a power series in z², and none of the points within it is computed or stored.

// period is the beginning of an orbit, up to a record low of |Z|.
type period struct {
	steps   int64
	slope   wide.Complex
	weakest float64
	loadU   float64 // as a segment has it. Each term of the series is at most 2^loadU·|z²| times the one before.
	loadC   float64
	grazes  bool // a point is so near the circle of radius 2 that its neighbors may lie beyond

	series *fixed.Series
	owed   float64 // what laps would have saved since the series was made
	missed float64 // what the orbit had spent when it last went without one
	widest float64 // level of the largest z² at such a time
}

// lap is a move from one stop to the next.
type lap struct {
	from, period int32
	gain         wide.Complex // by z²
}

// demand is the most that some laps ask of a view. A table has no other way across them than their skips.
type demand struct {
	error, loadC float64
	grazes       bool
}

// leeway is what a view can allow.
type leeway struct {
	radius, tolerance float64 // the latter without any gate
	weakest           float64 // the gain of the slowest gate, if that is known ahead
	bailout           float64
}

const (
	shortestLap = 64
	longestLap  = 1 << 24
	// A lap's skip is well within float64's range, or so far beyond that only offsets with an exponent meet it.
	narrowLevels, wideLevels = 900, 1000
	// A lap's skip may err this much more than others. Pixels that it still cannot take rebase early, which costs as many bits.
	overdrawn = 4
	// Laps leave this much room for c, and serve until half of it is used.
	roomForC = 12
)

// toleranceAt returns the level of a skip's greatest error. A slow gate magnifies earlier errors by as much as it shrinks the gain.
func (l leeway) toleranceAt(weakest float64) float64 {
	return math.Floor(l.tolerance + max(min(0, min(weakest, l.weakest)+14), -20))
}

func (l leeway) allows(d demand, weakest float64, slack bool) bool {
	most, mostC := l.toleranceAt(weakest)+overdrawn+1, l.toleranceAt(weakest)-roomForC
	if slack {
		most, mostC = most+2, mostC+roomForC/2
	}
	return d.error <= most && l.radius+d.loadC <= mostC && !(d.grazes && l.bailout < fixed.Escape)
}

// serves reports whether the laps taken so far will do for a view.
func (o *Orbit) serves(l leeway) bool { return len(o.laps) == 0 || l.allows(o.demand, o.weakest, true) }

// notePeriod needs the loads to be those before the last point, whose level it is given.
func (o *Orbit) notePeriod(level float64) {
	if level >= o.lowest-1 {
		return
	}
	o.lowest = level
	narrow := max(o.load, o.spread, o.gainBefore.Level(), o.slope.Level()) < narrowLevels
	if o.steps >= shortestLap && (narrow || min(o.load, o.spread) > wideLevels) {
		o.periods = append(o.periods, period{
			steps: o.steps, slope: o.slope, weakest: o.weakest, loadU: o.load, loadC: o.spread, grazes: o.grazed, missed: o.spent, widest: wide.Bottom,
		})
	}
}

func (p *period) demandAt(square float64) demand { return demand{square + p.loadU, p.loadC, p.grazes} }

// chooseLap returns the longest period, of at most so many steps, that the orbit can lap now, or −1.
// A period gets its series once the lack of one has cost as much as making it will.
func (o *Orbit) chooseLap(ctx context.Context, l leeway, steps int64) int {
	square, chosen := 2*o.last.Level()+0.1, -1
	for i := range o.periods {
		p := &o.periods[i]
		if p.steps > steps || !l.allows(p.demandAt(square), o.weakest, false) {
			break
		}
		if !p.holds(square) {
			o.owe(ctx, p, square)
		}
		if p.holds(square) {
			chosen = i
		}
	}
	return chosen
}

func (p *period) holds(square float64) bool { return p.series != nil && square <= p.series.Reach() }

// lapCost and seriesCost are in steps, as measured. The second is for each step of the period.
func (o *Orbit) lapCost(terms int) float64 { return (2*float64(terms) + 20) * o.seriesHandicap() }
func (o *Orbit) seriesCost(terms int) float64 {
	return (float64(terms*terms)/4 + 4) * o.seriesHandicap()
}

// seriesHandicap is how much slower a series is for multiplying without the transform.
func (o *Orbit) seriesHandicap() float64 { return max(1, math.Sqrt(float64(o.precision)/1000)) }

func (o *Orbit) owe(ctx context.Context, p *period, square float64) {
	const margin = 2 // levels, for later laps, and for the error of quick levels
	cost := min(o.spent-p.missed, float64(p.steps))
	p.widest, p.missed = max(p.widest, square), o.spent
	shift := min(int(-p.widest)-margin, o.precision)
	terms := 1 + int(float64(o.precision-shift)/(float64(shift)-p.loadU-margin))
	if p.owed += max(0, cost-o.lapCost(terms)); p.owed > o.seriesCost(terms)*float64(p.steps) {
		if series := fixed.NewSeries(ctx, o.c, o.precision, p.steps, shift, terms); series != nil {
			p.series, p.owed = series, 0
		}
	}
}

// addLap adds the point z at which a lap ends.
func (o *Orbit) addLap(index int, z, gain wide.Complex) {
	p := &o.periods[index]
	d := p.demandAt(2 * o.last.Level())
	o.demand = demand{max(o.demand.error, d.error), max(o.demand.loadC, d.loadC), o.demand.grazes || d.grazes}
	o.laps = append(o.laps, lap{int32(o.end()), int32(index), gain})
	o.weakest, o.spread = min(o.weakest, o.gain.Level()+p.weakest), addLevels(o.spread, p.loadC)
	o.slope, o.gain = o.slope.Mul(twice(o.last)).Mul(gain).Add(p.slope), o.gain.Mul(gain)
	o.steps += p.steps
	o.push(z)
	o.measure()
}

// stopAt returns the first stop that is at least so many steps along.
func (o *Orbit) stopAt(steps int64) int {
	hidden := int64(0)
	for _, l := range o.laps {
		if int64(l.from)+hidden >= steps {
			break
		}
		hidden = min(hidden+o.periods[l.period].steps-1, steps-int64(l.from)-1)
	}
	return int(steps - hidden)
}
