package format

import (
	"cmp"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/render"
)

// settings are a file's values, by keys in lower case. They keep the first error met in reading them.
type settings struct {
	values map[string]textfile.Line
	err    error
}

func (s *settings) fail(err error) { s.err = cmp.Or(s.err, err) }

func (s *settings) has(key string) bool {
	_, ok := s.values[strings.ToLower(key)]
	return ok
}

func (s *settings) number(key string, absent float64) float64 {
	if !s.has(key) {
		return absent
	}
	x, err := s.values[strings.ToLower(key)].Float()
	s.fail(err)
	return x
}

func (s *settings) decimal(key, absent string) render.Decimal {
	n, err := cmp.Or(s.values[key], textfile.Line{Text: absent}).Decimal()
	s.fail(err)
	return n
}
