// Package angle is the arithmetic of external angles and internal addresses. It needs no point of the plane.
package angle

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"cardioid/internal/number/exact"
)

// MaxPeriod bounds an angle's preperiod and period together.
const MaxPeriod = 10_000

// ErrTooLong reports an angle, an address or a component past MaxPeriod.
var ErrTooLong = fmt.Errorf("rays are traced only up to period %s, preperiod included", exact.Grouped(MaxPeriod))

// ErrNoAngle reports a text that is not written as an angle or an address at all.
var ErrNoAngle = errors.New("expected a fraction of a turn such as 1/7, binary digits such as 0.01(001), or an address such as 1 (1/3) 3 (1/2) 4")

// Angle is a fraction of a turn, as binary digits that end by repeating. It is a comparable value.
type Angle struct{ head, cycle string }

// Of returns the angle with these digits, in its shortest form.
func Of(head, cycle string) Angle {
	cycle = cycle[:strings.Index((cycle + cycle)[1:], cycle)+1]
	for head != "" && head[len(head)-1] == cycle[len(cycle)-1] {
		head, cycle = head[:len(head)-1], head[len(head)-1:]+cycle[:len(cycle)-1]
	}
	return Angle{head, cycle}
}

// Parse reads a fraction, or binary digits.
func Parse(text string) (Angle, error) {
	const longest = 4 * MaxPeriod
	text = strings.Join(strings.Fields(text), "")
	parts := regexp.MustCompile(`^(?:(\d+)/(\d+)|0?\.([01]*)\(([01]+)\))$`).FindStringSubmatch(text)
	switch {
	case text == "0":
		return Of("", "0"), nil
	case parts == nil:
		return Angle{}, ErrNoAngle
	case len(text) > longest:
		return Angle{}, ErrTooLong
	case parts[1] == "":
		return fromFraction(Of(parts[3], parts[4]).fraction())
	}
	numerator, _ := new(big.Int).SetString(parts[1], 10)
	denominator, _ := new(big.Int).SetString(parts[2], 10)
	if denominator.Sign() == 0 {
		return Angle{}, errors.New("the angle's denominator is 0")
	}
	return fromFraction(new(big.Rat).SetFrac(numerator, denominator))
}

// fromFraction divides in binary until the remainder comes round again.
func fromFraction(r *big.Rat) (Angle, error) {
	rest, preperiod := new(big.Int).Mod(r.Num(), r.Denom()), int(r.Denom().TrailingZeroBits())
	var digits []byte
	for first := new(big.Int); len(digits) < MaxPeriod; {
		if len(digits) == preperiod {
			first.Set(rest)
		}
		digit := byte('0')
		if rest.Lsh(rest, 1).Cmp(r.Denom()) >= 0 {
			digit++
			rest.Sub(rest, r.Denom())
		}
		if digits = append(digits, digit); len(digits) > preperiod && rest.Cmp(first) == 0 {
			return Angle{string(digits[:preperiod]), string(digits[preperiod:])}, nil
		}
	}
	return Angle{}, ErrTooLong
}

func number(digits string) *big.Int {
	n, _ := new(big.Int).SetString("0"+digits, 2)
	return n
}

// ones returns 2^n − 1.
func ones(n int) *big.Int { return number(strings.Repeat("1", n)) }

func (a Angle) fraction() *big.Rat {
	numerator, denominator := number(a.head+a.cycle), ones(len(a.cycle))
	return new(big.Rat).SetFrac(numerator.Sub(numerator, number(a.head)), denominator.Lsh(denominator, uint(len(a.head))))
}

// String returns the fraction in lowest terms.
func (a Angle) String() string { return a.fraction().String() }

// Short returns the fraction if it is short, or else some decimals and its last binary digits, which tell it from its partner.
func (a Angle) Short() string {
	if text := a.String(); len(text) <= 15 {
		return text
	}
	const last = 5
	digits := a.head + a.cycle
	return fmt.Sprintf("≈%.3f …%s", a.Turns(0), digits[max(0, len(digits)-last):])
}

// Period is that under doubling.
func (a Angle) Period() int { return len(a.cycle) }

// Preperiod is the number of doublings before it repeats.
func (a Angle) Preperiod() int { return len(a.head) }

func (a Angle) digit(i int) byte {
	if i < len(a.head) {
		return a.head[i]
	}
	return a.cycle[(i-len(a.head))%len(a.cycle)]
}

// Turns returns the angle after so many doublings, rounded.
func (a Angle) Turns(doublings int) (turns float64) {
	for i := 52; i >= 0; i-- {
		turns = (turns + float64(a.digit(doublings+i)-'0')) / 2
	}
	return turns
}

// Doubled returns twice the angle.
func (a Angle) Doubled() Angle {
	if a.head != "" {
		return Angle{a.head[1:], a.cycle}
	}
	return Angle{"", a.cycle[1:] + a.cycle[:1]}
}

// after compares a periodic angle, doubled so many times, with itself.
func (a Angle) after(doublings int) int {
	doublings %= len(a.cycle)
	return strings.Compare(a.cycle[doublings:]+a.cycle[:doublings], a.cycle)
}

// kneading tells, for all but the last of a periodic angle's doublings, whether it lies between the angle's two halves.
func (a Angle) kneading() []bool {
	between := make([]bool, len(a.cycle)-1)
	for k := range between {
		between[k] = (a.cycle[k] == '0') == (a.after(k+1) > 0)
	}
	return between
}

// Pair returns a periodic angle and the other that lands at the same root, smaller first. The other's digits
// come from pulling the half of the angle that is not periodic back along the kneading sequence (Bruin and Schleicher).
func (a Angle) Pair() [2]Angle {
	n, between := len(a.cycle), a.kneading()
	digits, twice := []byte(strings.Repeat(a.cycle, 3)), a.cycle+a.cycle
	digits[n-1] ^= 1
	for k := n - 2; k >= 0; k-- {
		digits[k] = '1'
		if (string(digits[k+1:k+1+2*n]) > twice) == between[k] {
			digits[k] = '0'
		}
	}
	other := Angle{"", string(digits[:n])}
	if other.cycle < a.cycle {
		return [2]Angle{other, a}
	}
	return [2]Angle{a, other}
}
