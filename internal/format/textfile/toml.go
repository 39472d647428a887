package textfile

import (
	"errors"
	"fmt"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/number/exact"
)

// MaxTOMLMarks bounds the keys, values and nesting of a TOML text together, by the punctuation that each needs.
const MaxTOMLMarks = 20_000

// TOML decodes text over the defaults in into. An error names its line.
func TOML[T any](text string, into *T) error {
	marks := 0
	for _, mark := range ".,=[{" {
		marks += strings.Count(text, string(mark))
	}
	if marks > MaxTOMLMarks {
		return fmt.Errorf("the text has more keys, values and brackets than the limit of %d", MaxTOMLMarks)
	}
	err := toml.Unmarshal([]byte(text), into)
	var located *toml.DecodeError
	if errors.As(err, &located) {
		row, _ := located.Position()
		line := Line{Number: row}
		if lines := strings.SplitN(text, "\n", row+1); row >= 1 && row <= len(lines) {
			line.Text = strings.TrimSpace(lines[row-1])
		}
		cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "toml: "), " into struct field")
		cause = strings.Replace(cause, "cannot decode TOML", "this key cannot take a value of type", 1)
		if plain := exact.PlainMinus(line.Text); plain != line.Text { // a number pasted from a web page
			return TOML(exact.PlainMinus(text), into)
		}
		if strings.Contains(line.Text, ",") && !strings.ContainsAny(line.Text, `["`) {
			cause = "a number has a comma; write a decimal point and no separators"
		}
		return line.Fault(cause)
	}
	return err
}
