package format

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render/formula"
)

// kallesFile is the values of a .kfr or .kfp.
type kallesFile struct{ settings }

// kallesBailout is its usual escape radius.
const kallesBailout = 10000

// kallesColorings are by ColorMethod.
func kallesColorings() []palette.Coloring {
	return []palette.Coloring{palette.Linear, palette.SquareRoot, palette.CubeRoot, palette.Logarithm}
}

// readKallesText reads a location or palette of Kalles Fraktaler. The colors are good even if the formula is refused.
func readKallesText(text string, base place.Location) (Reading, error) {
	k := &kallesFile{settings{values: map[string]textfile.Line{}}}
	for _, line := range textfile.Lines(text, "") {
		key, value, ok := strings.Cut(line.Text, ":")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		if old, repeated := k.values[key]; repeated && old.Text != value && k.has("IterDiv") {
			return Reading{}, line.Fault(fmt.Sprintf("this contradicts line %d", old.Number))
		}
		if ok {
			k.values[key] = textfile.Line{Number: line.Number, Text: value}
		}
	}
	r := foreign(base, 0)
	r.HasView = k.has("Re") || k.has("Im") || k.has("Zoom") || !k.has("Colors")
	if r.HasView {
		r, k.err = readPlace(k.coordinates(text), base)
		k.readTransform(&r)
		k.readFormula(&r)
	}
	k.readColors(&r)
	return r, k.err
}

// coordinates blanks the lines of a whole parameter file that are about anything else, such as its flags real and imag.
func (k *kallesFile) coordinates(text string) string {
	if !k.has("IterDiv") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		key, _, ok := strings.Cut(line, ":")
		if ok && !slices.Contains([]string{"re", "im", "zoom", "iterations"}, strings.ToLower(strings.TrimSpace(key))) {
			lines[i] = ":"
		}
	}
	return strings.Join(lines, "\n")
}

func (k *kallesFile) readTransform(r *Reading) {
	if k.has("ImagPointsUp") {
		r.View.Mirrored = k.number("ImagPointsUp", 0) == 0
	}
	r.View.Rotation = k.number("RotateAngle", r.View.Rotation-k.number("Rotate", 0)*180/math.Pi)
	// Its stretch comes after the turn, so its angle is in the plane. The older Ratio is 360 for a square pixel.
	r.View.Stretch = k.number("StretchAmount", 0)
	if r.View.Stretch != 0 {
		r.View.StretchAngle = k.number("StretchAngle", 0) - r.View.Rotation
	} else if math.Abs(k.number("Ratio", 360)-360) > 1e-3 {
		r.warn("its older kind of stretch (Ratio) is not drawn")
	}
	if k.number("ExponentialMap", 0) != 0 {
		r.warn("its exponential map is not drawn")
	}
}

// kallesStep returns the step of a FractalType, which are in the order of formula.Kinds. The later ones are only squares.
func kallesStep(kind int, power uint8) (s formula.Step, ok bool) {
	const tricorn = 4
	if kind < 0 || kind >= len(formula.Kinds()) || kind > tricorn && power != 2 {
		return s, false
	}
	s = formula.Kinds()[kind].To(power)
	if kind == tricorn && power == 3 {
		s.After = formula.NegX | formula.NegY
	}
	return s, true
}

func (k *kallesFile) readFormula(r *Reading) {
	refuse := func(key string) {
		k.fail(k.values[strings.ToLower(key)].Wrap(otherFormula(fmt.Sprint(key, " ", k.number(key, 0)))))
	}
	for _, key := range []string{"UseHybridFormula", "SeedR", "SeedI"} {
		if k.number(key, 0) != 0 {
			refuse(key)
		}
	}
	power, err := powerOf(k.number("Power", 2))
	if err != nil {
		refuse("Power")
	} else if step, ok := kallesStep(int(k.number("FractalType", 0)), power); ok {
		k.fail(r.setStep(step.Before, step.After, float64(power)))
	} else {
		refuse("FractalType")
	}
}

// kallesType returns the FractalType of a formula.
func kallesType(f formula.Formula) (int, error) {
	const highestPower = 10
	steps := f.Steps()
	for kind := range formula.Kinds() {
		if step, ok := kallesStep(kind, steps[0].Power); ok && step == steps[0] && len(steps) == 1 && step.Power <= highestPower {
			return kind, nil
		}
	}
	return 0, fmt.Errorf("no type of Kalles Fraktaler is %s; save it as .f3.toml or .toml instead", f)
}

