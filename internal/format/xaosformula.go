package format

import (
	"fmt"
	"regexp"
	"strings"

	"cardioid/internal/expression"
	"cardioid/internal/number/exact"
	"cardioid/internal/script"
)

// xaosTranslator turns one of XaoS's user formulas into an expression of a script, by this grammar. Factors may touch,
// every level groups to the left, and a sign belongs to its atom. So 1/2z is z/2, and -2^2 is 4.
//
//	sum     = product { (+ | -) product }
//	product = power { [* | /] power }
//	power   = atom { ^ atom }
//	atom    = (+ | -) atom | number | name | function ( sum { ; sum } ) | ( sum ) | "{" sum ; sum "}"
//
// After a mistake it goes on to the end with any text, and keeps the first error.
type xaosTranslator struct {
	rest  string
	depth int
	err   error
}

// xaosNames has what a script writes for each name, with $1 and so on for its arguments. Longer names come first.
func xaosNames() [][2]string {
	return [][2]string{
		{"atan2", "imag(log(real($2)+flip(real($1))))"}, {"log10", "(log($1)/log(10))"}, {"log2", "(log($1)/log(2))"},
		{"logn", "(log($2)/log($1))"}, {"log", "log($1)"}, {"exp", "exp($1)"}, {"sqrt", "sqrt($1)"},
		{"sqr", "($1^$1)"}, // as XaoS has it
		{"powi", "($1^trunc(real($2)))"}, {"powd", "($1^real($2))"}, {"pow", "($1^$2)"},
		{"rtni", "exp((log($1)+flip(2*pi*trunc(real($3))))/trunc(real($2)))"}, {"inv", "(1/$1)"},
		{"sinh", "sinh($1)"}, {"cosh", "cosh($1)"}, {"tanh", "tanh($1)"}, {"coth", "cotanh($1)"},
		{"sin", "sin($1)"}, {"cos", "cos($1)"}, {"tan", "tan($1)"}, {"cot", "cotan($1)"},
		{"asin", "asin($1)"}, {"acos", "(pi/2-asin($1))"}, {"atan", "atan($1)"}, {"acot", "atan(1/$1)"},
		{"rabs", "cabs(real($1))"}, {"abs", "cabs($1)"}, {"rand", "(real(rand)*real($1))"}, {"re", "real($1)"}, {"im", "imag($1)"},
		{"ceil", "ceil($1)"}, {"floor", "floor($1)"},
		{"pi_2", "(pi/2)"}, {"pi2", "(2*pi)"}, {"pi", "pi"}, {"e", "e"}, {"i", "(0,1)"},
		{"z", "z"}, {"c", "c"}, {"p", "p"}, {"n", "n"},
	}
}

// translateXaos returns a user formula as a script has it.
func translateXaos(text string) (string, error) {
	if len(text) > expression.MaxLength {
		return "", fmt.Errorf("the formula has more than the limit of %d characters", expression.MaxLength)
	}
	t := xaosTranslator{rest: strings.ToLower(strings.Join(strings.Fields(text), ""))}
	translated := t.sum()
	if t.rest != "" {
		t.fail("nothing opens this")
	}
	return translated, t.err
}

func (t *xaosTranslator) fail(cause string) {
	if t.err == nil {
		t.err = fmt.Errorf("in the formula, %s: %s", cause, exact.Quote(t.rest))
	}
	t.rest = ""
}

func (t *xaosTranslator) takes(prefix string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, prefix)
	return ok
}

func (t *xaosTranslator) expect(sign string) {
	if !t.takes(sign) {
		t.fail("a " + sign + " is missing")
	}
}

func (t *xaosTranslator) sum() string {
	total := t.product()
	for strings.HasPrefix(t.rest, "+") || strings.HasPrefix(t.rest, "-") {
		sign := t.rest[:1]
		t.takes(sign)
		total += sign + t.product()
	}
	return total
}

func (t *xaosTranslator) product() string {
	total := t.power()
	for t.rest != "" && !strings.ContainsAny(t.rest[:1], "+-;)}") {
		sign := "/"
		if !t.takes(sign) {
			sign = "*"
			t.takes(sign)
		}
		total += sign + t.power()
	}
	return total
}

func (t *xaosTranslator) power() string {
	total := t.atom()
	for t.takes("^") {
		total += "^" + t.atom()
	}
	return total
}

// atom returns one of a script too. Every recursion passes through it.
func (t *xaosTranslator) atom() string {
	t.depth++
	defer func() { t.depth-- }()
	number := regexp.MustCompile(`^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?`).FindString(t.rest)
	switch {
	case t.depth > expression.MaxNesting/2: // each may become a few levels
		t.fail(fmt.Sprintf("it is nested more than %d deep", expression.MaxNesting/2))
		return "0"
	case t.takes("+"):
		return t.atom()
	case t.takes("-"):
		return "(0-" + t.atom() + ")"
	case number != "" && t.takes(number):
		return number
	case t.takes("("):
		return t.filled("$1", ")")
	case t.takes("{"):
		return t.filled("($1+flip($2))", "}")
	}
	for _, name := range xaosNames() {
		if isFunction := strings.Contains(name[1], "$"); isFunction && t.takes(name[0]+"(") {
			return t.filled(name[1], ")")
		} else if !isFunction && t.takes(name[0]) {
			return name[1]
		}
	}
	t.fail("expected a number, a name or a bracket")
	return "0"
}

// filled reads as many arguments as a pattern has places for, and the sign that closes them.
func (t *xaosTranslator) filled(pattern, closing string) string {
	var pairs []string
	for _, place := range []string{"$1", "$2", "$3"} {
		if !strings.Contains(pattern, place) {
			break
		}
		if len(pairs) > 0 {
			t.expect(";")
		}
		pairs = append(pairs, place, "("+t.sum()+")")
	}
	t.expect(closing)
	text := strings.NewReplacer(pairs...).Replace(pattern)
	if len(text) > script.MaxLength {
		t.fail("it is too long")
		return "0"
	}
	return text
}
