package wide

import "math"

// Recurrence is a linear step that looks back by two: the next offset is ByZ·z + ByPrev·prev.
type Recurrence struct{ ByZ, ByPrev Matrix }

// GrowthOf returns the factor by which a round of steps stretches offsets in the long run, which is the spectral radius
// of its real 4 × 4 matrix M. It takes the limit of ‖M^n‖^(1/n) (Gelfand), and squares M to reach a large n.
func GrowthOf(round []Recurrence) float64 {
	const squarings = 24
	type blocks [2][2]Matrix // for (z, prev)
	times := func(a, b blocks) (c blocks) {
		for i := range 4 {
			row, column := i/2, i%2
			c[row][column] = a[row][0].Mul(b[0][column]).Add(a[row][1].Mul(b[1][column]))
		}
		return c
	}
	m := blocks{{Identity(), {}}, {{}, Identity()}}
	for _, step := range round {
		m = times(blocks{{step.ByZ, step.ByPrev}, {Identity(), {}}}, m)
	}
	for range squarings {
		m = times(m, m)
	}
	return math.Exp2(max(m[0][0].Level(), m[0][1].Level(), m[1][0].Level(), m[1][1].Level()) / (1 << squarings))
}

// After returns the next derivative, given the last two.
func (r Recurrence) After(now, before Matrix) Matrix {
	if r.ByPrev.X == 0 && r.ByPrev.Y == 0 {
		return r.ByZ.Mul(now)
	}
	return r.ByZ.Mul(now).Add(r.ByPrev.Mul(before))
}
