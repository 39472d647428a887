package format

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// fractintColors is the size of its palette.
const fractintColors = 256

// readGradient gives an entry its colors. What is wrong with them is a warning, unless it has nothing else.
func (e *parEntry) readGradient() error {
	r, values := &e.Reading, e.values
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
		if colors, err = e.beside.readMap(name); err != nil {
			r.warn("its colors are in " + exact.Quote(name) + ", which could not be read beside it")
		}
	default:
		if colors, err = packedColors(value); err != nil && !r.HasView {
			return err
		} else if err != nil {
			r.warn("its colors could not be read: " + err.Error())
		}
	}
	r.HasColors = err == nil && colors != nil
	if r.HasColors {
		r.Style.Gradient = palette.Gradient{Name: "Fractint", Colors: colors}
	}
	return nil
}

// unmatched returns the settings of color for which we have nothing.
func (e *parEntry) unmatched() (keys []string) {
	keys = slices.DeleteFunc([]string{"potential", "distest", "truecolor"}, func(key string) bool { return !e.isOn(key) })
	if !slices.Contains([]string{"", "-1"}, e.word("biomorph")) {
		keys = append(keys, "biomorph")
	}
	return keys
}

// dialect returns how the entry turns orbits into colors, and the settings of that which are not known.
func (e *parEntry) dialect() (d palette.Dialect, unknown []string) {
	try := func(key string, change func(d *palette.Dialect) (ok bool)) {
		s := palette.Default()
		s.Dialect = d
		switch {
		case e.word(key) == "":
		case change(&s.Dialect) && s.Validate() == nil:
			d = s.Dialect
		default:
			unknown = append(unknown, key)
		}
	}
	if e.kind.Basins {
		d.OutsideMode = "color"
	}
	try("logmap", func(d *palette.Dialect) (ok bool) {
		d.LogMap, ok = fractintLogMap(e.values["logmap"])
		return ok
	})
	try("outside", func(d *palette.Dialect) bool {
		if mode := e.word("outside"); mode != "iter" && mode != "-1" {
			d.OutsideMode = mode
		}
		return true
	})
	try("inside", func(d *palette.Dialect) bool {
		if _, isFixed := e.fixedInside(); !isFixed {
			d.InsideMode = e.word("inside")
		}
		return true
	})
	try("ranges", func(d *palette.Dialect) bool {
		d.Ranges, d.LogMap = e.word("ranges"), 0
		return true
	})
	try("decomp", func(d *palette.Dialect) bool {
		sectors, _, _ := strings.Cut(e.word("decomp"), "/")
		var err error
		d.Decomp, err = strconv.Atoi(sectors)
		return err == nil
	})
	try("proximity", func(d *palette.Dialect) bool {
		proximity, err := e.values["proximity"].Float()
		if slices.Contains([]string{"fmod", "epsiloncross"}, d.InsideMode) || d.OutsideMode == "fmod" {
			d.Proximity = proximity
		}
		return err == nil
	})
	return d, unknown
}

// fixedInside returns the one color of the interior, if it has one. −1 is that of the limit.
func (e *parEntry) fixedInside() (index int64, ok bool) {
	if e.word("inside") == "maxiter" {
		return -1, true
	}
	index, err := cmp.Or(e.values["inside"], textfile.Line{Text: "1"}).Whole(-1, fractintColors-1)
	return index, err == nil
}

// needsOrbits reports whether a dialect's colors are drawn from whole orbits, as only a script gives them.
func needsOrbits(d palette.Dialect) bool {
	s := palette.Style{Coloring: palette.Indexed, Dialect: d}
	return s.Options(render.Options{}).Texture.Kind == render.Modes
}

// hasModes reports whether the entry is to be drawn in such colors.
func (e *parEntry) hasModes() bool {
	d, _ := e.dialect()
	return e.HasColors && len(e.unmatched()) == 0 && needsOrbits(d)
}

// version returns that of the Fractint for which it was made, as reset= gives it.
func (e *parEntry) version() int {
	const newest, ofBareReset = 2004, 1730
	if _, given := e.values["reset"]; !given {
		return newest
	}
	version, _ := strconv.Atoi(e.word("reset")) // a bad one is none
	return cmp.Or(max(version, 0), ofBareReset)
}

