package reference

import (
	"context"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// segment is a stretch of the reference in which one exact step, u = z·(2Z + z), is followed by
// linear ones, giving A·u + B·c. Dropping z² beside 2Z·z costs a relative error of |z/2Z| a step,
// and the loads are the levels of those errors' sums, per unit of u and of c. Adding D·u² squares the first.
type segment struct {
	start, span  int          // stops
	length       int64        // steps
	twoZ         wide.Complex // at start
	depth        float64      // its level
	a, b, d      wide.Complex
	straight     bool // it must do without D
	loadU, loadC float64
	skip         int32 // 1 + the index of the longest draft from start, or 0
}

// draft is a finished segment. Those from one stop are linked, longest first.
type draft struct {
	WideSkip
	d             complex128
	length        int64
	span, shorter int32
}

const (
	leafLength   = 16  // the most steps in a segment that is not made of others
	shortestSkip = 5   // a skip costs about four steps
	curveLevels  = 900 // keeps D within float64's range
	clearlyLower = 2   // levels by which two dips of |Z| must differ to count as different
)

type skipBuilder struct {
	*Table
	tolerance float64
	periods   []period
	laps      []lap // those still ahead
	drafts    []draft
	open      []segment // not yet merged; their starts lie ever less deep
}

// addSkips merges segments across their shallowest dips of |Z| first, so that they come to follow
// the orbit's periods, and across equal dips in pairs, so that the tree stays balanced.
func (t *Table) addSkips(ctx context.Context, o *Orbit, first int, tolerance float64) error {
	last := len(t.Stops) - 1
	b := skipBuilder{Table: t, tolerance: tolerance, periods: o.periods, laps: o.laps, drafts: make([]draft, 0, (last-first)/6+2*len(o.laps))}
	for at, leaves := first, 1; at < last; leaves++ {
		if leaves%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		leaf := b.leaf(at, last)
		for b.mergesBefore(leaf.depth) {
			b.merge()
		}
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
	return nil
}

func (b *skipBuilder) mergesBefore(nextDepth float64) bool {
	if len(b.open) < 2 {
		return false
	}
	left, right := &b.open[len(b.open)-2], &b.open[len(b.open)-1]
	if right.depth > nextDepth+clearlyLower {
		return true
	}
	balanced := 2*left.span <= 3*right.span
	return balanced && right.depth > nextDepth-clearlyLower
}

func (b *skipBuilder) leaf(start, last int) segment {
	s := segment{start: start, span: 1, twoZ: twice(b.At(start))}
	s.depth = s.twoZ.Level()
	if len(b.laps) > 0 && int(b.laps[0].from) == start {
		p := &b.periods[b.laps[0].period]
		s.length, s.a, s.b, s.loadU, s.loadC, b.laps = p.steps, b.laps[0].gain, p.slope, p.loadU, p.loadC, b.laps[1:]
		s.straight = true
		return s
	}
	if len(b.laps) > 0 {
		last = min(last, int(b.laps[0].from))
	}
	startSize := wide.Norm(s.twoZ.Float())
	ka, kb, kd, loadU, loadC := complex(1, 0), complex(1, 0), complex(0, 0), 0x1p-900, 0x1p-900
	for ; s.span < leafLength && start+s.span < last; s.span++ {
		stop := &b.Stops[start+s.span]
		twoZ := complex(stop.X2, stop.Y2)
		size := wide.Norm(twoZ)
		dip := size < 0x1p-3 && (size < 0x1p-20 || 4*size < startSize || s.span >= leafLength/2 && size < 4*startSize)
		if dip || stop.Follow == Never {
			break
		}
		inverse := 1 / size
		loadU, loadC = loadU+wide.Norm(ka)*inverse, loadC+wide.Norm(kb)*inverse
		ka, kb, kd = twoZ*ka, twoZ*kb+1, twoZ*kd+ka*ka
		s.straight = s.straight || nearEscape(stop)
	}
	s.length = int64(s.span)
	s.a, s.b, s.d, s.loadU, s.loadC = wide.From(ka), wide.From(kb), wide.From(kd), wide.Level(loadU), wide.Level(loadC)
	return s
}

// nearEscape reports a stop that only the smallest offsets may pass unseen.
func nearEscape(s *kernel.Stop) bool { return s.Follow == Never || wide.Norm(complex(s.X2, s.Y2)) > 16 }

// merge joins the last two open segments, making the second's exact step linear.
func (b *skipBuilder) merge() {
	left, right := &b.open[len(b.open)-2], &b.open[len(b.open)-1]
	b.close(right)
	load := addLevels(-right.depth, right.loadU+right.depth)
	if b.Stops[right.start].Rebase < kernel.SizeOf(0x1p-16) && b.Stops[right.start].Follow == Never {
		load = -wide.Bottom // a pixel may escape here, so nothing may pass over it
	}
	left.loadU = addLevels(left.loadU, left.a.Level()+load)
	left.loadC = addLevels(addLevels(left.loadC, right.loadC), left.b.Level()+load)
	slope := right.a.Mul(right.twoZ)
	// Right's u is 2Z·z + z², for z = a·u + d·u².
	squared := left.a.Mul(left.a)
	left.d = slope.Mul(left.d).Add(squared.Mul(right.a.Add(right.d.Mul(right.twoZ.Mul(right.twoZ)))))
	left.straight = left.straight || right.straight || nearEscape(&b.Stops[right.start])
	left.a, left.b = slope.Mul(left.a), slope.Mul(left.b).Add(right.b)
	left.span, left.length = left.span+right.span, left.length+right.length
	b.open = b.open[:len(b.open)-1]
	b.record(left)
}

// record drafts the segment as it stands, in place of a shorter draft that reaches no further.
func (b *skipBuilder) record(s *segment) {
	if s.length < shortestSkip {
		return
	}
	if s.start == b.Restart && s.twoZ.M == 0 {
		b.beginnings = append(b.beginnings, beginning{s.length, s.a, s.b, b.At(s.start + s.span), s.loadU, s.loadC})
	}
	// |z|·(|2Z| + |z|) is within the bound on u if each term is within half of it.
	bound, cReach := b.tolerance-s.loadU-1, b.tolerance-s.loadC-0.5
	if s.span == 1 { // a lap, which was taken only because it leaves room for c
		bound, cReach = bound+overdrawn, 0
	}
	curve := complex128(0)
	if gain := s.a.Level(); !s.straight && gain > -curveLevels && max(gain, 0)+s.loadU < curveLevels {
		bound, curve = bound-b.tolerance/2-0.5, s.d.Float()
	}
	reach := min(bound-s.depth, bound/2) - 0.5
	d := draft{WideSkip{s.a, s.b, GradeAt(reach), GradeAt(cReach)}, curve, s.length, int32(s.span), s.skip}
	if s.skip > 0 {
		if old := &b.drafts[s.skip-1]; old.span > 1 && old.Reach-d.Reach < Octave/2 && old.CReach-d.CReach < Octave/2 {
			d.shorter = old.shorter
			*old = d
			return
		}
	}
	b.drafts = append(b.drafts, d)
	s.skip = int32(len(b.drafts))
}

// close moves the drafts of a stop that will get no more into the table.
func (b *skipBuilder) close(s *segment) {
	if s.skip == 0 {
		return
	}
	first := len(b.Skips)
	for i := s.skip; i > 0; i = b.drafts[i-1].shorter {
		b.Skips, b.WideSkips = append(b.Skips, kernel.Skip{}), append(b.WideSkips, WideSkip{})
	}
	reach := kernel.Size(0)
	for i, at := s.skip, len(b.Skips)-1; i > 0; i, at = b.drafts[i-1].shorter, at-1 {
		d := &b.drafts[i-1]
		skip := kernel.Skip{D: d.d, Longer: reach, Span: d.span, Length: d.length}
		if d.Reach > GradeAt(-1000) && d.CReach > GradeAt(-1000) && max(GradeOf(d.A), GradeOf(d.B)) < GradeAt(1000) {
			skip.A, skip.B = d.A.Float(), d.B.Float()
			skip.Reach, skip.CReach = kernel.Size(min(d.Reach, GradeAt(0))), kernel.Size(min(d.CReach, GradeAt(0)))
		}
		b.Skips[at], b.WideSkips[at], reach = skip, d.WideSkip, skip.Reach
	}
	stop := &b.Stops[s.start]
	stop.Skip, stop.Reach = int32(first), reach
	if b.Skips[first].Span == 1 { // what cannot take a lap must rebase
		stop.Rebase, stop.Follow = min(stop.Rebase, reach), min(stop.Follow, max(reach, Octave)-Octave)
	}
	b.endSkips()
}

// endSkips closes a stop's run of skips with one that never holds.
func (t *Table) endSkips() {
	t.Skips = append(t.Skips, kernel.Skip{})
	t.WideSkips = append(t.WideSkips, WideSkip{Reach: GradeAt(wide.Bottom)})
}
