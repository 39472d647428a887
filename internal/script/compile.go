package script

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"cardioid/internal/expression"
)

// Setting is a picture, and what is wanted of each pixel beside its count.
type Setting struct {
	Picture
	Outside, Inside Measure
	Right, Down     complex128 // a pixel's steps, if distances are wanted
}

// ScreenPosition is the input that has a pixel's column and row. Its point is expression.C.
const ScreenPosition = expression.Pixel

// carried is a variable of the state.
type carried struct {
	input       expression.Input
	first, next value
}

// compiler lays out one script.
type compiler struct {
	arithmetic
	source    Source
	setting   Setting
	state     []carried
	inputs    int  // that have been given out
	readsView bool // see Program
	err       error
}

// run is the variables of some statements, after their start and after one step.
type run struct {
	first, next variables
	state       []carried
}

func newCompiler(s Source, setting Setting) *compiler {
	return &compiler{arithmetic: arithmetic{expression.NewGraph()}, source: s, setting: setting, inputs: int(expression.Z)}
}

// predefined returns the value that a variable has before it is set.
func (c *compiler) predefined(name string) value {
	s := c.setting
	if i := c.source.parameterIndex(name); i >= 0 {
		return c.constant(c.source.Parameters[i])
	}
	c.readsView = c.readsView || slices.Contains([]string{"maxit", "scrnmax", "center", "magxmag", "rotskew", "scrnpix", "whitesq", "rand"}, name)
	switch name {
	case "pixel":
		return value{Value: c.Read(expression.C), typed: "c"}
	case "scrnpix":
		return value{Value: c.Read(ScreenPosition)}
	case "whitesq": // (column + row) mod 2
		position := c.predefined("scrnpix")
		half := c.multiply(c.add(c.of(expression.Re, position), c.of(expression.Im, position)), c.constant(0.5))
		return c.compare("<", c.of(expression.Floor, half), half)
	case "rand":
		return c.scrambled(c.multiply(c.predefined("scrnpix"), c.constant(1/math.Pi)))
	}
	return c.constant(map[string]complex128{
		"pi": math.Pi, "e": math.E, "ismand": 1, noPole: 1,
		"maxit": complex(float64(s.Limit), 0), "scrnmax": s.Size, "center": s.Center,
		"magxmag": complex(math.Exp2(s.ZoomLevel-1), 1), "rotskew": complex(-s.Rotation, 0),
	}[name])
}

// setBy lists the variables that some statements may set, in order.
func setBy(tokens []string) (names []string) {
	for i, token := range tokens {
		switch {
		case token == "=" && i > 0:
			names = append(names, tokens[i-1])
		case token == "rand" || token == "srand":
			names = append(names, "rand")
		case token == "lastsqr":
			names = append(names, token)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// runOf takes a start and one step of a loop. Some variables may be given to each.
func (c *compiler) runOf(start, loop []string, toStart, toLoop variables) (r run) {
	p := parser{arithmetic: c.arithmetic, source: c.source, variables: toStart, unset: c.predefined, literals: map[string]bool{}}
	p.mostValues = c.Len() + maxValues
	p.run(start)
	r.first = p.variables

	// A variable that the loop sets becomes an input once the loop asks for the value that it had before.
	changing, before := setBy(loop), variables{}
	var names []string // of the state
	p.variables = toLoop
	p.unset = func(name string) value {
		v, known := before[name]
		switch _, changes := slices.BinarySearch(changing, name); {
		case known:
		case name == noPole:
			v = c.constant(1)
		case changes:
			v = value{Value: c.Read(c.newInput()), typed: "z"}
			names = append(names, name)
			r.state = append(r.state, carried{input: expression.Input(c.inputs - 1), first: c.valueIn(r.first, name)})
		default:
			v = c.valueIn(r.first, name)
		}
		before[name] = v
		return v
	}
	if slices.Contains(changing, "rand") {
		p.variables["rand"] = c.scrambled(p.unset("rand"))
	}
	p.run(loop)
	for _, name := range []string{"z", "color", noPole} {
		p.variables[name] = p.valueIn(p.variables, name)
	}
	for i, name := range names {
		r.state[i].next = p.valueIn(p.variables, name)
	}
	r.next = p.variables
	c.err = cmp.Or(c.err, p.err)
	return r
}

func (c *compiler) valueIn(all variables, name string) value {
	if v, ok := all[name]; ok {
		return v
	}
	return c.predefined(name)
}

func (c *compiler) newInput() expression.Input {
	if c.inputs == expression.MostInputs {
		c.err = cmp.Or(c.err, errTooMuchState())
	} else {
		c.inputs++
	}
	return expression.Input(c.inputs - 1)
}

func errTooMuchState() error {
	return fmt.Errorf("it carries more than %d variables from step to step", maxState)
}

// runScript takes the source's statements. With no colon, all of them are its loop.
func (c *compiler) runScript() run {
	if len(c.source.Body) > MaxLength {
		c.err = errTooLong()
		return run{}
	}
	tokens := lex(c.source.Body)
	colon := slices.Index(tokens, ":")
	r := c.runOf(tokens[:max(colon, 0)], tokens[colon+1:], variables{}, variables{})
	if _, hasTest := r.next[lastValue]; !hasTest {
		c.err = cmp.Or(c.err, errors.New("its loop is empty"))
	}
	if len(r.state) > maxState {
		c.err = cmp.Or(c.err, errTooMuchState())
	}
	return r
}

// needed returns the part of a state on which some values depend, at this step or at any later one.
func (c *compiler) needed(state []carried, values ...value) (part []carried) {
	rest := slices.Clone(state)
	for len(values) > 0 {
		v := values[0]
		values = values[1:]
		rest = slices.DeleteFunc(rest, func(s carried) bool {
			isUsed := c.Uses(v.Value, s.input)
			if isUsed {
				part = append(part, s)
				values = append(values, s.next)
			}
			return isUsed
		})
	}
	return part
}

// runMeasure returns a measure's m after a step, and before it.
func (c *compiler) runMeasure(m Measure, script run) (last, before value) {
	if m.loop == "" {
		return c.constant(0), c.constant(0)
	}
	toLoop := variables{"z": script.next["z"], "color": script.next["color"]}
	r := c.runOf(lex(m.start), lex(m.loop), variables{"z": c.valueIn(script.first, "z")}, toLoop)
	c.state = append(c.state, r.state...)
	return r.next["m"], c.delayed(r.next["m"], c.valueIn(r.first, "m"))
}

// delayed returns what a value was at the step before, given what it is to be before the first.
func (c *compiler) delayed(v, first value) value {
	i := slices.IndexFunc(c.state, func(s carried) bool { return s.next.Value == v.Value && s.first.Value == first.Value })
	if i < 0 {
		i = len(c.state)
		c.state = append(c.state, carried{c.newInput(), first, v})
	}
	return value{Value: c.Read(c.state[i].input)}
}

// slope returns the derivative of a value as the pixel moves by a step, and adds those of a state to the compiler's.
func (c *compiler) slope(v value, state []carried, step complex128) value {
	if step == 0 {
		return c.constant(0)
	}
	tangents := expression.Tangents{expression.C: c.Rounded(step)}
	inputs := make([]expression.Input, len(state))
	for i, s := range state {
		inputs[i] = c.newInput()
		tangents[s.input] = c.Read(inputs[i])
	}
	derive := func(v value) value { return value{Value: c.Derive(v.Value, tangents)} }
	for i, s := range state {
		c.state = append(c.state, carried{inputs[i], derive(s.first), derive(s.next)})
	}
	return derive(v)
}
