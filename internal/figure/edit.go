package figure

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"cardioid/internal/number/exact"
)

// This file takes a figure's parts as a person types them. It is stricter than Validate, which must pass whatever
// other programs draw: it refuses what is surely a slip, and what would draw nothing.

// editedMark follows the title of a figure that is no longer the one that the title names.
const editedMark = ", edited"

// edited returns a figure that has just been changed, or the reason why it cannot be drawn.
func (f Figure) edited() (Figure, error) {
	if f.Title != "" && !strings.HasSuffix(f.Title, editedMark) {
		f.Title += editedMark
	}
	if err := f.Validate(); err != nil || len(f.Maps) > 0 {
		return f, err
	}
	_, err := f.drawableLSystem()
	return f, err
}

// Original returns the figure of a gallery from which one was edited, if there is one.
func (f Figure) Original(gallery []Figure) (Figure, bool) {
	if !strings.HasSuffix(f.Title, editedMark) {
		return f, false
	}
	i := slices.IndexFunc(gallery, func(g Figure) bool { return g.Name == f.Name })
	return gallery[max(i, 0)], i >= 0
}

// RulesText returns the rules on one line.
func (f Figure) RulesText() string { return strings.Join(f.Rules, "; ") }

// WithRules returns the figure with the rules of a text, which has semicolons between them. An arrow may stand for =.
func (f Figure) WithRules(text string) (Figure, error) {
	f.Rules = nil
	text = strings.NewReplacer("→", "=", "->", "=", "\n", ";").Replace(exact.PlainMinus(text))
	for rule := range strings.SplitSeq(text, ";") {
		if rule = strings.Join(strings.Fields(rule), ""); rule == "" {
			continue
		}
		symbol, body, _ := strings.Cut(rule, "=")
		if strings.Contains(body, "=") {
			return f, fmt.Errorf("%s has two rules in it; put a semicolon between them", exact.Quote(rule))
		}
		if slices.ContainsFunc(f.Rules, func(other string) bool { return strings.HasPrefix(strings.ToUpper(other), strings.ToUpper(symbol)+"=") }) {
			return f, fmt.Errorf("%s has a rule already", exact.Quote(symbol))
		}
		if err := checkSymbols(rule); err != nil {
			return f, err
		}
		f.Rules = append(f.Rules, rule)
	}
	return f.edited()
}

// WithAxiom returns the figure with another string to start from.
func (f Figure) WithAxiom(text string) (Figure, error) {
	f.Axiom = strings.Join(strings.Fields(exact.PlainMinus(text)), "")
	if f.Axiom == "" {
		return f, errors.New("the start is empty; F is one stroke")
	}
	if err := checkSymbols(f.Axiom); err != nil {
		return f, err
	}
	return f.edited()
}

// WithDivisions returns the figure with + and - turning by another part of a full turn.
func (f Figure) WithDivisions(divisions int) (Figure, error) {
	f.Divisions = divisions
	return f.edited()
}

func checkSymbols(text string) error {
	open := 0
	for _, symbol := range text {
		switch {
		case symbol > unicode.MaxASCII:
			return fmt.Errorf("%q is no symbol; use the letters A to Z, and + - [ ]", symbol)
		case symbol == '[':
			open++
		case symbol == ']' && open == 0:
			return fmt.Errorf("%s has a ] with no [ before it", exact.Quote(text))
		case symbol == ']':
			open--
		}
	}
	if open > 0 {
		return fmt.Errorf("%s has a [ that no ] closes", exact.Quote(text))
	}
	return nil
}

// MapText returns the seven numbers of a map.
func (f Figure) MapText(index int) string {
	var numbers []string
	for _, value := range f.Maps[index] {
		numbers = append(numbers, strconv.FormatFloat(value, 'g', 5, 64))
	}
	return strings.Join(numbers, "  ")
}

// WithMapText is WithMap for what MapText writes. A number that is still as that wrote it keeps all its digits.
func (f Figure) WithMapText(index int, text string) (Figure, error) {
	row, shown, words := f.Maps[index], strings.Fields(f.MapText(index)), strings.Fields(exact.PlainMinus(text))
	if len(words) != len(row) {
		return f, fmt.Errorf("a map has 7 numbers with spaces between, a b c d e f and its weight; this has %d", len(words))
	}
	for i, word := range words {
		value, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return f, fmt.Errorf("%s is not a number", exact.Quote(word))
		}
		if word != shown[i] {
			row[i] = value
		}
	}
	return f.WithMap(index, row)
}
