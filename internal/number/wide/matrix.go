package wide

import "math"

// Matrix is a real linear map of the plane, times 2^E. X and Y are the images of 1 and i.
type Matrix struct {
	X, Y complex128
	E    int
}

// Identity changes nothing.
func Identity() Matrix { return Matrix{X: 1, Y: 1i} }

// Multiplying returns the map that multiplies by z.
func Multiplying(z Complex) Matrix { return Matrix{z.M, complex(-imag(z.M), real(z.M)), z.E} }

// newMatrix returns the map with these images, times 2^e.
func newMatrix(x, y complex128, e int) Matrix {
	size := max(Norm(x), Norm(y))
	if size >= smallest && size <= largest || size == 0 {
		return Matrix{x, y, e}
	}
	_, shift := math.Frexp(size)
	return Matrix{Shift(x, -shift), Shift(y, -shift), e + shift}
}

func (m Matrix) of(z complex128) complex128 { return Along(real(z), m.X) + Along(imag(z), m.Y) }

// Apply returns the image of z.
func (m Matrix) Apply(z Complex) Complex { return New(m.of(z.M), m.E+z.E) }

// Mul returns the map that does n and then m.
func (m Matrix) Mul(n Matrix) Matrix { return newMatrix(m.of(n.X), m.of(n.Y), m.E+n.E) }

// Add returns m + n.
func (m Matrix) Add(n Matrix) Matrix {
	switch {
	case m.E == n.E:
		return newMatrix(m.X+n.X, m.Y+n.Y, m.E)
	case n.X == 0 && n.Y == 0:
		return m
	case m.X == 0 && m.Y == 0:
		return n
	case m.E < n.E:
		m, n = n, m
	}
	return newMatrix(m.X+Shift(n.X, n.E-m.E), m.Y+Shift(n.Y, n.E-m.E), m.E)
}

// Float returns the map without an exponent, which may overflow or underflow.
func (m Matrix) Float() Matrix { return Matrix{X: Shift(m.X, m.E), Y: Shift(m.Y, m.E)} }

// Determinant is that of the mantissas.
func (m Matrix) Determinant() float64 { return real(m.X)*imag(m.Y) - imag(m.X)*real(m.Y) }

// Inverse returns the map that undoes m. It is not finite if there is none.
func (m Matrix) Inverse() Matrix {
	k := 1 / m.Determinant()
	return newMatrix(Along(k, complex(imag(m.Y), -imag(m.X))), Along(k, complex(-real(m.Y), real(m.X))), -m.E)
}

// Level is no more than half a unit above the level of the most that m stretches anything.
func (m Matrix) Level() float64 {
	if m.X == 0 && m.Y == 0 {
		return Bottom
	}
	return Level(Abs2(m.X)+Abs2(m.Y))/2 + float64(m.E)
}

// Log2 returns the logarithm of its scale, the root of the size of its determinant.
func (m Matrix) Log2() float64 { return math.Log2(math.Abs(m.Determinant()))/2 + float64(m.E) }

// Parts returns the mantissas p and q for which m is z ↦ p·z + q·conj(z).
func (m Matrix) Parts() (p, q complex128) { return (m.X - m.Y*1i) / 2, (m.X + m.Y*1i) / 2 }
