package solve

import (
	"bytes"
	"encoding/binary"
	"unsafe"
)

// Outcome is what became of a pixel's orbit.
type Outcome uint8

// The outcomes. Only a pixel that has escaped has a count, and that of any other is −1.
const (
	Pending   Outcome = iota // it has yet to be solved
	Omitted                  // it is not wanted
	Undecided                // it met the limit
	Escaped
	InCycle // it is drawn into an attracting cycle
	// Converged is for a kind whose orbits end on a fixed point, and are counted until they do. No kind yet has it.
	Converged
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
const eachByte = 0x0101010101010101

func bytesOf[T Outcome | bool | int64 | float32](list []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(list[0])))
}

func fillOutcomes(row *[TileSide]Outcome, o Outcome) {
	to := bytesOf(row[:])
	for at := 0; at < TileSide; at += 8 {
		binary.LittleEndian.PutUint64(to[at:], uint64(o)*eachByte)
	}
}

// Omit gives that outcome to each pixel that is not wanted. There must be at least as many outcomes.
func Omit(outcomes []Outcome, wanted []bool) {
	to, from := bytesOf(outcomes), bytesOf(wanted)
	at := 0
	for ; at+8 <= len(from); at += 8 {
		ones := binary.LittleEndian.Uint64(from[at:])
		kept := binary.LittleEndian.Uint64(to[at:]) & (ones * 0xff)
		binary.LittleEndian.PutUint64(to[at:], kept|(ones^eachByte)*uint64(Omitted))
	}
	for ; at < len(wanted); at++ {
		if !wanted[at] {
			outcomes[at] = Omitted
		}
	}
}

// BitsOf returns a bit for each of up to 64 values that is not the zero value: Pending, or false.
func BitsOf[T Outcome | bool](list []T) (set uint64) {
	const toTopByte = 0x0102040810204080
	from := bytesOf(list)
	if len(from) == TileSide && bytes.Equal(from[1:], from[:TileSide-1]) { // most rows are all alike
		return -bit(from[0] != 0)
	}
	at := 0
	for ; at+8 <= len(from); at += 8 {
		word := binary.LittleEndian.Uint64(from[at:])
		ones := (word + 0x7f*eachByte) >> 7 & eachByte // an outcome is below 128, so each that is not 0 carries
		set |= ones * toTopByte >> 56 << at
	}
	for ; at < len(from); at++ {
		if from[at] != 0 {
			set |= 1 << at
		}
	}
	return set
}

// FirstSet returns the index of the first that is true, or −1.
func FirstSet(list []bool) int { return bytes.IndexByte(bytesOf(list), 1) }
