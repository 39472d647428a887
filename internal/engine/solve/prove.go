package solve

import (
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// prover shows pixels of the Mandelbrot set to be interior long before their orbits have settled, by
// finding the attracting cycle itself. Pixels that outlast some unchecked blocks queue for it.
type prover struct {
	batch  *kernel.DeriveBatch
	queue  []directPixel
	period int64 // that last worked; neighbors mostly share it
	// After a batch with no proof, ever more pixels are let past, so that slow escapers lose little time.
	letPast, backOff int
	untilSearch      int // batches before another period is sought
	latest           proof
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

func (v *prover) reset() { *v = prover{batch: v.batch, queue: v.queue} }

func (p *directPool) wantsProof() bool {
	p.proofs.letPast--
	return p.proofs.letPast < 0 && p.mandelbrot() && p.Table == nil
}

func (p *directPool) queueProof(r directPixel) {
	p.proofs.queue = append(p.proofs.queue, r)
	if len(p.proofs.queue) == kernel.UncheckedLanes {
		p.prove()
	}
}

// prove empties the queue. What it cannot prove goes back to unchecked blocks.
func (p *directPool) prove() {
	const betweenSearches, longestBackOff = 3, 7 // in batches
	v, queued := &p.proofs, len(p.proofs.queue)
	if queued == 0 {
		return
	}
	if v.period > 0 && v.period < v.queue[0].n {
		p.tryPeriod(v.period)
	}
	v.untilSearch--
	if len(v.queue) > queued/2 && v.untilSearch < 0 {
		r, before := v.queue[len(v.queue)/2], len(v.queue)
		if period := nearestReturn(r.c, min(r.n, kernel.MaxDerive)); period != v.period && period < r.n/2 {
			p.tryPeriod(period)
			if before-len(v.queue) > queued-before {
				v.period = period
			}
		}
		v.untilSearch = betweenSearches
	}
	v.backOff = min(2*v.backOff+1, longestBackOff)
	if len(v.queue) < queued*7/8 {
		v.backOff = 0
	}
	v.letPast = v.backOff * kernel.UncheckedLanes
	p.waiting = append(p.waiting, v.queue...)
	v.queue = v.queue[:0]
}

// nearestReturn returns the first step at which the orbit of 0 comes clearly nearer to 0
// than before, and never again does. For a point inside the set that is usually its period.
func nearestReturn(c complex128, steps int64) (period int64) {
	var x, y float64
	least := math.Inf(1)
	for n := range steps {
		x, y = kernel.Square(x, y, real(c), imag(c))
		if norm := kernel.Norm2(x, y); norm < least {
			period, least = n+1, norm/4
		}
	}
	return period
}

// tryPeriod seeks a cycle for each queued pixel. Near 0, f^period(z) is close to a·z² + b, whose fixed point
// has the multiplier λ = 1 − √(1 − 4ab). Fitting a and b again at that point converges fast. An attracting
// cycle draws in the orbit of 0, so a pixel is inside once |λ| is below 1 by far more than it still moves.
func (p *directPool) tryPeriod(period int64) {
	const (
		rounds = 4
		rim    = 1e-4 // of 1 − |λ|², within which nothing is proved
		safety = 64
	)
	v, b := &p.proofs, p.proofs.batch
	var points [kernel.UncheckedLanes]complex128
	open, proven := uint64(1)<<len(v.queue)-1, uint64(0)
	for round := 0; round < rounds && open != 0; round++ {
		for lane := range v.queue {
			z, c := points[lane], v.queue[lane].c
			first := z*z + c
			b.X[lane], b.Y[lane] = real(first), imag(first)
			b.CX[lane], b.CY[lane] = real(c), imag(c)
			b.DX[lane], b.DY[lane] = 1, 0
		}
		if period > 1 {
			p.kernels.Derive(b, period-1)
			p.Work.add(deriveCost*period, kernel.UncheckedLanes, len(v.queue))
		}
		// No branch stands between the lanes' roots, so that the processor overlaps them.
		var roots [kernel.UncheckedLanes]complex128
		for lane := range v.queue {
			z, a := points[lane], complex(b.DX[lane], b.DY[lane])
			roots[lane] = 1 - wide.Along(4, a*(complex(b.X[lane], b.Y[lane])-a*z*z))
		}
		takeRoots(roots[:len(v.queue)])
		hopeless := 1 + 1/float64(1+8*round) // the first fits are rough, so a |λ|² somewhat over 1 may yet fall
		for rest := open; rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros64(rest)
			a, multiplier := complex(b.DX[lane], b.DY[lane]), 1-roots[lane]
			size2 := wide.Abs2(multiplier)
			moved2 := wide.Abs2(multiplier - wide.Along(2, a*points[lane]))
			points[lane] = wide.Along(0.5/wide.Abs2(a), multiplier*cmplx.Conj(a))
			if margin := (1 - size2 - rim) / safety; round > 0 && margin > 0 && moved2 < margin*margin {
				proven |= 1 << lane
				open &^= 1 << lane
			} else if !(size2 < hopeless) {
				open &^= 1 << lane
			}
		}
	}
	if proven != 0 {
		lane := bits.TrailingZeros64(proven)
		v.latest = proof{v.queue[lane].index, cycle.Cycle{Period: period, Z: wide.From(points[lane])}}
	}
	kept := v.queue[:0]
	for lane, r := range v.queue {
		if proven&(1<<lane) != 0 {
			p.stay(r.index, InCycle)
		} else {
			kept = append(kept, r)
		}
	}
	v.queue = kept
}

// takeRoots replaces each z by √z = (z + |z|)/√(2(|z| + Re z)). On the negative axis, where |λ| > 1, that is NaN.
func takeRoots(all []complex128) {
	var sums [kernel.UncheckedLanes]float64
	for i, z := range all {
		sums[i] = math.Sqrt(wide.Abs2(z)) + real(z)
	}
	for i, z := range all {
		all[i] = wide.Along(1/math.Sqrt(2*sums[i]), complex(sums[i], imag(z)))
	}
}
