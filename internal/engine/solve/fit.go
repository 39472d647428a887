package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// fit is a guess at a cycle of a pixel that is queued for a proof.
type fit struct {
	queued int // the pixel's place in the queue
	period int64
	z      complex128 // a point of the cycle, at first 0
	// These are the image of z after a period, and the derivative of all of that but the first step.
	image, a complex128
	lastA    complex128 // that of the fit before
}

// solveCycles settles the pixels whose guesses lead to a cycle. The longest periods must come first.
// Near 0, f^period(z) is close to a·z² + b, whose fixed point has the multiplier λ = 1 − √(1 − 4ab). Fitting a and b
// again at that point converges fast. An attracting cycle draws in the orbit of 0, so a pixel is inside once |λ| is
// below 1 by far more than it still moves. But a must have settled too: with a wrong period, one fit in ten thousand
// lands by chance where the image is near z and the derivative is small.
func (p *directPool) solveCycles(open []fit) {
	const (
		rounds = 6
		rim    = 1e-4 // of 1 − |λ|², within which nothing is proved
		safety = 64
		drift  = 1.0 / 16 // the share by which a may have changed since the last fit
	)
	v := &p.proofs
	var proven uint64
	for round := 0; round < rounds && len(open) > 0; round++ {
		p.takePeriods(open)
		// No branch stands between the roots, so that the processor overlaps them.
		var roots [kernel.UncheckedLanes]complex128
		for i := range open {
			f := &open[i]
			roots[i] = 1 - wide.Along(4, f.a*(f.image-f.a*f.z*f.z))
		}
		takeRoots(roots[:len(open)])
		hopeless := 1 + 1/float64(1+8*round) // the first fits are rough, so a |λ|² somewhat over 1 may yet fall
		kept := open[:0]
		for i := range open {
			f, multiplier := &open[i], 1-roots[i]
			size2 := wide.Abs2(multiplier)
			if !(size2 < hopeless) {
				continue
			}
			moved2 := wide.Abs2(multiplier - wide.Along(2, f.a*f.z))
			f.z = wide.Along(0.5/wide.Abs2(f.a), multiplier*cmplx.Conj(f.a))
			margin := (1 - size2 - rim) / safety
			steady := wide.Abs2(f.a-f.lastA) < drift*drift*wide.Abs2(f.a)
			if !steady || margin <= 0 || !(moved2 < margin*margin) {
				kept = append(kept, *f)
				continue
			}
			proven |= 1 << f.queued
			v.latest = proof{v.queue[f.queued].index, cycle.Cycle{Period: f.period, Z: wide.From(f.z)}}
			*p.periodNear(v.latest.index) = int32(f.period)
		}
		open = kept
	}
	p.settle(proven)
}

// takePeriods sets each fit's image and a. Each has a lane, and the last lanes drop out first.
func (p *directPool) takePeriods(fits []fit) {
	const sliceLanes = 12 // that the kernel of AVX2 takes at once
	b := p.proofs.batch
	for lane := range fits {
		z, c := fits[lane].z, p.proofs.queue[fits[lane].queued].c
		first := z*z + c
		b.X[lane], b.Y[lane] = real(first), imag(first)
		b.CX[lane], b.CY[lane] = real(c), imag(c)
		b.DX[lane], b.DY[lane] = 1, 0
	}
	p.Work.add(fitCost, len(fits), len(fits))
	taken := int64(1)
	for lane := len(fits) - 1; lane >= 0; lane-- {
		f := &fits[lane]
		if f.period > taken {
			b.Use(lane + 1)
			p.kernels.Derive(b, f.period-taken)
			p.Work.add(deriveCost*(f.period-taken), (lane/sliceLanes+1)*sliceLanes, lane+1)
			taken = f.period
		}
		f.lastA = f.a
		f.image, f.a = complex(b.X[lane], b.Y[lane]), complex(b.DX[lane], b.DY[lane])
	}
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
