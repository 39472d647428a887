package format

import (
	"cmp"
	"fmt"
	"image/color"
	"strings"

	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/script"
	"cardioid/palette"
	"cardioid/render"
	"cardioid/render/formula"
)

// readFormula gives a position of XaoS's its formula: one of our named ones if that can draw it, and else a script.
func (x *xaosFile) readFormula(types map[string]builtIn) (err error) {
	given := x.words("formula", "'mandel")[0]
	name := strings.ToLower(strings.TrimLeft(given.Text, "'‘’"))
	kind, isKnown := types[name]
	if name == "user" {
		kind, err = x.userType()
	} else if !isKnown {
		err = given.Wrap(typed.OtherFractal("formula " + exact.Quote(name)))
	}
	isJulia := x.truth("julia", kind.Julia != "")
	constant := x.point("perturbation", "0 0")
	if isJulia {
		constant = x.point("juliaseed", cmp.Or(kind.Julia, kind.Seed, "0 0"))
	}
	// What each plane makes of a pixel. The fourth is the c whose fixed point has that multiplier.
	planes := []string{
		"", "pixel = 1/pixel", "pixel = 1/pixel + 0.25", "pixel = pixel/2 - pixel^2/4",
		"u = 1/pixel, pixel = u/2 - u^2/4", "u = 1/pixel + 1, pixel = u/2 - u^2/4", "pixel = 1/pixel - 1.40115",
	}
	plane, planeErr := x.words("plane", "0")[0].Whole(0, int64(len(planes)-1))
	if err = cmp.Or(err, planeErr); err != nil {
		return err
	}
	if plane == 0 && (isJulia || constant.Equal(render.Point{})) && x.tryNamed(name) {
		x.View.Julia, x.View.C = isJulia, constant
		return nil
	}
	start := "c = pixel, z = c + p1"
	if isJulia {
		start = "c = p1, z = pixel"
	} else if kind.FromZero {
		start = "c = pixel, z = p1"
	}
	kind.Start = lines(planes[plane], start, kind.Start)
	x.colorInterior(&kind)
	source := script.Source{Name: name, Body: kind.body(x.numbers("bailout", "4")[0].Float(), "|z| < bailout")}
	source.Parameters[0] = constant.Float()
	return given.Wrap(x.setScript(source))
}

// colorInterior applies the file's incoloring, which is all of some pictures. Each is a function of the last point, that
// counts along the palette. XaoS makes its palettes up from a seed, so ours stands in, with about as many counts to a cycle.
func (x *xaosFile) colorInterior(kind *builtIn) {
	const countsInACycle = 51
	const angle = "12.43*imag(log(flip(z)))"
	modes := map[string]string{
		"1": "|z|*trunc(maxit/2)", "2": angle, "3": "10*real(z)/imag(z)",
		"4": "64*(cabs(real(abs(z)) - imag(abs(c))) + cabs(imag(abs(z)) - imag(c)))",
		"5": "256*sin(real(z)*imag(z)*real(c)*imag(c) + pi*(5*|z| - floor(5*|z|) >= 0.5)/2)",
		"6": "256*|z|*cos(|real(z)|)", "7": "256*sin(real(z*z))", "8": "64*atan(real(z)*imag(z)*real(c)*imag(c))",
		"9":  "odd = trunc(40*abs(z)), odd = (real(odd) + imag(odd))/2, odd = floor(odd) < odd\ncolor = 12.43*imag(log(odd*flip(z) + (1 - odd)*z))",
		"10": angle, // in place of its true colors
	}
	mode := modes[x.words("incoloring", "0")[0].Text]
	if mode == "" {
		return
	}
	if !strings.Contains(mode, "color =") {
		mode = "color = " + mode
	}
	kind.Loop = lines(kind.Loop, mode, "color = real(color) - 255*floor(real(color)/255) + 1")
	colors := make([]color.RGBA, fractintColors)
	for i := range colors {
		colors[i] = x.Style.Gradient.At(float64(i) / countsInACycle)
	}
	x.HasColors, x.Style.Gradient = true, palette.Gradient{Name: "XaoS", Colors: colors}
	x.Style.Coloring, x.Style.Dialect.InsideMode = palette.Indexed, "color"
}

// tryNamed gives the view the named formula of a type, and reports whether there is one.
func (x *xaosFile) tryNamed(name string) bool {
	powers := map[string]float64{"mandel": 2, "mandel3": 3, "mandel4": 4, "mandel5": 5, "mandel6": 6, "mandel9": 9}
	if name == "mbar" {
		return x.setStep(formula.NegY, 0, 2) == nil
	}
	return x.setStep(0, 0, powers[name]) == nil
}

// userType returns that of the file's own formula, in which p is the point before z, and n counts the steps from 1.
func (x *xaosFile) userType() (kind builtIn, err error) {
	step, err := x.userFormula("usrform", `"z^2+c"`)
	if err != nil || step == "" {
		return kind, cmp.Or(err, x.commands["formula"][0].Fault("its usrform is empty"))
	}
	kind.Loop = fmt.Sprintf("n = n + 1\nnew = %s\np = z, z = new", step)
	start, err := x.userFormula("usrforminit", `""`)
	if start != "" {
		kind.Start = "z = " + start
	}
	return kind, err
}

// userFormula returns a command's, translated, or "" if it is empty.
func (x *xaosFile) userFormula(name, absent string) (string, error) {
	quoted := x.words(name, absent)[0]
	text := strings.TrimSpace(strings.Trim(quoted.Text, `"`))
	if text == "" {
		return "", nil
	}
	translated, err := translateXaos(text)
	return translated, quoted.Wrap(err)
}

func (x *xaosFile) truth(name string, absent bool) bool {
	if _, given := x.commands[name]; !given {
		return absent
	}
	word := x.words(name, "#f")[0]
	if !strings.EqualFold(word.Text, "#t") && !strings.EqualFold(word.Text, "#f") {
		x.err = cmp.Or(x.err, word.Fault("expected #t or #f"))
	}
	return strings.EqualFold(word.Text, "#t")
}

func (x *xaosFile) point(name, absent string) render.Point {
	parts := x.numbers(name, absent)
	return render.Point{Re: parts[0], Im: parts[1]}
}
