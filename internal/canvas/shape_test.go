package canvas

import (
	"cmp"
	"context"
	"image"
	"io"
	"log"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"golang.org/x/text/unicode/norm"
)

// withoutSystemFonts returns a typesetter whose searches never end.
func withoutSystemFonts() *Typesetter {
	return &Typesetter{Background: func(func(context.Context) func()) {}}
}

func needSystemFont(t *testing.T, text string) {
	t.Helper()
	if new(Typesetter).Shape(text, Font{Size: 14}).missing == nil {
		return
	}
	if os.Getenv("CARDIOID_TEST_ALL") != "" {
		t.Fatalf("no font has %s", text)
	}
	t.Skipf("no font has %s", text)
}

// fromTheLeft returns a line's graphemes as they stand on the screen.
func fromTheLeft(setter *Typesetter, text string) (shown string) {
	graphemes := slices.Clone(setter.Shape(text, Font{Size: 14}).Graphemes)
	slices.SortStableFunc(graphemes, func(a, b Grapheme) int { return cmp.Compare(a.Left, b.Left) })
	for _, g := range graphemes {
		if g.Width > 0 {
			shown += string([]rune(text)[g.From:g.To])
		}
	}
	return shown
}

// hebrew turns the capitals of a text into Hebrew letters, so that a table can be read in any editor.
func hebrew(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsUpper(r) {
			return 'א' + r - 'A'
		}
		return r
	}, text)
}

func TestSignsAndVietnameseNeedNoSystemFont(t *testing.T) {
	text := "ℂℝℕℤℚ𝔻𝑧ℒ ⅓⅖⅞ ⟨⟩⌊⌋⟹↦ ₀₁₂₊₋ₙₖᵢⱼ ⁰⁴⁻ⁿⁱ z̄ q̇ ƠơƯư"
	for _, block := range [][2]rune{{'←', '⇿'}, {'∀', '⋿'}, {'Ạ', 'ỹ'}} {
		for r := block[0]; r <= block[1]; r++ {
			text += " " + string(r)
		}
	}
	for _, font := range []Font{{Size: 13}, {Size: 13, Bold: true}} {
		if missing := withoutSystemFonts().Shape(text, font).missing; missing != nil {
			t.Errorf("%+v lacks %c", font, missing)
		}
	}
}

func TestAWordHasOneFaceHoweverItsAccentsAreWritten(t *testing.T) {
	setter := withoutSystemFonts()
	for _, word := range []string{"phẳng", "Nguyễn", "café"} {
		composed := setter.Shape(word, Font{Size: 14}).glyphs
		if slices.ContainsFunc(composed, func(g placedGlyph) bool { return g.key.face != composed[0].key.face }) {
			t.Errorf("%s mixes faces", word)
		}
		if !slices.Equal(composed, setter.Shape(norm.NFD.String(word), Font{Size: 14}).glyphs) {
			t.Errorf("%s looks different with combining accents", word)
		}
	}
}

func TestTheOrderOfTwoDirections(t *testing.T) {
	for text, want := range map[string]string{
		"ABC DEF.":           ".FED CBA",
		"ABC 1980 set DEF":   "FED set 1980 CBA",
		"ABC the set 2.5 DE": "ED the set 2.5 CBA",
		"see ABC DE now":     "see ED CBA now",
		"see ABC 2.5 DE now": "see ED 2.5 CBA now",
		"see ABC 123, now":   "see 123 CBA, now",
		"see ١٢ ABC":         "see CBA ١٢",
		"AB\nCD":             "DC\nBA",
	} {
		if got := fromTheLeft(withoutSystemFonts(), hebrew(text)); got != hebrew(want) {
			t.Errorf("%q shows as %+q, want %+q", text, got, hebrew(want))
		}
	}
}

func TestAWrappedLineKeepsItsParagraphsDirection(t *testing.T) {
	setter := withoutSystemFonts()
	for text, want := range map[string]string{
		"ABCDEFGHABCDEFG set ABC.": ".CBA set",
		"abcdefghabcdefg ABC set.": "CBA set.",
	} {
		lines := setter.Wrap(hebrew(text), Font{Size: 14}, setter.Width(hebrew(text[:15]), Font{Size: 14})+2)
		if len(lines) != 2 || fromTheLeft(setter, lines[1]) != hebrew(want) {
			t.Errorf("%q wraps as %+q", text, lines)
		}
	}
}

