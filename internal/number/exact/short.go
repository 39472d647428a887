package exact

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Short returns n to the given places for display. If that is long, it keeps the first digits, which
// say where one is, and the last, which change as one moves.
func (n Number) Short(places int) string {
	const whole, tail = 15, 6
	if places <= whole {
		return n.fixedText(max(places, 0))
	}
	n = n.Round(places)
	if n.places <= whole {
		return n.String()
	}
	if size := n.Wide().Log2() * math.Ln2 / math.Ln10; size < -8 {
		return n.Significant(min(8, places+int(size)+1)).String()
	}
	text := n.fixedText(n.places)
	return text[:strings.IndexByte(text, '.')+9] + "…" + text[len(text)-tail:]
}

// fixedText returns n rounded to exactly so many places, with no exponent.
func (n Number) fixedText(places int) string {
	n = n.Round(places)
	digits := new(big.Int).Mul(n.coefficient(), tenTo(places-n.places))
	text, negative := strings.CutPrefix(digits.String(), "-")
	text = strings.Repeat("0", max(0, places+1-len(text))) + text
	text = strings.TrimSuffix(text[:len(text)-places]+"."+text[len(text)-places:], ".")
	if negative {
		return "-" + text
	}
	return text
}

// Short returns p as a + bi for display, with each part as Number.Short gives it.
func (p Point) Short(places int) string {
	im, negative := strings.CutPrefix(p.Im.Short(places), "-")
	sign := " + "
	if negative {
		sign = " − "
	}
	re := p.Re.Short(places)
	if rest, negative := strings.CutPrefix(re, "-"); negative {
		re = "−" + rest
	}
	return re + sign + im + "i"
}

// Grouped returns n with commas between its thousands, once it has five digits.
func Grouped(n int64) string {
	text := strconv.FormatInt(n, 10)
	for i := len(text) - 3; i > 0 && n >= 10000; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
