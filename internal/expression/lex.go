package expression

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"cardioid/internal/number/exact"
)

// Mistake is an error at one place of a text.
type Mistake struct {
	At    int // in characters, from 0
	Cause string
}

func (m *Mistake) Error() string { return fmt.Sprintf("at character %d: %s", m.At+1, m.Cause) }

// Position returns At.
func (m *Mistake) Position() int { return m.At }

func mistake(at int, format string, text string) error {
	return &Mistake{at, strings.ReplaceAll(format, "%s", exact.Quote(text))}
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	signToken
)

type token struct {
	kind   tokenKind
	text   string
	at     int
	spaced bool // from the one before
}

const (
	// The longer come first, so that sinh is not read as sin·h.
	functionNames = "critical newton sinh cosh tanh sqrt conj sin cos tan exp log abs ln re im"
	otherNames    = "prev pi"
	// lackingNames would otherwise be read as products, such as a·sin.
	lackingNames = "asin acos atan asinh acosh atanh cot sec csc arg pow"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
)

func isFunction(name string) bool { return slices.Contains(strings.Fields(functionNames), name) }

// plain returns what a character stands for.
func plain(r rune) rune {
	const fancy, simple = "·⋅×∗÷[]{}", "****/()()"
	if i := slices.Index([]rune(fancy), r); i >= 0 {
		return rune(simple[i])
	}
	return unicode.ToLower([]rune(exact.PlainMinus(string(r)))[0])
}

type lexer struct {
	text   []rune
	at     int
	tokens []token
}

// lex cuts a text into tokens, the last of which is an endToken. It passes over a head such as "z →" or "f(z) =".
func lex(text string) ([]token, error) {
	text = strings.Map(plain, text)
	head := regexp.MustCompile(`^\s*(z|\pL\s*\(\s*z\s*(,\s*c\s*)?\))\s*(->|=>|<-|:=|=|→|↦|←)`).FindString(text)
	number := regexp.MustCompile(`^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?(i\b)?`)
	l := lexer{text: []rune(text), at: len([]rune(head))}
	for l.at < len(l.text) {
		var err error
		switch r, rest := l.text[l.at], string(l.text[l.at:]); {
		case unicode.IsSpace(r):
			l.at++
		case number.MatchString(rest):
			l.emit(numberToken, number.FindString(rest), len(number.FindString(rest)))
		case strings.HasPrefix(rest, "**"):
			l.emit(signToken, "^", 2)
		case strings.ContainsRune("+-*/^()|", r):
			l.emit(signToken, string(r), 1)
		case strings.ContainsRune(superscripts, r):
			l.superscript()
		case r == '√':
			l.emit(nameToken, "sqrt", 1)
		case r == 'π':
			l.emit(nameToken, "pi", 1)
		case unicode.IsLetter(r):
			err = l.word()
		default:
			err = mistake(l.at, "%s has no meaning in a formula", string(r))
		}
		if err != nil {
			return nil, err
		}
	}
	l.emit(endToken, "", 0)
	return l.tokens, nil
}

// emit adds a token that takes up so many characters.
func (l *lexer) emit(kind tokenKind, text string, length int) {
	l.tokens = append(l.tokens, token{kind, text, l.at, l.at > 0 && unicode.IsSpace(l.text[l.at-1])})
	l.at += length
}

// run returns the characters from here on that are of a class.
func (l *lexer) run(within func(rune) bool) string {
	end := l.at
	for end < len(l.text) && within(l.text[end]) {
		end++
	}
	return string(l.text[l.at:end])
}

// superscript reads z² as z^2.
func (l *lexer) superscript() {
	raised := []rune(l.run(func(r rune) bool { return strings.ContainsRune(superscripts, r) }))
	var level []byte
	for _, r := range raised {
		level = append(level, "0123456789-"[slices.Index([]rune(superscripts), r)])
	}
	l.emit(signToken, "^", 0)
	l.emit(numberToken, string(level), len(raised))
}

// word cuts letters into names, as in cz or csin. With two new letters, or any after a function, it is taken for a slip.
func (l *lexer) word() error {
	word, start := l.run(func(r rune) bool { return unicode.IsLetter(r) && r != 'π' }), l.at
	slip := mistake(start, "%s is no function here; for a product, put * between the letters", word)
	if slices.ContainsFunc(strings.Fields(lackingNames), func(name string) bool { return strings.HasPrefix(word, name) }) {
		return mistake(start, "%s is no function here; those are sin cos tan sinh cosh tanh exp log sqrt conj re im abs and newton", word)
	}
	names, parameters := strings.Fields(functionNames+" "+otherNames), 0
	for rest := word; rest != ""; {
		name := string([]rune(rest)[0])
		if i := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(rest, name) }); i >= 0 {
			name = names[i]
		}
		rest = rest[len(name):]
		if isParameter(name) {
			parameters++
		}
		if parameters > 1 || isFunction(name) && rest != "" && rest != "z" && rest != "c" {
			return slip
		}
		l.emit(nameToken, name, len([]rune(name)))
	}
	return nil
}

func isParameter(name string) bool {
	letters := []rune(name)
	return len(letters) == 1 && unicode.IsLetter(letters[0]) && !strings.ContainsRune("zcieπ", letters[0])
}
