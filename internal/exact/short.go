package exact

import (
	"fmt"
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
		return strconv.FormatFloat(n.Round(places).Float(), 'f', max(places, 0), 64)
	}
	if n = n.Round(places); n.places <= whole {
		return n.String()
	}
	if size := n.Wide().Log2() * math.Ln2 / math.Ln10; size < -8 {
		return n.Significant(min(8, places+int(size)+1)).String()
	}
	head := strconv.FormatFloat(n.Float(), 'f', whole, 64)
	last := new(big.Int).Rem(new(big.Int).Abs(n.coefficient()), tenTo(tail))
	return fmt.Sprintf("%s…%0*d", head[:len(head)-whole+8], tail, last)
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
