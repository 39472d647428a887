package location

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/gradientfile"
	"cardioid/internal/textfile"
	"cardioid/palette"
	"cardioid/render"
)

// kallesFile is the values of a .kfr or .kfp by key. It keeps the first error met in reading them.
type kallesFile struct {
	values map[string]textfile.Line
	err    error
}

func (k *kallesFile) fail(err error) { k.err = cmp.Or(k.err, err) }

func (k *kallesFile) number(key string, absent float64) float64 {
	value, ok := k.values[strings.ToLower(key)]
	if !ok {
		return absent
	}
	x, err := value.Float()
	k.fail(err)
	return x
}

// kallesColorings are by ColorMethod.
func kallesColorings() []palette.Coloring {
	return []palette.Coloring{palette.Linear, palette.SquareRoot, palette.CubeRoot, palette.Logarithm}
}

// ReadKalles reads a location or palette of Kalles Fraktaler. The colors are good even if the formula is refused.
func ReadKalles(text string, base Location) (Reading, error) {
	k := &kallesFile{values: map[string]textfile.Line{}}
	for _, line := range textfile.Lines(text, "") {
		key, value, ok := strings.Cut(line.Text, ":")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		switch old, repeated := k.values[key]; {
		case strings.HasPrefix(key, "#") || strings.HasPrefix(key, ";"):
		case !ok:
			return Reading{}, line.Fault("expected Key: value")
		case repeated && old.Text != value:
			return Reading{}, line.Fault(fmt.Sprintf("this contradicts line %d", old.Number))
		default:
			k.values[key] = textfile.Line{Number: line.Number, Text: value}
		}
	}
	r := foreign(base, 200)
	k.readColors(&r)
	_, hasRe := k.values["re"]
	_, hasZoom := k.values["zoom"]
	if r.HasView = hasRe || hasZoom || !r.HasColors; r.HasView {
		k.readView(&r)
		k.checkFormula()
	}
	return r, k.err
}

func (k *kallesFile) readView(r *Reading) {
	for _, key := range []string{"Re", "Im", "Zoom"} {
		if _, ok := k.values[strings.ToLower(key)]; !ok {
			k.fail(fmt.Errorf("%s is missing", key))
		}
	}
	var errs [4]error
	r.View.Center.Re, errs[0] = k.values["re"].Decimal()
	r.View.Center.Im, errs[1] = k.values["im"].Decimal()
	r.View.Zoom, errs[2] = render.ParseZoom(k.values["zoom"].Text)
	if limit, ok := k.values["iterations"]; ok {
		r.Iterations, errs[3] = limit.Whole(1, render.MaxIterations)
	}
	k.fail(cmp.Or(errs[0], errs[1], k.values["zoom"].Wrap(errs[2]), errs[3]))
	r.View.Mirrored = k.number("ImagPointsUp", 0) == 0
	r.View.Rotation = k.number("RotateAngle", 0-k.number("Rotate", 0)*180/math.Pi)
	if math.Abs(k.number("Ratio", 360)-360) > 1e-3 || k.number("StretchAmount", 0) != 0 {
		r.warn("its stretch (Ratio or StretchAmount) is not drawn")
	}
	if k.number("ExponentialMap", 0) != 0 {
		r.warn("its exponential map is not drawn")
	}
}

func (k *kallesFile) checkFormula() {
	for _, plain := range []struct {
		key   string
		value float64
	}{{"UseHybridFormula", 0}, {"FractalType", 0}, {"Power", 2}, {"SeedR", 0}, {"SeedI", 0}} {
		if got := k.number(plain.key, plain.value); got != plain.value {
			name := fmt.Sprint(plain.key, " ", got)
			if name == "FractalType 1" {
				name += ", the Burning Ship"
			}
			k.fail(k.values[strings.ToLower(plain.key)].Wrap(otherFormula(name)))
		}
	}
}

// readColors follows slot = f(n)/IterDiv + ColorOffset, in a cycle of 1024.
func (k *kallesFile) readColors(r *Reading) {
	value := k.values["colors"]
	if value.Text == "" {
		return
	}
	colors, err := gradientfile.Kalles(value)
	k.fail(err)
	r.Style.Gradient, r.HasColors = palette.Gradient{Name: "Kalles Fraktaler", Colors: colors}, err == nil
	var lost []string
	method, divisor := k.number("ColorMethod", 0), k.number("IterDiv", 1)
	if method >= 0 && method <= 3 && divisor >= 1e-6 && divisor <= 1e11 {
		r.Style.Coloring, r.Style.Density = kallesColorings()[int(method)], 0.25/divisor
		r.Style.Offset = math.Mod(k.number("ColorOffset", 0)/1024, 1)
	} else {
		lost = append(lost, fmt.Sprint("ColorMethod ", method))
	}
	if k.number("Slopes", 0) != 0 {
		r.Style.Shading = palette.Relief
	}
	for _, key := range []string{"MultiColor", "UseOpenGL", "TextureEnabled"} {
		if k.number(key, 0) != 0 {
			lost = append(lost, key)
		}
	}
	r.warnOfColoring(lost)
}

// Kalles returns the location as a .kfr.
func (l Location) Kalles() (string, error) {
	v, s := l.View, l.Style
	method, divisor := slices.Index(kallesColorings(), s.Coloring), 0.25/s.Density
	if method < 0 {
		method, divisor = 1, 0.02/s.Density // the nearest to our default
	}
	var colors strings.Builder
	count := min(len(s.Gradient.Colors), 1024)
	for i := range count {
		c := s.Gradient.Colors[i*len(s.Gradient.Colors)/count]
		fmt.Fprintf(&colors, "%d,%d,%d,", c.B, c.G, c.R)
	}
	flag := map[bool]string{false: "0", true: "1"}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	lines := []string{
		"Re: " + v.Center.Re.String(), "Im: " + v.Center.Im.String(), "Zoom: " + strings.ToUpper(v.Zoom.String()),
		fmt.Sprint("Iterations: ", l.Iterations), "RotateAngle: " + number(v.Rotation), "ImagPointsUp: " + flag[!v.Mirrored],
		"FractalType: 0", "Power: 2", "Smooth: 1", "Slopes: " + flag[s.Shading == palette.Relief],
		fmt.Sprint("ColorMethod: ", method), "IterDiv: " + number(divisor),
		"ColorOffset: " + number(math.Round((s.Offset-math.Floor(s.Offset))*1024)), "Colors: " + colors.String(), "",
	}
	return strings.Join(lines, "\r\n"), l.checkPortable("Kalles Fraktaler")
}
