// Package exact holds coordinates as decimals of any length, so that what a user typed is never rounded.
package exact

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"cardioid/internal/number/wide"
)

// Number is the immutable decimal digits·10^−places. The zero value is 0.
type Number struct {
	digits *big.Int
	places int
}

const floatBits = 128 // for conversions, enough that rounding twice is not seen in a float64

func (n Number) coefficient() *big.Int {
	if n.digits == nil {
		return new(big.Int)
	}
	return n.digits
}

func tenTo(power int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(power)), nil)
}

// timesTenTo multiplies x by 10^power in place.
func timesTenTo(x *big.Float, power int) *big.Float {
	scale, base := big.NewFloat(1).SetPrec(floatBits), big.NewFloat(10).SetPrec(floatBits)
	for rest := max(power, -power); rest > 0; rest >>= 1 {
		if rest&1 == 1 {
			scale.Mul(scale, base)
		}
		base.Mul(base, base)
	}
	if power < 0 {
		return x.Quo(x, scale)
	}
	return x.Mul(x, scale)
}

// FromFloat returns m·2^e to 17 significant digits.
func FromFloat(m float64, e int) Number {
	if m == 0 {
		return Number{}
	}
	x := big.NewFloat(m).SetPrec(floatBits)
	x.SetMantExp(x, e)
	places := 17 - int(math.Floor(float64(x.MantExp(nil))*math.Ln2/math.Ln10))
	timesTenTo(x, places)
	digits, _ := x.Add(x, big.NewFloat(math.Copysign(0.5, m))).Int(nil)
	return Number{digits, places}
}

// Shortest returns the decimal of the fewest digits that rounds to x, which must be finite.
func Shortest(x float64) Number { return MustParse(strconv.FormatFloat(x, 'g', -1, 64)) }

// FromFixed returns x·2^−bits, rounded to the given decimal places.
func FromFixed(x *big.Int, bits, places int) Number {
	digits := new(big.Int).Mul(x, tenTo(places))
	digits.Rsh(digits, uint(bits-1))
	return Number{digits.Rsh(digits.Add(digits, big.NewInt(1)), 1), places}
}

// Sign returns −1, 0 or 1.
func (n Number) Sign() int { return n.coefficient().Sign() }

// Places returns how many decimal places n is held to.
func (n Number) Places() int { return max(n.places, 0) }

// Round returns n rounded to at most the given decimal places.
func (n Number) Round(places int) Number {
	drop := n.places - places
	if drop <= 0 {
		return n
	}
	if drop > n.coefficient().BitLen()/3+1 {
		return Number{}
	}
	unit := tenTo(drop)
	digits := new(big.Int).Rsh(unit, 1)
	return Number{digits.Div(digits.Add(digits, n.coefficient()), unit), places}
}

// Significant returns n rounded to the given number of significant digits.
func (n Number) Significant(digits int) Number {
	if n.Sign() == 0 {
		return n
	}
	return n.Round(digits - 1 - int(math.Floor(n.Wide().Log2()*math.Ln2/math.Ln10)))
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	switch {
	case m.Sign() == 0:
		return n
	case n.Sign() == 0:
		return m
	case n.places < m.places:
		n, m = m, n
	}
	sum := tenTo(n.places - m.places)
	return Number{sum.Add(sum.Mul(sum, m.digits), n.digits), n.places}
}

// Sub returns n − m.
func (n Number) Sub(m Number) Number {
	return n.Add(Number{new(big.Int).Neg(m.coefficient()), m.places})
}

// Half returns n/2.
func (n Number) Half() Number {
	return Number{new(big.Int).Mul(n.coefficient(), big.NewInt(5)), n.places + 1}
}

// Wide returns n to float64's precision.
func (n Number) Wide() wide.Complex {
	x := timesTenTo(new(big.Float).SetPrec(floatBits).SetInt(n.coefficient()), -n.places)
	e := x.MantExp(x)
	m, _ := x.Float64()
	if e > -300 && e < 300 {
		return wide.From(complex(math.Ldexp(m, e), 0))
	}
	return wide.New(complex(m, 0), e)
}

// Big returns n to so many bits.
func (n Number) Big(bits uint) *big.Float {
	digits := new(big.Float).SetInt(n.coefficient())
	scale := new(big.Float).SetInt(tenTo(max(n.places, -n.places)))
	if n.places < 0 {
		return new(big.Float).SetPrec(bits).Mul(digits, scale)
	}
	return new(big.Float).SetPrec(bits).Quo(digits, scale)
}

// Float returns the nearest float64.
func (n Number) Float() float64 { return real(n.Wide().Float()) }

// Beyond returns n − x, for an x of moderate size that is near n.
func (n Number) Beyond(x float64) float64 {
	const bits = 160
	rest := new(big.Float).SetInt(n.Fixed(bits))
	difference, _ := rest.Sub(rest, big.NewFloat(math.Ldexp(x, bits))).Float64()
	return math.Ldexp(difference, -bits)
}

// Fixed returns n·2^bits, rounded toward zero.
func (n Number) Fixed(bits int) *big.Int {
	n = n.Round(bits/3 + 4)
	x := new(big.Int).Lsh(n.coefficient(), uint(bits))
	if n.places < 0 {
		return x.Mul(x, tenTo(-n.places))
	}
	return x.Quo(x, tenTo(n.places))
}

// String returns every digit of n, with an exponent if it would otherwise need many zeros.
func (n Number) String() string {
	if n.Sign() == 0 {
		return "0"
	}
	all, negative := strings.CutPrefix(n.digits.String(), "-")
	text := layOut(strings.TrimRight(all, "0"), len(all)-n.places)
	if negative {
		return "-" + text
	}
	return text
}
