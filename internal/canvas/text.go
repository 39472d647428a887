package canvas

import (
	"image"
	"math"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Font is a size in pixels and a weight.
type Font struct {
	Size float64
	Bold bool
}

// Height returns the distance between lines.
func (f Font) Height() float64 { return math.Ceil(f.Size * 1.3) }

// Glyph is one character's coverage, placed from the pen at the top of its line.
type Glyph struct {
	Mask    *image.Alpha
	Advance float64
}

// GlyphKey identifies a glyph.
type GlyphKey struct {
	Font Font
	Rune rune
}

// Typesetter measures and draws text. The zero value is ready. It is not safe for concurrent use.
type Typesetter struct {
	faces  map[Font]font.Face
	glyphs map[GlyphKey]Glyph
}

// mostGlyphs bounds the cache, which changes of scale would otherwise grow.
const mostGlyphs = 8192

// Glyph returns a character, drawn on first use.
func (t *Typesetter) Glyph(key GlyphKey) Glyph {
	if g, ok := t.glyphs[key]; ok {
		return g
	}
	if t.glyphs == nil || len(t.glyphs) > mostGlyphs {
		t.faces, t.glyphs = map[Font]font.Face{}, map[GlyphKey]Glyph{}
	}
	bounds, mask, corner, advance, _ := t.face(key.Font).Glyph(fixed.P(0, int(math.Round(key.Font.Size))), key.Rune)
	g := Glyph{image.NewAlpha(bounds), float64(advance) / 64}
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			g.Mask.Set(bounds.Min.X+x, bounds.Min.Y+y, mask.At(corner.X+x, corner.Y+y))
		}
	}
	t.glyphs[key] = g
	return g
}

func (t *Typesetter) face(f Font) font.Face {
	if face, ok := t.faces[f]; ok {
		return face
	}
	data := goregular.TTF
	if f.Bold {
		data = gomedium.TTF
	}
	parsed, err := opentype.Parse(data)
	if err == nil {
		t.faces[f], err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: f.Size, DPI: 72, Hinting: font.HintingFull})
	}
	if err != nil {
		panic(err) // the fonts are compiled in
	}
	return t.faces[f]
}

// Each calls place with every glyph of a text item and the position of its pen.
func (t *Typesetter) Each(item Item, place func(key GlyphKey, g Glyph, pen image.Point)) {
	x := item.Center.X
	for _, r := range item.Text {
		key := GlyphKey{item.Font, r}
		g := t.Glyph(key)
		place(key, g, image.Pt(int(math.Round(x)), int(item.Center.Y)))
		x += g.Advance
	}
}

// Width returns the width of one line.
func (t *Typesetter) Width(text string, f Font) (width float64) {
	for _, r := range text {
		width += t.Glyph(GlyphKey{f, r}).Advance
	}
	return width
}

// Fit shortens a line to a width by leaving out its middle.
func (t *Typesetter) Fit(text string, f Font, width float64) string {
	runes := []rune(text)
	for keep := min(len(runes), 400); ; keep = keep * 15 / 16 {
		if keep < len(runes) {
			text = string(runes[:keep/2]) + "…" + string(runes[len(runes)-(keep+1)/2:])
		}
		if keep == 0 || t.Width(text, f) <= width {
			return text
		}
	}
}

// Wrap breaks text into lines of at most a width.
func (t *Typesetter) Wrap(text string, f Font, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && t.Width(lines[last]+" "+word, f) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, t.Fit(word, f, width))
		}
	}
	return lines
}