// readColoring reproduces its color for each orbit if it can, and returns the settings that it cannot.
func (e *parEntry) readColoring() (lost []string) {
	d, unknown := e.dialect()
	lost = append(e.unmatched(), unknown...)
	isScript, isReproduced := e.View.Formula.Scripted(), e.HasColors && len(e.unmatched()) == 0
	if !isScript && !slices.Contains([]string{"", "mod"}, e.word("bailoutest")) {
		lost = append(lost, "bailoutest")
	}
	lacksOrbits := needsOrbits(d) && !isScript
	for _, setting := range []struct {
		key    string
		isLost bool
	}{
		{"outside", d.OutsideMode != "" && (!isReproduced || lacksOrbits)},
		{"inside", d.InsideMode != "" && (!isReproduced || lacksOrbits)},
		{"decomp", d.Decomp != 0 && (!isReproduced || lacksOrbits)},
		{"ranges", d.Ranges != "" && !isReproduced},
		// The last two ask it to fit the logmap to the edge of the picture.
		{"logmap", d.LogMap != 0 && !isReproduced || d.LogMap == 2 || d.LogMap == -2 || strings.HasPrefix(e.word("logmode"), "a")},
	} {
		if setting.isLost {
			lost = append(lost, setting.key)
		}
	}
	if lacksOrbits {
		d.OutsideMode, d.InsideMode, d.Decomp, d.Proximity = "", "", 0, 0
	}
	if isScript || d.LogMap > 1 && e.version() < 2002 { // elsewhere it changes nothing, and an earlier release of ours can open the place
		d.Reset = e.version()
	}
	d.Lag = e.kind.Lag
	if isReproduced {
		e.setIndexed(d)
	}
	return lost
}

func (e *parEntry) setIndexed(d palette.Dialect) {
	e.Style.Coloring, e.Style.Dialect = palette.Indexed, d
	if !e.View.Formula.Scripted() {
		e.setBailout(math.Sqrt(e.bailout()))
	}
	colors := e.Style.Gradient.Colors
	if e.HasView && len(colors) < fractintColors {
		unset := color.RGBA{162, 162, 162, 255}
		colors = append(colors, slices.Repeat([]color.RGBA{unset}, fractintColors-len(colors))...)
		e.Style.Gradient.Colors = colors
	}
	switch index, isFixed := e.fixedInside(); {
	case !isFixed:
	case index < 0:
		e.setInterior(e.Style.IndexColor(e.Iterations, e.Iterations))
	default:
		e.setInterior(colors[int(index)%len(colors)])
	}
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

// fractintMap reads Fractint's .map: lines of R G B, each with any comment after it.
func fractintMap(text string) ([]color.RGBA, error) { return triples(textfile.Lines(text, ";")) }

// packedColors reads the colors= of a Fractint entry: three six-bit digits or #RRGGBB for each color, with <n> for n blended ones.
func packedColors(value textfile.Line) (colors []color.RGBA, err error) {
	between := int64(0)
	for rest := value.Text; rest != "" && len(colors) <= maxColors; {
		if count, ok := strings.CutPrefix(rest, "<"); ok && len(colors) > 0 {
			count, rest, _ = strings.Cut(count, ">")
			if between, err = (textfile.Line{Number: value.Number, Text: count}).Whole(0, 255); err != nil {
				return nil, err
			}
			continue
		}
		next, length := packedColor(rest)
		if length == 0 {
			return nil, textfile.Line{Number: value.Number, Text: rest}.Fault("expected three digits of a color, or #RRGGBB")
		}
		last := len(colors) - 1
		for i := range between {
			colors = append(colors, palette.Blend(colors[last], next, float64(i+1)/float64(between+1)))
		}
		colors, rest, between = append(colors, next), rest[length:], 0
	}
	return colors, value.Wrap(checkCount(len(colors)))
}

// packedColor reads the color at the start of a text. Its length is 0 if there is none.
func packedColor(text string) (c color.RGBA, length int) {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz"
	if text[0] == '#' {
		rgb, err := hex.DecodeString(text[1:min(len(text), 7)])
		if err != nil || len(rgb) != 3 {
			return c, 0
		}
		return color.RGBA{rgb[0], rgb[1], rgb[2], 255}, 7
	}
	var rgb [3]uint8
	for i := range rgb {
		if i >= len(text) || strings.IndexByte(digits, text[i]) < 0 {
			return c, 0
		}
		sixBits := uint8(strings.IndexByte(digits, text[i]))
		rgb[i] = sixBits<<2 | sixBits>>4
	}
	return color.RGBA{rgb[0], rgb[1], rgb[2], 255}, 3
}

func (n *neighbors) readMap(name string) ([]color.RGBA, error) {
	text, err := n.read(stem(name) + ".map")
	if err != nil {
		return nil, err
	}
	return fractintMap(text)
}

// writeMap returns the gradient in Fractint's 256 colors.
func writeMap(l place.Location) (string, error) {
	var text strings.Builder
	for i := range 256 {
		c := l.Style.Gradient.At(float64(i) / 256)
		fmt.Fprintf(&text, "%d %d %d\n", c.R, c.G, c.B)
	}
	return text.String(), nil
}
