package wide

import "math"

// Recurrence is a linear step that looks back by two: the next offset is ByZ·z + ByPrev·prev.
type Recurrence struct{ ByZ, ByPrev Matrix }

// GrowthOf returns the factor by which a round of steps stretches offsets in the long run, which is the spectral radius
// of its real 4 × 4 matrix M. It takes the limit of ‖M^n‖^(1/n) (Gelfand), and squares M to reach a large n.
func GrowthOf(round []Recurrence) float64 {
	const squarings = 24
	m, level := productOf(round)
	for n := 1; n <= squarings; n++ {
		size := m.square()
		if size == 0 {
			return 0
		}
		level += math.Ldexp(math.Log2(size), -n)
	}
	return math.Exp2(level)
}

// pairMap is a real linear map of (z, prev).
type pairMap [4][4]float64

// productOf returns the map of a round, which is m·2^level.
func productOf(round []Recurrence) (m pairMap, level float64) {
	// These are the derivatives of the latest z and prev, each by the first z and by the first prev.
	z, prev := [2]Matrix{Identity(), {}}, [2]Matrix{{}, Identity()}
	for _, step := range round {
		z, prev = [2]Matrix{step.After(z[0], prev[0]), step.After(z[1], prev[1])}, z
	}
	exponent := int(max(z[0].Level(), z[1].Level(), prev[0].Level(), prev[1].Level()))
	for i, block := range [...]Matrix{z[0], z[1], prev[0], prev[1]} {
		row, column, b := i/2*2, i%2*2, block.Over(exponent)
		m[row][column], m[row][column+1] = real(b.X), real(b.Y)
		m[row+1][column], m[row+1][column+1] = imag(b.X), imag(b.Y)
	}
	return m, float64(exponent)
}

// square makes m its square divided by that one's largest entry, which it returns.
func (m *pairMap) square() (size float64) {
	var product pairMap
	for i, row := range m {
		for j := range row {
			product[i][j] = row[0]*m[0][j] + row[1]*m[1][j] + row[2]*m[2][j] + row[3]*m[3][j]
			size = max(size, math.Abs(product[i][j]))
		}
	}
	for i, row := range product {
		for j, entry := range row {
			m[i][j] = entry / size
		}
	}
	return size
}

// After returns the next derivative, given the last two.
func (r Recurrence) After(now, before Matrix) Matrix {
	if r.ByPrev.X == 0 && r.ByPrev.Y == 0 {
		return r.ByZ.Mul(now)
	}
	return r.ByZ.Mul(now).Add(r.ByPrev.Mul(before))
}
