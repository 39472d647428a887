package dynamics

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/script"
	"cardioid/render"
	"cardioid/render/formula"
)

// Seed says which orbit is meant.
type Seed struct {
	Formula formula.Formula
	C       render.Point
	Z       *render.Point // z_0, or nil for the formula's own start

	// A script's point is C. It may also read these: its picture, and the point's column and row.
	Picture script.Picture
	Screen  complex128
}

// EscapeRadius returns the |z| past which its orbit has escaped. For a named formula that is 2. Only in a Julia set with
// |c| > 2 is it more: the root of r² − |c| = r.
func (s Seed) EscapeRadius() float64 {
	switch {
	case s.Formula.Typed():
		return s.Formula.Bailout()
	case s.Z == nil:
		return 2
	}
	return max(2, 0.5+math.Sqrt(0.25+cmplx.Abs(s.C.Float())))
}

func (s Seed) start() reference.Start {
	start := reference.Start{Kind: kind.Of(s.Formula), C: ExactOf(s.C)}
	if s.Z != nil {
		start.Varies, start.Z = reference.VaryStart, ExactOf(*s.Z)
	}
	return start
}
