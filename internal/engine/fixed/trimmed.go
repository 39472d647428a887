package fixed

import (
	"math/big"

	"cardioid/internal/number/exact"
)

// Trimmed is an Orbit whose precision can fall and rise again from step to step, up to what it began with.
type Trimmed struct {
	Orbit // the one that holds z
	plain *bigOrbit
	quick *limbOrbit // nil if there is no kernel for it
	most  int
}

// NewTrimmed is NewOrbit for a Trimmed.
func NewTrimmed(z, c exact.Point, precision int) *Trimmed {
	t := &Trimmed{Orbit: NewOrbit(z, c, precision), most: precision}
	if t.quick, _ = t.Orbit.(*limbOrbit); t.quick != nil {
		t.plain = t.quick.twin
	} else {
		t.plain, _ = t.Orbit.(*bigOrbit)
	}
	return t
}

// Set moves it to the z that Exact once returned, and keeps x and y.
func (t *Trimmed) Set(x, y *big.Int, bits int) {
	t.plain.need(t.most)
	t.plain.set(x, y, bits)
	t.Orbit = t.plain
}

// Need sets the bits after the point that the next step must get right.
func (t *Trimmed) Need(bits int) {
	const least = 128
	bits = min(max(bits, least), t.most)
	if t.quick == nil {
		t.plain.need(bits)
		return
	}
	t.quick.need(bits)
	if t.Orbit == Orbit(t.plain) {
		t.quick.set(t.plain.Exact())
		t.Orbit = t.quick
	}
}
