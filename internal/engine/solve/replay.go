package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// The kernels keep no points of an orbit. So a pixel leaves checkpoints as it goes, and one that needs its last
// points is replayed from there.

// checkpoints are two earlier states of a pixel, at least kernel.TailSteps apart. So one of them lies before its tail.
type checkpoints struct {
	older, newer Pause
	tile         int // the solver's number for the tile that they are of
}

// checkpointsOf returns a pixel's. Those that are left from another tile are forgotten only now, since many are never asked for.
func (s *Solver) checkpointsOf(index int) *checkpoints {
	c := &s.checkpoints[s.tile.slotOf(index)]
	if c.tile != s.tiles {
		*c = checkpoints{Unstarted(0), Unstarted(0), s.tiles}
	}
	return c
}

// checkpoint offers a state to replay from.
func (s *Solver) checkpoint(index int, at reference.Place, z wide.Complex, n int64) {
	if c := s.checkpointsOf(index); n >= c.newer.n+kernel.TailSteps {
		c.older = c.newer
		c.newer = Pause{z: z, n: n, at: at}
	}
}

// checkpointBefore returns a pixel's latest one that is not after a step, or else its oldest.
func (s *Solver) checkpointBefore(index int, n int64) *Pause {
	c := s.checkpointsOf(index)
	if c.newer.n <= n {
		return &c.newer
	}
	return &c.older
}

// findModuli stores |z| after a fixed number of steps.
func (s *Solver) findModuli() {
	var points [kernel.TailSteps]complex128
	const farOut = 1e3 // exp(−|z|) has long been black there
	for dy := 0; dy < s.tile.Height && !s.canceled(); dy++ {
		for dx := range s.tile.Width {
			index := s.tile.First + dy*s.tile.Pitch + dx
			r := s.replayFrom(index, new(Unstarted(index)), int64(s.ModulusAfter), points[:0])
			r.finish(farOut)
			s.tile.Moduli[index] = float32(min(cmplx.Abs(r.z), math.MaxFloat32))
		}
	}
}

// replay is a pixel that goes on alone to a last step. It leaves the reference, and goes back to it, where a batch would.
type replay struct {
	*Solver
	pixel  wide.Complex // its offset from the center
	z, c   complex128
	n, end int64
	points []complex128 // those so far of the last kernel.TailSteps before the end
}

// replayFrom takes a pixel on from a state for as long as it needs the reference. Its points are added to a list.
func (s *Solver) replayFrom(index int, from *Pause, end int64, points []complex128) replay {
	mantissa := s.mantissaOf(index)
	r := replay{Solver: s, pixel: wide.New(mantissa, s.Right.E), c: s.parameterAt(mantissa), n: from.n, end: end, points: points}
	switch {
	case from.at == inFloat64:
		r.z = from.z.M
	case from.at != unstarted:
		r.follow(s.FromPlace(from.at, from.z, r.pixel, r.n))
	case s.perturbed != nil:
		r.follow(s.Pixel(r.pixel))
	default:
		r.z, _ = s.startAt(mantissa)
	}
	return r
}

func (r *replay) follow(cursor reference.Cursor) {
	tailFrom := r.end - kernel.TailSteps
	for cursor.N < r.end && r.perturbed.keeps(&cursor) {
		before := cursor.N
		r.points = cursor.StepPlainly(r.end, largeOffset, tailFrom, r.points)
		if cursor.N > before {
			continue
		}
		cursor.Move(tailFrom - cursor.N)
		if cursor.N > tailFrom {
			r.points = append(r.points, cursor.Z.Float())
		}
	}
	r.z, r.n = cursor.Z.Float(), cursor.N
}

// finish goes on to the end, or until the pixel passes a radius.
func (r *replay) finish(radius float64) {
	floor, roomy := r.floor(), r.floatBailout()
	for r.n < r.end {
		switch norm := wide.Abs2(r.z); {
		case norm > radius*radius:
			return
		case norm < floor*floor:
			r.follow(r.From(wide.From(r.z), r.pixel, r.n))
			continue
		case norm > roomy*roomy:
			r.z = withinRange(r.wideStep(r.n, wide.From(r.z), r.c))
		default:
			r.z = r.Kind.Step(r.Kind.Phase(r.n), r.z, r.c)
		}
		r.n++
		if r.n > r.end-kernel.TailSteps {
			r.points = append(r.points, r.z)
		}
	}
}

// keeps reports whether a pixel still needs the reference.
func (p *perturbedPool) keeps(c *reference.Cursor) bool {
	if reference.SizeOf(c.Offset) < largeOffset {
		return wide.Norm(c.Z.Float()) <= p.Escape()
	}
	return wide.Abs2(c.Z.Float()) < p.floor()*p.floor()
}

// withinRange returns z or, if it is beyond any bailout, a smaller number in its direction.
func withinRange(z wide.Complex) complex128 {
	const highest = 200 // as a level
	return wide.Shift(z.M, z.E-max(0, int(z.Level())-highest))
}
