package reference

import (
	"math"

	"cardioid/internal/number/wide"
)

// beginning is the first steps of the orbit of 0 as one: z ← a·z² + b·c + end. Its loads are a segment's.
type beginning struct {
	steps        int64
	a, b, end    wide.Complex
	loadU, loadC float64
}

// Minibrot is a whole period as one plain step (Zhuoran). With w = A·z, it is w ← w² + A·(B·c + End).
type Minibrot struct {
	Period    int64
	A, B, End wide.Complex
	// Error is the level of the most by which that step is wrong, while |w| and its constant are within 2.
	Error float64
}

// Minibrot returns the one of longest period that may reach within 2^radius of an offset, and is no smaller than 2^least.
func (t *Table) Minibrot(offset wide.Complex, radius, least float64) (found Minibrot, ok bool) {
	const usefulError, rounding = -14, -42
	for _, s := range t.beginnings {
		size, nucleus := -s.a.Level()-s.b.Level(), s.end.Div(s.b)
		if !(size >= least && nucleus.Add(offset).Level() < addLevels(radius, size+1)+0.2) {
			continue
		}
		c := addLevels(nucleus.Level(), size+1)
		relative := addLevels(s.loadU+2*(1-s.a.Level()), s.loadC+c)
		if wrong := math.Max(relative+3, c-size+rounding); wrong < usefulError {
			found, ok = Minibrot{s.steps, s.a, s.b, s.end, wrong}, true
		}
	}
	return found, ok
}
