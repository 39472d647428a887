package format

import (
	"cmp"
	"fmt"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/assets"
	"cardioid/internal/number/exact"
	"cardioid/internal/script"
	"cardioid/render"
	"cardioid/render/formula"
)

// builtIn is one of another program's own types, as the files in assets describe them.
type builtIn struct {
	Start, Loop, Test string
	Bailout           float64

	// These are Fractint's.
	Params, Corners string
	Lag             int64
	Book, Basins    bool

	// These are XaoS's.
	FromZero    bool `toml:"from_zero"`
	Julia, Seed string
}

// builtIns returns a program's types by name.
func builtIns(asset string) (all map[string]builtIn) {
	if err := toml.Unmarshal(assets.Read(asset), &all); err != nil {
		panic(err) // they are compiled in
	}
	return all
}

// body returns its script, with a bailout, and a test for a type that has none of its own.
func (b builtIn) body(bailout float64, test string) string {
	loop := b.Loop + "\n" + cmp.Or(b.Test, test)
	if strings.Contains(loop, "bailout") {
		return lines(b.Start, fmt.Sprintf("bailout = %g:", bailout), loop)
	}
	return lines(b.Start+":", loop)
}

// lines joins those that are not empty.
func lines(all ...string) string {
	return strings.Join(strings.FieldsFunc(strings.Join(all, "\n"), func(r rune) bool { return r == '\n' }), "\n")
}

// setScript gives the view a script as its formula.
func (r *Reading) setScript(s script.Source) (err error) {
	r.View.Julia, r.View.C = false, render.Point{}
	if r.View.Formula, err = formula.Parse(s.String()); err != nil {
		return fmt.Errorf("the formula %s: %w", exact.Quote(s.Name), err)
	}
	return nil
}

// onPixels returns a script's body with a statement before all else, which may change the pixel.
func onPixels(statement, body string) string {
	if !script.HasStart(body) {
		statement += ":"
	}
	return lines(statement, body)
}
