package solve

import (
	"image"
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// If a formula has no folds, the offset after n steps is a polynomial in the pixel's position. Over a small circle its
// first terms are enough, long after a BLA of the whole view has failed. This is series approximation (K. I. Martin,
// 2013), with a series for each tile, and with its terms found from probes in place of a recurrence.
//
// Scale the circle to |w| ≤ 1, and let z(w) = Σ a_k·w^k. The probes lie at the 16 roots of unity, so the Fourier
// transform of their offsets gives a_k + a_(k+16) + …. While the last of those are tiny, the terms beyond are mostly
// tinier. But around a nucleus only every 16th may be large, so one more probe lies within the circle.
// In the whole circle |z′| ≥ |a_1| − Σ k·|a_k|, for k from 2. An error of e thus moves no pixel further than e/|z′|.

// series gives the offsets of the pixels in a circle, after some steps. The zero value is that of no steps.
type series struct {
	circle
	terms [kernel.SeriesTerms]complex128
	unit  int
	at    int // the point of the reference
	steps int64
	moves int64 // that it saves each batch
	// spacing is the level of the least distance between the offsets of two pixels side by side.
	spacing float64
}

// circle is in the plane of the pixels' mantissas.
type circle struct {
	middle complex128
	radius float64
	// These are in radii: a pixel's width, which is the unit of derivatives, and its shorter side in a stretched view.
	perPixel, leastSide float64
}

// innerProbe is the position w of the probe within the circle. Any will do but the middle, which may be a nucleus.
const innerProbe = 0.6 + 0.3i

// seriesTolerance is the level of the part of a pixel by which a series may move it.
const seriesTolerance = -20

// circleAround returns one whose probes surround a part of the tile.
func (s *Solver) circleAround(part image.Rectangle) circle {
	const margin = 1.02 // so that the polygon of the probes holds the part, and not only their circle
	middle, radius := s.circleOf(part.Add(image.Pt(s.tile.X, s.tile.Y)))
	radius *= margin
	return circle{
		middle: middle, radius: radius,
		perPixel: cmplx.Abs(s.Right.M) / radius, leastSide: math.Exp2(s.guard.Pixel-float64(s.Right.E)) / radius,
	}
}

// circleOf returns a circle of mantissas that just holds some samples.
func (g *Grid) circleOf(part image.Rectangle) (middle complex128, radius float64) {
	if g.Ring != nil {
		return g.ringCircle(part)
	}
	last := part.Max.Sub(image.Pt(1, 1))
	diagonal := g.mantissaAt(last) - g.mantissaAt(part.Min)
	other := g.mantissaAt(image.Pt(last.X, part.Min.Y)) - g.mantissaAt(image.Pt(part.Min.X, last.Y))
	return g.mantissaAt(part.Min) + wide.Along(0.5, diagonal), max(cmplx.Abs(diagonal), cmplx.Abs(other)) / 2
}

// rootsOfUnity has e^(2πi·k/n) for each k below n, the number of terms.
type rootsOfUnity [kernel.SeriesTerms]complex128

// transform replaces the values of a polynomial at the roots, in the order of their reversed bits, by n times its terms.
func (roots *rootsOfUnity) transform(a *[kernel.SeriesTerms]complex128) {
	const n = kernel.SeriesTerms
	for half := 1; half < n; half *= 2 {
		for k := range half {
			twiddle := cmplx.Conj(roots[k*n/(2*half)])
			for i := k; i+half < n; i += 2 * half {
				product := a[i+half] * twiddle
				a[i+half] = a[i] - product
				a[i] += product
			}
		}
	}
}

// fit returns the series through the probes of a batch, and whether it is good enough.
func (b *probes) fit(c circle) (s series, holds bool) {
	const n, indexBits = kernel.SeriesTerms, 4
	s = series{circle: c, at: int(b.At), steps: b.youngest + b.Steps}
	if b.Top == 0 {
		return s, false
	}
	_, shift := math.Frexp(kernel.Above(b.Top)) // so that no square below can underflow
	s.unit = b.unit + shift
	for lane := range n {
		place := bits.Reverse8(uint8(lane)) >> (8 - indexBits)
		s.terms[place] = wide.Shift(complex(b.X[lane], b.Y[lane]), -shift-indexBits)
	}
	b.roots.transform(&s.terms)

	var sizes [n]float64
	for k, term := range s.terms {
		sizes[k] = math.Sqrt(wide.Abs2(term))
	}
	leastDerivative := sizes[1]
	for k := 2; k < n; k++ {
		leastDerivative -= float64(k) * sizes[k]
	}
	if !(leastDerivative > 0) {
		return s, false
	}
	const rounding = 0x1p-52
	miss := wide.Norm(s.valueAt(innerProbe) - wide.Shift(complex(b.X[n], b.Y[n]), -shift))
	spacing := wide.Level(leastDerivative * c.leastSide)
	s.spacing = spacing + float64(s.unit)
	return s, wide.Level(sizes[n-1]+miss+rounding) <= spacing+seriesTolerance
}

func (s *series) valueAt(w complex128) (z complex128) {
	for k := len(s.terms) - 1; k >= 0; k-- {
		z = z*w + s.terms[k]
	}
	return z
}

// unitFor returns the unit in which a batch holds the offsets of a series.
func (p *perturbedPool) unitFor(s *series) int {
	if p.inUnits() {
		return s.unit
	}
	return 0
}

// giveSeries readies the starter to find base + z/2^unit for its pixels. That lasts until the next call.
func (s *Solver) giveSeries(from *series, base complex128, unit int) {
	if from.steps == 0 {
		return
	}
	b := s.starter.StartBatch
	b.Taken.Set(float64(from.steps))
	kernel.SetPair(&b.MiddleX, &b.MiddleY, from.middle)
	b.PerRadius.Set(1 / from.radius)
	scale := real(wide.Shift(1, from.unit-unit))
	for k := range from.terms {
		b.Terms[k] = wide.Along(scale, from.terms[k])
	}
	b.Terms[0] += base
	for k := 1; k < kernel.SeriesTerms && s.Distances; k++ {
		b.DerivativeTerms[k-1] = wide.Along(float64(k)*from.perPixel, b.Terms[k])
	}
}

// sumSeries sets the points of the starter's lanes, with their derivatives if those are wanted.
func (s *Solver) sumSeries() {
	s.kernels.Series(s.starter.StartBatch)
	if s.Distances {
		s.kernels.SeriesDerivative(s.starter.StartBatch)
	}
}
