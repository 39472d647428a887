package reference

import (
	"context"
	"math"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/wide"
)

// An orbit of z² + c that comes near 0 again repeats its own beginning, up to one of that beginning's record lows.
// Such a stretch is a lap. It is a power series in z², so it can be taken in one move, in full precision, and none of
// the points within it is computed or stored. An orbit among nested minibrots then takes billions of steps in
// little time and memory. The table can cross a lap only by its one BLA, so that must hold for the whole view.

// laps is what an orbit knows of its periods, and the laps that it has taken.
type laps struct {
	periods []period
	taken   []lap
	demand  demand  // the most that those ask of a view
	spent   float64 // on moves so far, in steps

	// These describe the beginning so far.
	lowest float64 // the level of its last record low
	loadU  float64 // as a segment has it
	grazes bool
}

// period is the beginning of an orbit, up to a record low of |Z|.
type period struct {
	steps   int64
	byC     wide.Matrix
	weakest float64
	// The loads are a segment's. Each term of the series is at most 2^loadU·|z²| times the one before.
	loadU, loadC float64
	grazes       bool // a point is so near the circle of radius 2 that its neighbors may lie beyond

	series *fixed.Series
	owed   float64 // what laps would have saved since the series was made
	missed float64 // what the orbit had spent when it last went without one
	widest float64 // the level of the largest z² at such a time
}

// lap is a move from one stored point to the next.
type lap struct {
	from, period int32
	gain         wide.Complex // by z²
}

// demand is what a lap's BLA asks of a view.
type demand struct {
	error, loadC float64
	grazes       bool
}

// leeway is what a view can allow. Its sizes are levels.
type leeway struct {
	radius    float64 // of its offsets
	tolerance float64 // of a BLA's relative error, without any bottleneck
	weakest   float64 // the least gain of its orbit, if that is known ahead
	bailout   float64
}

const (
	shortestLap = 64
	longestLap  = 1 << 24
	// A lap's BLA must be well within float64's range, or so far beyond it that only offsets with a unit meet it.
	narrowLevels, wideLevels = 900, 1000
	// overdrawn is the levels by which a lap's BLA may err more than others.
	// Pixels that still cannot take it rebase early, which costs as many bits.
	overdrawn = 4
	// roomForC is the levels by which a new lap's radius in c must exceed the view's. A lap that is already taken
	// serves until half of them are used, so that a little zooming out needs no new orbit.
	roomForC = 12
)

func newLaps() *laps { return &laps{demand: demand{error: wide.Bottom}, loadU: wide.Bottom} }

// toleranceAt returns the level of a BLA's greatest error, on an orbit whose least gain is given.
// A bottleneck magnifies earlier errors by as much as it shrinks the gain, so the tolerance shrinks with the gain.
func (l leeway) toleranceAt(weakest float64) float64 {
	const (
		unnoticed = 14 // levels: so much is usual, and the errors of real orbits are that far below their bound
		farthest  = 20 // levels: by then a BLA is about as precise as a step
	)
	shrunk := -min(weakest, l.weakest)
	return math.Floor(l.tolerance - min(max(shrunk-unnoticed, 0), farthest))
}

// allows reports whether a lap may be taken or, with more slack, whether one that is taken may be kept.
func (l leeway) allows(d demand, weakest float64, taken bool) bool {
	most := l.toleranceAt(weakest) + overdrawn + 1 // the tolerance was rounded down
	mostC := l.toleranceAt(weakest) - roomForC
	if taken {
		most += overdrawn / 2
		mostC += roomForC / 2
	}
	mayEscapeWithin := d.grazes && l.bailout < fixed.Escape
	return d.error <= most && l.radius+d.loadC <= mostC && !mayEscapeWithin
}

// list returns the laps taken.
func (l *laps) list() []lap {
	if l == nil {
		return nil
	}
	return l.taken
}

// serves reports whether the laps taken so far will do for a view.
func (o *Orbit) serves(view leeway) bool {
	return len(o.laps.list()) == 0 || view.allows(o.laps.demand, o.growth.weakest, true)
}

// note takes in an orbit's last point, and the level of its gain, before its growth has measured those.
func (l *laps) note(o *Orbit, gain float64) {
	const nearTwo = 4 * (1 - 0x1p-12) // squared
	if o.steps > longestLap {
		return
	}
	g := &o.growth
	level := o.points.lastLevel
	if level < l.lowest-1 {
		l.lowest = level
		narrow := max(l.loadU, g.spread, gain, g.derivative.Level()) < narrowLevels
		if o.steps >= shortestLap && (narrow || min(l.loadU, g.spread) > wideLevels) {
			l.periods = append(l.periods, period{
				steps: o.steps, byC: g.derivative, weakest: min(g.weakest, gain),
				loadU: l.loadU, loadC: g.spread, grazes: l.grazes, missed: l.spent, widest: wide.Bottom,
			})
		}
	}
	l.loadU = wide.AddLevels(l.loadU, gain-level-1)
	l.grazes = l.grazes || level > 0 && wide.Abs2(o.points.last.Float()) > nearTwo
}

