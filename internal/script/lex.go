package script

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// endOfStatement is the token for a comma or the end of a line.
const endOfStatement = ","

// lex cuts a body into tokens. Case and blanks mean nothing, even inside a name, and a backslash joins two lines.
func lex(body string) (tokens []string) {
	var tight strings.Builder
	for line := range strings.Lines(strings.ToLower(body)) {
		line, _, _ = strings.Cut(line, ";")
		line, continues := strings.CutSuffix(strings.Join(strings.Fields(line), ""), `\`)
		tight.WriteString(line)
		if !continues {
			tight.WriteByte('\n')
		}
	}
	for rest := tight.String(); rest != ""; {
		length := tokenLength(rest)
		tokens = append(tokens, strings.Replace(rest[:length], "\n", endOfStatement, 1))
		rest = rest[length:]
	}
	return tokens
}

func tokenLength(text string) int {
	if length := numberLength(text); length > 0 {
		return length + imaginaryLength(text[length:])
	}
	if isName(text) {
		end := strings.IndexFunc(text, func(r rune) bool { return !isName(string(r)) && !unicode.IsDigit(r) })
		if end < 0 {
			return len(text)
		}
		return end
	}
	if len(text) >= 2 && slices.Contains([]string{"<=", ">=", "==", "!=", "&&"}, text[:2]) {
		return 2 // || stays two tokens, since its first bar may close a |z|
	}
	_, length := utf8.DecodeRuneInString(text)
	return length
}

func isName(token string) bool {
	return token != "" && (token[0] >= 'a' && token[0] <= 'z' || token[0] == '_')
}

func digitsIn(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }

// numberLength returns that of the decimal with which a text starts, or 0.
func numberLength(text string) int {
	length := digitsIn(text)
	if rest, ok := strings.CutPrefix(text[length:], "."); ok && length+digitsIn(rest) > 0 {
		length += 1 + digitsIn(rest)
	}
	exponent, ok := strings.CutPrefix(text[length:], "e")
	if length == 0 || !ok {
		return length
	}
	if strings.HasPrefix(exponent, "-") || strings.HasPrefix(exponent, "+") {
		exponent = exponent[1:]
	}
	if digitsIn(exponent) == 0 {
		return length
	}
	return len(text) - len(exponent) + digitsIn(exponent)
}

// imaginaryLength returns that of a comma and a number, which make the number before them complex even without brackets.
func imaginaryLength(text string) int {
	rest, ok := strings.CutPrefix(text, ",")
	rest = strings.TrimPrefix(rest, "-")
	if !ok || numberLength(rest) == 0 {
		return 0
	}
	return len(text) - len(rest) + numberLength(rest)
}
