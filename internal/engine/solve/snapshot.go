package solve

import (
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// snapshots are the latest states of a perturbed batch, a spacing of checkpoints apart, or further after a long BLA.
// They are quick to take. Only when pixels leave the batch do the last few become their checkpoints.
type snapshots struct {
	ring  []snapshot
	taken int

	recent  []*snapshot // those that are to become checkpoints, the oldest first
	within  []snapshot  // the ones among them that lie within BLAs
	retrace *batch      // which finds those
}

type snapshot struct {
	x, y     [kernel.PerturbedLanes]float64
	at, unit int
	steps    int64

	// A lane's point is base + scale·(x + iy). These are set only once they are needed.
	base  complex128
	scale float64
}

// begin makes room for a tail, with a snapshot at each end.
func (s *snapshots) begin(p *perturbedPool) {
	length := int((kernel.TailSteps+p.checkpointSpacing-1)/p.checkpointSpacing) + 2
	s.ring = slices.Grow(s.ring[:0], length)[:length]
	s.within = slices.Grow(s.within[:0], length)
	if s.retrace == nil {
		s.retrace = new(batch)
	}
	s.retrace.begin(p)
}

func (s *snapshots) numbered(k int) *snapshot { return &s.ring[k%len(s.ring)] }

func (s *snapshot) take(b *batch) {
	s.x, s.y = b.X, b.Y
	s.at, s.unit = int(b.At), b.unit
	s.steps = b.Steps
}

// add takes one, and tells the batch when the next is due.
func (s *snapshots) add(b *batch) {
	s.numbered(s.taken).take(b)
	s.taken++
	b.StopAt = b.Steps + b.pool.checkpointSpacing
}

// restart is for a batch whose lanes have new pixels.
func (s *snapshots) restart(b *batch) {
	s.taken = 0
	s.add(b)
}

// leaveTrails adds to that of each pixel of the batch, up to its present point.
func (s *snapshots) leaveTrails(b *batch) {
	p := b.pool
	s.findRecent(b)
	for _, shot := range s.recent {
		shot.base = p.Table.Value(shot.at)
		shot.scale = real(wide.Shift(1, shot.unit))
	}
	for lane := range min(len(b.members), kernel.PerturbedLanes) {
		m := &b.room[lane]
		trail := p.trailOf(m.index)
		for _, shot := range s.recent {
			z := shot.base + wide.Along(shot.scale, complex(shot.x[lane], shot.y[lane]))
			trail.add(checkpoint{z, m.n + shot.steps})
		}
	}
}

// findRecent lists those that would cover a tail that ended now.
func (s *snapshots) findRecent(b *batch) {
	if s.numbered(s.taken-1).steps < b.Steps {
		s.add(b)
	}
	horizon := b.Steps - (kernel.TailSteps - 1)
	oldest := s.taken - 1
	for oldest > 0 && s.numbered(oldest).steps > horizon {
		oldest--
	}
	s.recent = append(s.recent[:0], s.numbered(oldest))
	s.within = s.within[:0]
	for k := oldest + 1; k < s.taken; k++ {
		from, to := s.numbered(k-1), s.numbered(k)
		if overdue := to.steps - from.steps - b.pool.checkpointSpacing; overdue > 1 { // the kernel may take two steps as one move
			s.fillGap(b, from, horizon, to.steps)
		}
		s.recent = append(s.recent, to)
	}
}

// fillGap takes the batch's way again from a snapshot up to an end, by shorter BLAs, and adds those that it lacks
// from a horizon on.
func (s *snapshots) fillGap(b *batch, from *snapshot, horizon, end int64) {
	spacing := b.pool.checkpointSpacing
	s.retrace.restore(b.members, from)
	for steps := max(from.steps+spacing, horizon); steps < end; steps += spacing {
		s.retrace.moveTo(steps)
		s.within = s.within[:len(s.within)+1]
		shot := &s.within[len(s.within)-1]
		shot.take(s.retrace)
		s.recent = append(s.recent, shot)
	}
}

// restore puts some pixels where a snapshot had them. It holds them in units, which serve at any depth.
func (b *batch) restore(members []member, from *snapshot) {
	b.members = members
	b.inUnits = true
	b.X, b.Y = from.x, from.y
	b.At, b.unit = int64(from.at), from.unit
	b.Steps = from.steps
	b.Columns = kernel.Columns{} // no derivative is wanted
	size := kernel.Size(0)
	for lane, m := range members {
		b.CX[lane], b.CY[lane] = real(m.c), imag(m.c)
		size = max(size, kernel.SizeOf(wide.Norm(m.c)))
	}
	b.setSizeOfC(size)
	b.pad()
}

// moveTo goes on to exactly so many steps, along a way that the whole batch has taken before.
func (b *batch) moveTo(steps int64) {
	t := b.pool.Table
	for b.Steps < steps {
		at := int(b.At)
		bla := t.LongestWithin(at, b.top(), b.cSize, steps-b.Steps)
		rebase, _ := t.Thresholds(at)
		if restart := t.RestartFrom(at); at != restart && (b.top() >= rebase || bla < 0 && t.StartsLap(at)) {
			b.rebaseInUnits(int64(restart))
			continue
		}
		b.moveBy(bla)
	}
}
