package expression

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/number/wide"
)

// This file finds the first view of a formula's planes.

// square is a part of a plane in which to look.
type square struct {
	center complex128
	radius float64
}

// mainBulb returns a square round the c whose start is a fixed point, in which a copy of the Mandelbrot set would fit, and
// one round that start for its Julia sets. Their radii are NaN if Newton's method finds no such c.
func (o *orbits) mainBulb(m Map) (plane, julia square) {
	const rounds, fits = 20, 5
	g := m.Graph()
	gap := g.Combine(Sub, g.Substitute(m.Step, Z, m.Start), m.Start)
	t := g.Tape(gap, g.Derive(gap, Tangents{C: One}), g.Substitute(m.Slopes(g)[1], Z, m.Start))
	c, out := someC, [3]complex128{}
	for range rounds {
		t.AllAt(out[:], 0, c, 0)
		c -= out[0] / out[1]
	}
	size := 2 / cmplx.Abs(out[1]*out[2])
	if size > 1e6 { // as where the power is more than 2
		size = 1 / cmplx.Abs(out[1])
	}
	return square{c, fits * size}, square{o.start.At(0, c, 0), fits * 2 / cmplx.Abs(out[2])}
}

// frame returns a box round the points of a plane whose orbits are slow to decide, and the one nearest its middle.
// It tries squares, from the likeliest, until one holds them all. A set without end gets a usual box.
func (o *orbits) frame(fateOf func(complex128) fate, likely square) (box Box, within complex128) {
	const fewest, widest = 3, 1e5
	squares := []square{{0, 5}, likely, {0, 0.6}, {0, 40}, {0, 0.06}, {0, 400}, {0, 0.006}, {0, 4000}}
	box = Box{-4.5 - 3i, 4.5 + 3i}
	if o.Converges || o.Bailout == sineBailout || o.Bailout == exponentialBailout {
		squares = squares[:1]
	}
	side := min(32, int(math.Sqrt(searchWork/float64(mostSteps/2*len(o.step.Code)+len(o.start.Code)))))
	began := o.work
	for i, s := range squares {
		if o.work-began > searchWork || !(s.radius > 1/widest && s.radius+wide.Norm(s.center) < widest) {
			continue
		}
		points, ends := o.survey(fateOf, s, side)
		if o.Converges {
			box = boxRound(ends)
		}
		if len(points) < fewest {
			continue
		}
		found, cell := boxOf(points), 2*s.radius/float64(side)
		if max(wide.Norm(found.Low-s.center), wide.Norm(found.High-s.center)) < s.radius-cell {
			return Box{found.Low - complex(cell, cell), found.High + complex(cell, cell)}, nearest(points, (found.Low+found.High)/2)
		}
		if i == 0 {
			within = nearest(points, 1+0.5i)
		}
	}
	return box, within
}

// boxRound returns the usual box of a formula that converges, grown to hold most of the points on which orbits end.
func boxRound(ends []complex128) Box {
	const usual, margin, most = 2 + 1.5i, 1.3, 1e4
	scale := 1.0
	if len(ends) > 0 {
		slices.SortFunc(ends, func(a, b complex128) int { return cmp.Compare(wide.Abs2(a), wide.Abs2(b)) })
		scale = min(max(scale, margin*cmplx.Abs(ends[len(ends)/2])/imag(usual)), most)
	}
	return Box{wide.Along(-scale, usual), wide.Along(scale, usual)}
}

// survey returns the points of a grid that do not soon escape or, if orbits converge, soon settle; and where any have settled.
func (o *orbits) survey(fateOf func(complex128) fate, s square, side int) (slow, ends []complex128) {
	const soonSlows = 14 // steps
	soonEscapes := 8
	if far := fateOf(s.center + wide.Along(s.radius, 0.3+3i)); far.kind == escapes { // a low power is slow everywhere
		soonEscapes = min(max(soonEscapes, 2*far.steps), mostSteps)
	}
	for i := range side * side {
		share := complex(float64(i%side)+0.5, float64(i/side)+0.5) / complex(float64(side), 0)
		p := s.center + wide.Along(s.radius, 2*share-(1+1i))
		f := fateOf(p)
		isQuick := f.kind == escapes && f.steps < soonEscapes || o.Converges && f.kind != escapes && f.slows < soonSlows
		if !isQuick {
			slow = append(slow, p)
		}
		if f.kind == settles {
			ends = append(ends, f.end)
		}
	}
	return slow, ends
}

func boxOf(points []complex128) Box {
	b := Box{points[0], points[0]}
	for _, p := range points {
		b.Low = complex(min(real(b.Low), real(p)), min(imag(b.Low), imag(p)))
		b.High = complex(max(real(b.High), real(p)), max(imag(b.High), imag(p)))
	}
	return b
}

func nearest(points []complex128, to complex128) complex128 {
	best := points[0]
	for _, p := range points {
		if wide.Abs2(p-to) < wide.Abs2(best-to) {
			best = p
		}
	}
	return best
}
