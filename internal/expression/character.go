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
	// NoBailout is for a formula to which infinity is no attractor. Its square is nearly the greatest float64.
	NoBailout = 1e140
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
	o.Bailout = o.bailout(m)
	o.Converges = o.Bailout == NoBailout || m.graph.hasNewton || m.HasC && o.hasOneSink(m)
	o.Real = o.keepsReal()
	c := complex128(0)
	plane, julia := o.mainBulb(m)
	if m.HasC {
		o.Plane, c = o.frame(func(c complex128) fate { return o.follow(o.start.At(0, c, 0), c) }, plane)
	}
	o.Julia, _ = o.frame(func(z complex128) fate { return o.follow(z, c) }, julia)
	return o.Character
}

func (o *orbits) bailout(m Map) float64 {
	const distant, veryDistant, widest = 200, 1e6, 1e12
	const fast, sure, neutral = 1e10, 1.2, 0.9999 // as growths
	_, growth := o.growth(distant)
	_, further := o.growth(2 * distant)
	_, outside := o.growth(veryDistant)
	explodes := growth > fast && further >= math.Pow(growth, 1.5)
	switch {
	case explodes && m.graph.hasNewton:
		return NoBailout
	case explodes && o.step.Has(EachStep, Exp):
		return exponentialBailout
	case explodes:
		return sineBailout
	case growth <= sure && (o.step.Has(EachStep, Exp, Sin, Cos, Tan) && outside <= sure || outside <= neutral):
		return NoBailout
	}
	// It must lie well outside the start, and where every point moves outward. If none does, orbits drift off as those of z + 1/z + c do.
	const well = 16
	for radius := float64(usualBailout); radius < widest; radius *= well {
		if least, _ := o.growth(radius / well); least > sure && radius > well*cmplx.Abs(o.start.At(0, someC, 0)) {
			return radius
		}
	}
	return usualBailout
}

// Afar returns a radius at which the step does not yet overflow, and is a multiple of z to float64's precision. It is 0 if there is none.
func (m Map) Afar() float64 {
	const aside, alike = 0.8 - 0.3i, 1e-9
	step := m.graph.Tape(m.Step)
	if m.Uses(Prev) || !step.Holomorphic() || step.Has(EachStep, Exp, Log, Sqrt, Sin, Cos, Tan) {
		return 0
	}
	for _, radius := range []complex128{1e20, 1e12, 1e8, 1e5, 1e3} {
		factor := step.At(radius, someC, 0) / radius
		if wide.Norm(step.At(radius*aside, someC, 0)/(radius*aside)/factor-1) < alike {
			return real(radius)
		}
	}
	return 0
}

func (o *orbits) keepsReal() bool {
	const x, c, prev = 0.618, 0.731, 0.269
	return imag(o.start.At(0, c, 0)) == 0 && imag(o.step.At(x, c, prev)) == 0
}

// growth returns the least and the most by which a step multiplies the size of a distant point.
func (o *orbits) growth(distant float64) (least, most float64) {
	const directions = 8
	least = math.Inf(1)
	for k := range directions {
		z := cmplx.Rect(distant, 2*math.Pi*(float64(k)+0.37)/directions)
		growth := math.Inf(1)
		if next := o.step.At(z, someC, z/2); isFinite(next) {
			growth = cmplx.Abs(next) / distant
		}
		least, most = min(least, growth), max(most, growth)
	}
	return least, most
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
