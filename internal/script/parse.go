package script

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/expression"
	"cardioid/internal/number/exact"
)

// variables has the values of those that have been set.
type variables map[string]value

// These stand among the variables, so that a branch chooses them too. No script can name them.
const (
	lastValue = "#last"   // that of the last statement
	noPole    = "#nopole" // 0 once the step has divided by 0
)

// parser runs statements on values of the graph, as it reads them by this grammar. Every level groups to the left.
//
//	statement  = if bracketed … { elseif bracketed … } [ else … ] endif | assignment
//	assignment = { name = } logic
//	logic      = comparison { (&& | "||") comparison }
//	comparison = sum { (< | <= | > | >= | == | !=) sum }
//	sum        = product { (+ | -) product }
//	product    = power { (* | /) power }
//	power      = { - } atom { ^ atom }
//	atom       = number | name | [ function ] bracketed | "|" logic "|"
//	bracketed  = ( assignment )
//
// After a mistake it goes on to the end with any values, and keeps the first error.
type parser struct {
	arithmetic
	source     Source
	variables  variables
	mostValues int                     // that the graph may come to have
	unset      func(name string) value // gives a variable that has not been set

	tokens    []string
	statement []string // the tokens from the start of the present one
	depth     int
	openBars  int             // within the innermost bracket
	literals  map[string]bool // the numbers that have been read
	err       error
}

// run takes some statements.
func (p *parser) run(tokens []string) {
	p.tokens = tokens
	if p.block(); len(p.tokens) > 0 {
		p.fail("no if comes before this")
	}
}

func (p *parser) fail(cause string) {
	if p.err == nil {
		end := slices.Index(append(slices.Clone(p.statement), endOfStatement), endOfStatement)
		p.err = fmt.Errorf("%s: %s", cause, exact.Quote(strings.Join(p.statement[:end], "")))
	}
	p.tokens = nil
}

// peek returns a token ahead, or "".
func (p *parser) peek(ahead int) string {
	if ahead >= len(p.tokens) {
		return ""
	}
	return p.tokens[ahead]
}

func (p *parser) take() string {
	token := p.peek(0)
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return token
}

