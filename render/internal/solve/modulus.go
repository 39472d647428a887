package solve

import (
	"context"
	"math/cmplx"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// farOut is a modulus at which exp(−|z|) has long been black.
const farOut = 1e3

// findModuli stores |z| after a fixed number of steps.
func (s *Solver) findModuli(ctx context.Context) {
	for dy := 0; dy < s.tile.Height && !s.canceled(); dy++ {
		for dx := range s.tile.Width {
			index := s.tile.First + dy*s.tile.Pitch + dx
			if s.Hybrid != nil {
				points := s.formula.replay(index, Unstarted(index), int64(s.ModulusAfter), s.tail[:0])
				s.tile.Moduli[index] = farOut
				if len(points) == min(s.ModulusAfter, TailSteps) {
					s.tile.Moduli[index] = float32(cmplx.Abs(points[len(points)-1]))
				}
				continue
			}
			offset := wide.New(s.rowOffset(dy)+s.columnOffsets[dx], s.Right.E)
			z, c, n := complex(0, 0), s.Center+offset.Float(), 0
			if s.Julia {
				z, c = c, s.C
			}
			if s.Reference != nil {
				dz, dc := wide.Complex{}, offset.Add(s.Reference.Offset)
				if s.Julia {
					dz, dc = dc, dz
				}
				trace := s.Reference.Walk(ctx, 0, dz, dc, int64(s.ModulusAfter), reference.Watch{})
				z, n = trace.Z.Float(), int(trace.N)
			}
			for ; n < s.ModulusAfter && wide.Norm(z) < farOut; n++ {
				z = z*z + c
			}
			s.tile.Moduli[index] = float32(cmplx.Abs(z))
		}
	}
}
