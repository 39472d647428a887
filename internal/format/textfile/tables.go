package textfile

import "strings"

// TableStarts calls see with the offset of each line of a TOML text that begins with a bracket outside any string,
// until that returns false.
func TableStarts(text string, see func(offset int) bool) {
	for at := 0; at < len(text); {
		if strings.HasPrefix(strings.TrimLeft(text[at:], " \t"), "[") && !see(at) {
			return
		}
		at = nextLine(text, at)
	}
}

// nextLine returns the offset after the next line end that is not in a string.
func nextLine(text string, at int) int {
	comment := false
	for at < len(text) && text[at] != '\n' {
		if comment = comment || text[at] == '#'; !comment && (text[at] == '"' || text[at] == '\'') {
			at = pastString(text, at)
		} else {
			at++
		}
	}
	return at + 1
}

// pastString returns the end of a string. One of a single line that is not closed ends with its line.
func pastString(text string, at int) int {
	quote := text[at : at+1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text[at:], triple) {
		quote = triple
	}
	for at += len(quote); at < len(text) && (text[at] != '\n' || len(quote) == 3); at++ {
		if strings.HasPrefix(text[at:], quote) {
			return len(text) - len(strings.TrimLeft(text[at:], quote[:1])) // its last characters may be quotes too
		}
		if text[at] == '\\' && quote[0] == '"' {
			at++
		}
	}
	return at
}
