// Package tone is what a palette.Tone is made of, and colors in fixed point. It lets package picture keep tables by hue,
// with no promise to outside programs.
package tone

import (
	"math"
	"unsafe"
)

const (
	// TableSize is the number of hues along a gradient.
	TableSize = 4096
	// Interior is the hue that follows those in a painter's table.
	Interior = TableSize
)

// Tone is a hue and a light. A hue beyond the table is a color of its own. A light runs from −1, black, to 1, white.
// They share a word, the light's bits above the hue's, so that one comparison tells an unlit hue of the table.
type Tone struct{ word uint64 }

// New returns one.
func New(hue uint32, light float32) Tone {
	return Tone{uint64(math.Float32bits(light))<<32 | uint64(hue)}
}

// Parts is the inverse of New.
func (t Tone) Parts() (hue uint32, light float32) {
	return uint32(t.word), math.Float32frombits(uint32(t.word >> 32))
}

// InTable returns its hue, and whether its color is simply that entry of the table.
func (t Tone) InTable() (hue uint64, ok bool) { return t.word, t.word <= Interior }

// Words returns the memory of some tones or colors, as the kernels take it.
func Words[T ~struct{ word uint64 } | FixedRGB](list []T) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(list))), len(list))
}
