package explain

import (
	"context"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

func rootsKind() Kind {
	return Kind{
		Name:  "roots",
		Needs: place.Starts | place.Converging,
		Pace:  WholeView,
		With:  place.Orbit,
		New:   func() Overlay { return new(rootsOverlay) },
	}
}

// rootsOverlay marks the fixed points on which orbits end. For Newton's method those are the roots.
type rootsOverlay struct {
	asked   viewAsked
	subject place.Subject // of the roots
	roots   []complex128
}

func (o *rootsOverlay) Plan(q Question) (Work, bool) {
	if q.View.Zoom.Log2() > deepestRoots || !o.asked.renew(q.Screen, 0) {
		return nil, false
	}
	return func(ctx context.Context) (func(), error) {
		roots, err := findRoots(ctx, q.Screen)
		return func() { o.subject, o.roots = q.Subject(), roots }, err
	}, true
}

// deepestRoots is the doublings of zoom at which their places are still right to a pixel.
const deepestRoots = 8

// findRoots returns those that draw in the pixels of a view, unless there are too many to mark.
func findRoots(ctx context.Context, v render.View) (roots []complex128, err error) {
	const rows, limit, same, most = 64, 1 << 10, 1e-3, 60
	var renderer render.Renderer
	frame, err := renderer.Render(ctx, v, render.Options{Iterations: limit, Stride: max(1, v.Height/rows), Threads: 1})
	if err != nil {
		return nil, err
	}
	for _, z := range frame.Attractors {
		isKnown := func(root complex128) bool { return cmplx.Abs(z-root) < same }
		if cmplx.IsNaN(z) || !InView(v, render.PointOf(real(z), imag(z))) || slices.ContainsFunc(roots, isKnown) {
			continue
		}
		if roots = append(roots, z); len(roots) > most {
			return nil, nil
		}
	}
	return roots, nil
}

func (o *rootsOverlay) Draw(p *Page) {
	const places, mostNamed = 3, 12
	if o.subject == nil || !o.subject.Is(p.Subject()) || p.View.Zoom.Log2() > deepestRoots {
		return
	}
	for _, z := range o.roots {
		at := p.atFloat(z)
		drawDot(p.Sheet, at, canvas.Ink)
		if len(o.roots) <= mostNamed && p.Free.Contains(at) {
			p.Tag(at.Plus(0, 20*p.Scale), FullText(render.PointOf(real(z), imag(z)).Round(places)), p.Regular(12), canvas.Ink)
		}
	}
}
