package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// findModuli stores |z| after a fixed number of steps.
func (s *Solver) findModuli() {
	for dy := 0; dy < s.tile.Height && !s.canceled(); dy++ {
		for dx := range s.tile.Width {
			index := s.tile.First + dy*s.tile.Pitch + dx
			z := s.pointAfter(s.mantissaOf(index), int64(s.ModulusAfter))
			if cmplx.IsNaN(z) { // it has met a pole
				z = cmplx.Inf()
			}
			s.tile.Moduli[index] = float32(min(cmplx.Abs(z), math.MaxFloat32))
		}
	}
}

// pointAfter follows one pixel alone for some steps, or until it is far out. It leaves the reference, and goes back
// to it, where a batch would.
func (s *Solver) pointAfter(mantissa complex128, steps int64) complex128 {
	const farOut = 1e3 // exp(−|z|) has long been black there
	pixel, c, floor := wide.New(mantissa, s.Right.E), s.parameterAt(mantissa), s.floor()
	if s.Kind.Typed != nil {
		cursor := s.Pixel(pixel)
		for cursor.N < steps && wide.Norm(cursor.Point()) <= farOut {
			cursor.Move(steps - cursor.N)
		}
		return cursor.Point()
	}
	z, _ := s.startAt(mantissa)
	var n int64
	if s.perturbed != nil {
		z, n = s.perturbed.follow(s.Pixel(pixel), steps)
	}
	for n < steps && wide.Abs2(z) <= farOut*farOut {
		if wide.Abs2(z) < floor*floor {
			z, n = s.perturbed.follow(s.From(wide.From(z), pixel, n), steps)
			continue
		}
		z = s.Kind.Step(s.Kind.Phase(n), z, c)
		n++
	}
	return z
}

// follow moves a cursor while it needs the reference, up to a last step. It returns the point and the step reached.
func (p *perturbedPool) follow(cursor reference.Cursor, last int64) (z complex128, n int64) {
	for cursor.N < last && p.needsReference(&cursor) {
		cursor.Move(last - cursor.N)
	}
	return cursor.Z.Float(), cursor.N
}

func (p *perturbedPool) needsReference(c *reference.Cursor) bool {
	if reference.SizeOf(c.Offset) < largeOffset {
		return wide.Norm(c.Z.Float()) <= p.Escape()
	}
	return wide.Abs2(c.Z.Float()) < p.floor()*p.floor()
}
