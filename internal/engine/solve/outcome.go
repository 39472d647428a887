package solve

// Outcome is what became of a pixel's orbit.
type Outcome uint8

// The outcomes. Only a pixel that has escaped has a count, and that of any other is −1.
const (
	Pending   Outcome = iota // it has yet to be solved
	Omitted                  // it is not wanted
	Undecided                // it met the limit
	Escaped
	InCycle // it is drawn into an attracting cycle
	// Converged is for a kind whose orbits end on a fixed point, and are counted until they do. No kind yet has it.
	Converged
)

// Fraction returns what a frame holds in place of the fraction of a pixel that has no count.
func (o Outcome) Fraction() float32 {
	if o == Undecided {
		return 0
	}
	return 1
}

// stay records a pixel that has no count.
func (s *Solver) stay(index int, o Outcome) {
	s.tile.Counts[index] = -1
	if s.tile.Outcomes != nil {
		s.tile.Outcomes[index] = o
		s.tile.Fractions[index] = o.Fraction()
	}
}
