// Package tone is what a palette.Tone is made of, and colors in fixed point. It lets package picture keep tables by hue,
// with no promise to outside programs.
package tone

const (
	// TableSize is the number of hues along a gradient.
	TableSize = 4096
	// Interior is the hue that follows those in a painter's table.
	Interior = TableSize
)

// Tone is a hue and a light. A hue beyond the table is a color of its own. A light runs from −1, black, to 1, white.
type Tone struct {
	hue   uint32
	light float32
}

// New returns one.
func New(hue uint32, light float32) Tone { return Tone{hue, light} }

// Parts is the inverse of New.
func (t Tone) Parts() (hue uint32, light float32) { return t.hue, t.light }

// InTable returns its hue, and whether its color is simply that entry of the table.
func (t Tone) InTable() (hue uint32, ok bool) { return t.hue, t.light == 0 && t.hue <= Interior }
