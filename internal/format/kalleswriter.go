package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/place"
	"cardioid/palette"
)

// kallesSlots is the length of its cycle of colors.
const kallesSlots = 1024

// cyclesByCount reports whether a style gives each count the next color of its gradient.
func cyclesByCount(s palette.Style) bool {
	return s.Coloring == palette.Indexed && s.Dialect.LogMap == 0 && fitsVersion2(s)
}

func adaptToKalles(l place.Location) (place.Location, []string) {
	var lost []string
	s := &l.Style
	if !slices.Contains(kallesColorings(), s.Coloring) && !cyclesByCount(*s) {
		lost = append(lost, fmt.Sprintf("the coloring %s, so it has sqrt, fitted to the view", s.Coloring))
		s.Coloring, s.Dialect = palette.SquareRoot, palette.Dialect{Lag: 1, Eased: true}
	}
	if s.Shading != palette.Flat && s.Shading != palette.Relief {
		lost = append(lost, "the shading "+string(s.Shading))
		s.Shading = palette.Flat
	}
	if len(s.Gradient.Colors) > kallesSlots {
		lost = append(lost, fmt.Sprint("more than ", kallesSlots, " colors"))
	}
	if s.Inside != palette.Plain {
		lost = append(lost, "the interior's coloring")
	}
	return l, notCarried("Kalles Fraktaler", append(lost, lostMarks(l)...))
}

// writeKalles returns the location as a .kfr. Its keys must not be in the order of isOurEarlierKalles.
func writeKalles(l place.Location) (string, error) {
	l, _ = adaptToKalles(l)
	v, s := l.View, l.Style
	method, divisor := slices.Index(kallesColorings(), s.Coloring), 0.25/s.Density
	if cyclesByCount(s) {
		method, divisor = 0, float64(len(s.Gradient.Colors))/kallesSlots
	}
	var colors strings.Builder
	count := min(len(s.Gradient.Colors), kallesSlots)
	for i := range count {
		c := s.Gradient.Colors[i*len(s.Gradient.Colors)/count]
		fmt.Fprintf(&colors, "%d,%d,%d,", c.B, c.G, c.R)
	}
	pointsUp := !v.Mirrored
	if pointsUp {
		v = reflected(v)
	}
	kind, err := kallesTypeOf(v.Formula)
	flag := map[bool]string{false: "0", true: "1"}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	lines := []string{
		"Re: " + v.Center.Re.String(),
		"Im: " + v.Center.Im.String(),
		"Zoom: " + strings.ToUpper(v.Zoom.String()),
		fmt.Sprint("Iterations: ", l.Iterations),
		fmt.Sprint("FractalType: ", kind),
		fmt.Sprint("Power: ", v.Formula.HighestPower()),
		"RotateAngle: " + number(v.Rotation),
		"StretchAngle: " + number(v.StretchAngle+v.Rotation),
		"StretchAmount: " + number(v.Stretch),
		"ImagPointsUp: " + flag[pointsUp],
		"Smooth: 1",
		"Slopes: " + flag[s.Shading == palette.Relief],
		"Flat: " + flag[s.Dialect.Whole || s.Coloring == palette.Indexed],
		fmt.Sprintf("InteriorColor: %d,%d,%d,", s.Interior.B, s.Interior.G, s.Interior.R),
		"SmoothMethod: 0",
		"SmoothingMethod: 0",
		"BailoutRadiusPreset: 3",
		"BailoutRadiusCustom: " + number(l.Bailout),
		fmt.Sprint("ColorMethod: ", method),
		"IterDiv: " + number(divisor),
		"ColorOffset: " + number(math.Round((s.Offset-math.Floor(s.Offset))*kallesSlots)),
		"Colors: " + colors.String(),
	}
	return strings.Join(lines, "\r\n") + "\r\n", cmp.Or(checkPortable(l, "Kalles Fraktaler"), err)
}
