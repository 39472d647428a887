package render

import "cardioid/internal/number/wide"

// Offset is a difference between points, M·2^E, with float64's precision and an unbounded exponent.
// Offset{M: z} is an ordinary complex number.
type Offset struct {
	M complex128
	E int
}

// Add returns a + b.
func (a Offset) Add(b Offset) Offset { return Offset(wide.Complex(a).Add(wide.Complex(b))) }

// Sub returns a − b.
func (a Offset) Sub(b Offset) Offset { return Offset(wide.Complex(a).Sub(wide.Complex(b))) }

// Mul returns a·b.
func (a Offset) Mul(b Offset) Offset { return Offset(wide.Complex(a).Mul(wide.Complex(b))) }

// Div returns a/b.
func (a Offset) Div(b Offset) Offset { return Offset(wide.Complex(a).Div(wide.Complex(b))) }

// Times returns a·z for a z of moderate size.
func (a Offset) Times(z complex128) Offset { return Offset(wide.Complex(a).Times(z)) }

// Float returns the nearest complex128, which is 0 or infinite out of range.
func (a Offset) Float() complex128 { return wide.Complex(a).Float() }

// Log2 returns log₂|a|, which is −Inf for 0.
func (a Offset) Log2() float64 { return wide.Complex(a).Log2() }

// Level is a quick log₂|a|, too low by at most 0.05. That of 0 is −1e15.
func (a Offset) Level() float64 { return wide.Complex(a).Level() }
