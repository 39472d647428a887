package canvas

import (
	"image"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"
)

// Glyph is one shape's coverage, placed from its pen.
type Glyph struct{ Mask *image.Alpha }

// GlyphKey identifies a glyph.
type GlyphKey struct {
	face      *font.Face
	size      float64
	id        font.GID
	phase     uint8 // how far to the right of a whole pixel the pen is
	thickened bool  // to stand in for a bold face
}

// phases is the number of places within a pixel at which a glyph can start.
const phases = 4

// mostGlyphs bounds the cache, which changes of scale would otherwise grow.
const mostGlyphs = 8192

// Each calls place with every glyph of a text item and the position of its pen.
func (t *Typesetter) Each(item Item, place func(key GlyphKey, g Glyph, pen image.Point)) {
	corner := image.Pt(int(math.Round(item.Center.X)), int(item.Center.Y))
	for _, g := range t.Shape(item.Text, item.Font).glyphs {
		place(g.key, t.glyph(g.key), corner.Add(g.pen))
	}
}

// glyph returns a glyph, drawn on first use.
func (t *Typesetter) glyph(key GlyphKey) Glyph {
	if g, ok := t.glyphs[key]; ok {
		return g
	}
	if t.glyphs == nil || len(t.glyphs) >= mostGlyphs {
		t.glyphs = map[GlyphKey]Glyph{}
	}
	t.glyphs[key] = Glyph{key.draw()}
	return t.glyphs[key]
}

func (key GlyphKey) draw() *image.Alpha {
	// This share of the size makes the fallback's stems about as heavy as those of Go Medium.
	const thickening = 1.0 / 28
	outline, _ := key.face.GlyphDataOutline(key.id) // a glyph without one is blank
	scale := key.size / float64(key.face.Upem())
	shift := float64(key.phase) / phases
	if !key.thickened {
		return fill(outline, scale, shift, boundsOf(outline, scale, shift))
	}
	reach := key.size * thickening / 2
	bounds := boundsOf(outline, scale, shift-reach).Union(boundsOf(outline, scale, shift+reach))
	mask := fill(outline, scale, shift-reach, bounds)
	for i, cover := range fill(outline, scale, shift+reach, bounds).Pix {
		mask.Pix[i] = max(mask.Pix[i], cover)
	}
	return mask
}

// boundsOf returns the pixels that an outline can touch, scaled and then moved to the right. A font's y points up.
func boundsOf(outline font.GlyphOutline, scale, shift float64) (bounds image.Rectangle) {
	for _, segment := range outline.Segments {
		for _, p := range segment.ArgsSlice() {
			x := int(math.Floor(float64(p.X)*scale + shift))
			y := int(math.Floor(-float64(p.Y) * scale))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return bounds
}

// fill returns the coverage of an outline within its bounds.
func fill(outline font.GlyphOutline, scale, shift float64, bounds image.Rectangle) *image.Alpha {
	mask := image.NewAlpha(bounds)
	if bounds.Empty() {
		return mask
	}
	path := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, segment := range outline.Segments {
		var x, y [3]float32
		for i, p := range segment.ArgsSlice() {
			x[i] = float32(float64(p.X)*scale + shift - float64(bounds.Min.X))
			y[i] = float32(-float64(p.Y)*scale - float64(bounds.Min.Y))
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			path.ClosePath()
			path.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			path.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			path.QuadTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			path.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	path.ClosePath()
	path.Draw(mask, bounds, image.Opaque, image.Point{})
	return mask
}
