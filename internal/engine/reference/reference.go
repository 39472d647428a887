package reference

import (
	"cmp"
	"math"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Request describes the pixels that a reference must serve.
type Request struct {
	Kind    *kind.Kind
	Center  exact.Point
	Focus   wide.Complex // where, from Center, a new reference should lie
	Radius  float64      // the level of the distance from Center to the farthest pixel
	Pixel   float64      // the level of the distance between pixels
	Julia   bool
	C       exact.Point // of a Julia set
	Limit   int64
	Bailout float64
	// Period, if it is known, is that of the cycle that draws in a Julia set's orbit of 0. That orbit can then end after
	// one period, however slowly it settles: a pixel that loses digits by rebasing there is drawn in with it.
	Period int64

	Disk      Disk
	MaxPoints int // of each orbit; 0 means as many as the kind allows
	// Progress, if set, is told now and then how many steps an orbit has taken, and a guess at the share of its work
	// that is done. No lock is held meanwhile.
	Progress func(steps int, share float64)
}

// Covering returns the request for a picture of a parameter plane whose pixels are a given offset apart.
func Covering(k *kind.Kind, center exact.Point, pixel wide.Complex, width, height int, limit int64) Request {
	level := pixel.Log2()
	radius := level + math.Log2(math.Hypot(float64(width), float64(height))/2)
	return Request{Kind: k, Center: center, Pixel: level, Radius: radius, Limit: limit, Bailout: k.Formula.Bailout()}
}

// Needed reports whether float64 cannot place the pixels to a ten-thousandth of their distance. In a Julia set,
// a pass near 0 may raise that distance to a power. Far from the set, all escape at once.
func (r Request) Needed(power int) bool {
	const finest, farAway = -38, 1e3
	pixel := r.Pixel
	if r.Julia {
		pixel *= float64(power)
	}
	if r.Kind.Typed != nil { // whose set may lie anywhere
		return pixel-r.centerLevel() < finest
	}
	return pixel < finest && wide.Norm(r.Center.Float()) < farAway
}

// centerLevel is that of the center, or 0 if it is nearer to 0 than 1 is.
func (r Request) centerLevel() float64 { return max(0, wide.From(r.Center.Float()).Level()) }

// Tolerable reports whether float64 can place the pixels to a hundredth of their distance.
func (r Request) Tolerable() bool {
	const finest = -46
	return r.Pixel-r.centerLevel() >= finest
}

// Direct returns the Reference of pixels that need none. It has no table, so each offset is the point itself.
func (r Request) Direct() Reference {
	center, c := wide.From(r.Center.Float()), wide.From(r.C.Float())
	if !r.Julia {
		c = wide.Complex{}
	}
	return Reference{Kind: r.Kind, Julia: r.Julia, Offset: center, c: c, escape: r.escape()}
}

func (r Request) escape() float64 {
	switch {
	case r.Kind.Typed != nil:
		return cmp.Or(r.Bailout, r.Kind.Formula.Bailout())
	case !r.Julia:
		return fixed.Escape
	}
	return escapeRadius(r.C)
}

// Escape returns the radius past which an orbit has run off.
func (r Reference) Escape() float64 { return max(r.escape, fixed.Escape) }

// Reference serves one Request. It is immutable.
type Reference struct {
	Kind   *kind.Kind
	Table  *Table
	Julia  bool
	Offset wide.Complex // of the request's center, from the reference
	// c is the same for a Julia set's constant. For a typed formula it is the c of the reference itself.
	c wide.Complex

	escape float64 // the radius past which an orbit has run off, if that is more than fixed.Escape

	// CutPoints is how many points the limit leaves to the orbits that would go on past it. It is 0 if no higher
	// limit needs more of the reference. It does not depend on what was in hand.
	CutPoints int
	Interior  bool // every pixel is inside the set
	// Edition is equal for references on which a Place has the same meaning.
	Edition *Edition
}

// Edition is compared by its address.
type Edition struct{ _ byte }
