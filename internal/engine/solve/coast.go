package solve

import (
	"math/bits"

	"cardioid/internal/engine/kernel"
)

// Neighbors mostly escape within a few blocks of each other. To give each a lane of the unchecked batch, and to take
// it back, costs as much as 150 steps. So pixels that have set out together first coast: they take unchecked steps
// where they are, and each that would escape waits there for one checked block of them all.

// mostCoasts bounds that, since an interior pixel is better off in the batch that looks for cycles.
const mostCoasts = 32

// pace is how soon some pixels escape. Their neighbors are taken to be alike.
type pace int

const (
	quick    pace = iota // within a checked block
	coasting             // while they coast
	slow                 // later, or never
)

// runStarted takes some lanes of the starter as far as they are worth keeping together, and sends on those that
// have not escaped. There is a bit for each lane.
func (p *directPool) runStarted(lanes uint64) {
	const recheckEvery = 8 // batches
	p.started++
	switch {
	case p.pace == slow && p.started%recheckEvery != 0 && p.mayWaitUnchecked():
		p.waitFromStarter(lanes)
	case p.pace != quick && p.mayCoast():
		p.pace = p.coastFirst(lanes)
	default:
		p.pace = p.checkFirst(lanes)
	}
}

// checkFirst takes a checked block, and lets the lanes that it leaves coast if they are many. It returns their pace.
func (p *directPool) checkFirst(lanes uint64) pace {
	const worthCoasting = kernel.CheckedLanes / 2 // lanes
	open := p.finishEscaping(&p.starter.CheckedBatch, lanes)
	if p.mayCoast() && bits.OnesCount64(open) >= worthCoasting {
		p.starter.takeCounts()
		return p.coastFirst(open)
	}
	p.sendOnStarted(open)
	if open == lanes {
		return slow
	}
	return quick
}

// coastFirst lets lanes coast, and then takes a checked block if any has stopped. It returns their pace.
func (p *directPool) coastFirst(lanes uint64) pace {
	moving, coasts := p.coast(lanes)
	if moving == lanes {
		p.waitFromStarter(lanes)
		return slow
	}
	p.sendOnStarted(p.finishEscaping(&p.starter.CheckedBatch, lanes))
	if coasts == 1 {
		return quick
	}
	return coasting
}

// waitFromStarter takes lanes that have had no checked block since they last moved.
func (p *directPool) waitFromStarter(lanes uint64) {
	b := &p.starter.CheckedBatch
	p.leaveStarterTrails(lanes)
	for ; lanes != 0; lanes &= lanes - 1 {
		lane := firstLane(lanes)
		p.waitFrom(b, lane, int64(b.Before[lane]))
	}
}

// mayWaitUnchecked reports whether a pixel that has just set out is fit for the unchecked batch. Those of a series
// may already have escaped, or lie within a round or below the floor.
func (p *directPool) mayWaitUnchecked() bool {
	return p.Table == nil && p.starter.Taken[0] < float64(p.Limit)
}

// mayCoast needs the limit to lie beyond the first block, so that a lane which that leaves open has not escaped.
func (p *directPool) mayCoast() bool {
	return p.Kind.Quadratic && !p.Distances && !p.extended && !p.far && p.starter.Taken[0]+kernel.Block < float64(p.Limit)
}

func (p *directPool) sendOnStarted(lanes uint64) {
	p.leaveStarterTrails(lanes)
	p.sendOn(&p.starter.CheckedBatch, lanes)
}

// takeCounts readies the lanes to go on after a checked block.
func (b *starter) takeCounts() {
	for lane, count := range &b.Counts {
		b.Before[lane] = float64(count)
	}
}

// coast returns the lanes that never stopped, and how often it ran the kernel.
func (p *directPool) coast(lanes uint64) (moving uint64, coasts int) {
	const mostIdle = 2 * kernel.CheckedLanes // coasts that lanes have sat out
	b := &p.starter.CheckedBatch
	moving = lanes
	for idle := 0; coasts < mostCoasts && idle < mostIdle && moving != 0; coasts++ {
		if p.Texture != nil {
			p.starter.history.record(b, firstLane(moving))
		}
		p.kernels.Coast(b)
		moving &= b.Moved
		p.Work.add(kernel.CoastSteps, kernel.CheckedLanes, bits.OnesCount64(moving))
		idle += kernel.CheckedLanes - bits.OnesCount64(moving)
	}
	return moving, coasts
}
