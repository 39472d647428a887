package solve

import (
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/kernel"
)

// The kernels keep no points of an orbit, and a texture needs its last ones. So a pixel leaves a trail of checkpoints,
// and the points between those are found again by plain steps in float64, for many pixels at once.
//
// From a direct pixel's checkpoint those steps retrace its orbit to the last bit, however far they go. A perturbed
// pixel's checkpoint is Z + z, rounded, and each step from it magnifies that error. So those lie close together.
// An extended pixel's are rounded too, and lie a block apart. That is enough where a step about doubles an error,
// as it does on average; only a block of the steepest steps would lose the points before the next checkpoint.

// checkpoint is an orbit's point after n steps.
type checkpoint struct {
	z complex128
	n int64
}

// trail is a pixel's checkpoints, the oldest first.
type trail []checkpoint

// spacingOfCheckpoints returns the steps that magnify an error by at most 2^28, which leaves a point seven digits.
// A bounded orbit has |z|^p ≤ |c| + |z|, so a step's derivative p·z^(p−1) is about p·(|c| + 2)^(1 − 1/p) at most.
func (p *Problem) spacingOfCheckpoints() int64 {
	const mostLevels, ofTyped = 28, 3
	if p.Kind.Typed != nil { // whose derivative has no such bound
		return ofTyped
	}
	_, c := p.startAt(0)
	power := float64(p.Kind.Degree)
	levelsInStep := math.Log2(power) + math.Log2(cmplx.Abs(c)+2)*(1-1/power)
	return max(1, int64(mostLevels/levelsInStep))
}

// add appends a checkpoint. Before the trail grows, it drops those that no tail can need any more.
func (t *trail) add(c checkpoint) {
	if len(*t) == cap(*t) {
		t.dropOld(c.n)
	}
	*t = append(*t, c)
}

func (t *trail) dropOld(n int64) { *t = slices.Delete(*t, 0, max(0, t.start(n))) }

// start returns the index of the checkpoint from which to find a tail that ends at step n, or −1 if none is so old.
func (t trail) start(n int64) int {
	i := len(t) - 1
	for i >= 0 && t[i].n > n-(kernel.TailSteps-1) {
		i--
	}
	return i
}

// trails lends one to each pixel of a tile that needs it.
// That which came back last goes out first, so most are in the cache.
type trails struct {
	numbers [TileSide * TileSide]int16 // by slot: 1 + the index in all, or 0
	all     [TileSide * TileSide]trail
	lent    int16   // how many have ever been lent
	back    []int16 // the numbers of those that are free again
}

func (t *trails) reset() {
	clear(t.numbers[:])
	t.lent = 0
	t.back = t.back[:0]
}

// trailOf returns a pixel's, which is empty at first.
func (s *Solver) trailOf(index int) *trail {
	t := s.trails
	number := &t.numbers[s.tile.slotOf(index)]
	if *number != 0 {
		return &t.all[*number-1]
	}
	if last := len(t.back) - 1; last >= 0 {
		*number = t.back[last]
		t.back = t.back[:last]
	} else {
		t.lent++
		*number = t.lent
	}
	lent := &t.all[*number-1]
	*lent = (*lent)[:0]
	return lent
}

// takeTrail returns that of a pixel that is finished. It is good until the next call of trailOf.
func (s *Solver) takeTrail(index int) trail {
	t := s.trails
	number := t.numbers[s.tile.slotOf(index)]
	if number == 0 {
		return nil
	}
	t.back = append(t.back, number)
	return t.all[number-1]
}
