package render

import (
	"errors"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/solve"
)

// This file lays samples out as a ring of an exponential map; see Options.RingRows.

// RingAspect is a ring's columns for each of its rows. It is nearly 2π/ln 2, which makes its samples square.
const RingAspect = 9

func (o Options) validateRing() error {
	switch {
	case o.RingRows < 0 || o.RingRows > MaxSide:
		return errors.New("the rows of a ring are not between 1 and 131072")
	case o.RingRows > 0 && (o.Stride > 1 || o.Source != nil || o.Previous != nil):
		return errors.New("a ring can have no stride, no source and no previous frame")
	}
	return nil
}

// ring is where the samples of one lie, in pixels right of and below the center of a view.
type ring struct {
	rows   int
	outer  float64 // its radius
	jitter [2]float64
}

func (f *Frame) ring() ring { return ring{f.RingRows, float64(f.View.Height) / 2, f.Jitter} }

func (r ring) turn() float64 { return 2 * math.Pi / float64(RingAspect*r.rows) }

func (r ring) radius(y int) float64 {
	return r.outer * math.Exp2(-(float64(y)+0.5+r.jitter[1])/float64(r.rows))
}

func (r ring) direction(x int) complex128 {
	return cmplx.Rect(1, (float64(x)+0.5+r.jitter[0])*r.turn())
}

// ringOf describes a ring's samples to the engine. It returns nil for a rectangle.
func ringOf(v View, o Options) *solve.Ring {
	if o.RingRows == 0 {
		return nil
	}
	r := ring{o.RingRows, float64(v.Height) / 2, o.Jitter}
	table := &solve.Ring{Corner: o.Region.Min, Turn: r.turn()}
	for x := o.Region.Min.X; x < o.Region.Max.X; x++ {
		table.Directions = append(table.Directions, r.direction(x))
	}
	for y := o.Region.Min.Y; y < o.Region.Max.Y; y++ {
		table.Radii = append(table.Radii, r.radius(y))
	}
	return table
}
