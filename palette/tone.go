package palette

import (
	"image/color"

	"cardioid/internal/tone"
)

// Tone is a sample's color before the gradient is applied: a place in the gradient, or a color of its own,
// and how much it is lightened or darkened. Keeping tones makes a change of gradient or offset very quick.
type Tone tone.Tone

// toneOf takes a hue: a place in the painter's table, or ownColor with RRGGBB.
func toneOf(hue uint32, light float32) Tone { return Tone(tone.New(hue, light)) }

func (t Tone) parts() (hue uint32, light float32) { return tone.Tone(t).Parts() }

const (
	tableSize   = tone.TableSize
	interiorHue = tone.Interior
	ownColor    = 1 << 24
)

// along returns the hue at a position in the gradient, where 1 is a whole cycle.
func along(position float64) uint32 { return uint32(int64(position*tableSize) & (tableSize - 1)) }

func direct(c color.RGBA) uint32 { return ownColor | uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B) }

// SameTones reports whether s and t give every sample the same tone.
func (s Style) SameTones(t Style) bool {
	if !s.rule().indexesGradient {
		t.Gradient, t.Offset = s.Gradient, s.Offset
	}
	t.Interior = s.Interior
	return s.Equal(t)
}
