package format

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	colorful "github.com/lucasb-eyer/go-colorful"

	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
)

type segment struct {
	left, middle, right float64
	from, to            colorful.Color
	blend, mode         int
}

// gimpGradient reads a GIMP gradient. Opacity is left out.
func gimpGradient(text string) ([]color.RGBA, error) { return gimpSegments(textfile.Lines(text, "")) }

// gimpSegments reads the lines of a GIMP gradient. As Gnofract 4D writes them, one that starts with + goes on from the last.
func gimpSegments(lines []textfile.Line) ([]color.RGBA, error) {
	for len(lines) > 0 && (strings.HasPrefix(lines[0].Text, "GIMP") || strings.HasPrefix(lines[0].Text, "Name:")) {
		lines = lines[1:]
	}
	if len(lines) == 0 {
		return nil, errors.New("the gradient has no segments")
	}
	count, err := lines[0].Whole(1, maxColors)
	if err != nil {
		return nil, err
	}
	if int(count) != len(lines)-1 {
		return nil, lines[0].Fault(fmt.Sprintf("%d segments follow this count", len(lines)-1))
	}
	segments := make([]segment, count)
	for i, line := range lines[1:] {
		if segments[i], err = readSegment(line, segments[max(0, i-1)]); err != nil {
			return nil, err
		}
	}
	colors := make([]color.RGBA, 512)
	for i := range colors {
		position := float64(i) / float64(len(colors)-1)
		for len(segments) > 1 && position > segments[0].right {
			segments = segments[1:]
		}
		r, g, b := segments[0].at(position).Clamped().RGB255()
		colors[i] = color.RGBA{r, g, b, 255}
	}
	return colors, nil
}

func readSegment(line textfile.Line, last segment) (segment, error) {
	v, err := textfile.Floats(line.Fields(15))
	if strings.HasPrefix(line.Text, "+") && len(v) == 8 {
		v = slices.Concat([]float64{last.right, v[0], v[1], last.to.R, last.to.G, last.to.B, 1}, v[2:])
	}
	switch {
	case err != nil:
		return segment{}, err
	case len(v) < 13:
		return segment{}, line.Fault("a segment needs 13 numbers")
	case v[0] > v[1]+1e-5 || v[1] > v[2]+1e-5 || v[0] < -1e-5 || v[2] > 1+1e-5:
		return segment{}, line.Fault("a segment's positions must rise, from 0 to 1")
	case v[11] < 0 || v[11] > 5 || v[12] < 0 || v[12] > 2:
		return segment{}, line.Fault("unknown blend or color mode")
	}
	from, to := colorful.Color{R: v[3], G: v[4], B: v[5]}, colorful.Color{R: v[7], G: v[8], B: v[9]}
	return segment{v[0], v[1], v[2], from.Clamped(), to.Clamped(), int(v[11]), int(v[12])}, nil
}

func (s segment) at(position float64) colorful.Color {
	width := max(s.right-s.left, 1e-9)
	x, middle := min(1, max(0, (position-s.left)/width)), min(1-1e-9, max(1e-9, (s.middle-s.left)/width))
	t := x / middle / 2
	if x > middle {
		t = 0.5 + (x-middle)/(1-middle)/2
	}
	t = [...]float64{
		t, // linear
		math.Pow(x, math.Log(0.5)/math.Log(middle)), // curved
		(1 - math.Cos(math.Pi*t)) / 2,               // sine
		math.Sqrt(t * (2 - t)),                      // sphere, rising
		1 - math.Sqrt(1-t*t),                        // sphere, falling
		math.Round(t),                               // step
	}[s.blend]
	if s.mode == 0 {
		return s.from.BlendRgb(s.to, t)
	}
	h1, s1, v1 := s.from.Hsv()
	h2, s2, v2 := s.to.Hsv()
	turn := 360 - math.Mod(h1-h2+360, 360) // counterclockwise
	if s.mode == 2 {
		turn = math.Mod(h2-h1+360, 360) - 360
	}
	return colorful.Hsv(math.Mod(h1+t*turn+360, 360), s1+t*(s2-s1), v1+t*(v2-v1))
}

// gimpPalette reads a GIMP palette, which is a .map with a header.
func gimpPalette(text string) ([]color.RGBA, error) {
	var rows []textfile.Line
	for i, line := range textfile.Lines(text, "#") {
		if key, _, _ := strings.Cut(line.Text, ":"); i > 0 && key != "Name" && key != "Columns" {
			rows = append(rows, line)
		}
	}
	return triples(rows)
}

// writeGGR returns the gradient as straight segments from each color to the next.
func writeGGR(l place.Location) (string, error) {
	g := l.Style.Gradient
	count := min(len(g.Colors), 1024)
	var text strings.Builder
	fmt.Fprintf(&text, "GIMP Gradient\nName: %s\n%d\n", strings.Join(strings.Fields(g.Name), " "), count)
	for i := range count {
		left, right := float64(i)/float64(count), float64(i+1)/float64(count)
		fmt.Fprintf(&text, "%.6f %.6f %.6f", left, (left+right)/2, right)
		for _, c := range []color.RGBA{g.At(left), g.At(right)} {
			fmt.Fprintf(&text, " %.6f %.6f %.6f 1.000000", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
		}
		text.WriteString(" 0 0\n")
	}
	return text.String(), nil
}
