package exact

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Limits on a written number. They leave room for a view a million digits deep.
const (
	maxDigits   = 2_200_000
	MaxExponent = 2_200_000
)

// Parse reads a decimal such as -0.75, 1.00e014 or 4E533. It accepts the dashes that web pages use for minus.
func Parse(text string) (Number, error) {
	text = PlainMinus(strings.TrimSpace(text))
	mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(text), "e")
	unsigned, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		unsigned = strings.TrimPrefix(unsigned, "+")
	}
	whole, fraction, _ := strings.Cut(unsigned, ".")
	digits := whole + fraction
	switch {
	case strings.Contains(text, ","):
		return Number{}, fmt.Errorf("%s has a comma; write a decimal point and no separators", Quote(text))
	case !allDigits(digits):
		return Number{}, fmt.Errorf("%s is not a decimal number", Quote(text))
	case len(digits) > maxDigits:
		return Number{}, fmt.Errorf("a number has %d digits; the limit is %d", len(digits), maxDigits)
	}
	power := 0
	if hasExponent {
		var err error
		if power, err = strconv.Atoi(exponent); err != nil && !allDigits(strings.TrimLeft(exponent, "+-")) {
			return Number{}, fmt.Errorf("%s is not a decimal number", Quote(text))
		}
		if err != nil || power > MaxExponent || power < -MaxExponent {
			return Number{}, fmt.Errorf("the exponent of %s is not within ±%d", Quote(text), MaxExponent)
		}
	}
	if len(fraction)-power > MaxExponent {
		return Number{}, fmt.Errorf("%s has more than %d decimal places", Quote(text), MaxExponent)
	}
	value := parseDigits(digits)
	if value.Sign() == 0 {
		return Number{}, nil
	}
	if negative {
		value.Neg(value)
	}
	return Number{value, len(fraction) - power}, nil
}

// MustParse is Parse for constants in the program.
func MustParse(text string) Number {
	n, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return n
}

// PlainMinus replaces typographic minus signs and dashes by ASCII's.
func PlainMinus(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '−' || r == '–' || r == '‑' || r == '‒' {
			return '-'
		}
		return r
	}, text)
}

// Quote quotes a user's text for a message, cut short if it is long.
func Quote(text string) string {
	if len(text) > 40 {
		text = strings.ToValidUTF8(text[:37], "") + "…"
	}
	return strconv.Quote(text)
}

func allDigits(text string) bool {
	return text != "" && strings.Trim(text, "0123456789") == ""
}

// parseDigits splits long runs in half, since reading digit by digit is quadratic.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 4000 {
		value, _ := new(big.Int).SetString(digits, 10)
		return value
	}
	half := len(digits) / 2
	value := parseDigits(digits[:half])
	value.Mul(value, tenTo(len(digits)-half))
	return value.Add(value, parseDigits(digits[half:]))
}

// layOut writes 0.digits × 10^point.
func layOut(digits string, point int) string {
	switch {
	case point > 6 || point < -8:
		return strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(point-1)
	case point <= 0:
		return "0." + strings.Repeat("0", -point) + digits
	case point >= len(digits):
		return digits + strings.Repeat("0", point-len(digits))
	}
	return digits[:point] + "." + digits[point:]
}
