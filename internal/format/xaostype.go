package format

import (
	"cmp"
	"fmt"
	"strings"

	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/script"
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
	source := script.Source{Name: name, Body: kind.body(x.numbers("bailout", "4")[0].Float(), "|z| < bailout")}
	source.Parameters[0] = constant.Float()
	return given.Wrap(x.setScript(source))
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
