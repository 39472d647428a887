package expression

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"cardioid/internal/number/exact"
)

// Source is a formula as it is written.
type Source struct {
	Step       string
	Start      string // in c; if it is empty, Map.Start is 0
	Parameters []Parameter
}

// Parameter is a letter that stands for a constant.
type Parameter struct{ Name, Value string }

// MaxParameters is the most in one formula.
const MaxParameters = 12

// startName is what a text calls the start.
const startName = "start"

// SourceOf reads a step, followed by any settings such as "; start = 0.5; a = 2".
func SourceOf(text string) (s Source, err error) {
	const longest = (MaxParameters + 2) * (MaxLength + 20) * 4 // bytes
	if len(text) > longest {
		return s, fmt.Errorf("it has more than %d characters", MaxLength)
	}
	parts := strings.Split(text, ";")
	s.Step = parts[0]
	for _, part := range parts[1:] {
		name, value, isSetting := strings.Cut(part, "=")
		value = strings.TrimSpace(value)
		switch name = strings.ToLower(strings.TrimSpace(name)); {
		case name == "" && !isSetting:
		case !isSetting:
			return s, fmt.Errorf("after a semicolon comes a setting such as a = 2 or start = 0.5, not %s", exact.Quote(name))
		case slices.Contains([]string{startName, "z0", "z_0", "z₀"}, name):
			s.Start = value
		default:
			s = s.With(Parameter{name, value})
		}
	}
	return s, nil
}

// With returns it with a parameter set.
func (s Source) With(p Parameter) Source {
	s.Parameters = slices.DeleteFunc(slices.Clone(s.Parameters), func(q Parameter) bool { return q.Name == p.Name })
	s.Parameters = append(s.Parameters, p)
	return s
}

// String returns the text that SourceOf reads.
func (s Source) String() string {
	parts := []string{s.Step}
	for _, p := range s.Parameters {
		parts = append(parts, p.Name+" = "+p.Value)
	}
	if s.Start != "" {
		parts = append(parts, startName+" = "+s.Start)
	}
	return strings.Join(parts, "; ")
}

// Map is a formula that has been read. It is immutable.
type Map struct {
	// Source has single spaces, and each parameter that is used, in order. One that was not set is 1.
	Source      Source
	Step, Start Value
	HasC        bool // is written in its step, even if a parameter of 0 takes it away
	graph       *Graph
}

// Compile reads a formula. A mistake in its step is a *Mistake.
func Compile(s Source) (m Map, err error) {
	m.graph = NewGraph()
	values, err := m.readParameters(s.Parameters)
	if err != nil {
		return m, err
	}
	used := map[string]bool{}
	parameter := func(name string) Value {
		used[name] = true
		if v, isSet := values[name]; isSet {
			return v
		}
		return One
	}
	if m.Step, err = m.graph.parse(s.Step, scope{parameter: parameter}); err != nil {
		return m, err
	}
	_, m.HasC = m.graph.index[node{op: Read, input: C}]
	if _, hasZ := m.graph.index[node{op: Read, input: Z}]; !hasZ {
		return m, errors.New("it has no z; a formula gives the next z, as z^2 + c does")
	}
	if strings.TrimSpace(s.Start) != "" {
		if m.Start, err = m.parseSetting(startName, s.Start, EachPixel, parameter); err != nil {
			return m, err
		}
	}
	if len(used) > MaxParameters {
		return m, fmt.Errorf("it has %d parameters, and the limit is %d", len(used), MaxParameters)
	}
	m.Source = s.tidied(slices.Sorted(maps.Keys(used)))
	return m, nil
}

func (m Map) readParameters(all []Parameter) (map[string]Value, error) {
	if len(all) > MaxParameters {
		return nil, fmt.Errorf("it sets %d parameters, and the limit is %d", len(all), MaxParameters)
	}
	values := map[string]Value{}
	for _, p := range all {
		if !isParameter(p.Name) {
			return nil, fmt.Errorf("%s cannot be a parameter, which is one letter other than z, c, i and e", exact.Quote(p.Name))
		}
		anotherLetter := func(string) Value { return m.graph.Read(C) } // which is no constant either
		v, err := m.parseSetting(p.Name, p.Value, Constant, anotherLetter)
		if err != nil {
			return nil, err
		}
		values[p.Name] = v
	}
	return values, nil
}

// parseSetting reads a value that may change no more often than at a pace.
func (m Map) parseSetting(name, text string, most Pace, parameter func(string) Value) (Value, error) {
	v, err := m.graph.parse(text, scope{parameter, m.Step})
	switch {
	case err != nil:
		return v, errors.New(name + ": " + err.Error()) // its place is not in the step
	case m.graph.paces[v] > most && most == Constant:
		return v, fmt.Errorf("%s must be a number", name)
	case m.graph.paces[v] > most:
		return v, fmt.Errorf("%s may have c in it, but not z", name)
	case !isFinite(m.graph.Tape(v).At(0, someC, 0)):
		return v, fmt.Errorf("%s is not a finite number", name)
	}
	return v, nil
}

func (s Source) tidied(names []string) Source {
	tidy := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	t := Source{Step: tidy(s.Step), Start: tidy(s.Start)}
	for _, name := range names {
		value := "1"
		if i := slices.IndexFunc(s.Parameters, func(p Parameter) bool { return p.Name == name }); i >= 0 {
			value = tidy(s.Parameters[i].Value)
		}
		t.Parameters = append(t.Parameters, Parameter{name, value})
	}
	return t
}

// Graph returns a copy of its graph, in which further values can be made.
func (m Map) Graph() *Graph { return m.graph.clone() }

// Uses reports whether its step has an input in it.
func (m Map) Uses(input Input) bool { return m.graph.Uses(m.Step, input) }

// Expands reports whether it is holomorphic, and linear in prev, so that a step has a series in z alone.
func (m Map) Expands() bool {
	g := m.Graph()
	return g.Tape(m.Step, m.Start).Holomorphic() && g.paces[g.Derive(m.Step, Tangents{Prev: One})] < EachStep
}

// ValueOf returns that of a constant, such as a parameter's.
func ValueOf(text string) (complex128, error) {
	m := Map{graph: NewGraph()}
	v, err := m.parseSetting("it", text, Constant, func(string) Value { return m.graph.Read(C) })
	if err != nil {
		return 0, err
	}
	return m.graph.Tape(v).At(0, 0, 0), nil
}
