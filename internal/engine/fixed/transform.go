package fixed

import (
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/system/pages"
)

// transform squares limbs with one complex FFT, taking those of x + iy as the coefficients of a polynomial.
// Its length is twice theirs, in 2 to 7 blocks of a power of 4, so that one of the lengths is always near.
type transform struct {
	kernels *kernel.Set
	layout
	twiddles        [][]kernel.Twiddle // by depth, and then by polynomial
	roots           []kernel.Quad      // a coefficient for each quad
	forward, inward [][]complex128     // the weights of each block of quads, and of limbs
	quads           []kernel.Quad
	blend           kernel.Blend
}

// layout is the shape of a transform.
type layout struct{ blocks, blockLength int }

func (l layout) limbs() int { return l.blocks * l.blockLength / 2 }

// padded is the number of limbs in whole blocks, which the transform reads.
func (l layout) padded() int { return (l.blocks + 1) / 2 * l.blockLength }

// layoutFor returns the shortest layout that has room for so many limbs.
func layoutFor(limbs int) layout {
	l := layout{blockLength: 64}
	for 2*limbs > 7*l.blockLength {
		l.blockLength *= 4
	}
	l.blocks = max(2, (2*limbs+l.blockLength-1)/l.blockLength)
	return l
}

// cachedQuads is the most that are taken a whole level at a time. With their roots and twiddles they fill 24 kB.
const cachedQuads = 256

// turn returns exp(2πi·k/n), from an angle of at most 45° so that its rounding hardly counts.
func turn(k, n int) complex128 {
	quarters := (8*k/n + 1) / 2
	sin, cos := math.Sincos(math.Pi / 2 * float64(4*k-quarters*n) / float64(n))
	return complex(cos, sin) * [4]complex128{1, 1i, -1, -1i}[quarters%4]
}

func newTransform(kernels *kernel.Set, l layout) *transform {
	n := l.blocks * l.blockLength / kernel.QuadLength
	t := &transform{kernels: kernels, layout: l, quads: pages.Make[kernel.Quad](n)}
	t.roots = make([]kernel.Quad, n/kernel.QuadLength)
	t.blend.Rounder.Set(rounder)
	t.blend.Ulp.Set(0x1p-52)
	var moduli []int // k for each X^m − turn(k, n)
	scale := complex(1/float64(n), 0)
	for block := range l.blocks {
		moduli = append(moduli, block*n/l.blocks)
		forward, inward := make([]complex128, l.blocks), make([]complex128, l.blocks)
		for other := range l.blocks {
			forward[other], inward[other] = turn(block*other, l.blocks), scale*turn(block*(l.blocks-other), l.blocks)
		}
		t.forward, t.inward = append(t.forward, forward[:l.padded()/l.blockLength]), append(t.inward, inward)
	}
	for range bits.TrailingZeros(uint(n/l.blocks)) / 2 {
		var level []kernel.Twiddle
		var factors []int
		for _, k := range moduli {
			level = append(level, kernel.Twiddle{turn(k/4, n), turn(k/2, n), turn(3*k/4, n)})
			factors = append(factors, k/4, (k+n)/4, (k+2*n)/4, (k+3*n)/4)
		}
		t.twiddles, moduli = append(t.twiddles, level), factors
	}
	for i, k := range moduli {
		t.roots[i/kernel.QuadLength].Put(i%kernel.QuadLength, turn(k, n))
	}
	return t
}

// square sets the columns of l to z² + c, and reports whether they are sure. Exact columns are integers, and rounding
// errors spread over them all. So none is wrong by a whole unit while each is within a quarter of an integer, and
// under 2⁵⁰.
func (t *transform) square(l *kernel.Limbs) (sure bool) {
	b, each := &t.blend, t.blockLength/kernel.QuadLength
	b.X, b.Y = l.X[:t.padded()], l.Y[:t.padded()]
	b.Stride = int64(8 * t.blockLength)
	for block := range t.blocks {
		b.Quads, b.Weights = t.quads[block*each:][:each], t.forward[block]
		t.kernels.Spread(b)
	}
	t.squareModulo(t.quads, 0, 0, t.blocks)
	b.Quads = t.quads
	b.Stride = int64(16 * t.blockLength)
	sure = true
	for from := 0; from < t.limbs(); from += t.blockLength {
		to := min(from+t.blockLength, t.limbs())
		b.X, b.Y = l.Re[from:to], l.Im[from:to]
		b.CX, b.CY = l.CX[from:to], l.CY[from:to]
		b.Weights = t.inward[from/t.blockLength]
		t.kernels.Gather(b)
		sure = sure && b.Doubt < kernel.SizeOf(0.25*0.25)
	}
	return sure
}

// squareModulo squares a run of polynomials of one depth, each by its own modulus.
func (t *transform) squareModulo(data []kernel.Quad, depth, first, count int) {
	k, each := t.kernels, len(data)/count
	switch {
	case len(data) > cachedQuads && count > 1:
		for i := range count {
			t.squareModulo(data[i*each:][:each], depth, first+i, 1)
		}
	case each == 1:
		k.SquareQuads(data, t.roots[first/kernel.QuadLength:][:count/kernel.QuadLength])
	default:
		twiddles := t.twiddles[depth][first:][:count]
		k.Split(data, twiddles, each/4)
		t.squareModulo(data, depth+1, 4*first, 4*count)
		k.Join(data, twiddles, each/4)
	}
}
