package solve

import (
	"iter"
	"math"
	"slices"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// prover shows pixels of the Mandelbrot set to be interior long before their orbits have settled, by
// finding the attracting cycle itself. Pixels that outlast some unchecked blocks queue for it.
type prover struct {
	batch *kernel.DeriveBatch
	queue []directPixel
	// lastFound is the period that the last search proved. It serves the squares that have none of their own yet.
	lastFound int64
	// After a batch with no proof, ever more young pixels are let past, so that slow escapers lose little time.
	letPast, backOff int
	searching        int64   // the work that the tile has spent on seeking periods
	tried            []int64 // the periods that the queue has had
	latest           proof
	room             [kernel.UncheckedLanes]fit
}

// proof is a pixel that is interior, and about where its cycle lies.
type proof struct {
	index int
	cycle cycle.Cycle
}

// takeLatest returns the latest proof, once.
func (v *prover) takeLatest() (taken proof, ok bool) {
	taken = v.latest
	v.latest = proof{}
	return taken, taken.cycle.Period > 0
}

func (v *prover) reset() { *v = prover{batch: v.batch, queue: v.queue, tried: v.tried} }

// wantsProof is asked of a pixel that has taken n steps.
func (p *directPool) wantsProof(index int, n int64) bool {
	const young = 1 << 12 // steps; beside those of an older pixel, a try costs little
	p.proofs.letPast--
	return p.mandelbrot() && p.Table == nil && (p.proofs.letPast < 0 || n > young || *p.periodNear(index) != 0)
}

func (p *directPool) queueProof(r directPixel) {
	p.proofs.queue = append(p.proofs.queue, r)
	if len(p.proofs.queue) == kernel.UncheckedLanes {
		p.prove()
	}
}

// prove empties the queue. What it cannot prove goes back to unchecked blocks.
func (p *directPool) prove() {
	const longestBackOff = 7 // in batches
	v, queued := &p.proofs, len(p.proofs.queue)
	if queued == 0 {
		return
	}
	v.tried = v.tried[:0]
	p.tryNeighbors()
	if len(v.queue) > 0 && v.lastFound > 0 && v.lastFound < v.queue[0].n {
		p.tryOnAll(v.lastFound)
	}
	p.seekPeriods()
	v.backOff = min(2*v.backOff+1, longestBackOff)
	if len(v.queue) < queued*7/8 {
		v.backOff = 0
	}
	v.letPast = v.backOff * kernel.UncheckedLanes
	p.waiting = append(p.waiting, v.queue...)
	v.queue = v.queue[:0]
}

// seekPeriods lets the queue's pixels lead a search in turn, oldest first, within a share of the tile's work.
func (p *directPool) seekPeriods() {
	const (
		share       = 12      // the tile's work is at least so many times that of its searches
		firstCredit = 1 << 16 // enough for a search before any other work is done
	)
	v := &p.proofs
	for v.searching < p.Work.Spent/share+firstCredit {
		leader := v.oldestUnsearched()
		if leader == nil {
			return
		}
		before := p.Work.Spent
		p.searchFrom(leader)
		v.searching += p.Work.Spent - before
	}
}

// oldestUnsearched returns the oldest pixel that has not led a search at its present age, or nil.
func (v *prover) oldestUnsearched() (oldest *directPixel) {
	for i := range v.queue {
		px := &v.queue[i]
		if px.searched < px.longestPeriod() && (oldest == nil || px.n > oldest.n) {
			oldest = px
		}
	}
	return oldest
}

// longestPeriod is the most that is worth seeking. Finding a cycle costs as much as some tens of its periods do, and
// most old pixels are slow because they lie near the edge of a bulb, not because its period is long. A root of the
// age keeps their searches short, and still grows without end.
func (px *directPixel) longestPeriod() int64 {
	const factor = 3 // which gives 70 at the first try, after some 550 steps
	return min(int64(factor*math.Sqrt(float64(px.n))), kernel.MaxDerive)
}

// searchFrom tries on the whole queue each new period that one pixel may have, until that pixel is proven.
func (p *directPool) searchFrom(leader *directPixel) {
	v := &p.proofs
	c, index := leader.c, leader.index
	searched, steps := leader.searched, leader.longestPeriod()
	leader.searched = steps
	for period := range likelyPeriods(c, steps) {
		if period <= searched || slices.Contains(v.tried, period) {
			continue
		}
		p.tryOnAll(period)
		if !slices.ContainsFunc(v.queue, func(px directPixel) bool { return px.index == index }) {
			v.lastFound = period
			steps = period
			break
		}
	}
	p.Work.add(searchCost*steps, 1, 1)
}

// likelyPeriods yields each step, up to a last, at which the orbit of 0 comes nearer to 0 than before, and may be in
// a cycle: the first fit of solveCycles gives it a chance. For that fit, a is the product of each earlier 2z, and b is z.
func likelyPeriods(c complex128, last int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		z, a, least := c, complex(1, 0), math.Inf(1)
		for n := int64(1); n <= last && a != 0; n++ {
			product := a * z
			if norm := wide.Abs2(z); norm < least {
				least = norm
				if fixedPointWithin(product, math.Sqrt2) && !yield(n) {
					return
				}
			}
			a = product + product
			z = z*z + c
		}
	}
}

func (p *directPool) tryOnAll(period int64) {
	v := &p.proofs
	v.tried = append(v.tried, period)
	fits := v.room[:len(v.queue)]
	for i := range fits {
		fits[i] = fit{queued: i, period: period}
	}
	p.solveCycles(fits)
}

// settle takes pixels out of the queue as interior, by a bit for each.
func (p *directPool) settle(proven uint64) {
	if proven == 0 {
		return
	}
	kept := p.proofs.queue[:0]
	for i, px := range p.proofs.queue {
		if proven>>i&1 != 0 {
			p.stay(px.index, InCycle)
		} else {
			kept = append(kept, px)
		}
	}
	p.proofs.queue = kept
}
