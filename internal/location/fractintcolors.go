package location

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"cardioid/internal/exact"
	"cardioid/internal/gradientfile"
	"cardioid/internal/textfile"
	"cardioid/palette"
	"cardioid/render"
)

// fractintColors is the size of its palette.
const fractintColors = 256

// readFractintColors gives an entry its colors. What is wrong with them is a warning, unless it has nothing else.
func readFractintColors(r *Reading, values map[string]textfile.Line, readMap func(string) ([]color.RGBA, error)) error {
	value := values["colors"]
	name, named := strings.CutPrefix(value.Text, "@")
	if value.Text == "" {
		name, named = values["map"].Text, true
	}
	var colors []color.RGBA
	var err error
	switch {
	case name == "":
	case named:
		if colors, err = readMap(name); err != nil {
			r.warn("its colors are in " + exact.Quote(name) + ", which could not be read beside it")
		}
	default:
		if colors, err = gradientfile.Packed(value); err != nil && !r.HasView {
			return err
		} else if err != nil {
			r.warn("its colors could not be read: " + err.Error())
		}
	}
	if r.HasColors = err == nil && colors != nil; r.HasColors {
		r.Style.Gradient = palette.Gradient{Name: "Fractint", Colors: colors}
	}
	r.warnOfColoring(readFractintColoring(r, values))
	return nil
}

// readFractintColoring reproduces its color for each count if it can, and returns the settings that it cannot.
func readFractintColoring(r *Reading, values map[string]textfile.Line) (lost []string) {
	for _, key := range []string{"outside", "decomp", "potential", "biomorph", "distest", "ranges", "bailoutest", "truecolor"} {
		plain := []string{"", "0", "iter", "no", "n", "mod", "-1"}
		if key == "outside" || key == "biomorph" {
			plain = []string{"", "iter", "-1"}
		}
		if !slices.Contains(plain, strings.ToLower(values[key].Text)) {
			lost = append(lost, key)
		}
	}
	logMap, ok := fractintLogMap(values["logmap"])
	if !ok || strings.HasPrefix(values["logmode"].Text, "a") || logMap != 0 && !r.HasColors {
		lost = append(lost, "logmap")
	}
	colors := r.Style.Gradient.Colors
	if r.HasColors && len(lost) == 0 {
		// Its loop starts a step in, so its counts are one lower.
		r.Style.Coloring, r.Style.Dialect = palette.Indexed, palette.Dialect{Lag: 1, LogMap: logMap}
		bailout, err := cmp.Or(values["bailout"], textfile.Line{Text: "4"}).Float()
		if err != nil || bailout == 0 {
			bailout = 4
		}
		r.setBailout(math.Sqrt(bailout))
		if r.HasView && len(colors) < fractintColors {
			unset := color.RGBA{162, 162, 162, 255}
			colors = append(colors, slices.Repeat([]color.RGBA{unset}, fractintColors-len(colors))...)
			r.Style.Gradient.Colors = colors
		}
	}
	inside := cmp.Or(values["inside"], textfile.Line{Text: "1"})
	switch index, err := inside.Whole(-1, fractintColors-1); {
	case err != nil && !strings.EqualFold(inside.Text, "maxiter"):
		lost = append(lost, "inside")
	case r.Style.Coloring != palette.Indexed:
	case err != nil || index < 0:
		r.setInterior(r.Style.IndexColor(r.Iterations, r.Iterations))
	default:
		r.setInterior(colors[int(index)%len(colors)])
	}
	return lost
}

func fractintLogMap(value textfile.Line) (logMap int64, ok bool) {
	if value.Text == "" {
		return 0, true
	}
	if logMap, ok = map[byte]int64{'n': 0, 'y': 1, 'o': -1}[value.Text[0]|0x20]; ok {
		return logMap, true
	}
	logMap, err := value.Whole(-render.MaxIterations, render.MaxIterations)
	return logMap, err == nil
}
