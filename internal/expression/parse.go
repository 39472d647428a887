package expression

import (
	"fmt"
	"strings"

	"cardioid/internal/number/exact"
)

// Limits on a formula.
const (
	MaxLength  = 1000 // characters
	MaxNesting = 50
	// maxValues bounds what newton makes of itself. A text of the greatest length has fewer.
	maxValues = 4000
)

// parser reads this grammar, in which factors that touch are one term: c/2z is c/(2z), and z^2c is z²·c.
//
//	sum     = product { (+ | -) product }
//	product = term { [* | /] term }
//	term    = (+ | -) term | power { power }
//	power   = atom [ ^ exponent ]
//	atom    = number | name | function term | function ( sum ) | ( sum ) | "|" sum "|"
//
// After a mistake it goes on to the end with any values, and keeps the first error.
type parser struct {
	*Graph
	tokens []token
	scope
	depth  int
	inBars bool // the innermost bracket is a bar, so the next bar after an atom closes it
	err    error
}

// scope is what the names in a text stand for.
type scope struct {
	parameter func(name string) Value
	step      Value // of which a start can ask for a critical point; else Zero
}

// parse adds a text's values to a graph.
func (g *Graph) parse(text string, names scope) (Value, error) {
	if length := len([]rune(text)); length > MaxLength {
		return Zero, fmt.Errorf("it has %d characters, and the limit is %d", length, MaxLength)
	}
	tokens, err := lex(text)
	if err != nil {
		return Zero, err
	}
	p := parser{Graph: g, tokens: tokens, scope: names}
	v := p.sum()
	if next := p.tokens[0]; next.kind != endToken {
		p.fail(next, "nothing opens this %s")
	}
	return v, p.err
}

func (p *parser) fail(t token, cause string) {
	if p.err == nil {
		p.err = mistake(t.at, cause, t.text)
	}
	p.tokens = p.tokens[len(p.tokens)-1:]
}

func (p *parser) take() token {
	t := p.tokens[0]
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) sees(sign string) bool {
	return p.tokens[0].kind == signToken && p.tokens[0].text == sign
}

func (p *parser) takes(sign string) bool {
	if !p.sees(sign) {
		return false
	}
	p.take()
	return true
}

// seesFactor reports whether an atom follows, with no sign before it.
func (p *parser) seesFactor() bool {
	if next := p.tokens[0]; next.kind == numberToken { // z2 is more likely a power than a product
		p.fail(next, "put * or ^ before %s")
	}
	return p.tokens[0].kind == nameToken || p.sees("(") || p.sees("|") && !p.inBars
}

func (p *parser) sum() Value {
	for total := p.product(); ; {
		switch {
		case p.takes("+"):
			total = p.Combine(Add, total, p.product())
		case p.takes("-"):
			total = p.Combine(Sub, total, p.product())
		default:
			return total
		}
	}
}

func (p *parser) product() Value {
	for total := p.term(); ; {
		switch {
		case p.takes("*") || p.seesFactor():
			total = p.Combine(Mul, total, p.term())
		case p.takes("/"):
			total = p.Combine(Div, total, p.term())
		default:
			return total
		}
	}
}

func (p *parser) term() Value {
	return p.signed(func() Value {
		total := p.raised()
		for p.seesFactor() && !p.tokens[0].spaced {
			total = p.Combine(Mul, total, p.raised())
		}
		return total
	})
}

// signed reads any signs, and then what they apply to. Every recursion passes through it.
func (p *parser) signed(rest func() Value) Value {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxNesting+1:
		p.fail(p.tokens[0], fmt.Sprintf("it is nested more than %d deep", MaxNesting))
		return Zero
	case p.takes("-"):
		return p.Of(Neg, p.signed(rest))
	case p.takes("+"):
		return p.signed(rest)
	}
	return rest()
}

func (p *parser) raised() Value {
	base := p.atom()
	if !p.takes("^") {
		return base
	}
	return p.power(base, p.signed(p.raised))
}

func (p *parser) atom() Value {
	switch t := p.take(); {
	case t.kind == numberToken:
		return p.numeral(t)
	case t.kind == nameToken && isFunction(t.text):
		return p.call(t)
	case t.kind == nameToken:
		return p.named(t.text)
	case t.text == "(":
		return p.enclosed(t, ")")
	case t.text == "|":
		return p.Of(Abs, p.enclosed(t, "|"))
	case t.kind == endToken:
		p.fail(t, "it ends too soon")
	default:
		p.fail(t, "a number, a letter or a bracket must come before %s")
	}
	return Zero
}

