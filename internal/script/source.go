// Package script reads a formula in Fractint's language, and lays it out on a tape of package expression.
//
//	text → statements → graph → Program
//
// # Terms
//
// A script has statements that run once for each pixel, its start, and statements that run at each step, its loop. The
// value of the loop's last statement is its test: the orbit goes on while the real part of that is not 0.
//
// The state is the variables that a step leaves for the next. Every other variable is only a name for a value of the graph,
// and whatever is constant is worked out here. Both sides of a branch are computed, and the condition picks between them.
//
// A measure is a few more statements, which draw a number from the orbit for a coloring. The gauge is what the test
// compares with a bound, such as |z|. How far it overshoots makes a count continuous, and its derivative gives a distance.
//
// The language's quirks, such as 0^b = 0 and the sign of a zero on a cut, are all in this package. docs/formulas.md lists them.
package script

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/expression"
	"cardioid/internal/number/exact"
)

// Limits on a script.
const (
	MaxLength  = 30_000 // bytes, with its comments
	maxNesting = 100    // of brackets, and of branches
	maxState   = 64     // variables
	maxValues  = 20_000
)

// Prefix begins the text of a script, as it does in a .par file.
const Prefix = "frm:"

// Source is a script with its settings.
type Source struct {
	Name, Body string
	Parameters [5]complex128 // p1 to p5
	Functions  [4]string     // fn1 to fn4; "" is the usual one
}

// Is reports whether a text is meant as a script.
func Is(text string) bool {
	text = strings.TrimSpace(text)
	return strings.EqualFold(text[:min(len(text), len(Prefix))], Prefix)
}

// SourceOf reads a text such as "frm:Name { z = 0: z = fn1(z) + p1*pixel, |z| < 4 }; p1 = 0.5i; fn1 = cos".
func SourceOf(text string) (s Source, err error) {
	const roomForSettings = 2000
	if len(text) > MaxLength+roomForSettings {
		return s, errTooLong()
	}
	text = strings.TrimSpace(text)
	opening, closing := strings.Index(text, "{"), strings.LastIndex(text, "}")
	if !Is(text) || opening < 0 || closing < opening {
		return s, errors.New("a script is written frm:Name { start: loop }")
	}
	s.Name = NameIn(text[:opening])
	s.Body = strings.TrimSpace(text[opening+1 : closing])
	for setting := range strings.SplitSeq(text[closing+1:], ";") {
		if strings.TrimSpace(setting) == "" {
			continue
		}
		name, value, _ := strings.Cut(setting, "=")
		if s, err = s.With(expression.Parameter{Name: name, Value: value}); err != nil {
			return s, err
		}
	}
	return s, nil
}

func errTooLong() error { return fmt.Errorf("it has more than the limit of %d characters", MaxLength) }

// NameIn returns the name in a heading such as "frm:Mandel(XAXIS)".
func NameIn(heading string) string {
	const longest = 100
	if Is(heading) {
		heading = strings.TrimSpace(heading)[len(Prefix):]
	}
	if end := strings.IndexAny(heading, "([{"); end >= 0 {
		heading = heading[:end]
	}
	name := strings.Join(strings.Fields(heading), " ")
	return strings.TrimSpace(strings.ToValidUTF8(name[:min(len(name), longest)], ""))
}

// HasStart reports whether a body has a colon, and so statements before its loop.
func HasStart(body string) bool { return slices.Contains(lex(body), ":") }

// numbered returns k − 1 for a name that is a prefix and a k from 1 to count, and else −1.
func numbered(name, prefix string, count int) int {
	digit, ok := strings.CutPrefix(name, prefix)
	if !ok || len(digit) != 1 || digit[0] < '1' || int(digit[0]-'0') > count {
		return -1
	}
	return int(digit[0] - '1')
}

func (s Source) parameterIndex(name string) int { return numbered(name, "p", len(s.Parameters)) }
func (s Source) functionIndex(name string) int  { return numbered(name, "fn", len(s.Functions)) }

// With returns it with one of p1 to p5 or fn1 to fn4 set.
func (s Source) With(p expression.Parameter) (Source, error) {
	name, value := strings.ToLower(strings.TrimSpace(p.Name)), strings.ToLower(strings.TrimSpace(p.Value))
	if i := s.functionIndex(name); i >= 0 {
		if !slices.Contains(Functions(), value) {
			return s, fmt.Errorf("%s is %s, and not one of: %s", name, exact.Quote(value), strings.Join(Functions(), " "))
		}
		s.Functions[i] = value
		return s, nil
	}
	i := s.parameterIndex(name)
	if i < 0 {
		return s, fmt.Errorf("a script's settings are p1 to p5 and fn1 to fn4, not %s", exact.Quote(name))
	}
	z, err := expression.ValueOf(value)
	if err != nil {
		return s, fmt.Errorf("%s: %w", name, err)
	}
	s.Parameters[i] = z + 0 // a part that is not written is +0, as it is in a .par file
	return s, nil
}

func (s Source) function(i int) string {
	return cmp.Or(s.Functions[i], [...]string{"sin", "sqr", "sinh", "cosh"}[i])
}

// Settings returns those that its body mentions.
func (s Source) Settings() (settings []expression.Parameter) {
	tokens := lex(s.Body)
	add := func(name, value string) {
		if slices.Contains(tokens, name) {
			settings = append(settings, expression.Parameter{Name: name, Value: value})
		}
	}
	for i, z := range s.Parameters {
		add(fmt.Sprint("p", i+1), typedNumber(z))
	}
	for i := range s.Functions {
		add(fmt.Sprint("fn", i+1), s.function(i))
	}
	return settings
}

// typedNumber writes one as a typed formula would have it, with all of its digits.
func typedNumber(z complex128) string {
	text := func(x float64) string { return strconv.FormatFloat(x+0, 'g', -1, 64) }
	switch y := imag(z); {
	case y == 0:
		return text(real(z))
	case y < 0:
		return text(real(z)) + " - " + text(-y) + "i"
	}
	return text(real(z)) + " + " + text(imag(z)) + "i"
}

// OneLine returns the script without its comments and its settings, on one line.
func (s Source) OneLine() string {
	var statements []string
	for statement := range strings.SplitSeq(strings.Join(lex(s.Body), "\n"), "\n"+endOfStatement) {
		statement = strings.ReplaceAll(statement, "\n", "")
		if imaginaryLength(","+statement) > 0 && len(statements) > 0 { // a single comma could join two numbers
			statements = append(statements, "")
		}
		if statement = strings.TrimPrefix(statement, endOfStatement); statement != "" {
			statements = append(statements, statement)
		}
	}
	return Prefix + s.Name + " { " + strings.NewReplacer(":, ", ": ", ", :", ": ").Replace(strings.Join(statements, ", ")) + " }"
}

// Comment returns its comments as one line.
func (s Source) Comment() string {
	var words []string
	for line := range strings.Lines(s.Body) {
		_, comment, _ := strings.Cut(line, ";")
		words = append(words, strings.Fields(strings.TrimLeft(comment, "; "))...)
	}
	return strings.Join(words, " ")
}

// String returns the text that SourceOf reads.
func (s Source) String() string {
	text := Prefix + s.Name + " {\n" + s.Body + "\n}"
	for _, p := range s.Settings() {
		text += "; " + p.Name + " = " + p.Value
	}
	return text
}
