package solve

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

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

// escape records a pixel that is first past the bailout at step n, where log₂|z|² is logNorm.
func (s *Solver) escape(index int, n int64, logNorm float64) {
	if n > s.Limit {
		s.pause(index, pastBailout, wide.Complex{M: complex(logNorm, 0)}, n)
		return
	}
	s.tile.Counts[index] = n
	if s.tile.Outcomes == nil {
		return
	}
	s.tile.Outcomes[index] = Escaped
	s.setFraction(index, kernel.Log2(logNorm*s.perLogBailout))
}

// escapes are pixels that have their counts, and wait to get their fractions together.
type escapes struct {
	kernel.LogBatch // has |z|²
	indices         [kernel.BatchLanes]int32
	used            int
}

// escapeSoon is escape for the usual pixel, which is within the limit and whose |z|² fits float64.
// Its fraction comes by the end of the tile.
func (s *Solver) escapeSoon(index int, n int64, norm float64) {
	s.tile.Counts[index] = n
	if s.tile.Outcomes == nil {
		return
	}
	s.tile.Outcomes[index] = Escaped
	e := s.escapes
	lane := uint8(e.used) // which spares the checks of bounds
	e.X[lane], e.indices[lane] = norm, int32(index)
	e.used++
	if e.used == kernel.BatchLanes {
		s.finishEscapes()
	}
}

func (s *Solver) finishEscapes() {
	e := s.escapes
	if e.used == 0 {
		return
	}
	e.Use(e.used)
	e.Scale.Set(1)
	s.kernels.Log2(&e.LogBatch)
	e.Scale.Set(s.perLogBailout)
	s.kernels.Log2(&e.LogBatch)
	indices := e.indices[:e.used]
	e.used = 0
	if s.Kind.Degree == 2 && s.Texture == nil {
		fractions := s.tile.Fractions
		for lane, index := range indices {
			fractions[index] = float32(1 - e.X[lane])
		}
		return
	}
	for lane, index := range indices {
		s.setFraction(int(index), e.X[lane])
	}
}

// setFraction is given log₂(log|z|/log R) for a pixel that has its count. |z| lies between the bailout R and about
// R^p, so that logarithm to the base p rises from 0 to 1. As it does, the pixel comes to escape a step sooner.
func (s *Solver) setFraction(index int, overshoot float64) {
	n := s.tile.Counts[index]
	if power := s.Kind.Powers[s.Kind.Phase(n+int64(s.Kind.Round())-1)]; power != 2 {
		overshoot /= kernel.Log2(float64(power))
	}
	s.tile.Fractions[index] = float32(1 - overshoot)
	if s.Texture != nil {
		s.findTexture(index)
	}
}

// escapeFrom is escape for a pixel that may need a few more steps, which float64 cannot hold, to pass the bailout.
func (s *Solver) escapeFrom(index int, n int64, z wide.Complex, c complex128, derivative wide.Matrix) {
	for ; z.Log2() <= math.Log2(s.Bailout); n++ {
		derivative = s.nextDerivative(n, z, derivative)
		z = s.wideStep(n, z, c)
	}
	logNorm := 2 * z.Log2()
	s.escape(index, n, logNorm)
	if s.Distances {
		s.setDistance(index, z.M, logNorm, columnsOf(&derivative, z.E))
	}
}
