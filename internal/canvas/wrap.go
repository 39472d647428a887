package canvas

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const ellipsis = "…"

// mostFitted is how many characters of a line Fit looks at, so that a million digits cost no more than a few.
const mostFitted = 400

// Fit shortens a line to a width by leaving out its middle. It never parts a letter from its marks.
func (t *Typesetter) Fit(text string, f Font, width float64) string {
	sample := endsOf(text)
	line := t.Shape(sample, f)
	if len(sample) == len(text) && line.Width <= width || text == "" {
		return text
	}
	// Graphemes are kept from the end and the start by turns. Those in the middle of the sample may be cut ones.
	all := line.Graphemes
	room := width - t.Width(ellipsis, f)
	keep := 0
	for ; keep < len(all)-2; keep++ {
		next := all[keep/2]
		if keep%2 == 0 {
			next = all[len(all)-1-keep/2]
		}
		room -= next.Width
		if room < 0 {
			break
		}
	}
	runes := []rune(sample)
	for ; keep > 0; keep-- { // a letter can be wider at the end of a word than it was within
		fitted := string(runes[:all[keep/2].From]) + ellipsis + string(runes[all[len(all)-(keep+1)/2].From:])
		fitted = Directed(fitted, line.RightToLeft)
		if t.Width(fitted, f) <= width {
			return fitted
		}
	}
	return ellipsis
}

// endsOf returns a text's first and last characters, mostFitted in all.
func endsOf(text string) string {
	headEnd, tailStart := 0, len(text)
	for range mostFitted / 2 {
		_, first := utf8.DecodeRuneInString(text[headEnd:])
		_, last := utf8.DecodeLastRuneInString(text[:tailStart])
		headEnd += first
		tailStart -= last
		if headEnd >= tailStart {
			return text
		}
	}
	return text[:headEnd] + text[tailStart:]
}

// Wrap breaks a paragraph into lines of at most a width. Each reads in the paragraph's direction.
// A word that is wider than that loses its middle.
func (t *Typesetter) Wrap(text string, f Font, width float64) (lines []string) {
	words := strings.FieldsFunc(text, isBreakingSpace)
	for i, word := range words {
		if isLongNumber := len(word) > mostFitted && utf8.RuneCountInString(word) == len(word); isLongNumber {
			words[i] = t.Fit(word, f, width) // now, to spare shaping all of it
		}
	}
	text = strings.Join(words, " ")
	runes := []rune(text)
	paragraph := t.Shape(text, f)
	for rest := paragraph.Graphemes; len(rest) > 0; {
		lineOf := func(count int) string {
			line := string(runes[rest[0].From:rest[count-1].To])
			return Directed(strings.TrimRight(line, " "), paragraph.RightToLeft)
		}
		count := lineLength(runes, rest, width)
		if excess := t.Width(lineOf(count), f) - width; excess > 0 { // shaped alone, it can come out a little wider
			count = lineLength(runes, rest, width-excess-f.Size)
		}
		line := lineOf(count)
		if t.Width(line, f) > width {
			line = t.Fit(line, f, width)
		}
		lines = append(lines, line)
		rest = rest[count:]
	}
	return lines
}

func isBreakingSpace(r rune) bool { return unicode.IsSpace(r) && r != '\u00a0' && r != '\u202f' }

// lineLength returns how many graphemes go on the next line: up to the last break that fits, or else the first.
func lineLength(text []rune, graphemes []Grapheme, width float64) int {
	lastBreak := 0
	used := 0.0
	for i, g := range graphemes {
		if g.MayBreak {
			lastBreak = i
		}
		used += g.Width
		switch r := text[g.From]; {
		case used <= width || r == ' ': // a space at the end of a line is dropped
		case lastBreak > 0:
			return lastBreak
		case i > 0 && unicode.In(r, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar):
			return i // only a dictionary could tell where their words end
		}
	}
	return len(graphemes)
}
