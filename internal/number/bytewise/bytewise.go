// Package bytewise reads lists of small values by their bytes, many at a time.
package bytewise

import (
	"bytes"
	"encoding/binary"
	"math"
	"unsafe"
)

// Each, times a byte, has that in all eight of a word.
const Each = 0x0101010101010101

// Of returns the memory of a list.
func Of[T ~uint8 | bool | int64 | float32](list []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof(list[0])))
}

// Bits returns a bit for each of up to 64 values that is not 0, or not false. Each must be below 128.
func Bits[T ~uint8 | bool](list []T) (set uint64) {
	const all, toTopByte = 64, 0x0102040810204080
	from := Of(list)
	if len(from) == all && bytes.Equal(from[1:], from[:all-1]) { // most such lists are all alike
		return math.MaxUint64 * uint64(min(from[0], 1))
	}
	at := 0
	for ; at+8 <= len(from); at += 8 {
		word := binary.LittleEndian.Uint64(from[at:])
		ones := (word + 0x7f*Each) >> 7 & Each // each byte that is not 0 carries into its top bit
		set |= ones * toTopByte >> 56 << at
	}
	for ; at < len(from); at++ {
		set |= uint64(min(from[at], 1)) << at
	}
	return set
}

// FirstTrue returns its index, or −1.
func FirstTrue(list []bool) int { return bytes.IndexByte(Of(list), 1) }
