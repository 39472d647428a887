package reference

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// tip measures an orbit from ±2. Near c = −2 orbits hug those points more closely than float64 can
// tell, and with a bailout of 2 the difference decides whether a pixel has escaped.
type tip struct {
	c     wide.Complex // c + 2
	start wide.Complex // 2 ∓ z₀
}

// tipLevel is the distance from ±2 within which a rounded point has lost too many digits of it.
const tipLevel = -16

func newTip(z, c exact.Point) tip {
	two := exact.Point{Re: exact.MustParse("2")}
	minusTwo := exact.Point{Re: exact.MustParse("-2")}
	t := tip{c: c.Minus(minusTwo), start: two.Minus(z)}
	if z.Re.Sign() < 0 {
		t.start = z.Minus(minusTwo)
	}
	return t
}

// gaps returns δ, where Z = ±(2 − δ), for the first points of the orbit. It is only right where it is small.
func (o *Orbit) gaps(length int) []wide.Complex {
	gaps := make([]wide.Complex, length+1)
	gaps[0] = o.tip.start
	for n := range length {
		z, gap := o.At(n), gaps[n]
		if gap.Level() < tipLevel { // (2 − δ)² + c = 2 − (δ·(4 − δ) − (c + 2))
			gaps[n+1] = gap.Mul(wide.From(4).Sub(gap)).Sub(o.tip.c)
		} else { // z² + c = −(2 − (z² + (c + 2)))
			gaps[n+1] = z.Mul(z).Add(o.tip.c)
		}
	}
	return gaps
}

// Excess returns |Z|² − bailout² at a stop, as a real number.
func (t *Table) Excess(stop int) wide.Complex {
	if stop < len(t.gaps) && t.gaps[stop].Level() < tipLevel {
		gap := t.gaps[stop] // |2 − δ|² − 4 = Re(δ·(conj δ − 4))
		return gap.Mul(gap.Conj().Sub(wide.From(4))).Real()
	}
	z := t.At(stop).Float()
	return wide.From(complex(kernel.Norm2(real(z), imag(z))-t.Bailout*t.Bailout, 0))
}