func TestArabicLettersJoin(t *testing.T) {
	glyphs := withoutSystemFonts().Shape("ببب", Font{Size: 14}).glyphs
	forms := map[uint32]bool{}
	for _, g := range glyphs {
		forms[uint32(g.key.id)] = true
	}
	if len(forms) != 3 {
		t.Errorf("the first, middle and last letter have %d forms", len(forms))
	}
}

func TestAHindiVowelGoesBeforeItsConsonant(t *testing.T) {
	needSystemFont(t, "कि")
	var setter Typesetter
	alone, syllable := setter.Shape("क", Font{Size: 14}).glyphs, setter.Shape("कि", Font{Size: 14}).glyphs
	if len(syllable) != 2 || syllable[1].key.id != alone[0].key.id {
		t.Errorf("the glyphs are %v, and the consonant is %v", syllable, alone)
	}
}

func TestChineseWrapsWithoutSpaces(t *testing.T) {
	const text = "曼德博集合是一种分形，以数学家的名字命名。"
	var setter Typesetter
	for width := 40.0; width < 150; width += 7 {
		lines := setter.Wrap(text, Font{Size: 14}, width)
		if strings.Join(lines, "") != text {
			t.Errorf("at width %g it reads %q", width, lines)
		}
		for _, line := range lines {
			if strings.HasPrefix(line, "，") || line == "。" || setter.Width(line, Font{Size: 14}) > width {
				t.Errorf("at width %g a line is %q", width, line)
			}
		}
	}
}

func TestFitKeepsMarksWithTheirLetters(t *testing.T) {
	const letter = "e\u0323\u0302"
	setter := withoutSystemFonts()
	for _, width := range []float64{30, 45, 60, 75, 5000} {
		got := setter.Fit(strings.Repeat(letter, 1000), Font{Size: 14}, width)
		if rest := strings.ReplaceAll(got, letter, ""); rest != "…" || rest == got {
			t.Errorf("at width %g it is %+q", width, got)
		}
	}
}

func TestASystemFontArrivesFromTheBackground(t *testing.T) {
	needSystemFont(t, "集合")
	var searches []func(context.Context) func()
	setter := Typesetter{Background: func(search func(context.Context) func()) { searches = append(searches, search) }}
	drawn := func(text string) (count int) {
		setter.Each(Item{Text: text, Font: Font{Size: 14}}, func(GlyphKey, Glyph, image.Point) { count++ })
		return count
	}
	if drawn("c ∈ ℂ"); len(searches) > 0 {
		t.Fatal("it searched for what is compiled in")
	}
	if drawn("集合")+drawn("分形\u0378") > 0 || len(searches) != 1 {
		t.Fatalf("it drew boxes while it waited, or made %d searches", len(searches))
	}
	searches[0](t.Context())()
	if drawn("集合") != 2 || drawn("分形") != 2 || len(searches) != 1 {
		t.Fatalf("the font is not used after %d searches", len(searches))
	}
	drawn("\u0378")
	searches[1](t.Context())()
	if drawn("\u0378") != 1 || len(searches) != 2 {
		t.Errorf("what no font has is not a box after %d searches", len(searches))
	}
}

func TestASystemWithoutFontsFindsNone(t *testing.T) {
	library := fontLibrary{index: fontscan.NewFontMap(log.New(io.Discard, "", 0))}
	if library.find('集', language.Han) != nil {
		t.Error("it found a font")
	}
}

func TestWarningsNameEachMissingCharacterOnce(t *testing.T) {
	s := NewSheet(new(Typesetter), 100, 100, 1)
	s.Text(Point{}, "c ∈ ℂ\u200d\t", s.Regular(12), Ink.Color())
	if warnings := s.Warnings(s.Items); warnings != nil {
		t.Errorf("it warns %q", warnings)
	}
	s.Text(Point{}, "a\u0379 \u0378\u0378", s.Bold(12), Ink.Color())
	if warnings := s.Warnings(s.Items); len(warnings) != 1 || !strings.Contains(warnings[0], "of U+0378, U+0379, which") {
		t.Errorf("it warns %q", warnings)
	}
}

// BenchmarkNewText shapes a coordinate that it has not seen, as the window does while the cursor moves.
func BenchmarkNewText(b *testing.B) {
	var setter Typesetter
	for b.Loop() {
		setter.lines = lineCache{}
		setter.Width("−0.743643887037 + 0.131825904205i", Font{Size: 13})
	}
}
