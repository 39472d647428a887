package kernel

// LimbBlock divides the length of a Limbs for Advance, and is the zero padding that its numbers need on each side.
const LimbBlock = 24

// Limbs is a complex fixed-point number and the room to square it. Limb k is a signed integer of weight
// Radix^−k, held in a float64 and small enough that sums of products are exact. Limbs are redundant,
// up to about ±Radix, so that a carry moves at most two places and all can move at once.
type Limbs struct {
	X, Y, CX, CY []float64
	Re, Im       []float64 // the columns of z² + c, before carrying
	Bytes        int64     // 8 × the number of limbs
	Radix        float64
	Inverse      float64 // 1/Radix
	Rounder      float64 // the constant 1.5·2^52: adding and subtracting it rounds to an integer
}

// advancePortable is z ← z² + c, dropping the columns past the last limb.
func advancePortable(l *Limbs) {
	for k := range l.X {
		re, im := l.CX[k], l.CY[k]
		for i := range k + 1 {
			re += l.X[i]*l.X[k-i] - l.Y[i]*l.Y[k-i]
			im += 2 * l.X[i] * l.Y[k-i]
		}
		l.Re[k], l.Im[k] = re, im
	}
	carryPortable(l)
}

func carryPortable(l *Limbs) {
	l.carry(l.X, l.Re[:len(l.Re)+2])
	l.carry(l.Y, l.Im[:len(l.Im)+2])
}

func (l *Limbs) carry(limbs, columns []float64) {
	high := func(v float64) float64 { return v*l.Inverse + l.Rounder - l.Rounder }
	low := func(v float64) float64 { return v - high(v)*l.Radix }
	for k := range limbs {
		limbs[k] = low(columns[k]) + low(high(columns[k+1])) + high(high(columns[k+2]))
	}
}
