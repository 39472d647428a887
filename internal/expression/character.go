package expression

import (
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/number/wide"
)

// Character is what it takes to draw a formula well without being told.
type Character struct {
	// Bailout suits it. Where infinity does not attract it is so large that hardly an orbit passes it.
	Bailout float64
	// Converges says that the picture is made by where orbits end, and not by their escape alone.
	Converges bool
	// Real says that it keeps real numbers real, at least where they are positive.
	Real bool
	// Plane holds the set in the parameter plane, and Julia the Julia sets of that set's points.
	Plane, Julia Box
}

// Box is a rectangle of the plane.
type Box struct{ Low, High complex128 }

// The bailouts. The sine and the exponential escape in some directions only, so theirs is a convention.
const (
	usualBailout       = 256
	sineBailout        = 50
	exponentialBailout = 1e4
	farthestBailout    = 1e30
)

// orbits follows them in float64.
type orbits struct {
	step, start *Tape
	work        int // operations so far
	Character
}

// Character studies the formula, in some milliseconds.
func (m Map) Character() Character {
	o := orbits{step: m.graph.Tape(m.Step), start: m.graph.Tape(m.Start)}
	o.Bailout = o.bailout()
	o.Converges = o.Bailout == farthestBailout || m.HasC && o.hasOneSink(m)
	o.Real = o.keepsReal()
	c := complex128(0)
	if m.HasC {
		o.Plane, c = o.frame(func(c complex128) fate { return o.follow(o.start.At(0, c, 0), c) })
	}
	o.Julia, _ = o.frame(func(z complex128) fate { return o.follow(z, c) })
	return o.Character
}

func (o *orbits) bailout() float64 {
	const distant, veryDistant = 200, 1e6
	const explosive, sure, neutral = 1e50, 1.2, 0.9999 // as growths
	switch growth := o.greatestGrowth(distant); {
	case growth > explosive && o.step.Has(EachStep, Exp):
		return exponentialBailout
	case growth > explosive:
		return sineBailout
	case growth > sure:
		return usualBailout
	case !o.step.Has(EachStep, Exp, Sin, Cos, Tan) && o.greatestGrowth(veryDistant) > neutral: // as z + 1/z + c drifts off
		return usualBailout
	}
	return farthestBailout
}

func (o *orbits) keepsReal() bool {
	const x, c, prev = 0.618, 0.731, 0.269
	return imag(o.start.At(0, c, 0)) == 0 && imag(o.step.At(x, c, prev)) == 0
}

// greatestGrowth returns the most by which a step multiplies the size of a distant point.
func (o *orbits) greatestGrowth(distant float64) (growth float64) {
	const directions = 8
	for k := range directions {
		z := cmplx.Rect(distant, 2*math.Pi*(float64(k)+0.37)/directions)
		next := o.step.At(z, someC, z/2)
		if !isFinite(next) {
			return math.Inf(1)
		}
		growth = max(growth, cmplx.Abs(next)/distant)
	}
	return growth
}

// hasOneSink reports whether the orbit of the start ends, for some c, on a fixed point that is superattracting for
// every c, as it does on 1 in the magnet maps.
func (o *orbits) hasOneSink(m Map) bool {
	g := m.Graph()
	slope := g.Tape(g.Derive(m.Step, Tangents{Z: One}))
	return slices.ContainsFunc([]complex128{someC, 4 + 3i, -2 - 1i, 2 + 0.1i}, func(c complex128) bool {
		f := o.follow(o.start.At(0, c, 0), c)
		isSink := func(c complex128) bool {
			return near(f.end, o.step.At(f.end, c, f.end)) && wide.Norm(slope.At(f.end, c, f.end)) < 1e-4
		}
		return f.kind == settles && f.steps > 2 && isSink(c) && isSink(c+0.5)
	})
}

type fateKind uint8

const (
	wanders fateKind = iota
	escapes
	settles
)

type fate struct {
	kind  fateKind
	steps int
	slows int // the first step that was short
	end   complex128
}

const mostSteps = 40

func (o *orbits) follow(z, c complex128) fate {
	const short, none = 1e-2, 1e-9
	prev, f := complex128(0), fate{slows: mostSteps}
	for ; f.steps < mostSteps && f.kind == wanders; f.steps++ {
		z, prev = o.step.At(z, c, prev), z
		if wide.Norm(z-prev) < short*max(1, wide.Norm(z)) {
			f.slows = min(f.slows, f.steps)
		}
		switch {
		case !(wide.Norm(z) < o.Bailout):
			f.kind = escapes
		case wide.Norm(z-prev) < none:
			f.kind = settles
		}
	}
	f.end = z
	o.work += f.steps * len(o.step.Code)
	return f
}

// frame returns a box round the points of a plane whose orbits are slow to decide, and the one nearest its middle.
// It tries squares round 0, from the likeliest, until one holds them all. A set without end gets a usual box.
func (o *orbits) frame(fateOf func(complex128) fate) (box Box, within complex128) {
	const fewest = 3
	radii := []float64{5, 0.6, 40, 0.06, 400, 0.006}
	box = Box{-4.5 - 3i, 4.5 + 3i}
	if o.Converges {
		radii, box = radii[:1], Box{-2 - 1.5i, 2 + 1.5i}
	}
	side := min(32, int(math.Sqrt(searchWork/float64(mostSteps/2*len(o.step.Code)+len(o.start.Code)))))
	began := o.work
	for i, radius := range radii {
		if o.work-began > searchWork {
			break
		}
		points := o.slowPoints(fateOf, radius, side)
		if len(points) < fewest {
			continue
		}
		found, cell := boxOf(points), 2*radius/float64(side)
		if max(wide.Norm(found.Low), wide.Norm(found.High)) < radius-cell {
			return Box{found.Low - complex(cell, cell), found.High + complex(cell, cell)}, nearest(points, (found.Low+found.High)/2)
		}
		if i == 0 {
			within = nearest(points, 1+0.5i)
		}
		if o.Bailout == sineBailout || o.Bailout == exponentialBailout {
			break
		}
	}
	return box, within
}

// slowPoints returns those of a grid that do not soon escape or, if orbits converge, soon settle.
func (o *orbits) slowPoints(fateOf func(complex128) fate, radius float64, side int) (points []complex128) {
	const soonSlows = 14 // steps
	soonEscapes := 8
	if far := fateOf(complex(0.3*radius, 3*radius)); far.kind == escapes { // a low power is slow everywhere
		soonEscapes = min(max(soonEscapes, 2*far.steps), mostSteps)
	}
	for i := range side * side {
		share := complex(float64(i%side)+0.5, float64(i/side)+0.5) / complex(float64(side), 0)
		p := (2*share - (1 + 1i)) * complex(radius, 0)
		f := fateOf(p)
		isQuick := f.kind == escapes && f.steps < soonEscapes || o.Converges && f.kind != escapes && f.slows < soonSlows
		if !isQuick {
			points = append(points, p)
		}
	}
	return points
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
