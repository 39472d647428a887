package journey

import (
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// joined reports whether a camera can go from one place to the other.
func joined(from, to place.Location) bool {
	from.View.C = to.View.C
	return from.SameSubject(to) && from.View.Mirrored == to.View.Mirrored && (to.Figure == nil || to.Figure.Equal(*from.Figure))
}

// difference returns the length that a flight needs for what changes besides its center and zoom.
func difference(from, to place.Location) float64 {
	const degreesADoubling, recoloring = 30, 2
	length := math.Abs(math.Remainder(to.View.Rotation-from.View.Rotation, 360))/degreesADoubling + cmplx.Abs(stretchOf(to.View)-stretchOf(from.View))
	if from.View = to.View; !from.SameCounts(to) || !from.Style.Equal(to.Style) {
		return max(length, recoloring)
	}
	return length
}

// blend returns the moment at a share of the change from one place to another, but for its zoom.
func blend(from, to place.Location, share float64) Moment {
	v := Turned(from.View, to.View, share)
	v.Center = along(from.View.Center, to.View.Center, share)
	if v.Julia {
		v.C = constantAlong(from.View.C, to.View.C, share)
	}
	m := Moment{Phase: Crossing, From: from, To: to, Late: share >= 0.5}
	m.From.View, m.To.View = v, v
	m.From.Style, m.To.Style = tinted(from.Style, to.Style, share), tinted(to.Style, from.Style, 1-share)
	if !m.From.SameCounts(m.To) || !from.Style.SameTones(to.Style) {
		m.Mix = share
	}
	return m
}

// Turned returns the second view with a share of the change in rotation and stretch from the first. It turns the short way.
func Turned(from, to render.View, share float64) render.View {
	if from.Stretch != 0 || to.Stretch != 0 {
		amount, twiceAngle := cmplx.Polar(wide.Along(1-share, stretchOf(from)) + wide.Along(share, stretchOf(to)))
		to.Stretch, to.StretchAngle = min(amount, render.MaxStretch), twiceAngle*90/math.Pi
	}
	to.Rotation += (1 - share) * math.Remainder(from.Rotation-to.Rotation, 360)
	return to
}

func stretchOf(v render.View) complex128 { return cmplx.Rect(v.Stretch, v.StretchAngle*math.Pi/90) }

// along measures from the nearer point, so that none of its digits is lost.
func along(from, to render.Point, share float64) render.Point {
	if share > 0.5 {
		from, to, share = to, from, 1-share
	}
	return from.Plus(to.Minus(from).Times(complex(share, 0)))
}

// constantAlong goes straight, except between two points by the cardioid's edge. Then it follows that edge,
// where the Julia sets change most, by turning the multiplier μ of c = μ/2 − μ²/4.
func constantAlong(from, to render.Point, share float64) render.Point {
	const margin, farApart = 0.2, -10
	multiplier := func(c render.Point) (size, angle float64) { return cmplx.Polar(1 - cmplx.Sqrt(1-4*c.Float())) }
	size, angle := multiplier(from)
	endSize, endAngle := multiplier(to)
	if max(math.Abs(size-1), math.Abs(endSize-1)) > margin || to.Minus(from).Log2() < farApart {
		return along(from, to, share)
	}
	mu := cmplx.Rect(size+share*(endSize-size), angle+share*math.Remainder(endAngle-angle, 2*math.Pi))
	c := mu/2 - mu*mu/4
	return render.PointOf(real(c), imag(c))
}

// tinted returns a style with its gradient, offset and interior a share of the way to another's.
func tinted(s, toward palette.Style, share float64) palette.Style {
	if s.Coloring == palette.Indexed || toward.Coloring == palette.Indexed { // each color of its gradient has a meaning
		return s
	}
	s.Offset += share * math.Remainder(toward.Offset-s.Offset, 1)
	if s.Interior != toward.Interior {
		s.Interior = palette.Blend(s.Interior, toward.Interior, share)
		s.Interior.A = 0
	}
	if from, to := s.Gradient, toward.Gradient; !slices.Equal(from.Colors, to.Colors) {
		const finest = 4096
		s.Gradient.Colors = make([]color.RGBA, finest)
		for i := range finest {
			s.Gradient.Colors[i] = palette.Blend(from.At(float64(i)/finest), to.At(float64(i)/finest), share)
		}
	}
	return s
}
