package render

import (
	"errors"
	"image"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/solve"
	"cardioid/internal/system/pages"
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

// Thin fills a frame with some rows of a ring of fewer rows, whose samples are moved by a jitter. Each is the nearest of
// f's, which must go all the way round. Rows that lie beyond f's are left out. There is a column more at each side, so
// that every sample has both its neighbors. It panics unless f is a ring, and rows is from 1 to its own.
func (f *Frame) Thin(into *Frame, rows, top, bottom int, jitter [2]float64) {
	if rows < 1 || rows > f.RingRows {
		panic("render: Thin needs a ring of at least as many rows")
	}
	step := float64(f.RingRows) / float64(rows)
	nearest := func(i int, jitter float64) int { return int(math.Floor((float64(i) + 0.5 + jitter) * step)) }
	for top < bottom && nearest(top, jitter[1]) < f.Rect.Min.Y {
		top++
	}
	for top < bottom && nearest(bottom-1, jitter[1]) >= f.Rect.Max.Y {
		bottom--
	}
	into.View, into.Limit, into.Texture, into.Stride, into.RingRows = f.View, f.Limit, f.Texture, 1, rows
	into.Rect = image.Rect(-1, top, RingAspect*rows+1, bottom)
	into.Jitter = [2]float64{jitter[0] + f.Jitter[0]/step, jitter[1] + f.Jitter[1]/step}

	width := RingAspect * f.RingRows
	picked := picks{make([]int32, into.Rect.Dx()), make([]int, into.Rect.Dy())}
	for i := range picked.columns {
		picked.columns[i] = int32((nearest(i-1, jitter[0]) + width) % width)
	}
	for i := range picked.rows {
		picked.rows[i] = f.Index(0, nearest(top+i, jitter[1]))
	}
	into.Counts = pick(into.Counts, f.Counts, picked)
	into.Fractions = pick(into.Fractions, f.Fractions, picked)
	into.Moduli = pick(into.Moduli, f.Moduli, picked)
	into.Distances = pick(into.Distances, f.Distances, picked)
	into.Textures = pick(into.Textures, f.Textures, picked)
	into.Attractors = pick(into.Attractors, f.Attractors, picked)
	into.Settling = pick(into.Settling, f.Settling, picked)
}

// picks are the indices of some samples: each sum of a row's and a column's.
type picks struct {
	columns []int32
	rows    []int
}

// pick returns those samples of a channel, in the memory of to. It returns nil if there is no such channel.
func pick[T int64 | float32 | float64 | complex64 | complex128](to, channel []T, p picks) []T {
	if channel == nil {
		return nil
	}
	to = pages.Resized(to, len(p.columns)*len(p.rows))
	for y, first := range p.rows {
		row, from := to[y*len(p.columns):][:len(p.columns)], channel[first:]
		for x, column := range p.columns {
			row[x] = from[column]
		}
	}
	return to
}
