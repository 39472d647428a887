package display

import (
	"cmp"
	"math"
	"slices"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

type layer struct {
	*stream.Layer
	filled bool
}

// PlacedLayer is a layer, and the matrix that takes its pixels to the screen's.
type PlacedLayer struct {
	Layer  *stream.Layer
	Matrix [6]float64
	Smooth bool // its pixels do not fall on the screen's
	size   float64
	covers bool
}

const (
	mostLayers = 6
	// A layer stands in for views from this many doublings wider to as many narrower.
	layerRange = 8
)

// lay returns how a layer lies on a view. A layer of something else, or from too far off, is not usable.
func lay(l layer, on place.Location) (p PlacedLayer, usable bool) {
	from, to := l.Of.View, on.View
	if !l.Of.SameSubject(on) || math.Abs(from.Zoom.Log2()-to.Zoom.Log2()) > layerRange {
		return p, false
	}
	shift, stride := from.Center.Minus(to.Center), float64(l.Stride)
	corner := func(x, y float64) (float64, float64) { return to.Position(shift.Add(from.Offset(x, y))) }
	x, y := corner(0, 0)
	rightX, rightY := corner(stride, 0)
	downX, downY := corner(0, stride)
	p = PlacedLayer{Layer: l.Layer, Matrix: [6]float64{rightX - x, downX - x, x, rightY - y, downY - y, y}, size: math.Hypot(rightX-x, rightY-y)}
	for _, value := range p.Matrix {
		p.Smooth = p.Smooth || math.Abs(value-math.Round(value)) > 1e-6
	}
	p.Smooth = p.Smooth || math.Abs(p.size-1) > 1e-6
	p.covers = l.filled && covers(from, to, shift)
	return p, math.Hypot(x, y) < 1e7
}

func covers(from, to render.View, shift render.Offset) bool {
	within := canvas.Rect{W: float64(from.Width), H: float64(from.Height)}.Inset(-0.5)
	for i := range 4 {
		x, y := from.Position(to.Offset(float64(i%2*to.Width), float64(i/2*to.Height)).Sub(shift))
		if !within.Contains(canvas.Point{X: x, Y: y}) {
			return false
		}
	}
	return true
}

// Layers returns all that it keeps.
func (d *Display) Layers() (all []*stream.Layer) {
	for _, l := range d.layers {
		all = append(all, l.Layer)
	}
	return all
}

// Stretch returns how many pixels of the screen the coarsest pixel on show spans, as of the last Arrange.
func (d *Display) Stretch() float64 { return d.stretch }

// Arrange returns the layers to draw, coarsest first, and those that are of no more use.
// If none covers the screen, the newest whole one is stretched behind them, so that it is never blank.
func (d *Display) Arrange(shown place.Location, moving bool) (placed []PlacedLayer, dropped []*stream.Layer) {
	var backdrop *stream.Layer
	for _, l := range d.layers {
		if p, usable := lay(l, shown); usable {
			placed = append(placed, p)
		}
		if l.filled {
			backdrop = l.Layer
		}
	}
	// Detail finer than the screen's is no better, so among such layers the newest wins.
	slices.SortStableFunc(placed, func(p, q PlacedLayer) int { return cmp.Compare(max(q.size, 1.001), max(p.size, 1.001)) })
	for i, p := range slices.Backward(placed) {
		if p.covers {
			placed = placed[i:]
			break
		}
	}
	if len(placed) > mostLayers {
		placed = slices.Delete(placed, 1, 1+len(placed)-mostLayers)
	}
	d.stretch = math.Inf(1)
	if len(placed) > 0 && placed[0].covers {
		d.stretch = placed[0].size
	}
	if backdrop != nil && (len(placed) == 0 || !placed[0].covers) {
		across, down := float64(shown.View.Width)/float64(backdrop.Size.X), float64(shown.View.Height)/float64(backdrop.Size.Y)
		placed = slices.Insert(placed, 0, PlacedLayer{Layer: backdrop, Matrix: [6]float64{across, 0, 0, 0, down, 0}, Smooth: true})
	}
	d.layers = slices.DeleteFunc(d.layers, func(l layer) bool {
		// A hidden layer is kept while it may still get patches, or come into view at the end of a glide.
		keep := l.Job == d.job || l.Job == d.job-1 && moving ||
			slices.ContainsFunc(placed, func(p PlacedLayer) bool { return p.Layer == l.Layer })
		if !keep {
			dropped = append(dropped, l.Layer)
		}
		return !keep
	})
	return placed, dropped
}
