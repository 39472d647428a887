package explain

import (
	"math"
	"strconv"
	"strings"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
)

// This file has the scales of the graphs and of the bifurcation diagram.

// ticksOf returns the round values within an interval, up to about so many, and the step between them.
func ticksOf(i dynamics.Interval, most float64) (values []float64, step float64) {
	digit, exponent := roundStep(math.Log10((i.High - i.Low) / max(most, 1)))
	step = float64(digit) * math.Pow10(exponent)
	for k := int64(math.Ceil(i.Low / step)); float64(k)*step <= i.High; k++ {
		values = append(values, float64(k)*step)
	}
	return values, step
}

// roundStep returns the least digit·10^exponent, with a digit of 1, 2 or 5, whose logarithm is at least some value.
func roundStep(log10 float64) (digit, exponent int) {
	exponent = int(math.Floor(log10))
	for _, digit := range []int{1, 2, 5} {
		if math.Log10(float64(digit)) >= log10-float64(exponent) {
			return digit, exponent
		}
	}
	return 1, exponent + 1
}

// plot is a frame, and the values across it and up it.
type plot struct {
	canvas.Rect
	across, up dynamics.Interval
}

func (p plot) at(x, y float64) canvas.Point {
	return canvas.Point{X: p.X + p.W*p.across.ShareOf(x), Y: p.Y + p.H*(1-p.up.ShareOf(y))}
}

// drawScales draws faint lines at round values, which it writes to the left of the frame and under it.
func (p plot) drawScales(s *canvas.Sheet) {
	const rowPitch, columnPitch = 22, 44 // the least, in units
	font := s.Regular(10.5)
	rule := func(from, to canvas.Point, value float64) {
		ink := canvas.Muted.Faded(0.15)
		if value == 0 {
			ink = canvas.Muted.Faded(0.5)
		}
		s.Line(from, to, s.Scale, ink)
	}
	values, step := ticksOf(p.up, p.H/(rowPitch*s.Scale))
	for _, y := range values {
		left, text := p.at(p.across.Low, y), tickText(y, step)
		rule(left, p.at(p.across.High, y), y)
		s.Text(left.Plus(-s.Width(text, font)-5*s.Scale, -font.Height()/2), text, font, canvas.Muted.Color())
	}
	values, step = ticksOf(p.across, p.W/(columnPitch*s.Scale))
	for _, x := range values {
		foot := p.at(x, p.up.Low)
		rule(foot, p.at(x, p.up.High), x)
		s.Centered(foot.Plus(0, 10*s.Scale), tickText(x, step), font, canvas.Muted.Color())
	}
}

// tickText returns a round value, to the places of the step between such values.
func tickText(value, step float64) string {
	const roundingOfLog = 1e-9
	places := max(0, int(math.Ceil(-math.Log10(step)-roundingOfLog)))
	return strings.Replace(strconv.FormatFloat(value, 'f', places, 64), "-", "−", 1)
}
