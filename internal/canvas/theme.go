package canvas

import (
	"image/color"
	"math"
	"strings"
)

// Shade is one of the interface's colors, as 0xRRGGBBAA.
type Shade uint32

// The interface's colors. Light marks on a dark casing are legible on any picture.
const (
	Ink    Shade = 0xf2f4f8ff
	Muted  Shade = 0xa9b1c2ff
	Accent Shade = 0xffd05aff
	Cool   Shade = 0x6fe3ffff
	Alarm  Shade = 0xff9a8aff
	Panel  Shade = 0x10131ce6
	Solid  Shade = 0x10131cff
	Casing Shade = 0x05060ad0
)

// Color returns the shade as a color.
func (s Shade) Color() color.NRGBA { return s.Faded(1) }

// Faded returns the shade with its opacity scaled.
func (s Shade) Faded(opacity float64) color.NRGBA {
	return color.NRGBA{uint8(s >> 24), uint8(s >> 16), uint8(s >> 8), uint8(float64(uint8(s)) * min(1, max(0, opacity)))}
}

// Sheet is a drawing in progress, at a scale.
type Sheet struct {
	List
	*Typesetter
	Scale float64 // pixels in one unit of layout
}

// NewSheet starts a drawing of a given size.
func NewSheet(t *Typesetter, width, height int, scale float64) *Sheet {
	return &Sheet{List{Clip: Rect{W: float64(width), H: float64(height)}}, t, scale}
}

// Regular returns the font of a size in units.
func (s *Sheet) Regular(size float64) Font { return Font{Size: max(1, math.Round(size*s.Scale))} }

// Bold returns the heavier font of a size in units.
func (s *Sheet) Bold(size float64) Font { return Font{s.Regular(size).Size, true} }

// Centered adds a line of text with its middle at p.
func (s *Sheet) Centered(p Point, text string, f Font, c color.NRGBA) {
	s.Text(p.Plus(-s.Width(text, f)/2, -f.Height()/2), text, f, c)
}

// Cased adds a line with a dark edge.
func (s *Sheet) Cased(a, b Point, width float64, shade Shade) {
	s.Curve([]Point{a, b}, width, shade, 1)
}

// Curve adds a path with a dark edge.
func (s *Sheet) Curve(points []Point, width float64, shade Shade, opacity float64) {
	for i := 1; i < len(points); i++ {
		s.Line(points[i-1], points[i], (width+2)*s.Scale, Casing.Faded(0.6*opacity))
	}
	for i := 1; i < len(points); i++ {
		s.Line(points[i-1], points[i], width*s.Scale, shade.Faded(opacity))
	}
}

// TagSize returns the rectangle, at the origin, that Tag needs for a text.
func (s *Sheet) TagSize(text string, f Font) Rect {
	return Rect{W: s.Width(text, f) + 6*s.Scale, H: f.Height() + s.Scale}
}

// Tag adds a short text on a dark ground of its own, so that it can be read on any picture.
func (s *Sheet) Tag(middle Point, text string, f Font, shade Shade) {
	r := s.TagSize(text, f)
	r.X, r.Y = middle.X-r.W/2, middle.Y-r.H/2
	s.Box(r, 4*s.Scale, Solid.Color())
	s.Centered(middle, text, f, shade.Color())
}

// Row is one line of a card.
type Row struct {
	Text  string
	Font  Font
	Shade Shade
}

// Paragraph wraps text into rows.
func (s *Sheet) Paragraph(text string, f Font, shade Shade, width float64) (rows []Row) {
	for _, line := range s.Wrap(text, f, width) {
		rows = append(rows, Row{line, f, shade})
	}
	return rows
}

// Titled wraps a title and its text, whose line ends are kept. Either may be empty.
func (s *Sheet) Titled(title, text string, size, width float64) []Row {
	rows := s.Paragraph(title, s.Bold(1.18*size), Accent, width)
	for line := range strings.Lines(text) {
		rows = append(rows, s.Paragraph(line, s.Regular(size), Ink, width)...)
	}
	return rows
}

// CardSize returns the rectangle, at the origin, that Card needs for the rows.
func (s *Sheet) CardSize(rows []Row) (r Rect) {
	for _, row := range rows {
		r.W, r.H = max(r.W, s.Width(row.Text, row.Font)), r.H+row.Font.Height()
	}
	return Rect{W: r.W + 20*s.Scale, H: r.H + 12*s.Scale}
}

// Card adds rows of text on a panel.
func (s *Sheet) Card(r Rect, rows []Row, opacity float64) {
	s.Box(r, 7*s.Scale, Panel.Faded(opacity))
	at := Point{r.X + 10*s.Scale, r.Y + 6*s.Scale}
	for _, row := range rows {
		s.Aligned(at, r.W-20*s.Scale, row.Text, row.Font, row.Shade.Faded(opacity))
		at.Y += row.Font.Height()
	}
}
