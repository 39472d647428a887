package widget

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"cardioid/internal/canvas"
)

// An icon is strokes on a 16 × 16 grid, with semicolons between. A stroke is the
// points of a line, "o x y r" for a circle, or "* x y r" for a dot.
const (
	IconHome       = "1 8 8 1.5 15 8; 3 7 3 14.5 6.5 14.5 6.5 10 9.5 10 9.5 14.5 13 14.5 13 7"
	IconBack       = "14 8 2 8; 7 3 2 8 7 13"
	IconJulia      = "o 8 8 3.2; o 3 12.3 1.8; o 13 3.7 1.8; * 12.5 11.5 1.2; * 3.5 4.5 1.2"
	IconFind       = "o 8 8 5; * 8 8 1.6; 8 0.5 8 3; 8 13 8 15.5; 0.5 8 3 8; 13 8 15.5 8"
	IconUndo       = "2 6 10 6 12.8 7.2 14 10 12.8 12.8 10 14 5 14; 6 2 2 6 6 10"
	IconExplain    = "8 2.5 14 13 2 13 8 2.5; * 8 2.5 2.1; * 14 13 2.1; * 2 13 2.1"
	IconClose      = "3.5 3.5 12.5 12.5; 12.5 3.5 3.5 12.5"
	IconFolded     = "6 3 11 8 6 13"
	IconUnfolded   = "3 6 8 11 13 6"
	IconTour       = "3.5 15 3.5 1.5 13.5 1.5 11 5 13.5 8.5 3.5 8.5"
	IconGallery    = "8 1.5 15 14 1 14 8 1.5; 4.5 7.8 11.5 7.8 8 14 4.5 7.8"
	IconControls   = "1.5 4.5 14.5 4.5; 1.5 11.5 14.5 11.5; * 5.5 4.5 2.4; * 10.5 11.5 2.4"
	IconScreenshot = "1 4.5 4.5 4.5 6 2.3 10 2.3 11.5 4.5 15 4.5 15 13.5 1 13.5 1 4.5; o 8 8.8 2.5"
	IconHelp       = "4.7 5 5.5 2.8 8 1.8 10.5 2.8 11.2 5 10.2 6.9 8 8.5 8 10.5; * 8 14 1.2"
)

func drawIcon(s *canvas.Sheet, icon string, r canvas.Rect, c color.NRGBA) {
	unit := r.W / 16
	for stroke := range strings.SplitSeq(icon, "; ") {
		var numbers []float64
		for word := range strings.FieldsSeq(strings.TrimLeft(stroke, "o*")) {
			number, _ := strconv.ParseFloat(word, 64) // the icons are compiled in
			numbers = append(numbers, number*unit)
		}
		at := func(i int) canvas.Point { return canvas.Point{X: r.X + numbers[i], Y: r.Y + numbers[i+1]} }
		switch stroke[0] {
		case '*':
			s.Dot(at(0), numbers[2], c)
		case 'o':
			var ring [16]canvas.Point
			for i := range ring {
				sin, cos := math.Sincos(float64(i) * math.Pi / 8)
				ring[i] = at(0).Plus(numbers[2]*cos, numbers[2]*sin)
			}
			s.Polygon(ring[:], 1.2*unit, c)
		default:
			for i := 2; i < len(numbers); i += 2 {
				s.Line(at(i-2), at(i), 1.3*unit, c)
			}
		}
	}
}
