package format

import (
	"cmp"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// readImagina reads Imagina's .imt. Its coordinates are hexadecimal, and its Size is half the view's height.
func readImagina(text string, base place.Location) (Reading, error) {
	s := settings{values: map[string]textfile.Line{}}
	for _, line := range textfile.Lines(text, "") {
		if key, value, _ := keyAndValue(line); value.Text != "" {
			s.values[key] = value
		}
	}
	r := foreign(base, 0)
	var err error
	name := s.values["formula"]
	if r.View.Formula, err = typed.Formula(name.Text); err != nil || r.View.Formula.Typed() {
		s.fail(name.Wrap(typed.OtherFractal("formula " + exact.Quote(name.Text))))
	}
	r.View.Center = render.Point{Re: s.hexadecimal("re"), Im: s.hexadecimal("im")}
	r.View.Zoom, err = typed.ZoomOfHeight(s.hexadecimal("size").Wide().Times(2))
	s.fail(s.values["size"].Wrap(err))
	if s.has("iterations") {
		r.Iterations, err = s.values["iterations"].Whole(1, render.MaxIterations)
		r.Automatic = false
		s.fail(err)
	}
	if !strings.ContainsAny(s.values["re"].Text+s.values["im"].Text+s.values["size"].Text, "abcdefABCDEF@") {
		r.warn("it is laid out as Imagina's files are, so its numbers are read as hexadecimal")
	}
	r.warnOfUnused(s.values, "formula re im size iterations")
	return r, s.err
}

// hexadecimal reads a number as GMP writes it, such as -1.8@-05. The exponent is of 16, and is itself decimal.
func (s *settings) hexadecimal(key string) render.Decimal {
	const (
		mostDigits = 850_000 // which are more than a million decimal ones
		// A hexadecimal place takes 4 decimal ones to be exact, but only log₁₀ 16 to be as precise.
		placesPerDigit, sparePlaces = 1.21, 40
	)
	value := s.values[key]
	pattern := regexp.MustCompile(`(?i)^([-+]?)([\da-f]+)\.?([\da-f]*)(?:@([-+]?\d{1,7}))?$`)
	parts := pattern.FindStringSubmatch(exact.PlainMinus(value.Text))
	if parts == nil {
		s.fail(value.Fault("expected a hexadecimal number, as Imagina writes it"))
		return render.Decimal{}
	}
	exponent, _ := strconv.Atoi(cmp.Or(parts[4], "0")) // the pattern has checked it
	fraction := len(parts[3]) - exponent               // digits after the point
	if max(len(value.Text), fraction, -fraction) > mostDigits {
		s.fail(value.Fault("the number has more than the limit of " + exact.Grouped(mostDigits) + " places"))
		return render.Decimal{}
	}
	digits, _ := new(big.Int).SetString(parts[1]+parts[2]+parts[3], 16)
	if fraction < 1 {
		digits.Lsh(digits, uint(4*(1-fraction)))
		fraction = 1
	}
	return render.Decimal(exact.FromFixed(digits, 4*fraction, int(placesPerDigit*float64(fraction))+sparePlaces))
}
