package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"cardioid/internal/expression"
	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/script"
	"cardioid/render"
	"cardioid/render/formula"
)

// This file gives an entry of Fractint's its formula: one of our named ones if that can draw it, and else a script.

// chooseType looks up the entry's type, or refuses it with the reason.
func (e *parEntry) chooseType() error {
	const (
		ofFourDimensions = "hypercomplex hypercomplexj quat quatjul julibrot"
		notByEscape      = "ant cellular chip circle diffusion dynamic gingerbreadman henon hopalong icons icons3d ifs ifs3d " +
			"julia_inverse kamtorus kamtorus3d latoocarfian lorenz lorenz3d lorenz3d1 lorenz3d3 lorenz3d4 lsystem lyapunov " +
			"mandelcloud martin pickover plasma popcorn quadruptwo rossler3d threeply"
	)
	given := e.values["type"]
	e.typeName = strings.TrimSuffix(cmp.Or(e.word("type"), "mandel"), "fp")
	kind, isKnown := e.shelf.fractintTypes()[e.typeName]
	name := "type " + exact.Quote(given.Text)
	switch {
	case e.isOn("3d"):
		return e.values["3d"].Wrap(typed.OtherFractal("a landscape, by 3d="))
	case isKnown || e.typeName == "formula":
		e.kind = kind
		return nil
	case slices.Contains(strings.Fields(ofFourDimensions), e.typeName):
		name += ", of four dimensions"
	case slices.Contains(strings.Fields(notByEscape), e.typeName) || strings.HasPrefix(e.typeName, "bif"):
		name += ", no escape-time picture"
	}
	return given.Wrap(typed.OtherFractal(name))
}

// parameters returns the ten, with the type's usual ones in place of those that are left out.
func (e *parEntry) parameters() ([]render.Decimal, error) {
	const count = 10
	all := make([]render.Decimal, count)
	for _, value := range []textfile.Line{{Text: e.kind.Params}, e.values["params"]} {
		if value.Text == "" {
			continue
		}
		numbers, err := slashed(value)
		if err != nil {
			return nil, err
		}
		copy(all, numbers)
	}
	return all, nil
}

// readFormula needs the view. A named formula is quicker than a script, and explains more.
func (e *parEntry) readFormula() error {
	params, err := e.parameters()
	if err != nil {
		return err
	}
	needsScript := e.hasModes() || e.bailout() < usualBailout || !slices.Contains([]string{"", "mod"}, e.word("bailoutest"))
	isTooDeep := script.Picture{Center: e.View.Center.Float(), ZoomLevel: e.View.Zoom.Log2()}.IsTooDeep()
	if (!needsScript || isTooDeep) && e.tryNamed(params) {
		return nil
	}
	source, err := e.script()
	if err != nil {
		return err
	}
	for i := range source.Parameters {
		source.Parameters[i] = render.Point{Re: params[2*i], Im: params[2*i+1]}.Float()
	}
	for i, name := range strings.Split(e.word("function"), "/") {
		if name != "" && i < len(source.Functions) {
			if source, err = source.With(expression.Parameter{Name: fmt.Sprint("fn", i+1), Value: name}); err != nil {
				return e.values["function"].Wrap(err)
			}
		}
	}
	if source.Body, err = e.inverted(source.Body); err != nil {
		return err
	}
	return e.setScript(source)
}

// tryNamed gives the view a named formula, and reports whether there is one.
func (e *parEntry) tryNamed(params []render.Decimal) bool {
	named, ok := map[string]struct {
		before  formula.Fold
		power   float64 // 0 if the second pair of parameters gives it
		isJulia bool
		lag     int64 // its orbit in a parameter plane starts at c, which is a step in
	}{
		"mandel": {power: 2, lag: 1}, "mandel4": {power: 4, lag: 1}, "manzpower": {lag: 1},
		"burning-ship": {before: formula.AbsX | formula.AbsY, lag: 1},
		"julia":        {power: 2, isJulia: true, lag: 1}, "julia4": {power: 4, isJulia: true}, "julzpower": {isJulia: true},
	}[e.typeName]
	first := render.Point{Re: params[0], Im: params[1]}
	isPerturbed := !named.isJulia && !first.Equal(render.Point{})
	hasComplexPower := named.power == 0 && params[3].Sign() != 0
	if !ok || isPerturbed || hasComplexPower || e.isOn("invert") {
		return false
	}
	if err := e.setStep(named.before, 0, cmp.Or(named.power, params[2].Float(), 2)); err != nil {
		return false
	}
	e.View.Julia, e.View.C, e.kind.Lag = named.isJulia, first, named.lag
	if e.View.Formula.Folded() { // its Burning Ship adds the conjugate of c
		e.View = conjugated(e.View)
	}
	return true
}

// script returns that of the entry's type or formula, without its settings.
func (e *parEntry) script() (script.Source, error) {
	if e.typeName == "formula" {
		name := e.values["formulaname"]
		if name.Text == "" {
			return script.Source{}, e.values["type"].Fault("it has no formulaname")
		}
		block, from, err := e.findFormula(name.Text, e.values["formulafile"].Text, e.formulas)
		if err != nil {
			return script.Source{}, name.Wrap(err)
		}
		if from != "" {
			e.warn("its formula was taken from " + exact.Quote(from) + ", beside it")
		}
		return scriptOf(block)
	}
	test, ok := map[string]string{
		"": "|z| < bailout", "mod": "|z| < bailout", "real": "|real(z)| < bailout", "imag": "|imag(z)| < bailout",
		"or": "|real(z)| < bailout && |imag(z)| < bailout", "and": "|real(z)| < bailout || |imag(z)| < bailout",
		"manh": "|real(abs(z)) + imag(abs(z))| < bailout", "manr": "|real(z) + imag(z)| < bailout",
	}[e.word("bailoutest")]
	if !ok {
		return script.Source{}, e.values["bailoutest"].Fault("there is no such bailoutest")
	}
	if e.kind.Book && strings.HasPrefix(e.word("inside"), "bof") {
		e.kind.Start += ", z = p1"
		e.kind.Lag = 1
	}
	name := strings.NewReplacer("(", "<", ")", ">").Replace(e.typeName) // a bracket would end it
	return script.Source{Name: name, Body: e.kind.body(e.bailout(), test)}, nil
}

// usualBailout is also the least that a named formula can have.
const usualBailout = 4

// bailout returns the square of its escape radius.
func (e *parEntry) bailout() float64 {
	given, _ := e.values["bailout"].Float() // a bad one is none
	return cmp.Or(given, e.kind.Bailout, usualBailout)
}

// inverted applies any invert=r/x/y, which takes a pixel p to o + r·(p − o)/|p − o|². A negative r is a sixth of the view's height.
func (e *parEntry) inverted(body string) (string, error) {
	if !e.isOn("invert") {
		return body, nil
	}
	n, err := slashed(e.values["invert"])
	if err != nil {
		return "", err
	}
	radius, center := n[0].Float(), e.View.Center.Float()
	if radius < 0 {
		radius = math.Exp2(2-e.View.Zoom.Log2()) / 6
	}
	if len(n) >= 3 {
		center = complex(n[1].Float(), n[2].Float())
	}
	origin := fmt.Sprintf("(%g,%g)", real(center), imag(center))
	return onPixels(fmt.Sprintf("pixel = %s + %g/conj(pixel - %[1]s)", origin, radius), body), nil
}
