package canvas

import (
	"context"
	"math"
	"strings"
)

// Text takes these steps, each in a file:
//
//	characters → runs (runs.go) → a line of placed glyphs (shape.go) → coverage (glyph.go)
//
// A grapheme is what a reader takes for one character, such as a letter with its accents. A glyph is one shape in a
// font. Shaping turns characters into glyphs and places them: it joins Arabic letters, and reorders Hindi ones.

// Font is a size in pixels and a weight.
type Font struct {
	Size float64
	Bold bool
}

// Height returns the distance between lines.
func (f Font) Height() float64 { return math.Ceil(f.Size * 1.3) }

// Typesetter measures and draws text. The zero value is ready. It is not safe for concurrent use.
type Typesetter struct {
	// Background, if set, runs the search for a system font elsewhere, and then calls what that returns on the
	// typesetter's own goroutine. Until then the characters that need the font are blank. If it is nil, text waits.
	Background func(search func(context.Context) (then func()))

	shaper shaper
	faces  faces
	lines  lineCache
	glyphs map[GlyphKey]Glyph
}

// Shape returns one line of text, laid out. The caller must not change it.
func (t *Typesetter) Shape(text string, f Font) *Line {
	key := lineKey{text, f}
	if line := t.lines.get(key); line != nil {
		return line
	}
	line := t.shaper.shape(text, f, &t.faces)
	for len(t.faces.wanted) > 0 && t.Background == nil {
		t.faces.add(searchSystem(t.faces.takeWanted()))
		line = t.shaper.shape(text, f, &t.faces)
	}
	t.lines.put(key, line)
	t.searchInBackground()
	return line
}

// searchInBackground looks for the fonts that text has wanted, unless a search is under way.
func (t *Typesetter) searchInBackground() {
	if len(t.faces.wanted) == 0 || t.faces.searching {
		return
	}
	wanted := t.faces.takeWanted()
	t.Background(func(ctx context.Context) func() {
		done := make(chan findings, 1)
		go func() { done <- searchSystem(wanted) }() // a scan cannot be stopped, and must not hold up quitting
		select {
		case <-ctx.Done():
			return nil
		case found := <-done:
			return func() {
				t.faces.add(found)
				t.lines = lineCache{}
			}
		}
	})
}

// Width returns the width of one line.
func (t *Typesetter) Width(text string, f Font) float64 { return t.Shape(text, f).Width }

type lineKey struct {
	text string
	font Font
}

// lineCache keeps the lines used lately. When the newer half is full the older half is dropped, so numbers that
// change in every frame do not push out the labels that every frame uses.
type lineCache struct {
	newer, older map[lineKey]*Line
	size         int // of the newer half, in bytes of text
}

// lineCacheSize is several times the text on a full screen. A byte of text takes about a hundred once shaped.
const lineCacheSize = 1 << 15

func (c *lineCache) get(key lineKey) *Line {
	if line := c.newer[key]; line != nil {
		return line
	}
	line := c.older[key]
	if line != nil {
		c.put(key, line)
	}
	return line
}

func (c *lineCache) put(key lineKey, line *Line) {
	if c.newer == nil || c.size > lineCacheSize {
		*c = lineCache{newer: map[lineKey]*Line{}, older: c.newer}
	}
	key.text = strings.Clone(key.text) // it may be a slice of a million digits
	c.newer[key] = line
	c.size += len(key.text) + 1
}
