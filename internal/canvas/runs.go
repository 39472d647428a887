package canvas

import (
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
)

// run is a stretch of a line that is shaped in one piece.
type run struct {
	graphemes []Grapheme // a part of the line's
	runStyle
}

// runStyle is what the graphemes of a run have in common.
type runStyle struct {
	level  bidi.Level
	script language.Script
	face   *font.Face
}

func (s runStyle) rightToLeft() bool { return s.level%2 == 1 }

// graphemesOf divides a text, and marks where it may be broken.
func graphemesOf(s *segmenter.Segmenter, text []rune) []Grapheme {
	s.Init(text)
	mayBreak := make([]bool, len(text))
	for pieces := s.LineIterator(); pieces.Next(); {
		mayBreak[pieces.Line().Offset] = true
	}
	graphemes := make([]Grapheme, 0, len(text))
	for each := s.GraphemeIterator(); each.Next(); {
		g := each.Grapheme()
		graphemes = append(graphemes, Grapheme{From: g.Offset, To: g.Offset + len(g.Text), MayBreak: mayBreak[g.Offset]})
	}
	return graphemes
}

// runsOf divides a line's graphemes wherever the level, the script or the face changes.
func runsOf(text []rune, graphemes []Grapheme, levels []bidi.Level, bold bool, faces *faces) (runs []run) {
	style := runStyle{script: language.Common}
	wordEnd := 0
	var wordFace *font.Face
	for i, g := range graphemes {
		style.level = levels[g.From]
		if script := language.LookupScript(text[g.From]); script.Strong() { // digits and signs keep the one before
			style.script = script
		}
		if g.From >= wordEnd {
			wordEnd = endOfWord(text, graphemes[i:])
			wordFace = faces.covering(text[g.From:wordEnd], style.script, bold)
		}
		style.face = wordFace
		if style.face == nil {
			style.face = faces.nearest(text[g.From:g.To], style.script, bold)
		}
		if len(runs) == 0 || runs[len(runs)-1].runStyle != style {
			runs = append(runs, run{graphemes[i:i], style})
		}
		last := &runs[len(runs)-1]
		last.graphemes = last.graphemes[:len(last.graphemes)+1]
	}
	return runs
}

// endOfWord returns where the letters of one script end, or the first grapheme if that is no letter.
// A word takes one face if it can: letters from two neither match nor join.
func endOfWord(text []rune, graphemes []Grapheme) int {
	const tatweel = '\u0640' // stretches an Arabic word, though it has no script of its own
	script := language.LookupScript(text[graphemes[0].From])
	end := graphemes[0].To
	for _, g := range graphemes {
		r := text[g.From]
		isLetter := unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) // a subscript is not part of the word
		if r != tatweel && (!isLetter || !script.Strong() || language.LookupScript(r) != script) {
			break
		}
		end = g.To
	}
	return end
}
