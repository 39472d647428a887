package canvas

import (
	"image"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestWrapKeepsEveryWordAndFillsEachLine(t *testing.T) {
	const text = "Each bulb of the set has a period, and the orbit of any point in it settles on a cycle of that length."
	var setter Typesetter
	font := Font{Size: 14}
	for width := 60.0; width < 400; width += 17 {
		lines := setter.Wrap(text, font, width)
		if joined := strings.Join(lines, " "); joined != text {
			t.Fatalf("at width %g it reads %q", width, joined)
		}
		for i, line := range lines {
			if setter.Width(line, font) > width {
				t.Errorf("%q is wider than %g", line, width)
			}
			if i > 0 && setter.Width(lines[i-1]+" "+strings.Fields(line)[0], font) <= width {
				t.Errorf("at width %g, the first word of %q fits on the line before", width, line)
			}
		}
	}
}

func TestFitLeavesOutTheMiddle(t *testing.T) {
	const width = 150
	var setter Typesetter
	font := Font{Size: 14}
	long := "−0.74" + strings.Repeat("3", 5000) + "891"
	got := setter.Fit(long, font, width)
	start, end, cut := strings.Cut(got, "…")
	if !cut || !strings.HasPrefix(start, "−0.74") || !strings.HasSuffix(end, "891") {
		t.Errorf("got %q", got)
	}
	if used := setter.Width(got, font); used > width || used < 0.8*width {
		t.Errorf("%q is %g wide", got, used)
	}
	if got := setter.Fit("short", font, width); got != "short" {
		t.Errorf("a text that fits became %q", got)
	}
	if got := setter.Fit("short", font, 0); got != "…" {
		t.Errorf("without room it is %q", got)
	}
}

func TestTheCachesAreBounded(t *testing.T) {
	var setter Typesetter
	font := Font{Size: 8}
	label := setter.Shape("period", font)
	for i := range lineCacheSize {
		setter.Width(strconv.Itoa(1e7+i), font)
		if i%100 == 0 && setter.Shape("period", font) != label {
			t.Fatal("changing numbers pushed out a label that is in use")
		}
	}
	if held := len(setter.lines.newer) + len(setter.lines.older); held > lineCacheSize/4 {
		t.Errorf("it holds %d lines", held)
	}
	for i := range mostGlyphs + 100 {
		setter.Each(Item{Text: ".", Font: Font{Size: 8 + float64(i)/1e4}}, func(GlyphKey, Glyph, image.Point) {})
	}
	if len(setter.glyphs) > mostGlyphs {
		t.Errorf("it holds %d glyphs", len(setter.glyphs))
	}
}

func TestTitledKeepsLineEnds(t *testing.T) {
	s := NewSheet(new(Typesetter), 400, 400, 1)
	var texts []string
	for _, row := range s.Titled("Title", "one\ntwo three", 12, 300) {
		texts = append(texts, row.Text)
	}
	if want := []string{"Title", "one", "two three"}; !slices.Equal(texts, want) {
		t.Errorf("the rows are %q, want %q", texts, want)
	}
}

func TestACardHoldsItsTextAtEveryScale(t *testing.T) {
	const side = 400
	for _, scale := range []float64{0.75, 1, 2.5} {
		s := NewSheet(new(Typesetter), side, side, scale)
		rows := s.Titled("Seahorse Valley", "It lies in a gap, by the big period-2 disc.", 12, 110*scale)
		card := s.CardSize(rows)
		card.X, card.Y = 30, 30
		s.Card(card, rows, 1)
		texts := slices.DeleteFunc(s.Items, func(item Item) bool { return item.Text == "" })
		dst := painted(image.Rect(0, 0, side, side), texts)
		inked := 0
		for y := range side {
			for x := range side {
				if dst.RGBAAt(x, y).A == 0 {
					continue
				}
				inked++
				if !card.Inset(3 * scale).Contains(Point{float64(x), float64(y)}) {
					t.Fatalf("at scale %g there is ink at (%d, %d), by the edge of %v", scale, x, y, card)
				}
			}
		}
		if inked == 0 {
			t.Errorf("at scale %g the card is blank", scale)
		}
	}
}