func (p *parser) enclosed(opening token, closing string) Value {
	outer := p.inBars
	p.inBars = closing == "|"
	v := p.sum()
	p.inBars = outer
	if !p.takes(closing) {
		p.fail(opening, "nothing closes this %s")
	}
	return v
}

func (p *parser) numeral(t token) Value {
	const mostExponent = 300
	digits, isImaginary := strings.CutSuffix(t.text, "i")
	n, err := exact.Parse(digits)
	if err != nil || n.Places() > mostExponent+MaxLength || n.Wide().Level() > mostExponent*10/3 {
		p.fail(t, "%s is not a number from 1e-1300 to 1e300")
		return Zero
	}
	if isImaginary {
		return p.Combine(Mul, p.number(n), Imaginary)
	}
	return p.number(n)
}

func (p *parser) named(name string) Value {
	switch name {
	case "z":
		return p.Read(Z)
	case "c":
		return p.Read(C)
	case "prev":
		return p.Read(Prev)
	case "i":
		return Imaginary
	case "pi":
		return p.add(node{op: Pi})
	case "e":
		return p.Of(Exp, One)
	}
	return p.parameter(name)
}

// argument reads that of a function.
func (p *parser) argument(name token) Value {
	switch next := p.tokens[0]; {
	case p.takes("("):
		return p.enclosed(next, ")")
	case next.kind == numberToken && !next.spaced && p.tokens[1].text == "(": // such as log10(z)
		p.fail(token{text: name.text + next.text, at: name.at}, "%s is no function here")
	case p.sees("^"):
		p.fail(name, "a power of %s goes after its argument, as in sin(z)^2")
	}
	return p.term()
}

func (p *parser) call(name token) Value {
	argument := p.argument(name)
	turned := func(op Op) Value { return p.Of(op, p.Combine(Mul, Imaginary, argument)) }
	back := p.Of(Neg, Imaginary)
	switch name.text {
	case "sinh":
		return p.Combine(Mul, back, turned(Sin))
	case "cosh":
		return turned(Cos)
	case "tanh":
		return p.Combine(Mul, back, turned(Tan))
	case "newton":
		return p.newton(name, argument)
	case "critical":
		return p.critical(name, argument)
	}
	ops := map[string]Op{
		"sin": Sin, "cos": Cos, "tan": Tan, "exp": Exp, "log": Log, "ln": Log, "sqrt": Sqrt,
		"conj": Conj, "re": Re, "im": Im, "abs": Abs,
	}
	return p.Of(ops[name.text], argument)
}

// newton returns z − f/f′.
func (p *parser) newton(name token, f Value) Value {
	slope := p.Derive(f, Tangents{Z: One})
	p.hasNewton = true
	switch {
	case slope == Zero:
		p.fail(name, "%s needs a function of z, such as z^3 - 1")
	case len(p.nodes) > maxValues:
		p.fail(name, fmt.Sprintf("%%s makes more than %d operations of it", maxValues))
		return Zero
	}
	return p.Combine(Sub, p.Read(Z), p.Combine(Div, f, slope))
}

// critical returns the step's critical point that is reached from a guess. Each round goes to the nearer root of the
// quadratic that fits the derivative there (Cauchy's method), which unlike Newton's does not leap far off between two roots.
// The rounds are laid out one after another, and are enough for thousands of digits.
func (p *parser) critical(name token, guess Value) Value {
	const rounds = 14
	if p.step == Zero {
		p.fail(name, "%s is only for the start")
		return Zero
	}
	d := p.slopes(p.Substitute(p.step, Prev, Zero))
	twice := p.Combine(Div, p.Combine(Add, d[0], d[0]), d[1]) // Newton's step
	root := p.Of(Sqrt, p.Combine(Sub, One, p.Combine(Mul, twice, p.Combine(Div, d[2], d[1]))))
	next := p.Combine(Sub, p.Read(Z), p.Combine(Div, twice, p.Combine(Add, One, root)))
	for range rounds {
		if len(p.nodes) > rounds*maxValues/4 {
			p.fail(name, "the formula is too long for %s")
			return Zero
		}
		guess = p.Substitute(next, Z, guess)
	}
	return guess
}
