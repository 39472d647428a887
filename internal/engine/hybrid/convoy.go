package hybrid

import (
	"cmp"
	"math"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// Convoy takes travelers along a track together, in the vector kernel. Each goes as far as it would alone.
type Convoy struct {
	batch   kernel.OffsetBatch
	program [convoySteps]kernel.OffsetStep
}

const (
	convoySteps = 8
	// Above boarding few skips hold. Below leaving they are worth going back for, and no power has underflowed.
	boarding, leaving = 0x1p-40, 0x1p-56
)

// Boards reports whether a convoy would be quicker for the traveler than going on alone.
func (t *Traveler) Boards() bool {
	return !t.Derives && t.stop > 0 && t.offset.E == 0 && wide.Norm(t.offset.M) > boarding
}

// Order sorts travelers so that those who can share a convoy are together.
func Order(a, b *Traveler) int {
	if a.on != b.on {
		return cmp.Compare(a.track(), b.track())
	}
	return a.stop - b.stop
}

// track returns the index of its track among the restarts, or −1.
func (t *Traveler) track() int { return slices.Index(t.ref.restart, t.on) }

// Take moves the first of some travelers, in Order, and as many others as can join it. It returns how many those are.
func (v *Convoy) Take(travelers []*Traveler, escort func(*kernel.OffsetBatch), bailout2 float64, canceled func() bool) (taken int) {
	b, first := &v.batch, travelers[0]
	for ; taken < min(len(travelers), kernel.CountLanes) && travelers[taken].on == first.on; taken++ {
		t := travelers[taken]
		c := t.c.Float()
		b.X[taken], b.Y[taken], b.CX[taken], b.CY[taken], b.Stop[taken] = real(t.offset.M), imag(t.offset.M), real(c), imag(c), float64(t.stop)
	}
	for i := taken; i < kernel.CountLanes; i++ {
		b.Stop[i] = -1
	}
	b.Least2.Set(leaving * leaving)
	b.Most2.Set(2 * large * large)
	b.Bailout2.Set(bailout2)
	b.One.Set(1)
	last := len(first.on.stops) - 1
	for stop, runs := first.stop, 1; stop < last && (runs%1024 != 0 || !canceled()); runs++ {
		b.Program = v.program[:min(convoySteps, last-stop)]
		for k := range b.Program {
			compile(&b.Program[k], first.ref.Steps, first.on, stop+k)
		}
		escort(b)
		stop = v.nextStop(stop+len(b.Program), last)
	}
	for i, t := range travelers[:taken] {
		t.arrive(wide.From(complex(b.X[i], b.Y[i])), wide.Matrix{}, wide.Matrix{}, int(b.Stop[i])-t.stop)
	}
	return taken
}

// nextStop returns the first stop, from one on, at which a lane is waiting.
func (v *Convoy) nextStop(from, none int) int {
	next := none
	for _, stop := range &v.batch.Stop {
		if at := int(stop); at == from {
			return at
		} else if at > from {
			next = min(next, at)
		}
	}
	return next
}

func compile(k *kernel.OffsetStep, steps []formula.Step, on *track, n int) {
	s, at := steps[0], &on.stops[n]
	if len(steps) > 1 {
		s = steps[(on.phase+n)%len(steps)]
	}
	k.Stop, k.Earlier, k.Products = float64(n), float64(n-1), int64(s.Power)-2
	k.X, k.Y = at.z.Over(0)
	raisedX, raisedY := at.raised.Over(0)
	k.BaseX = crease(&k.Creases[0], s.Before, k.X)
	k.BaseY = crease(&k.Creases[1], s.Before>>1, k.Y)
	crease(&k.Creases[2], s.After, raisedX)
	crease(&k.Creases[3], s.After>>1, raisedY)
}

// crease sets what a fold does to offsets from a real part, and returns that part folded. A fold's bits for y are one above those for x.
func crease(c *kernel.Crease, f formula.Fold, part float64) float64 {
	c.Flip, c.Floor, c.Negate = 1, math.Inf(-1), 1
	if f&formula.AbsX != 0 {
		c.Flip, c.Floor = math.Copysign(1, part), -2*math.Abs(part)
	}
	if f&formula.NegX != 0 {
		c.Negate = -1
	}
	return part * c.Flip * c.Negate
}
