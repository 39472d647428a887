package app

import (
	"cmp"
	"math"
	"slices"
	"time"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/location"
	"cardioid/render"
)

// display asks the stream for pictures, and keeps the layers that are still worth drawing.
type display struct {
	stream   *stream.Stream
	status   stream.Status
	asked    location.Location
	askedAt  time.Time
	job      int
	answered bool         // the job has sent some pixels
	focus    canvas.Point // where new detail is wanted first
	layers   []layer      // oldest first
}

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
	// patience is how long a job may run unanswered before the next replaces
	// it. Without it a steady gesture would cancel each before it showed.
	patience   = 50 * time.Millisecond
	lookAhead  = 90 * time.Millisecond // in a flight
	mostLayers = 6
	// A layer stands in for views from this many doublings wider to as many narrower.
	layerRange = 8
)

func (a *App) shownLocation() location.Location {
	l := a.at
	l.View = a.camera.shown
	return l
}

// limit returns the iteration limit in force.
func (a *App) limit() int64 {
	if a.at.Automatic {
		return max(a.display.status.Limit, 1<<10)
	}
	return a.at.Iterations
}

// resolved returns the user's location with the limit in force.
func (a *App) resolved() location.Location {
	l := a.at
	l.Iterations = a.limit()
	return l
}

func (a *App) updateDisplay() {
	d := &a.display
	patches, status := d.stream.Poll()
	if status.Stage == stream.Failed && d.status.Stage != stream.Failed {
		a.complain(status.Err)
	}
	a.dirty = a.dirty || len(patches) > 0 || status.Stage != d.status.Stage || status.Share != d.status.Share ||
		status.Reference != d.status.Reference || status.Limit != d.status.Limit
	if d.status, a.out.Patches = status, patches; status.Facts != nil {
		a.lenses.Facts = status.Facts
	}
	for _, patch := range patches {
		a.receive(patch)
	}

	want, wait, focus := a.at, patience, d.focus
	if a.overPicture() && !a.camera.moving() {
		focus = a.in.Cursor
	}
	if a.camera.far {
		want.View, wait, focus = a.camera.at(a.in.Now.Add(lookAhead)), 6*patience, a.middle()
	}
	if d.job > 0 && want.SamePicture(d.asked) || !d.answered && a.in.Now.Sub(d.askedAt) < wait {
		return
	}
	if !stream.SameSubject(want, d.asked) {
		a.lenses.Facts = nil
	}
	if !a.bounds().Contains(focus) || d.job == 0 {
		focus = a.middle()
	}
	d.job, d.asked, d.askedAt, d.answered = d.stream.Show(want, focus.X, focus.Y), want, a.in.Now, false
	d.status, a.dirty = stream.Status{Limit: status.Limit}, true
}

func (a *App) receive(patch stream.Patch) {
	d := &a.display
	d.answered = d.answered || patch.Layer.Job == d.job
	i := slices.IndexFunc(d.layers, func(l layer) bool { return l.Layer == patch.Layer })
	if i < 0 {
		i, d.layers = len(d.layers), append(d.layers, layer{Layer: patch.Layer})
	}
	d.layers[i].filled = d.layers[i].filled || patch.Fills
}

// place returns how a layer lies on a view. A layer of something else, or from too far off, is not usable.
func place(l layer, on location.Location) (p PlacedLayer, usable bool) {
	from, to := l.Of.View, on.View
	if !stream.SameSubject(l.Of, on) || math.Abs(from.Zoom.Log2()-to.Zoom.Log2()) > layerRange {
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
	p.Smooth, p.covers = p.Smooth || math.Abs(p.size-1) > 1e-6, l.filled && covers(from, to, shift)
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

// arrange returns the layers to draw, coarsest first, and drops those that are of no more use.
// If none covers the screen, the newest whole one is stretched behind them, so that it is never blank.
func (a *App) arrange() (placed []PlacedLayer) {
	d, shown := &a.display, a.shownLocation()
	var backdrop *stream.Layer
	for _, l := range d.layers {
		if p, usable := place(l, shown); usable {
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
	if backdrop != nil && (len(placed) == 0 || !placed[0].covers) {
		across, down := float64(shown.View.Width)/float64(backdrop.Size.X), float64(shown.View.Height)/float64(backdrop.Size.Y)
		placed = slices.Insert(placed, 0, PlacedLayer{Layer: backdrop, Matrix: [6]float64{across, 0, 0, 0, down, 0}, Smooth: true})
	}
	d.layers = slices.DeleteFunc(d.layers, func(l layer) bool {
		// A hidden layer is kept while it may still get patches, or come into view at the end of a glide.
		keep := l.Job == d.job || l.Job == d.job-1 && a.camera.moving() ||
			slices.ContainsFunc(placed, func(p PlacedLayer) bool { return p.Layer == l.Layer })
		if !keep {
			a.out.Dropped = append(a.out.Dropped, l.Layer)
		}
		return !keep
	})
	return placed
}
