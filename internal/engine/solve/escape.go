package solve

import (
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// checkedBatch is a batch for checked blocks, with the pixel of each lane.
type checkedBatch struct {
	kernel.CheckedBatch
	before  [kernel.CheckedLanes]int64 // the steps that it had taken before the block
	indices [kernel.CheckedLanes]int
}

// beginChecked gives a batch the constants of the solver's problem.
func (s *Solver) beginChecked(b *checkedBatch) {
	bailout, floor := s.floatBailout(), s.floor()
	b.Bailout2, b.Floor2 = bailout*bailout, floor*floor
	if floor == 0 {
		b.Floor2 = -1
	}
	b.One = 1
	b.Formula.Set(s.run.Round)
	_, ofC := s.pixelDerivatives()
	b.Pixel.Set(real(ofC.Float()))

	b.PerLogBailout.Set(1 / math.Log2(s.Bailout*s.Bailout))
	unit := 1 / cmplx.Abs(s.Right.M)
	b.RightX.Set(unit * real(s.Right.M))
	b.RightY.Set(unit * imag(s.Right.M))
	b.DownX.Set(unit * real(s.Down.M))
	b.DownY.Set(unit * imag(s.Down.M))
}

// recordEscapes gives some pixels of a batch, which have escaped and have their counts, all else that the tile asks for.
// There is a bit for each lane.
func (s *Solver) recordEscapes(b *checkedBatch, escaped uint64) {
	if escaped == 0 || s.tile.Outcomes == nil && !s.Distances {
		return
	}
	b.Use(bits.Len64(escaped))
	s.kernels.Overshoots(&b.CheckedBatch)
	if s.tile.Outcomes != nil {
		s.storeFractions(b, escaped)
	}
	if s.Distances {
		s.run.Distances(&b.CheckedBatch)
		distances := s.tile.Distances
		for rest := escaped; rest != 0; rest &= rest - 1 {
			lane := firstLane(rest)
			distances[b.indices[lane]] = complex64(complex(b.AwayX[lane], b.AwayY[lane]))
		}
	}
	for rest := escaped; rest != 0 && s.Texture != nil; rest &= rest - 1 {
		lane := firstLane(rest)
		s.findTexture(b.indices[lane], complex(b.CX[lane], b.CY[lane]))
	}
}

// firstLane returns the index of the lowest bit. Its mask spares the checks of bounds in any array of 64.
func firstLane(lanes uint64) int { return bits.TrailingZeros64(lanes) & 63 }

// storeFractions takes each overshoot to the base p of the last step's power. |z| lies between the bailout R and about
// R^p, so that rises from 0 to 1. As it does, the pixel comes to escape a step sooner.
func (s *Solver) storeFractions(b *checkedBatch, escaped uint64) {
	for rest := escaped; rest != 0 && s.Kind.Degree > 2; rest &= rest - 1 {
		lane := firstLane(rest)
		n := s.tile.Counts[b.indices[lane]]
		b.Overshoot[lane] /= s.logPowers[s.Kind.Phase(n+int64(s.Kind.Round())-1)]
	}
	outcomes, fractions := s.tile.Outcomes, s.tile.Fractions
	for rest := escaped; rest != 0; rest &= rest - 1 {
		lane := firstLane(rest)
		outcomes[b.indices[lane]] = Escaped
		fractions[b.indices[lane]] = float32(1 - b.Overshoot[lane])
	}
}

// escapeAlone records a pixel that has no lane in a checked batch. At step n it is at z, past the radius of the
// kernels. It may need a few more steps, which float64 cannot hold, to pass the bailout.
func (s *Solver) escapeAlone(index int, n int64, z wide.Complex, c complex128, d derivative) {
	for ; s.floatBailout() < s.Bailout && z.Log2() <= math.Log2(s.Bailout); n++ {
		if s.Distances {
			d = s.nextDerivative(n, z, d)
		}
		z = s.wideStep(n, z, c)
	}
	if n > s.Limit {
		s.pause(index, pastBailout, z, n)
		return
	}
	s.tile.Counts[index] = n
	if s.Texture != nil {
		s.trailOf(index).add(checkpoint{withinRange(z), n})
	}
	b := s.alone
	b.indices[0] = index
	b.EndX[0], b.EndY[0] = real(z.M), imag(z.M)
	b.CX[0], b.CY[0] = real(c), imag(c)
	b.Norm[0] = kernel.Norm2(real(z.M), imag(z.M))
	b.NormLevel.Set(float64(2 * z.E))
	b.SetDerivative(0, d.in(z.E))
	s.recordEscapes(b, 1)
}

// withinRange returns z or, if it is beyond any bailout, a smaller number in its direction.
func withinRange(z wide.Complex) complex128 {
	const highest = 200 // as a level
	return wide.Shift(z.M, z.E-max(0, int(z.Level())-highest))
}
