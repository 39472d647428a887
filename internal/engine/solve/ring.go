package solve

import (
	"image"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// Ring puts the samples of a grid on circles about its center: a row has one radius, and a column one direction.
// Both are in pixels, right and down.
type Ring struct {
	Corner     image.Point // the sample of the first of each
	Directions []complex128
	Radii      []float64
	Turn       float64 // the angle from a column to the next
}

func (r *Ring) position(sample image.Point) complex128 {
	return wide.Along(r.Radii[sample.Y-r.Corner.Y], r.Directions[sample.X-r.Corner.X])
}

// columnsIn is that of a Grid. Of the turns around the ring, it takes the nearest to the sample.
func (r *Ring) columnsIn(d Disc, from image.Point) (before, after float64) {
	radius, toDisc := r.Radii[from.Y-r.Corner.Y], math.Hypot(d.U, d.V)
	gap := radius - toDisc
	if math.Abs(gap) >= d.Radius {
		return 0, 0
	}
	// By the law of haversines, the circles meet at an angle a with sin²(a/2) = (R² − gap²)/(4·radius·toDisc).
	half := 2 * math.Asin(math.Sqrt(min(1, (d.Radius*d.Radius-gap*gap)/(4*radius*toDisc))))
	middle := cmplx.Phase(complex(d.U, d.V) * cmplx.Conj(r.position(from)))
	return (middle - half) / r.Turn, (middle + half) / r.Turn
}

// ringCircle returns a circle of mantissas that holds some samples of a ring. As that of a rectangle does, it also holds
// the circle of each quarter that may get a series of its own.
func (g *Grid) ringCircle(part image.Rectangle) (middle complex128, radius float64) {
	last := part.Max.Sub(image.Pt(1, 1))
	outer := g.mantissaAt(part.Min) + g.mantissaAt(image.Pt(last.X, part.Min.Y))
	inner := g.mantissaAt(image.Pt(part.Min.X, last.Y)) + g.mantissaAt(last)
	middle = wide.Along(0.25, outer+inner)
	if part.Dx()*part.Dy() >= 4*worthSeries && min(part.Dx(), part.Dy()) > 1 {
		for _, quarter := range quartersOf(part) {
			own, reach := g.ringCircle(quarter)
			radius = max(radius, cmplx.Abs(own-middle)+reach)
		}
		return middle, radius
	}
	square := 0.0
	for x := part.Min.X; x <= last.X; x++ { // a column is straight, so one of its ends is furthest
		square = max(square, wide.Abs2(g.mantissaAt(image.Pt(x, part.Min.Y))-middle), wide.Abs2(g.mantissaAt(image.Pt(x, last.Y))-middle))
	}
	return middle, math.Sqrt(square)
}

// placeOnRing moves the pixels that the kernel has placed in a rectangle to where a ring has them.
func (b *starter) placeOnRing(s *Solver, count int) {
	center := complex(b.CenterX[0], b.CenterY[0])
	zBase, cBase := complex(b.ZBaseX[0], b.ZBaseY[0]), complex(b.CBaseX[0], b.CBaseY[0])
	zScale, cScale, right, down := b.ZScale[0], b.CScale[0], s.Right.M, s.Down.M
	directions, radii := s.Ring.Directions[s.tile.X-s.Ring.Corner.X:], s.Ring.Radii[s.tile.Y-s.Ring.Corner.Y:]
	for lane, slot := range b.Slots[:min(count, kernel.CheckedLanes)] {
		at := wide.Along(radii[uint(slot)/TileSide], directions[uint(slot)%TileSide])
		mantissa := wide.Along(imag(at), down) + wide.Along(real(at), right) // as mantissaAt has it
		z := wide.Along(zScale, mantissa+center) + zBase
		c := wide.Along(cScale, mantissa+center) + cBase
		b.MantissaX[lane], b.MantissaY[lane] = real(mantissa), imag(mantissa)
		b.X[lane], b.Y[lane] = real(z), imag(z)
		b.CX[lane], b.CY[lane] = real(c), imag(c)
	}
}
