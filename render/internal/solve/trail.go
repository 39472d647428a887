package solve

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// trail is what a pixel carries beside z, for a distance or a texture.
type trail struct {
	slope complex128 // the derivative, while the pixel is between batches of the plain pool
	// Two earlier states, at least TailSteps apart, from one of which the end of the orbit can be replayed.
	older, newer Pause
}

// TailSteps is the most points in a Tail.
const TailSteps = 40

// Tail is the end of an orbit that has escaped. A texture depends on nothing earlier, so skips cannot change it.
type Tail struct {
	Points   []complex128 // the last is past the bailout
	Fraction float64      // of the continuous count
}

func (s *Solver) trailOf(index int) *trail {
	offset, pitch := uint32(index-s.tile.First), uint32(s.tile.Pitch)
	return &s.trails[offset/pitch*TileSide+offset%pitch]
}

func (s *Solver) forgetTrails() {
	for i := 0; s.Texture != nil && i < len(s.trails); i++ {
		s.trails[i].older, s.trails[i].newer = Unstarted(0), Unstarted(0)
	}
}

// remember offers a state to replay from.
func (s *Solver) remember(index int, at place, z wide.Complex, n int64) {
	if t := s.trailOf(index); n >= t.newer.n+TailSteps {
		t.older, t.newer = t.newer, Pause{z: z, n: n, at: at}
	}
}

func (s *Solver) findTexture(index int) {
	n, t := s.tile.Counts[index], s.trailOf(index)
	from := t.older
	if t.newer.n <= n-TailSteps {
		from = t.newer
	}
	s.tile.Textures[index] = s.Texture(Tail{s.replay(index, from, n), float64(s.tile.Fractions[index])})
}

// replay returns the last points of an orbit that escapes at step end.
func (s *Solver) replay(index int, from Pause, end int64) []complex128 {
	points, c := s.tail[:0], s.parameterOf(index)
	if s.Hybrid != nil {
		return s.formula.replay(index, from, end, points)
	}
	z, n := from.z.M, from.n
	switch {
	case from.at == inFloat64:
	case s.deep != nil:
		points, z, n = s.deep.replay(index, from, end, points)
	case s.Julia:
		z = s.pointOf(index)
	}
	for x, y := real(z), imag(z); n < end && x*x+y*y <= s.Bailout*s.Bailout; n++ {
		x, y = kernel.Square(x, y, real(c), imag(c))
		if n >= end-TailSteps {
			points = append(points, complex(x, y))
		}
	}
	return points
}

// replay follows a pixel on the reference until float64 can take over, and returns its z and n by then.
func (p *deepPool) replay(index int, from Pause, end int64, points []complex128) ([]complex128, complex128, int64) {
	t, z, n := p.table, from.z, from.n
	stop, _ := p.stopOf(from.at)
	c := wide.New(p.centerC+p.offsetOf(index), p.cExponent)
	if from.at == unstarted {
		stop = 0
	}
	if p.Julia {
		if from.at == unstarted {
			z = c
		}
		c = wide.Complex{}
	}
	whole, cSize := t.At(stop).Add(z), reference.GradeOf(c)
	for n < end && reference.GradeOf(z) < handOverGrade {
		var skip int
		stop, z, skip = t.Depart(stop, z, whole, cSize, end-TailSteps-n)
		z = z.Mul(whole.Add(t.At(stop)))
		if skip >= 0 {
			z, _ = t.Take(skip, z, c)
			stop, n = stop+int(t.Skips[skip].Span), n+t.Skips[skip].Length
		} else {
			z, stop, n = z.Add(c), stop+1, n+1
		}
		whole = t.At(stop).Add(z)
		if n > end-TailSteps {
			points = append(points, whole.Float())
		}
	}
	return points, whole.Float(), n
}