// readColors follows slot = f(n)/IterDiv + ColorOffset, in a cycle of 1024.
func (k *kallesFile) readColors(r *Reading) {
	value := k.values["colors"]
	if value.Text == "" {
		return
	}
	colors, err := kallesColors(value)
	if err != nil && r.HasView {
		r.warn("its colors could not be read: " + err.Error())
		return
	}
	k.fail(err)
	r.Style.Gradient, r.HasColors = palette.Gradient{Name: "Kalles Fraktaler", Colors: colors}, err == nil
	if interior, err := kallesColors(k.values["interiorcolor"]); err == nil {
		r.setInterior(interior[0])
	}
	var lost []string
	method, divisor := k.number("ColorMethod", 0), k.number("IterDiv", 1)
	if method >= 0 && method <= 3 && divisor >= 1e-6 && divisor <= 1e11 {
		r.Style.Coloring, r.Style.Density = kallesColorings()[int(method)], 0.25/divisor
		r.Style.Offset = math.Mod(k.number("ColorOffset", 0)/1024, 1)
		r.Style.Dialect = palette.Dialect{Lag: 1, Whole: k.number("Flat", 0) != 0, Eased: true}
		r.setBailout(k.bailout())
	} else {
		lost = append(lost, fmt.Sprint("ColorMethod ", method))
	}
	if k.number("Slopes", 0) != 0 {
		r.Style.Shading = palette.Relief
	}
	for _, key := range []string{"MultiColor", "UseOpenGL", "TextureEnabled", "ColorPhaseStrength"} {
		if k.number(key, 0) != 0 {
			lost = append(lost, key)
		}
	}
	if k.number("BailoutNormPreset", 1) != 1 {
		lost = append(lost, "BailoutNormPreset")
	}
	r.warnOfColoring(lost)
}

// bailout follows the presets: high, 2, the least for its power, and custom. Older files have only a SmoothMethod.
func (k *kallesFile) bailout() float64 {
	switch k.number("BailoutRadiusPreset", k.number("SmoothMethod", 0)) {
	case 1, 2:
		return 2
	case 3:
		return k.number("BailoutRadiusCustom", 2)
	}
	return kallesBailout
}

// writeKalles returns the location as a .kfr.
func writeKalles(l place.Location) (string, error) {
	v, s := l.View, l.Style
	method, divisor := slices.Index(kallesColorings(), s.Coloring), 0.25/s.Density
	if method < 0 {
		method, divisor = 1, 0.02/s.Density // the nearest to our default
	}
	if s.Coloring == palette.Indexed && s.Dialect.LogMap == 0 {
		method, divisor = 0, float64(len(s.Gradient.Colors))/1024
	}
	var colors strings.Builder
	count := min(len(s.Gradient.Colors), 1024)
	for i := range count {
		c := s.Gradient.Colors[i*len(s.Gradient.Colors)/count]
		fmt.Fprintf(&colors, "%d,%d,%d,", c.B, c.G, c.R)
	}
	kind, err := kallesType(v.Formula)
	flag := map[bool]string{false: "0", true: "1"}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	lines := []string{
		"Re: " + v.Center.Re.String(), "Im: " + v.Center.Im.String(), "Zoom: " + strings.ToUpper(v.Zoom.String()),
		fmt.Sprint("Iterations: ", l.Iterations), "RotateAngle: " + number(v.Rotation), "ImagPointsUp: " + flag[!v.Mirrored],
		fmt.Sprint("FractalType: ", kind), fmt.Sprint("Power: ", v.Formula.HighestPower()),
		"StretchAmount: " + number(v.Stretch), "StretchAngle: " + number(v.StretchAngle+v.Rotation),
		"Smooth: 1", "Slopes: " + flag[s.Shading == palette.Relief],
		"Flat: " + flag[s.Dialect.Whole || s.Coloring == palette.Indexed], fmt.Sprintf("InteriorColor: %d,%d,%d,", s.Interior.B, s.Interior.G, s.Interior.R),
		"SmoothMethod: 0", "SmoothingMethod: 0", "BailoutRadiusPreset: 3", "BailoutRadiusCustom: " + number(l.Bailout),
		fmt.Sprint("ColorMethod: ", method), "IterDiv: " + number(divisor),
		"ColorOffset: " + number(math.Round((s.Offset-math.Floor(s.Offset))*1024)), "Colors: " + colors.String(), "",
	}
	return strings.Join(lines, "\r\n"), cmp.Or(checkPortable(l, "Kalles Fraktaler"), err)
}

// kallesColors reads the Colors of Kalles Fraktaler: blue, green and red, with a comma after each.
func kallesColors(value textfile.Line) (colors []color.RGBA, err error) {
	words := strings.SplitN(strings.TrimRight(value.Text, ", "), ",", 3*maxColors+3)
	if len(words)%3 != 0 {
		return nil, value.Fault("the colors do not come in threes")
	}
	word := func(i int) textfile.Line {
		return textfile.Line{Number: value.Number, Text: strings.TrimSpace(words[i])}
	}
	for i := 0; i < len(words); i += 3 {
		c, err := channels(word(i+2), word(i+1), word(i))
		if err != nil {
			return nil, err
		}
		colors = append(colors, c)
	}
	return colors, value.Wrap(checkCount(len(colors)))
}

// readKalles lets the name decide one thing that the content cannot: a palette is saved with a whole location.
func readKalles(s source) ([]Entry, error) {
	r, err := readKallesText(s.text, s.base)
	if strings.EqualFold(filepath.Ext(s.path), ".kfp") && r.HasColors {
		return []Entry{colorsOnly(s, stem(s.name()), r.Style.Gradient.Colors, nil)}, nil
	}
	return []Entry{{s.name(), r, err}}, nil
}
