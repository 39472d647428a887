package formula

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"cardioid/internal/expression"
)

// typed is what a Formula keeps of an expression. The rest follows from its text, and is slow to find.
type typed struct {
	text            string
	character       expression.Character
	folded, shallow bool
	lacksC, hasPrev bool
	isScript        bool // see script.go
	isFound         bool // its start is the one that would be found
}

// Parameter is a letter of a typed formula that stands for a constant, or one of a script's p1 to p5 and fn1 to fn4.
type Parameter struct {
	Name  string
	Value string // such as 0.5, 1 + 2i or pi/3
}

// compile gives a source its start if it has none.
func compile(source expression.Source) (Formula, error) {
	m, err := expression.Compile(source)
	if err != nil {
		return Formula{}, err
	}
	source, found := m.Source, ""
	if m.HasC {
		found = m.BestStart()
	}
	source.Start = cmp.Or(source.Start, found)
	if found == "" { // each pixel is its own start
		source.Start = ""
	}
	if m, err = expression.Compile(source); err != nil {
		return Formula{}, err
	}
	if step, ok := namedStep(m); ok {
		return Of(step)
	}
	return Formula{typed: typed{
		text:      m.Source.String(),
		character: m.Character(),
		folded:    !m.Graph().Tape(m.Step).Holomorphic(),
		lacksC:    !m.HasC,
		shallow:   !m.Expands(),
		hasPrev:   m.Uses(expression.Prev),
		isFound:   source.Start == found,
	}}, nil
}

// Typed reports whether it is an expression or a script, and not made of steps.
func (f Formula) Typed() bool { return f.typed.text != "" }

// source returns that of a typed formula, or one for the first step of a named one. A script's has only its parameters.
func (f Formula) source() expression.Source {
	if f.Scripted() {
		return expression.Source{Parameters: f.script().Settings()}
	}
	if !f.Typed() {
		return expression.Source{Step: f.Steps()[0].expression(), Start: "0"}
	}
	source, _ := expression.SourceOf(f.typed.text) // which it wrote
	return source
}

// Expression returns the next z as it is typed, without its settings. A script, or a formula of several steps, has none.
func (f Formula) Expression() string {
	if len(f.Steps()) > 1 || f.Scripted() {
		return ""
	}
	return f.source().Step
}

// HasC reports whether c is in it. If not, it has no parameter plane, and each pixel of a view is the first z.
func (f Formula) HasC() bool { return !f.typed.lacksC }

// HasPrev reports whether the point before z is in it.
func (f Formula) HasPrev() bool { return f.typed.hasPrev }

// GoesDeep reports whether it can be followed past float64's precision. A typed one cannot if it has conj, re, im or abs,
// or if prev is more than a multiple that is added. A script can if it has [Formula.AsExpression].
func (f Formula) GoesDeep() bool {
	_, err := f.AsExpression()
	return err == nil && !f.typed.shallow
}

// Start returns z_0 in the parameter plane, as an expression in c.
func (f Formula) Start() string { return f.source().Start }

// WithStart returns the formula with another. Given "", it finds a critical point.
func (f Formula) WithStart(start string) (Formula, error) {
	if len(f.Steps()) > 1 {
		return f, errors.New("a formula of several steps always starts from 0")
	}
	if f.Scripted() {
		return f, errors.New("a script sets its own start")
	}
	if !f.HasC() && start != "" {
		return f, errors.New("the formula has no c, so each pixel is its own start")
	}
	source := f.source()
	source.Start = start
	return compile(source)
}

// CriticalPoints returns some starts at which the derivative is 0, as expressions in c, the best first.
func (f Formula) CriticalPoints() []string {
	m, err := expression.Compile(f.source())
	if err != nil { // as for a script
		return nil
	}
	return m.CriticalPoints()
}

// Parameters returns them in the order of their names.
func (f Formula) Parameters() (all []Parameter) {
	for _, p := range f.source().Parameters {
		all = append(all, Parameter(p))
	}
	return all
}

func (f Formula) has(parameter string) bool {
	return slices.ContainsFunc(f.Parameters(), func(p Parameter) bool { return p.Name == parameter })
}

// WithParameter returns the formula with one set. A start that was found is found again, and one of the other critical points follows it.
func (f Formula) WithParameter(p Parameter) (Formula, error) {
	if !f.has(p.Name) {
		return f, fmt.Errorf("the formula has no parameter %.20q", p.Name)
	}
	if f.Scripted() {
		source, err := f.script().With(expression.Parameter(p))
		if err != nil {
			return f, err
		}
		return compileScript(source)
	}
	source := f.source().With(expression.Parameter(p))
	if f.typed.isFound {
		source.Start = ""
	} else if chosen := slices.Index(f.CriticalPoints(), source.Start); chosen >= 0 {
		if m, err := expression.Compile(source); err == nil {
			if points := m.CriticalPoints(); chosen < len(points) {
				source.Start = points[chosen]
			}
		}
	}
	return compile(source)
}

// Converges reports whether its picture is made by where orbits end, as that of Newton's method is.
func (f Formula) Converges() bool { return f.typed.character.Converges }

// Real reports whether its start and its step keep real numbers real, at least where those are positive.
func (f Formula) Real() bool { return !f.Typed() || f.typed.character.Real }

// Bailout returns the escape radius that suits it.
func (f Formula) Bailout() float64 {
	const ofNamed = 256
	return cmp.Or(f.typed.character.Bailout, ofNamed)
}

// Bounds returns the corners of a rectangle that shows its set, or its Julia sets. It is a guess.
func (f Formula) Bounds(julia bool) (low, high complex128) {
	switch {
	case f.Scripted():
		return -2 - 1.5i, 2 + 1.5i
	case !f.Typed():
		return -2 - 2i, 2 + 2i
	case julia || !f.HasC():
		return f.typed.character.Julia.Low, f.typed.character.Julia.High
	}
	return f.typed.character.Plane.Low, f.typed.character.Plane.High
}
