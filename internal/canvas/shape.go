package canvas

import (
	"image"
	"math"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// shaper lays out lines. It holds the buffers that the library reuses.
type shaper struct {
	harfbuzz  shaping.HarfbuzzShaper
	segmenter segmenter.Segmenter
	paragraph bidi.Paragraph
}

// placedGlyph is a glyph and its pen, from the top left corner of its line.
type placedGlyph struct {
	key GlyphKey
	pen image.Point
}

// shapingSize is the size at which all text is shaped, to be scaled afterward. The library takes only whole sizes.
const shapingSize = 1024

func (s *shaper) shape(text string, f Font, faces *faces) *Line {
	line := &Line{RightToLeft: RightToLeft(text)}
	runes := []rune(text)
	if len(runes) == 0 {
		return line
	}
	for i, r := range runes {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' { // tabs and line ends, which have no glyphs
			runes[i] = ' '
		}
	}
	line.Graphemes = graphemesOf(&s.segmenter, runes)
	line.glyphs = make([]placedGlyph, 0, len(runes))
	runs := runsOf(runes, line.Graphemes, levelsOf(&s.paragraph, runes, line.RightToLeft), f.Bold, faces)
	orderForDisplay(runs)
	widths := make([]float64, len(runes))
	for _, r := range runs {
		left := line.Width
		line.addGlyphs(s.glyphsOf(r, runes), r, f, runes, widths, faces)
		line.Width = math.Round(line.Width)
		r.placeGraphemes(left, line.Width, widths)
	}
	return line
}

// glyphsOf returns a run's glyphs, from the left.
func (s *shaper) glyphsOf(r run, text []rune) []shaping.Glyph {
	input := shaping.Input{
		Text:      text,
		RunStart:  r.graphemes[0].From,
		RunEnd:    r.graphemes[len(r.graphemes)-1].To,
		Direction: di.DirectionLTR,
		Face:      r.face,
		Size:      fixed.I(shapingSize),
		Script:    r.script,
	}
	if r.rightToLeft() {
		input.Direction = di.DirectionRTL
	}
	return s.harfbuzz.ShapeNoExtents(input).Glyphs
}

// addGlyphs extends the line by a run, and fills in the width of each of its characters. Glyphs come in clusters,
// which stand for some characters together, and those share the cluster's width.
func (l *Line) addGlyphs(glyphs []shaping.Glyph, r run, f Font, text []rune, widths []float64, faces *faces) {
	pixels := func(length fixed.Int26_6) float64 { return math.Round(float64(length)*f.Size/shapingSize) / 64 }
	key := GlyphKey{face: r.face, size: f.Size, thickened: f.Bold && r.face != faces.own(true)}
	for len(glyphs) > 0 {
		cluster := glyphs[:glyphs[0].GlyphsCount()]
		glyphs = glyphs[len(cluster):]
		from := cluster[0].TextIndex()
		to := from + cluster[0].RunesCount()
		left := l.Width
		for _, g := range cluster {
			key.id = g.GlyphID
			isBox := g.GlyphID == 0
			if isBox {
				l.missing = append(l.missing, lacking(r.face, text[from:to])...)
			}
			if !isBox || faces.hasSearchedFor(text[from:to]) {
				l.addGlyph(key, l.Width+pixels(g.XOffset), math.Round(f.Size)-pixels(g.YOffset))
			}
			l.Width += pixels(g.Advance)
		}
		if standsApart(r.script) {
			l.Width = math.Round(l.Width)
		}
		for i := from; i < to; i++ {
			widths[i] = (l.Width - left) / float64(to-from)
		}
	}
}

func (l *Line) addGlyph(key GlyphKey, x, y float64) {
	x = math.Round(x*phases) / phases
	key.phase = uint8((x - math.Floor(x)) * phases)
	l.glyphs = append(l.glyphs, placedGlyph{key, image.Pt(int(math.Floor(x)), int(math.Round(y)))})
}

// standsApart reports whether a script's letters do not touch. Each then starts on a whole pixel, which keeps small
// text crisp. In a script whose letters join, that would open gaps.
func standsApart(script language.Script) bool {
	switch script {
	case language.Common, language.Latin, language.Greek, language.Cyrillic, language.Hebrew,
		language.Han, language.Hiragana, language.Katakana, language.Hangul:
		return true
	}
	return false
}

// placeGraphemes lays a run's graphemes between two edges, given the width of each character.
func (r run) placeGraphemes(left, right float64, widths []float64) {
	passed := 0.0
	for i := range r.graphemes {
		g := &r.graphemes[i]
		for _, width := range widths[g.From:g.To] {
			g.Width += width
		}
		g.RightToLeft = r.rightToLeft()
		g.Left = left + passed
		passed += g.Width
		if g.RightToLeft {
			g.Left = right - passed
		}
	}
}
