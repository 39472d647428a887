package explain

import (
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

func circleKind() Kind {
	return Kind{
		Name:  place.Circle,
		Title: "Escape circle",
		Key:   "Shift+X",
		About: "0, and the circle of radius 2 that no orbit comes back from.",
		Shelf: Laboratory,
		Needs: place.Named,
		Layer: Ground,
		With:  place.Steps,
		New:   func() Overlay { return new(circleOverlay) },
	}
}

// circleOverlay shows 0, and the circle past which an orbit has escaped.
type circleOverlay struct{ drawnOnly }

func (*circleOverlay) Draw(p *Page) {
	const corners, deepest = 360, 4 // doublings, beyond which the corners would show
	if p.View.Zoom.Log2() > deepest {
		return
	}
	radius := SeedAt(p.Location, p.View.Center).EscapeRadius()
	p.Curve(circleOf(p.atFloat, radius, corners), 1.3, canvas.Muted, 1)
	if at := p.atFloat(cmplx.Rect(radius, -math.Pi/4)); p.Free.Contains(at) {
		p.Tag(at, fmt.Sprintf("|z| = %.3g", radius), p.Regular(12), canvas.Ink)
	}
	if origin := p.atFloat(0); p.Clip.Contains(origin) {
		drawDot(p.Sheet, origin, canvas.Ink)
		p.Tag(origin.Plus(12*p.Scale, 14*p.Scale), "0", p.Bold(12), canvas.Ink)
	}
}

// circleOf returns one round 0 as a path that ends where it began.
func circleOf(at func(complex128) canvas.Point, radius float64, corners int) []canvas.Point {
	circle := make([]canvas.Point, corners+1)
	for i := range circle {
		circle[i] = at(cmplx.Rect(radius, 2*math.Pi*float64(i)/float64(corners)))
	}
	return circle
}
