package canvas

import "math"

// Line is one line of shaped text. Its positions count runes, and its distances are pixels from its left end.
type Line struct {
	Width       float64
	RightToLeft bool       // is the direction of the line as a whole
	Graphemes   []Grapheme // in the order of reading
	glyphs      []placedGlyph
	missing     []rune // the characters that no font has
}

// Grapheme is a character with its marks, which a caret passes in one step.
type Grapheme struct {
	From, To    int
	Left, Width float64
	RightToLeft bool
	MayBreak    bool // a new line may start with it, by Unicode's annex 14
}

// start returns the edge at which the grapheme is entered in reading.
func (g Grapheme) start() float64 {
	if g.RightToLeft {
		return g.Left + g.Width
	}
	return g.Left
}

// end returns the edge at which the grapheme is left in reading.
func (g Grapheme) end() float64 { return 2*g.Left + g.Width - g.start() }

// Caret returns where the caret stands at a position. Where the direction changes, a position has two places.
// It takes the one after the character before it, which is the one just typed.
func (l *Line) Caret(position int) float64 {
	for _, g := range l.Graphemes {
		if position <= g.From {
			return g.start()
		}
		if position <= g.To {
			return g.end()
		}
	}
	return 0
}

// PositionAt returns the position whose caret is nearest to a distance.
func (l *Line) PositionAt(x float64) (position int) {
	nearest := math.Abs(l.Caret(0) - x)
	for _, g := range l.Graphemes {
		if distance := math.Abs(g.end() - x); distance <= nearest {
			nearest = distance
			position = g.To
		}
	}
	return position
}
