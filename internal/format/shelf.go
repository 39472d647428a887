package format

import "regexp"

// shelf keeps what is slow to make and that every file of a folder needs. It is not safe for concurrent use.
type shelf struct {
	signs    map[string]*regexp.Regexp
	builtIns map[string]map[string]builtIn // by asset
}

func newShelf() *shelf {
	return &shelf{signs: map[string]*regexp.Regexp{}, builtIns: map[string]map[string]builtIn{}}
}

func (s *shelf) sign(pattern string) *regexp.Regexp {
	if s.signs[pattern] == nil {
		s.signs[pattern] = regexp.MustCompile("(?im)" + pattern)
	}
	return s.signs[pattern]
}

func (s *shelf) typesIn(asset string) map[string]builtIn {
	if s.builtIns[asset] == nil {
		s.builtIns[asset] = builtIns(asset)
	}
	return s.builtIns[asset]
}

func (s *shelf) fractintTypes() map[string]builtIn { return s.typesIn("fractint.toml") }
func (s *shelf) xaosTypes() map[string]builtIn     { return s.typesIn("xaos.toml") }