// demandAt is given the level of z² at the lap's start.
func (p *period) demandAt(square float64) demand { return demand{square + p.loadU, p.loadC, p.grazes} }

func (p *period) holds(square float64) bool { return p.series != nil && square <= p.series.Radius() }

// take moves an orbit by a lap of at most so many steps. It reports false if a step is due instead.
func (l *laps) take(ctx context.Context, o *Orbit, view leeway, steps int64) bool {
	if o.stored.left() > 0 {
		index := o.stored.lapAhead()
		if index < 0 || index >= len(l.periods) {
			return false
		}
		gain := o.stored.next()
		l.add(o, index, o.stored.next(), gain)
		return true
	}
	index := l.choose(ctx, o, view, steps)
	if index < 0 {
		if ctx.Err() != nil { // a step in place of a canceled series would make the orbit depend on timing
			return true
		}
		l.spent++
		return false
	}
	series := l.periods[index].series
	z, gain := series.Apply(o.stepper)
	o.computed++
	l.spent += lapCost(series.Terms(), o.Precision)
	l.add(o, index, z, gain)
	return true
}

// choose returns the longest period, of at most so many steps, that the orbit can lap now, or −1.
func (l *laps) choose(ctx context.Context, o *Orbit, view leeway, steps int64) int {
	const quickLevelError = 0.1
	square := 2*o.points.lastLevel + quickLevelError
	chosen := -1
	if len(l.periods) == 0 || square+l.periods[0].loadU > 0 { // as after most steps: no lap starts so far from 0
		return chosen
	}
	for i := range l.periods {
		p := &l.periods[i]
		if p.steps > steps || !view.allows(p.demandAt(square), o.growth.weakest, false) {
			break
		}
		if !p.holds(square) {
			l.owe(ctx, o, p, square)
		}
		if p.holds(square) {
			chosen = i
		}
	}
	return chosen
}

// lapCost is in steps, as measured.
func lapCost(terms, precision int) float64 { return (2*float64(terms) + 20) * handicap(precision) }

// seriesCost is too, for each step of the period. A long series has mostly short coefficients, so its cost grows more
// slowly than the square of its terms. A short one is not worth making early, since each lap costs some precision.
func seriesCost(terms, precision int) float64 {
	const long = 32 // terms
	return (float64(terms*min(terms, long))/4 + 4) * handicap(precision)
}

// handicap is how much slower a series is than a step, since it multiplies without the Fourier transform.
func handicap(precision int) float64 { return max(1, math.Sqrt(float64(precision)/1000)) }

// owe notes a lap that the orbit must go without. A period gets its series once the lack of one has cost as much
// as making it will.
func (l *laps) owe(ctx context.Context, o *Orbit, p *period, square float64) {
	const margin = 2 // levels, for later laps, and for the error of quick levels
	cost := min(l.spent-p.missed, float64(p.steps))
	p.missed = l.spent
	p.widest = max(p.widest, square)
	shift := min(int(-p.widest)-margin, o.Precision)
	bitsPerTerm := float64(shift) - p.loadU - margin
	terms := 1 + int(float64(o.Precision-shift)/bitsPerTerm)
	p.owed += max(0, cost-lapCost(terms, o.Precision))
	if p.owed <= seriesCost(terms, o.Precision)*float64(p.steps) {
		return
	}
	if series := fixed.NewSeries(ctx, o.C, o.Precision, p.steps, shift, terms); series != nil {
		p.series = series
		p.owed = 0
	}
}

// add adds the point z at which a lap ends.
func (l *laps) add(o *Orbit, index int, z, gain wide.Complex) {
	p := &l.periods[index]
	d := p.demandAt(2 * o.points.lastLevel)
	l.demand = demand{max(l.demand.error, d.error), max(l.demand.loadC, d.loadC), l.demand.grazes || d.grazes}
	l.taken = append(l.taken, lap{int32(o.points.end()), int32(index), gain})

	squaring := o.points.last.Times(2)
	g := &o.growth
	g.weakest = min(g.weakest, g.gainLevel+squaring.Level()+p.weakest)
	g.spread = wide.AddLevels(g.spread, p.loadC)
	o.add(z, p.steps, new(wide.Multiplying(gain.Mul(squaring))), &p.byC)
}

// pointAfter returns the first point that is at least so many steps along.
func (l *laps) pointAfter(steps int64) int {
	hidden := int64(0)
	for _, lap := range l.list() {
		from := int64(lap.from)
		if from+hidden >= steps {
			break
		}
		hidden = min(hidden+l.periods[lap.period].steps-1, steps-from-1)
	}
	return int(steps - hidden)
}
