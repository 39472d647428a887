package figure

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"html"
	"image/color"
	"io"
	"strings"
	"unicode"

	"cardioid/internal/canvas"
	"cardioid/palette"
	"cardioid/render"
)

// mostShapes keeps an SVG file under about 100 MB.
const mostShapes = 3_000_000

// svg is a Pen that gathers runs of one color into paths.
type svg struct {
	out *bufio.Writer
	inks
	clip   canvas.Rect
	open   string // the attributes of the path being written
	last   canvas.Point
	shapes int
	full   context.CancelCauseFunc
}

// WriteSVG writes the visible part of the figure as SVG.
func (f Figure) WriteSVG(ctx context.Context, w io.Writer, v render.View, g palette.Gradient) (Facts, error) {
	ctx, full := context.WithCancelCause(ctx)
	defer full(nil)
	s := &svg{out: bufio.NewWriter(w), inks: newInks(g), full: full}
	s.clip = canvas.Rect{W: float64(v.Width), H: float64(v.Height)}.Inset(-4)
	printable := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return -1
	}, f.Name)
	fmt.Fprintf(s.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" stroke-width="%.2f" stroke-linecap="round" stroke-linejoin="round">`+
		"\n<title>%s</title>\n"+`<rect width="%[1]d" height="%[2]d" fill="%[5]s`,
		v.Width, v.Height, strokeWidth(v), html.EscapeString(printable), hex(ground.Color()))
	facts, err := f.Trace(ctx, v, s)
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	fmt.Fprint(s.out, "\"/>\n</svg>\n")
	return facts, errors.Join(err, s.out.Flush())
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// begin continues the open path if it has these attributes, and reports whether it did.
func (s *svg) begin(attributes string, tone float64) (continued bool) {
	s.shapes++
	if s.shapes > mostShapes {
		s.full(fmt.Errorf("the SVG would have more than the limit of %d shapes; lower the depth or the size", mostShapes))
	}
	attributes = fmt.Sprintf(attributes, hex(s.at(tone)))
	if attributes == s.open {
		return true
	}
	fmt.Fprintf(s.out, "\"/>\n<path %s d=\"", attributes)
	s.open = attributes
	return false
}

func (s *svg) Line(from, to complex128, tone float64) {
	a, b := point(from), point(to)
	if !s.clip.Contains(a) || !s.clip.Contains(b) {
		var visible bool
		a, b, visible = s.clip.Clip(a, b)
		if !visible {
			return
		}
	}
	if !s.begin(`fill="none" stroke="%s"`, tone) || s.last.Distance(a) > 0.005 {
		fmt.Fprintf(s.out, "M%.2f %.2f", a.X, a.Y)
	}
	fmt.Fprintf(s.out, "L%.2f %.2f", b.X, b.Y)
	s.last = b
}

func (s *svg) Fill(corners []complex128, tone float64) {
	s.begin(`fill="%s"`, tone)
	for i, corner := range corners {
		fmt.Fprintf(s.out, "%c%.2f %.2f", "ML"[min(i, 1)], real(corner), imag(corner))
	}
	fmt.Fprint(s.out, "z")
}

func (s *svg) Dot(p complex128, radius, tone float64) {
	s.begin(fmt.Sprintf(`stroke-width="%.2f" stroke="%%s"`, 2*radius), tone)
	fmt.Fprintf(s.out, "M%.2f %.2fh.01", real(p), imag(p))
}
