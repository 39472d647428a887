// Package overlay works out and draws the explanations that lie over a picture.
// Each has a slow part, run in the background, and a quick part that draws its result.
package overlay

import (
	"context"
	"errors"
	"image"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/figure"
	"cardioid/internal/location"
	"cardioid/render"
)

// Findings are the overlays' results. Any may be missing, or made for a view that has since moved.
type Findings struct {
	Orbit   *Orbit
	Labels  []Label
	Legend  []int64
	Diagram *Diagram
	Inset   *image.RGBA
	Facts   *figure.Facts
}

// Applies reports whether an overlay is on, and means something for what the location shows.
func Applies(l location.Location, o location.Overlays) bool {
	return (l.Overlays & Meaningful(l)).Has(o)
}

// Meaningful returns the overlays that mean something for what the location shows.
func Meaningful(l location.Location) location.Overlays {
	switch {
	case l.Figure != nil && len(l.Figure.Maps) > 0:
		return location.Maps
	case l.Figure != nil:
		return 0
	case l.View.Julia:
		return location.Orbit | location.Inset
	}
	return ^location.Maps
}

// Find works out every overlay that applies, for a picture that is being saved. Its limit must be chosen.
func Find(ctx context.Context, l location.Location) (f Findings, err error) {
	var errs [5]error
	point, scale := l.View.Center, ScaleFor(l.View)
	if l.Pin != nil && Applies(l, location.Orbit) {
		point = *l.Pin
		f.Orbit, errs[0] = FindOrbit(ctx, l, point)
	}
	// Labels and the legend are found at a screen's size, so that a poster gets the same ones.
	screen := l
	screen.View.Width, screen.View.Height = max(1, int(float64(l.View.Width)/scale)), max(1, int(float64(l.View.Height)/scale))
	var explorer dynamics.Explorer
	if Applies(l, location.Labels) {
		f.Labels, errs[1] = FindLabels(ctx, &explorer, screen)
	}
	if Applies(l, location.Periods) {
		f.Legend, errs[2] = FindLegend(ctx, &explorer, screen)
	}
	if Applies(l, location.Bifurcation) {
		f.Diagram, errs[3] = FindDiagram(ctx, l.View)
	}
	if Applies(l, location.Inset) {
		f.Inset, errs[4] = FindInset(ctx, l, point, scale)
	}
	return f, errors.Join(errs[:]...)
}

// ScaleFor returns the scale at which overlays cover a saved picture as they do a window.
func ScaleFor(v render.View) float64 { return max(0.75, float64(min(v.Height, v.Width))/720) }

// Draw adds the overlays that apply. Their panels keep within area.
func Draw(s *canvas.Sheet, l location.Location, f Findings, area canvas.Rect) {
	if l.Figure != nil {
		if f.Facts != nil {
			drawFigure(s, l, *f.Facts, area)
		}
		return
	}
	orbit := f.Orbit
	if orbit != nil && !orbit.belongsTo(l.View) {
		orbit = nil
	}
	if Applies(l, location.Labels) {
		drawLabels(s, l.View, f.Labels, aboveDiagram(l, area))
	}
	if orbit != nil && Applies(l, location.Orbit) {
		orbit.drawPath(s, l.View)
	}
	if Applies(l, location.Bifurcation) {
		drawDiagram(s, l.View, f.Diagram, orbit, diagramRect(area))
	}
	if Applies(l, location.Periods) {
		drawLegend(s, f.Legend, area)
	}
	if Applies(l, location.Inset) {
		drawInset(s, l.View, f.Inset, orbit, InsetRect(l, area, s.Scale))
	}
	if orbit != nil && Applies(l, location.Orbit) {
		orbit.drawWhole(s, l.View, aboveDiagram(l, area))
		orbit.drawReadout(s, l.View, area)
	}
}

func aboveDiagram(l location.Location, area canvas.Rect) canvas.Rect {
	if Applies(l, location.Bifurcation) {
		area.H -= diagramRect(area).H
	}
	return area
}

func position(v render.View, offset render.Offset) canvas.Point {
	x, y := v.Position(offset)
	return canvas.Point{X: x, Y: y}
}
