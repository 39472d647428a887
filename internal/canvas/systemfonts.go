package canvas

import (
	"io"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
)

// fontLibrary is the system's fonts. It is safe for concurrent use.
type fontLibrary struct {
	mutex sync.Mutex
	index *fontscan.FontMap // reads each font when it is first chosen
}

//nolint:gochecknoglobals // fontscan scans once in a process, and a font of 20 MB should be read once too
var systemFonts = sync.OnceValue(scanSystem)

// findings are the result of a search among the system's fonts.
type findings struct {
	sought []rune
	fonts  []*font.Font
}

// searchSystem finds fonts for characters, each in a script. The first search can take seconds.
func searchSystem(wanted map[rune]language.Script) findings {
	var found findings
	// Letters go first, since the font that has them has the punctuation to match. Otherwise the order is
	// that of the characters' numbers, so that every run chooses alike.
	for _, letters := range []bool{true, false} {
		for _, r := range slices.Sorted(maps.Keys(wanted)) {
			if unicode.IsLetter(r) == letters {
				found.seek(r, wanted[r])
			}
		}
	}
	return found
}

func (f *findings) seek(r rune, script language.Script) {
	f.sought = append(f.sought, r)
	for _, parsed := range f.fonts {
		if _, has := parsed.NominalGlyph(r); has {
			return
		}
	}
	if parsed := systemFonts().find(r, script); parsed != nil {
		f.fonts = append(f.fonts, parsed)
	}
}

func scanSystem() *fontLibrary {
	index := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	index.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	folder := indexFolder()
	if folder == "" { // fontscan gives no fonts unless it can store its index
		folder, _ = os.MkdirTemp("", "cardioid-fonts")
		defer os.RemoveAll(folder)
	}
	_ = index.UseSystemFonts(folder) // a system without fonts leaves the index empty
	return &fontLibrary{index: index}
}

// indexFolder returns where the index of fonts is kept between runs, or "" if it cannot be written.
func indexFolder() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	folder := filepath.Join(cache, "cardioid", "fonts")
	if os.MkdirAll(folder, 0o700) != nil {
		return ""
	}
	probe, err := os.MkdirTemp(folder, "")
	if err != nil {
		return ""
	}
	os.Remove(probe)
	return folder
}

// find returns the font that the system prefers for a character, or nil if none can draw it.
func (l *fontLibrary) find(r rune, script language.Script) *font.Font {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for _, script := range []language.Script{script, language.LookupScript(r)} {
		l.index.SetScript(script)
		if face := l.index.ResolveFace(r); face != nil && l.draws(face, r) {
			return face.Font
		}
	}
	return nil
}

// draws reports whether a face has a real outline for a character. Colored emoji are pictures without one,
// and macOS has a font with a box for every character.
func (l *fontLibrary) draws(face *font.Face, r rune) bool {
	id, has := face.NominalGlyph(r)
	if family, _ := l.index.FontMetadata(face.Font); !has || strings.Contains(family, "lastresort") {
		return false
	}
	outline, _ := face.GlyphDataOutline(id)
	return len(outline.Segments) > 0
}
