package canvas

import (
	"image/color"
	"slices"

	textbidi "github.com/go-text/typesetting/bidi"
	"golang.org/x/text/unicode/bidi"
)

// Unicode's annex 9 gives each character a level. Even levels read from the left and odd ones from the right,
// and a higher level is nested in a lower: a number in an Arabic phrase in an English sentence has level 2.

// These have no width, and set the direction of a line that starts with them.
const leftToRightMark, rightToLeftMark = "\u200e", "\u200f"

func classOf(r rune) bidi.Class {
	properties, _ := bidi.LookupRune(r)
	return properties.Class()
}

// RightToLeft reports whether a paragraph reads from the right, which its first letter decides.
func RightToLeft(text string) bool {
	for _, r := range text {
		switch classOf(r) {
		case bidi.L:
			return false
		case bidi.R, bidi.AL:
			return true
		}
	}
	return false
}

// Directed returns a line that reads in its paragraph's direction, whatever letter it starts with.
// That may take an invisible character before it.
func Directed(line string, rightToLeft bool) string {
	switch {
	case RightToLeft(line) == rightToLeft:
		return line
	case rightToLeft:
		return rightToLeftMark + line
	}
	return leftToRightMark + line
}

// Aligned adds a line of text to a column whose top left corner is p, on the side from which it is read.
func (s *Sheet) Aligned(p Point, width float64, text string, f Font, c color.NRGBA) {
	if RightToLeft(text) {
		p.X += width - s.Width(text, f)
	}
	s.Text(p, text, f, c)
}

// levelsOf returns the level of each character of a line.
func levelsOf(paragraph *textbidi.Paragraph, text []rune, rightToLeft bool) []textbidi.Level {
	direction := textbidi.LeftToRight
	if rightToLeft {
		direction = textbidi.RightToLeft
	}
	levels := make([]textbidi.Level, len(text))
	runs := paragraph.Segment(text, direction)
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		for at := run.Start; at < run.End; at++ {
			levels[at] = run.Level
		}
		if !rightToLeft && run.IsLeftToRight() {
			nestNumbers(text[run.Start:run.End], levels[run.Start:run.End])
		}
	}
	return levels
}

// nestNumbers tells levels 0 and 2 apart, which the library joins in one run with the level of its first character.
// Only numbers have level 2: one that follows right-to-left letters, and so starts the run, and any in Arabic digits.
func nestNumbers(text []rune, levels []textbidi.Level) {
	isDigit := func(i int) bool { return i < len(text) && (classOf(text[i]) == bidi.EN || classOf(text[i]) == bidi.AN) }
	nested := levels[0] > 0
	for i, r := range text {
		switch classOf(r) {
		case bidi.AN:
			nested = true
		case bidi.EN, bidi.ET, bidi.NSM, bidi.BN: // digits, units such as %, and marks
		case bidi.CS, bidi.ES: // the point in 2.5, and the dash in 2-5
			nested = nested && isDigit(i+1)
		default:
			nested = false
		}
		levels[i] = 0
		if nested {
			levels[i] = 2
		}
	}
}

// orderForDisplay puts runs in their order from the left. From the highest level down to 1, it reverses every
// stretch of that level or higher.
func orderForDisplay(runs []run) {
	var highest textbidi.Level
	for _, r := range runs {
		highest = max(highest, r.level)
	}
	for level := highest; level > 0; level-- {
		from := 0
		for to := range len(runs) + 1 {
			if to == len(runs) || runs[to].level < level {
				slices.Reverse(runs[from:to])
				from = to + 1
			}
		}
	}
}
