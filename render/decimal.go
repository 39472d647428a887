package render

import (
	"math/big"

	"cardioid/internal/number/exact"
)

// Decimal is an immutable decimal number of any length. The zero value is 0.
type Decimal exact.Number

// ParseDecimal reads a number such as -0.75 or 1e-500, and keeps every digit.
func ParseDecimal(text string) (Decimal, error) {
	n, err := exact.Parse(text)
	return Decimal(n), err
}

// String returns every digit.
func (n Decimal) String() string { return exact.Number(n).String() }

// Short returns n for a person to read, to some decimal places, with the middle of a long one left out.
func (n Decimal) Short(places int) string { return exact.Number(n).Short(places) }

// Float returns the nearest float64.
func (n Decimal) Float() float64 { return exact.Number(n).Float() }

// Wide returns n to float64's precision, however small it is.
func (n Decimal) Wide() Offset { return Offset(exact.Number(n).Wide()) }

// Fixed returns n·2^bits as a whole number.
func (n Decimal) Fixed(bits int) *big.Int { return exact.Number(n).Fixed(bits) }

// Sign returns −1, 0 or 1.
func (n Decimal) Sign() int { return exact.Number(n).Sign() }

// Places returns how many decimal places n is held to.
func (n Decimal) Places() int { return exact.Number(n).Places() }

// Round returns n rounded to at most the given decimal places.
func (n Decimal) Round(places int) Decimal { return Decimal(exact.Number(n).Round(places)) }

// Significant returns n rounded to at most so many digits.
func (n Decimal) Significant(digits int) Decimal { return Decimal(exact.Number(n).Significant(digits)) }

// Add returns n + m.
func (n Decimal) Add(m Decimal) Decimal { return Decimal(exact.Number(n).Add(exact.Number(m))) }

// Sub returns n − m.
func (n Decimal) Sub(m Decimal) Decimal { return Decimal(exact.Number(n).Sub(exact.Number(m))) }

// Half returns n/2.
func (n Decimal) Half() Decimal { return Decimal(exact.Number(n).Half()) }
