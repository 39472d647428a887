package explain

import (
	"fmt"
	"math/cmplx"
	"regexp"
	"strings"

	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/render"
)

// measure is what the table says of one pin.
type measure struct {
	place.Pin
	orbit *Orbit          // nil if it has not been asked for
	gap   *render.Decimal // its distance from the pin before
	ratio *render.Decimal // of the gap before to this one
}

func measuresOf(pins place.Pins, orbits []*Orbit) []measure {
	all := make([]measure, pins.Len())
	var before wide.Complex
	for i, pin := range pins.All() {
		all[i] = measure{Pin: pin, orbit: orbits[i]}
		if i == 0 {
			continue
		}
		gap := wide.Complex(pin.Point.Minus(all[i-1].Point))
		all[i].gap = lengthOf(gap)
		if i > 1 && gap.M != 0 {
			all[i].ratio = lengthOf(before.Div(gap))
		}
		before = gap
	}
	return all
}

func lengthOf(z wide.Complex) *render.Decimal {
	return new(render.Decimal(exact.FromFloat(cmplx.Abs(z.M), z.E)))
}

// digitsOf returns so many of a number that may be missing.
func digitsOf(n *render.Decimal, digits int) string {
	if n == nil {
		return ""
	}
	return n.Significant(digits).String()
}

// Spreadsheet returns a function that writes the table of a location's pins, with tabs between its cells and with every
// digit of their points. That may run on any goroutine. It reports whether every orbit has been followed to its end.
func (s *Set) Spreadsheet(l place.Location) (write func() string, whole bool) {
	const digits = 12
	measures, whole := measuresOf(l.Pins, s.pinnedOrbits(l)), true
	fates := make([]string, len(measures)) // the cells of the period and of the escape
	words := make([]string, len(measures))
	for i, m := range measures {
		words[i] = m.fateText()
		switch fates[i] = "\t"; {
		case m.RootOf > 0:
			fates[i] = fmt.Sprintf("%d\t", m.RootOf)
		case m.orbit == nil || m.orbit.Working:
			whole = false
		case m.orbit.Fate.Kind == dynamics.Escapes:
			fates[i] = fmt.Sprintf("\t%d", m.orbit.Fate.Escape)
		case m.orbit.Fate.Period > 0:
			fates[i] = fmt.Sprintf("%d\t", m.orbit.Fate.Period)
		}
	}
	return func() string {
		lines := []string{"name\treal\timaginary\tperiod\tescapes after\tgap\tratio\torbit"}
		for i, m := range measures {
			name, gap, ratio := asText(NameOf(l, m.Pin)), digitsOf(m.gap, digits), digitsOf(m.ratio, digits)
			lines = append(lines, strings.Join([]string{name, m.Point.Re.String(), m.Point.Im.String(), fates[i], gap, ratio, words[i]}, "\t"))
		}
		return strings.Join(lines, "\n") + "\n"
	}, whole
}

// asText puts an apostrophe before a name that a spreadsheet might take for a formula, a number, a date or a truth value.
func asText(name string) string {
	plain := regexp.MustCompile(`^(\pL\d*|\pL[\pL ]*)$`)
	if plain.MatchString(name) && !strings.EqualFold(name, "true") && !strings.EqualFold(name, "false") {
		return name
	}
	return "'" + name
}
