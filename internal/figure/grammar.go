package figure

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"cardioid/internal/number/exact"
)

// command is a symbol, with its number if it takes one.
type command struct {
	symbol byte
	value  float64
}

// grammar is an L-system, parsed.
type grammar struct {
	divisions int
	axiom     []command
	rules     map[byte][]command
	texts     map[byte]string
	start     string
	colored   bool
}

func newGrammar(f Figure) (*grammar, error) {
	if size := len(f.Axiom) + len(strings.Join(f.Rules, "")); size > maxRuleBytes {
		return nil, fmt.Errorf("the rules have %d characters; the limit is %d", size, maxRuleBytes)
	}
	if f.Axiom == "" {
		return nil, errors.New("the figure has neither an axiom nor maps")
	}
	if f.Divisions < 0 || f.Divisions > 1e6 {
		return nil, fmt.Errorf("the angle %d is not between 0 and 1000000", f.Divisions)
	}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	fill := strings.NewReplacer("{angle}", number(f.Angle), "{scale}", number(f.Scale), " ", "", "\t", "")
	g := &grammar{divisions: max(f.Divisions, 1), rules: map[byte][]command{}, texts: map[byte]string{}}
	g.start = strings.ToUpper(fill.Replace(f.Axiom))
	for _, rule := range f.Rules {
		rule = strings.ToUpper(fill.Replace(rule))
		if len(rule) < 2 || rule[1] != '=' || rule[0] == '[' || rule[0] == ']' {
			return nil, fmt.Errorf("the rule %s does not begin with one symbol and =", exact.Quote(rule))
		}
		g.texts[rule[0]] += rule[2:]
	}
	var err error
	g.axiom, err = g.parse(g.start)
	for symbol := 0; symbol < 256 && err == nil; symbol++ {
		if text, ok := g.texts[byte(symbol)]; ok {
			g.rules[byte(symbol)], err = g.parse(text)
		}
	}
	return g, err
}

func (g *grammar) parse(text string) (commands []command, err error) {
	for rest := text; rest != ""; {
		c := command{symbol: rest[0]}
		rest = rest[1:]
		if strings.IndexByte(`@\/C<>`, c.symbol) >= 0 {
			digits := strings.TrimLeft(rest, "IQ")
			after := strings.TrimLeft(digits, "0123456789.")
			if digits == after && c.symbol == 'C' { // a plain letter
				commands = append(commands, command{'C', math.NaN()})
				continue
			}
			if c.value, err = strconv.ParseFloat(digits[:len(digits)-len(after)], 64); err != nil && digits != after {
				return nil, fmt.Errorf("%c has a bad number in %s", c.symbol, exact.Quote(text))
			}
			if strings.HasPrefix(after, ",") && strings.IndexAny(after, "0123456789") == 1 {
				return nil, fmt.Errorf("a number has a comma in %s; write a decimal point", exact.Quote(text))
			}
			prefix := rest[:len(rest)-len(digits)]
			if strings.Contains(prefix, "Q") {
				c.value = math.Sqrt(c.value)
			}
			if strings.Contains(prefix, "I") {
				c.value = 1 / c.value
			}
			if c.value > 1e9 || c.symbol == '@' && c.value == 0 {
				return nil, fmt.Errorf("%c needs a number above 0 and up to 1e9 in %s", c.symbol, exact.Quote(text))
			}
			rest, g.colored = after, g.colored || strings.IndexByte("C<>", c.symbol) >= 0
		}
		commands = append(commands, c)
	}
	return commands, nil
}

// rewritten returns the start of the first few strings.
func (g *grammar) rewritten(depth int) string {
	const shown = 34
	text := g.start
	all := []string{text}
	for range min(depth, 2) {
		var next strings.Builder
		for i := 0; i < len(text) && next.Len() <= shown; i++ {
			if rule, ok := g.texts[text[i]]; ok {
				next.WriteString(rule)
			} else {
				next.WriteByte(text[i])
			}
		}
		text = next.String()
		all = append(all, text)
	}
	for i, text := range all {
		if len(text) > shown {
			all[i] = strings.ToValidUTF8(text[:shown], "") + "…"
		}
	}
	return strings.Join(all, ",  ")
}
