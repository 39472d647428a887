package solve

import (
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// beginChecked gives a batch the constants of the solver's problem.
func (s *Solver) beginChecked(b *kernel.CheckedBatch) {
	bailout, floor := s.floatBailout(), s.floor()
	b.Bailout2, b.Floor2 = bailout*bailout, floor*floor
	if floor == 0 {
		b.Floor2 = -1
	}
	b.One = 1
	b.Formula.Set(s.run.Round)
	_, ofC := s.pixelDerivatives()
	b.Pixel.Set(real(ofC.Float()))

	b.Inside2.Set(b.Bailout2)
	b.Outside2.Set(math.Nextafter(b.Bailout2, math.Inf(1)))
	b.Limit.Set(float64(s.Limit))
	for lane := range b.PerLogPower {
		b.PerLogPower[lane] = s.perLogPowers[0]
	}
	b.PerLogBailout.Set(1 / math.Log2(s.Bailout*s.Bailout))
	unit := 1 / cmplx.Abs(s.Right.M)
	b.RightX.Set(unit * real(s.Right.M))
	b.RightY.Set(unit * imag(s.Right.M))
	b.DownX.Set(unit * real(s.Down.M))
	b.DownY.Set(unit * imag(s.Down.M))
}

// recordEscapes stores all that the tile asks for of some pixels of a batch, which have escaped and have their counts.
// There is a bit for each lane.
func (s *Solver) recordEscapes(b *kernel.CheckedBatch, escaped uint64) {
	if escaped == 0 {
		return
	}
	if s.tile.Outcomes != nil || s.Distances {
		s.findFractions(b, escaped)
	}
	if s.Distances {
		s.run.Distances(b)
		distances := s.tile.Distances
		for rest := escaped; rest != 0; rest &= rest - 1 {
			lane := firstLane(rest)
			distances[b.Indices[lane]] = complex64(complex(b.AwayX[lane], b.AwayY[lane]))
		}
	}
	if escaped == math.MaxUint64 && b == &s.starter.CheckedBatch && s.starter.isRow() {
		s.tile.storeRow(b)
	} else {
		s.tile.store(b, escaped)
	}
	if s.Texture != nil {
		s.findTextures(b, escaped)
	}
}

// firstLane returns the index of the lowest bit. Its mask spares the checks of bounds in any array of 64.
func firstLane(lanes uint64) int { return bits.TrailingZeros64(lanes) & 63 }

func (s *Solver) findFractions(b *kernel.CheckedBatch, escaped uint64) {
	for rest := escaped; rest != 0 && s.Kind.Round() > 1; rest &= rest - 1 {
		lane := firstLane(rest)
		lastStep := b.Counts[lane] + int64(s.Kind.Round()) - 1
		b.PerLogPower[lane] = s.perLogPowers[s.Kind.Phase(lastStep)]
	}
	b.Use(bits.Len64(escaped))
	s.kernels.Fractions(b)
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
	if s.Texture != nil {
		s.trailOf(index).add(checkpoint{withinRange(z), n})
	}
	b := s.alone
	b.Indices[0], b.Counts[0] = int64(index), n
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
