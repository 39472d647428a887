package format

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"math"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/palette"
)

// readColors follows position = density·(n + fraction)/256 + offset.
func (f *gnofractFile) readColors(r *Reading) {
	colors, interior, err := f.gradient()
	if err != nil {
		r.warn("its colors are not reproduced: " + err.Error())
		return
	}
	r.Style.Gradient, r.HasColors = palette.Gradient{Name: "Gnofract 4D", Colors: colors}, true
	outer, inner := f.coloring("outer", "continuous_potential"), f.coloring("inner", "zero")
	transfer, density := cmp.Or(f.values["outer.@_transfer"].Text, "ident"), f.number("outer.@_density", 1)
	var lost []string
	if outer != "default" && outer != "continuous_potential" || transfer != "ident" || density < 1e-12 || density > 1e6 {
		lost = append(lost, "outside, "+exact.Quote(outer)+" through "+exact.Quote(transfer))
	} else {
		r.Style.Coloring, r.Style.Density, r.Style.Offset = palette.Linear, density, math.Mod(f.number("outer.@_offset", 0), 1)
		r.Style.Dialect = palette.Dialect{Lag: 1, Whole: outer == "default"}
		r.setBailout(math.Sqrt(f.number("function.@bailout", cmp.Or(f.number("bailout", 0), 4))))
	}
	if inner == "zero" {
		r.setInterior(interior)
	} else {
		lost = append(lost, "inside, "+exact.Quote(inner))
	}
	r.warnOfColoring(lost)
}

// coloring returns the name of the function for one side. Old files give its number.
func (f *gnofractFile) coloring(side, usual string) string {
	number := f.values[side].Text
	byNumber := map[string]string{"0": "default", "1": "continuous_potential", "2": "zero"}
	return cmp.Or(f.values[side+".function"].Text, byNumber[number], number, usual)
}

// gradient reads the colors in any of the three forms that its versions have written.
func (f *gnofractFile) gradient() (colors []color.RGBA, interior color.RGBA, err error) {
	if solids := f.lists["colors.solids"]; len(solids) > 1 {
		if interior, err = hexAt(solids[1].Text, 0); err != nil {
			return nil, interior, err
		}
	}
	for _, key := range []string{"function.@_gradient", "colors.gradient"} {
		if lines := f.lists[key]; lines != nil {
			colors, err = gimpSegments(lines)
			return colors, interior, err
		}
	}
	var stops []colorStop
	for _, line := range f.lists["colors.colorlist"] {
		position, word, _ := strings.Cut(line.Text, "=")
		at, atErr := textfile.Line{Number: line.Number, Text: position}.Float()
		c, colorErr := hexAt(word, 0)
		stops, err = append(stops, colorStop{At: at, Color: c}), cmp.Or(err, atErr, colorErr)
	}
	data := f.values["colorizer.colordata"].Text
	for i, count := 0, min(len(data)/6, maxColors); i < count && err == nil; i++ {
		var c color.RGBA
		if c, err = hexAt(data, i); i == 0 {
			interior = c
		} else {
			stops = append(stops, colorStop{At: float64(i-1) / float64(max(1, count-2)), Color: c})
		}
	}
	if len(stops) == 0 {
		return nil, interior, cmp.Or(err, errors.New("it has no gradient"))
	}
	return through(stops), interior, err
}

// hexAt returns the i-th RRGGBB of a text.
func hexAt(text string, i int) (color.RGBA, error) {
	if len(text) < 6*i+6 {
		return color.RGBA{}, fmt.Errorf("the color %s is not RRGGBB", exact.Quote(text))
	}
	return typed.Color(text[6*i:][:6])
}