func (p *parser) takes(token string) bool {
	if p.peek(0) != token {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(token string) {
	if !p.takes(token) {
		p.fail("a " + token + " is missing")
	}
}

// descend counts a level of nesting, until its result is called. Every recursion passes through it.
func (p *parser) descend() (ascend func()) {
	if p.depth++; p.depth > maxNesting {
		p.fail(fmt.Sprintf("it is nested more than %d deep", maxNesting))
	}
	return func() { p.depth-- }
}

// block takes statements up to an elseif, an else, an endif or the end.
func (p *parser) block() {
	for len(p.tokens) > 0 {
		p.statement = p.tokens
		switch {
		case p.takes(endOfStatement):
			continue
		case slices.Contains([]string{"elseif", "else", "endif"}, p.peek(0)):
			return
		case p.takes("if"):
			p.branches()
		default:
			p.variables[lastValue] = p.assignment()
		}
		if len(p.tokens) > 0 && !p.takes(endOfStatement) {
			p.fail(exact.Quote(p.peek(0)) + " is out of place")
		}
		if p.Len() > p.mostValues {
			p.fail(fmt.Sprintf("it takes more than %d operations", maxValues))
		}
	}
}

// branches takes all that follows an if or an elseif, up to its endif.
func (p *parser) branches() {
	defer p.descend()()
	opening := p.statement
	condition := p.bracketed()
	p.variables[lastValue] = condition
	before := maps.Clone(p.variables)
	p.block()
	taken := p.variables
	p.variables = before
	if p.takes("elseif") {
		p.branches()
	} else {
		if p.takes("else") {
			p.block()
		}
		if !p.takes("endif") {
			p.statement = opening
			p.fail("no endif closes this")
		}
	}
	p.merge(condition, taken)
}

// merge gives the variables the values that they have in a branch, where its condition holds.
func (p *parser) merge(condition value, taken variables) {
	names := slices.Concat(slices.Collect(maps.Keys(taken)), slices.Collect(maps.Keys(p.variables)))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if p.Len() <= p.mostValues {
			p.variables[name] = p.choose(condition, p.valueIn(taken, name), p.valueIn(p.variables, name))
		}
	}
}

func (p *parser) valueIn(all variables, name string) value {
	if v, ok := all[name]; ok {
		return v
	}
	return p.unset(name)
}

func (p *parser) assignment() value {
	var names []string
	for isName(p.peek(0)) && p.peek(1) == "=" {
		names = append(names, p.take())
		p.take()
	}
	v := p.logic()
	for _, name := range names {
		p.variables[name] = v
	}
	return v
}

func (p *parser) logic() value {
	for total := p.comparison(); ; {
		switch {
		case p.takes("&&"):
			total = p.and(total, p.comparison())
		case p.seesOr():
			p.tokens = p.tokens[2:]
			total = p.or(total, p.comparison())
		default:
			return total
		}
	}
}

// seesOr tells || from bars that close, as in |1-|z||<4 and |z|||w. An operand follows an or.
func (p *parser) seesOr() bool {
	if p.peek(0) != "|" || p.peek(1) != "|" {
		return false
	}
	next := p.peek(2)
	return isName(next) || numberLength(next) > 0 || next == "(" || p.openBars == 0
}

func (p *parser) comparison() value {
	total := p.sum()
	for slices.Contains([]string{"<", "<=", ">", ">=", "==", "!="}, p.peek(0)) {
		sign := p.take()
		total = p.compare(sign, total, p.sum())
	}
	return total
}

func (p *parser) sum() value {
	for total := p.product(); ; {
		switch {
		case p.takes("+"):
			total = p.add(total, p.product())
		case p.takes("-"):
			total = p.subtract(total, p.product())
		default:
			return total
		}
	}
}

func (p *parser) product() value {
	for total := p.raised(); ; {
		switch {
		case p.takes("*"):
			total = p.multiply(total, p.raised())
		case p.takes("/"):
			total = p.quotient(total, p.raised())
		default:
			return total
		}
	}
}

// quotient also ends the orbit if it divides by 0.
func (p *parser) quotient(a, b value) value {
	p.variables[noPole] = p.apply(expression.UnlessZero, b, p.valueIn(p.variables, noPole))
	return p.divide(a, b)
}

func (p *parser) raised() value {
	total := p.signed()
	for p.takes("^") {
		total = p.power(total, p.atom())
	}
	return total
}

// signed takes a minus before a number as part of it, which leaves a zero imaginary part positive. But a real number that
// has been read before is negated as a variable is, in both of its parts.
func (p *parser) signed() value {
	defer p.descend()()
	if !p.takes("-") {
		return p.atom()
	}
	if next := p.peek(0); numberLength(next) > 0 && !p.literals[next] {
		return p.numeral("-" + p.take())
	}
	return p.negative(p.signed())
}

func (p *parser) numeral(text string) value {
	re, im, isComplex := strings.Cut(text, ",")
	p.literals[text] = !isComplex
	x, _ := strconv.ParseFloat(re, 64) // one out of range is infinite
	y, _ := strconv.ParseFloat(im, 64) // and none is 0
	return p.constant(complex(x, y))
}

func (p *parser) atom() value {
	switch token := p.peek(0); {
	case token == "(":
		return p.bracketed()
	case p.takes("|"):
		p.openBars++
		inner := p.logic()
		p.openBars--
		p.expect("|")
		return p.of(expression.Norm, inner)
	case numberLength(token) > 0:
		return p.numeral(p.take())
	case isName(token) && p.peek(1) == "(":
		return p.call(p.take())
	case isName(token):
		return p.valueIn(p.variables, p.take())
	case token == "" || token == endOfStatement:
		p.fail("the statement ends too soon")
	default:
		p.fail(exact.Quote(token) + " is out of place")
	}
	return p.constant(0)
}

func (p *parser) bracketed() value {
	outer := p.openBars
	p.openBars = 0
	p.expect("(")
	v := p.assignment()
	p.expect(")")
	p.openBars = outer
	return v
}

func (p *parser) call(name string) value {
	argument := p.bracketed()
	if i := p.source.functionIndex(name); i >= 0 {
		name = p.source.function(i)
	}
	switch name {
	case "sqr":
		p.variables["lastsqr"] = p.of(expression.Norm, argument)
	case "recip":
		return p.quotient(p.constant(1), argument)
	case "srand":
		p.variables["rand"] = p.scrambled(argument)
		return p.variables["rand"]
	}
	v, ok := p.function(name, argument)
	if !ok {
		p.fail(exact.Quote(name) + " is no function")
	}
	return v
}
