package figure

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// describe returns the rules as a reader should see them, and the first strings that they make. A rule of
// letters and signs reads well as it is. One with numbers in it is put in words, and its strings are left out.
func (g *grammar) describe(depth int) (rules []string, rewritten string) {
	plain := true
	for _, symbol := range slices.Sorted(maps.Keys(g.texts)) {
		text := g.texts[symbol]
		if strings.ContainsAny(text, `@\/`) {
			text = inWords(g.rules[symbol])
			plain = false
		}
		rules = append(rules, fmt.Sprintf("%c → %s", symbol, text))
	}
	if !plain {
		return rules, ""
	}
	return rules, g.rewritten(depth)
}

func inWords(commands []command) string {
	var words []string
	for _, c := range commands {
		word := string(c.symbol)
		switch c.symbol {
		case '@':
			word = fmt.Sprintf("scale by %.4g", c.value)
		case '\\':
			word = fmt.Sprintf("left %.4g°", c.value)
		case '/':
			word = fmt.Sprintf("right %.4g°", c.value)
		case 'D':
			word = "draw"
		case 'M':
			word = "move"
		}
		words = append(words, word)
	}
	return strings.NewReplacer("[, ", "[", ", ]", "]").Replace(strings.Join(words, ", "))
}
