package reference

import (
	"context"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
)

// segment is a stretch of an orbit as one BLA: the exact step u, and then z = a·u + b·c. Its relative error is
// 2^loadU·|u| + 2^loadC·|c|. For z² + c it also has the term d·u², which squares the first of those errors.
type segment struct {
	start, span int   // in points
	length      int64 // in steps
	first       kind.Point
	load        float64 // that of the first step, were it made linear

	a, b         wide.Matrix
	loadU, loadC float64
	d            wide.Complex
	linear       bool // it must do without d

	drafts int // the index of its first
}

// draft is a BLA that waits for the others from its point.
type draft struct {
	WideBLA
	d      complex128
	length int64
	span   int32
}

const (
	// shortestBLA is in steps, since a BLA costs about four.
	shortestBLA = 5
	// squareLevels keeps d, and its products, within float64's range.
	squareLevels = 900
	// clearly is the levels by which two loads must differ to count as different.
	clearly = 2
)

// builder makes the BLAs of one orbit. It reads the orbit once, and merges segments across the steps of least load
// first. So BLAs come to follow the orbit's periods, whose ends are its deepest dips toward 0, and near a minibrot
// a whole period is one BLA. Across equal loads it merges in pairs, which keeps the tree balanced.
type builder struct {
	*Table
	tolerance float64
	periods   []period
	laps      []lap     // those still ahead
	open      []segment // not yet merged; the loads of their first steps fall from one to the next
	drafts    []draft   // those of each open segment in turn, shortest first
}

func (t *Table) addBLAs(ctx context.Context, o *Orbit, tolerance float64) {
	const betweenChecks = 4096
	s := t.sections[len(t.sections)-1]
	b := builder{Table: t, tolerance: tolerance}
	if o.laps != nil {
		b.periods, b.laps = o.laps.periods, o.laps.taken
	}
	for at, leaves := s.first, 0; at < s.last; leaves++ {
		if leaves%betweenChecks == 0 && ctx.Err() != nil {
			return
		}
		leaf := b.leaf(at, s.last)
		for b.mergesBefore(leaf.load) {
			b.merge()
		}
		leaf.drafts = len(b.drafts)
		b.record(&leaf)
		b.open = append(b.open, leaf)
		at += leaf.span
	}
	for len(b.open) > 1 {
		b.merge()
	}
	if len(b.open) == 1 {
		b.close(&b.open[0])
	}
}

// mergesBefore reports whether the last two segments are to be merged before one that starts with a given load.
func (b *builder) mergesBefore(nextLoad float64) bool {
	if len(b.open) < 2 {
		return false
	}
	left, right := &b.open[len(b.open)-2], &b.open[len(b.open)-1]
	balanced := 2*left.span <= 3*right.span
	return right.load < nextLoad-clearly || balanced && right.load < nextLoad+clearly
}

// leaf returns a segment that is not made of others: a step, a lap, or some steps of z² + c.
func (b *builder) leaf(start, last int) segment {
	s := segment{start: start, span: 1, length: 1, first: b.Point(start), a: wide.Identity()}
	s.b = s.first.ByC()
	s.load = b.kind.Load(s.first, b.tolerance)
	s.loadU, s.loadC = wide.Bottom, wide.Bottom
	switch {
	case !b.kind.Quadratic:
		s.linear = true
	case len(b.laps) == 0:
		b.lengthen(&s, last)
	case int(b.laps[0].from) > start:
		b.lengthen(&s, min(last, int(b.laps[0].from)))
	default:
		p := &b.periods[b.laps[0].period]
		s.length = p.steps
		s.a, s.b = wide.Multiplying(b.laps[0].gain), p.byC
		s.loadU, s.loadC = p.loadU, p.loadC
		s.linear = true
		b.laps = b.laps[1:]
	}
	return s
}

// lengthen is merge for the next few steps of z² + c, in plain float64, which is ten times as quick.
// It stops short of any dip that a BLA should start from.
func (b *builder) lengthen(s *segment, last int) {
	const (
		longest             = 16
		shallowDip, deepDip = 0x1p-3, 0x1p-20
		noLoad              = 0x1p-900
	)
	startSize := 2 * wide.Norm(s.first.Z.Float())
	ka, kb, kd := complex(1, 0), complex(1, 0), complex(0, 0)
	loadU, loadC := noLoad, noLoad
	for ; s.span < longest && s.start+s.span < last; s.span++ {
		point := &b.Points[s.start+s.span]
		twoZ := complex(point.X2, point.Y2)
		size := wide.Norm(twoZ)
		rivalsStart := 4*size < startSize
		if s.span >= longest/2 { // it is long enough to end at a lesser dip
			rivalsStart = size < 4*startSize
		}
		isDip := size < deepDip || (size < shallowDip && rivalsStart)
		if isDip || point.Follow == kernel.Never {
			break
		}
		load := 1 / size
		loadU += wide.Norm(ka) * load
		loadC += wide.Norm(kb) * load
		kd = twoZ*kd + ka*ka
		ka = twoZ * ka
		kb = twoZ*kb + 1
		s.linear = s.linear || nearEscape(point)
	}
	s.length = int64(s.span)
	s.a, s.b = wide.Multiplying(wide.From(ka)), wide.Multiplying(wide.From(kb))
	s.d = wide.From(kd)
	s.loadU, s.loadC = wide.Level(loadU), wide.Level(loadC)
}

