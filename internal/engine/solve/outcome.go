package solve

import (
	"encoding/binary"

	"cardioid/internal/number/bytewise"
)

// Outcome is what became of a pixel's orbit.
type Outcome uint8

// The outcomes. Only a pixel that has escaped has a count, and that of any other is −1.
const (
	Pending   Outcome = iota // it has yet to be solved
	Omitted                  // it is not wanted
	Undecided                // it met the limit
	Escaped
	InCycle   // it is drawn into an attracting cycle
	Converged // it ends on an attracting fixed point of a typed formula
)

// Fraction returns what a frame holds in place of the fraction of a pixel that has no count.
func (o Outcome) Fraction() float32 {
	if o == Undecided {
		return 0
	}
	return 1
}

// stay records a pixel that has no count.
func (s *Solver) stay(index int, o Outcome) {
	s.tile.Counts[index] = -1
	if s.tile.Outcomes != nil {
		s.tile.Outcomes[index] = o
		s.tile.Fractions[index] = o.Fraction()
	}
}

// Outcomes and bools are a byte each, so the functions below take eight at a time as one word.

func fillOutcomes(row *[TileSide]Outcome, o Outcome) {
	to := bytewise.Of(row[:])
	for at := 0; at < TileSide; at += 8 {
		binary.LittleEndian.PutUint64(to[at:], uint64(o)*bytewise.Each)
	}
}

// Omit gives that outcome to each pixel that is not wanted. There must be at least as many outcomes.
func Omit(outcomes []Outcome, wanted []bool) {
	to, from := bytewise.Of(outcomes), bytewise.Of(wanted)
	at := 0
	for ; at+8 <= len(from); at += 8 {
		ones := binary.LittleEndian.Uint64(from[at:])
		kept := binary.LittleEndian.Uint64(to[at:]) & (ones * 0xff)
		binary.LittleEndian.PutUint64(to[at:], kept|(ones^bytewise.Each)*uint64(Omitted))
	}
	for ; at < len(wanted); at++ {
		if !wanted[at] {
			outcomes[at] = Omitted
		}
	}
}
