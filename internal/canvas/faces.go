package canvas

import (
	"bytes"
	"slices"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/text/unicode/norm"
)

// The fonts that are compiled in.
const (
	goRegular = iota
	goMedium
	dejaVuSans // signs, Vietnamese, Arabic and Hebrew. The condensed one has the proportions of the Go fonts
	dejaVuMath // the rarer signs, and the mathematical alphabets
	bundledCount
)

//nolint:gochecknoglobals // constants, which are parsed when first needed
var bundledFonts = [bundledCount]func() *font.Font{
	goRegular:  parsedOnce(goregular.TTF),
	goMedium:   parsedOnce(gomedium.TTF),
	dejaVuSans: parsedOnce(dejavusanscondensed.TTF),
	dejaVuMath: parsedOnce(dejavumathtexgyre.TTF),
}

func parsedOnce(file []byte) func() *font.Font {
	return sync.OnceValue(func() *font.Font {
		face, err := font.ParseTTF(bytes.NewReader(file))
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		return face.Font
	})
}

// faces chooses among the fonts. A font is shared by all typesetters, and a face is one typesetter's use of it.
type faces struct {
	bundled   [bundledCount]*font.Face
	system    []*font.Face
	wanted    map[rune]language.Script // characters that no face has, and the script around each
	searched  map[rune]bool            // those that the system has been asked for
	searching bool
}

func (f *faces) bundledFace(which int) *font.Face {
	if f.bundled[which] == nil {
		f.bundled[which] = font.NewFace(bundledFonts[which]())
	}
	return f.bundled[which]
}

// own returns the interface's face.
func (f *faces) own(bold bool) *font.Face {
	if bold {
		return f.bundledFace(goMedium)
	}
	return f.bundledFace(goRegular)
}

// covering returns the first face that has all of a text. If none has, it notes what to ask the system for.
func (f *faces) covering(text []rune, script language.Script, bold bool) *font.Face {
	if own := f.own(bold); covers(own, text) {
		return own
	}
	for _, which := range []int{dejaVuSans, dejaVuMath} {
		if face := f.bundledFace(which); covers(face, text) {
			return face
		}
	}
	for _, face := range f.system {
		if covers(face, text) {
			return face
		}
	}
	for _, r := range lacking(f.bundledFace(dejaVuSans), text) {
		f.want(r, script)
	}
	return nil
}

// nearest returns a face that has all of a grapheme, or else its letter, or else one that draws a box for it.
func (f *faces) nearest(grapheme []rune, script language.Script, bold bool) *font.Face {
	for _, part := range [][]rune{grapheme, grapheme[:1]} {
		if face := f.covering(part, script, bold); face != nil {
			return face
		}
	}
	return f.own(bold)
}

func (f *faces) want(r rune, script language.Script) {
	if f.searched[r] {
		return
	}
	if f.wanted == nil {
		f.wanted = map[rune]language.Script{}
	}
	f.wanted[r] = script
}

// takeWanted starts a search, which add ends.
func (f *faces) takeWanted() map[rune]language.Script {
	wanted := f.wanted
	f.wanted = nil
	f.searching = true
	return wanted
}

func (f *faces) add(found findings) {
	f.searching = false
	f.wanted = nil // the new fonts may have what was wanted meanwhile, and if not it will be wanted again
	if f.searched == nil {
		f.searched = map[rune]bool{}
	}
	for _, r := range found.sought {
		f.searched[r] = true
	}
	for _, parsed := range found.fonts {
		if !slices.ContainsFunc(f.system, func(face *font.Face) bool { return face.Font == parsed }) {
			f.system = append(f.system, font.NewFace(parsed))
		}
	}
}

// hasSearchedFor reports whether no font is still to come for a text.
func (f *faces) hasSearchedFor(text []rune) bool {
	return !slices.ContainsFunc(text, func(r rune) bool { return f.wanted[r] != 0 })
}

// covers reports whether a face can show a text. The shaper uses é for an e with an accent, if the face has that.
func covers(face *font.Face, text []rune) bool {
	return lacking(face, text) == nil || lacking(face, []rune(norm.NFC.String(string(text)))) == nil
}

// lacking returns the characters that need a glyph, and have none in a face.
func lacking(face *font.Face, text []rune) (lacked []rune) {
	for _, r := range text {
		if _, has := face.NominalGlyph(r); !has && !harfbuzz.IsDefaultIgnorable(r) {
			lacked = append(lacked, r)
		}
	}
	return lacked
}
