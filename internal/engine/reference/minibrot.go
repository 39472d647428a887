package reference

import "cardioid/internal/number/wide"

// beginning is the first steps of the orbit of 0 under z² + c, as one: z ← a·z² + b·c + end. Its loads are a segment's.
type beginning struct {
	steps        int64
	a, b, end    wide.Complex
	loadU, loadC float64
}

// Minibrot is a whole period as one step of z² + c (Zhuoran). With w = A·z, it is w ← w² + A·(B·c + End).
type Minibrot struct {
	Period    int64
	A, B, End wide.Complex
	// Error is the level of the most by which that step is wrong, while |w| and its constant are within 2.
	Error float64
}

// Minibrot returns the one of longest period that may reach within 2^radius of an offset, and is at least 2^least wide.
func (t *Table) Minibrot(offset wide.Complex, radius, least float64) (found Minibrot, ok bool) {
	const (
		usefulError = -14
		rounding    = -42 // of the constant, for each of the minibrot's sizes that it lies from the reference
		greatest    = 3   // the level of |w²| + |constant|
		quickError  = 0.2 // of quick levels
	)
	for _, s := range t.beginnings {
		size := -s.a.Level() - s.b.Level()
		fromNucleus := s.end.Div(s.b) // the reference's offset
		inView := fromNucleus.Add(offset).Level() < wide.AddLevels(radius, size+1)+quickError
		if !(size >= least && inView) {
			continue
		}
		largestC := wide.AddLevels(fromNucleus.Level(), size+1)
		largestU := 2 * (1 - s.a.Level())
		relative := wide.AddLevels(s.loadU+largestU, s.loadC+largestC)
		if wrong := max(relative+greatest, largestC-size+rounding); wrong < usefulError {
			found, ok = Minibrot{s.steps, s.a, s.b, s.end, wrong}, true
		}
	}
	return found, ok
}
