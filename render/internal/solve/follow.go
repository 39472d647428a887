package solve

import (
	"slices"

	"cardioid/internal/engine/hybrid"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// follower is a pixel of a formula, on its way along the references.
type follower struct {
	hybrid.Traveler
	index int
	// Where an earlier rebase left it, to notice a cycle by.
	saved      wide.Complex
	savedPhase int
	due        int64
}

// waiting holds the followers until there are enough to fill convoys.
type waiting struct {
	convoy       *hybrid.Convoy
	queue, spare []*follower
	travelers    []*hybrid.Traveler
}

func (p *formulaPool) setOut(index int, offset wide.Complex) {
	const enough = 8 * kernel.CountLanes
	if len(p.spare) == 0 {
		p.spare = append(p.spare, new(follower))
	}
	f := p.spare[len(p.spare)-1]
	p.spare = p.spare[:len(p.spare)-1]
	f.index, f.savedPhase, f.due, f.Derives = index, -1, 0, p.Sloped
	p.Hybrid.SetOut(&f.Traveler, offset)
	p.follow(f)
	if len(p.queue) >= enough {
		for len(p.queue) > enough/2 {
			p.escortAll()
		}
	}
}

// follow takes a pixel on by itself, until it is settled, or float64 will do, or it can join a convoy.
func (p *formulaPool) follow(f *follower) {
	const mostRun = 1 << 16
	bailout2 := p.Bailout * p.Bailout
	for moves := 0; ; moves++ {
		switch {
		case f.Rebased && f.repeats():
			p.stay(f.index, Attracted)
		case f.Large() || wide.Abs2(f.Z.Float()) > bailout2:
			p.enter(f.index, f.Z.Float(), f.N, p.slopesOf(&f.Traveler))
		case f.N >= p.Limit || moves%256 == 0 && p.canceled():
			p.pause(f.index, unstarted, wide.Complex{}, 0)
		case moves > 0 && f.Boards():
			p.queue = append(p.queue, f)
			return
		default:
			ran := f.Run(min(p.Limit-f.N-1, mostRun), bailout2)
			f.Move(p.Limit - f.N)
			p.Work.add(followCost*(ran+4), 1, 1)
			continue
		}
		p.spare = append(p.spare, f)
		return
	}
}

// repeats reports whether a rebase has left it where an earlier one did.
func (f *follower) repeats() bool {
	const same = -40
	if f.Phase == f.savedPhase && f.Z.Sub(f.saved).Level() <= max(f.Z.Level()+same, wide.Bottom) {
		return true
	}
	if f.N >= f.due {
		f.saved, f.savedPhase, f.due = f.Z, f.Phase, 2*f.N
	}
	return false
}

// escortAll takes everyone in the queue as far as a convoy goes. Some then join the queue again.
func (p *formulaPool) escortAll() {
	if p.convoy == nil {
		p.convoy = new(hybrid.Convoy)
	}
	all, steps := p.queue, int64(0)
	slices.SortFunc(all, func(a, b *follower) int { return hybrid.Order(&a.Traveler, &b.Traveler) })
	p.travelers = p.travelers[:0]
	for _, f := range all {
		p.travelers, steps = append(p.travelers, &f.Traveler), steps-f.N
	}
	for left := p.travelers; len(left) > 0; {
		left = left[p.convoy.Take(left, p.Kernels.Escort, p.Bailout*p.Bailout, p.canceled):]
	}
	p.queue = all[:0] // each adds at most itself, so none is overwritten before its turn
	for _, f := range all {
		steps += f.N
		p.follow(f)
	}
	p.Work.add(escortCost*steps, 1, 1)
}

func (p *formulaPool) slopesOf(t *hybrid.Traveler) [2]complex128 {
	if !p.Sloped {
		return [2]complex128{}
	}
	derivative := t.Slope
	if p.Julia {
		derivative = t.Gain.Mul(t.First)
	}
	return [2]complex128{derivative.Apply(p.Right).Float(), derivative.Apply(p.Down).Float()}
}