// nearEscape reports a point that only the smallest offsets may pass unseen.
func nearEscape(p *kernel.Point) bool {
	const farOut = 16
	return p.Follow == kernel.Never || wide.Norm(complex(p.X2, p.Y2)) > farOut
}

// merge joins the last two open segments, by making the second's exact step linear.
func (b *builder) merge() {
	const grazing = 0x1p-16
	left, right := &b.open[len(b.open)-2], &b.open[len(b.open)-1]
	b.close(right)
	joint := &b.Points[right.start]
	step := b.kind.Derivative(right.first, wide.Complex{})

	// The error of all of right, for each unit of the z that enters it.
	load := wide.AddLevels(right.load, right.loadU+step.Level())
	if joint.Follow == kernel.Never && joint.Rebase < kernel.SizeOf(grazing) {
		load = -wide.Bottom // a pixel may escape here, so nothing may pass over it
	}
	left.loadU = wide.AddLevels(left.loadU, left.a.Level()+load)
	left.loadC = wide.AddLevels(wide.AddLevels(left.loadC, right.loadC), left.b.Level()+load)

	if e := right.first.Expansion; e != nil { // its term in z·c is lost too
		left.loadC = wide.AddLevels(left.loadC, e.ByCZ[0].Level()-step.Level())
	}

	byZ := right.a.Mul(step)
	left.linear = left.linear || right.linear || nearEscape(joint)
	if !left.linear { // right's u is 2Z·z + z², for z = a·u + d·u²
		a, twoZ := left.a.Complex(), step.Complex()
		ofSquare := right.a.Complex().Add(right.d.Mul(twoZ.Mul(twoZ)))
		left.d = byZ.Complex().Mul(left.d).Add(a.Mul(a).Mul(ofSquare))
	}
	left.a.Then(&byZ)
	left.b.Then(&byZ)
	left.b.Include(&right.b)
	left.span += right.span
	left.length += right.length
	b.open = b.open[:len(b.open)-1]
	b.record(left)
}

// record drafts the last open segment as it stands, in place of a shorter draft whose radii are hardly greater.
func (b *builder) record(s *segment) {
	const toSize = 0.5 // levels, since a Size is that of the larger part, and at least |z|/√2
	if s.length < shortestBLA {
		return
	}
	if b.kind.Quadratic && s.first.Z.M == 0 && s.start == b.sections[len(b.sections)-1].first {
		end := b.Z(s.start + s.span)
		b.beginnings = append(b.beginnings, beginning{s.length, s.a.Complex(), s.b.Complex(), end, s.loadU, s.loadC})
	}
	bound, cRadius := b.tolerance-s.loadU, b.tolerance-s.loadC-toSize
	if s.span == 1 { // a lap, which was taken only because it leaves room for c
		bound += overdrawn
		cRadius = 0
	}
	d := draft{length: s.length, span: int32(s.span)}
	if gain := s.a.Level(); !s.linear && gain > -squareLevels && max(gain, 0)+s.loadU < squareLevels {
		bound -= b.tolerance/2 + 0.5 // the error is now the square of what it was, and at most twice that
		d.d = s.d.Float()
	}
	d.WideBLA = WideBLA{s.a, s.b, SizeAt(b.kind.Radius(s.first, bound) - toSize), SizeAt(cRadius)}
	if len(b.drafts) > s.drafts {
		old := &b.drafts[len(b.drafts)-1]
		if old.span > 1 && old.Radius-d.Radius < Octave/2 && old.CRadius-d.CRadius < Octave/2 {
			*old = d
			return
		}
	}
	b.drafts = append(b.drafts, d)
}

// close moves the drafts of the last open segment, which will get no more, into the table.
func (b *builder) close(s *segment) {
	drafts := b.drafts[s.drafts:]
	b.drafts = b.drafts[:s.drafts]
	if len(drafts) == 0 {
		return
	}
	first := len(b.BLAs)
	for i := range drafts {
		b.BLAs = append(b.BLAs, drafts[i].inFloat64())
		b.WideBLAs = append(b.WideBLAs, drafts[i].WideBLA)
		if i > 0 {
			b.BLAs[first+i-1].Longer = b.BLAs[first+i].Radius
		}
	}
	b.endBLAs()
	point := &b.Points[s.start]
	point.BLA = int32(first)
	point.Radius = b.BLAs[first].Radius
	if b.StartsLap(s.start) { // what cannot take it must rebase
		point.Rebase = min(point.Rebase, point.Radius)
		point.Follow = min(point.Follow, max(point.Radius, Octave)-Octave)
	}
}

// inFloat64 returns the BLA as the kernel of z² + c takes it. If float64 cannot hold it, its radii are 0.
func (d *draft) inFloat64() kernel.BLA {
	bla := kernel.BLA{D: d.d, Span: d.span, Length: d.length}
	if min(d.Radius, d.CRadius) > SizeAt(tinyLevel) && max(d.A.Level(), d.B.Level()) < -tinyLevel {
		bla.A, bla.B = d.A.Complex().Float(), d.B.Complex().Float()
		bla.Radius = kernel.Size(min(d.Radius, SizeAt(0)))
		bla.CRadius = kernel.Size(min(d.CRadius, SizeAt(0)))
	}
	return bla
}

// endBLAs closes a point's run of BLAs with one that never holds.
func (t *Table) endBLAs() {
	t.BLAs = append(t.BLAs, kernel.BLA{})
	t.WideBLAs = append(t.WideBLAs, WideBLA{Radius: Zero})
}
