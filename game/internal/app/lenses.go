package app

import (
	"context"
	"sync"
	"time"

	"cardioid/internal/dynamics"
	"cardioid/internal/location"
	"cardioid/internal/overlay"
	"cardioid/render"
)

// lenses keep the overlays' findings up to date.
type lenses struct {
	overlay.Findings
	orbit, labels, legend, diagram, inset lens
	// turn lets one of the whole-view overlays run at a time, which leaves the loop its share of few cores.
	turn sync.Mutex
}

// lens is the work on one overlay, and what it was last started for.
type lens struct {
	task
	explorer dynamics.Explorer
	valid    bool
	of       location.Location
	point    render.Point
}

// deadline is a context that reads the clock itself, and so ends on time even when every core is busy.
type deadline struct {
	context.Context //nolint:containedctx // it is one
	end             time.Time
}

func (d deadline) Err() error {
	if time.Now().After(d.end) {
		return context.DeadlineExceeded
	}
	return nil
}

const (
	// orbitBudget is spent on the loop itself, so that most readouts appear in the tick that asks for them.
	orbitBudget = 1200 * time.Microsecond
	// quickPlaces is the most digits with which one step of an orbit is sure to be brief.
	quickPlaces = 400
)

// subject returns the point that the overlays explain, if there is one.
func (a *App) subject() (render.Point, bool) {
	if a.at.Pin != nil {
		return *a.at.Pin, true
	}
	if !a.overPicture() || a.pointer.drag != noDrag && a.pointer.moved || a.camera.far {
		return render.Point{}, false
	}
	// During a glide this is the point that will come to rest under the cursor.
	return a.at.View.At(a.in.Cursor.X, a.in.Cursor.Y), true
}

func (a *App) updateLenses() {
	if !a.dirty {
		return
	}
	l, e := a.resolved(), &a.lenses
	point, pointed := a.subject()
	a.updateOrbit(l, point, pointed && overlay.Applies(l, location.Orbit|location.Inset|location.Bifurcation))
	a.updateInset(l, point, pointed)
	if e.labels.due(a, l, location.Labels) {
		e.labels.start(a, func(ctx context.Context) func() {
			e.turn.Lock()
			defer e.turn.Unlock()
			labels, _ := overlay.FindLabels(ctx, &e.labels.explorer, l) // the picture reports what stops both
			return func() {
				overlay.Succeed(labels, e.Labels, l.View)
				e.Labels = labels
			}
		})
	}
	if e.legend.due(a, l, location.Periods) {
		e.legend.start(a, func(ctx context.Context) func() {
			e.turn.Lock()
			defer e.turn.Unlock()
			legend, _ := overlay.FindLegend(ctx, &e.legend.explorer, l)
			return func() { e.Legend = legend }
		})
	}
	if e.diagram.due(a, l, location.Bifurcation) {
		e.diagram.start(a, func(ctx context.Context) func() {
			e.turn.Lock()
			defer e.turn.Unlock()
			diagram, _ := overlay.FindDiagram(ctx, l.View)
			return func() { e.Diagram = diagram }
		})
	}
}

// due reports whether an overlay must be found again. While the view is moving, work under way may finish first.
func (n *lens) due(a *App, l location.Location, o location.Overlays) bool {
	if !overlay.Applies(l, o) {
		n.stop()
		n.valid = false
		return false
	}
	current := n.valid && n.of.View.Equal(l.View) && (n.of.Iterations >= l.Iterations || o == location.Bifurcation)
	if current || a.camera.far || n.running && (a.camera.moving() || a.pointer.drag != noDrag) {
		return false
	}
	n.valid, n.of = true, l
	return true
}

func (a *App) updateOrbit(l location.Location, point render.Point, wanted bool) {
	e, n := &a.lenses, &a.lenses.orbit
	if !wanted {
		n.stop()
		e.Orbit, n.valid = nil, false
		return
	}
	if n.valid && n.point.Equal(point) && n.of.View.Julia == l.View.Julia && n.of.View.C.Equal(l.View.C) && n.of.Iterations >= l.Iterations {
		return
	}
	n.stop()
	n.valid, n.of, n.point = true, l, point
	e.Orbit = overlay.Unknown(l, point)
	if max(point.Places(), l.View.C.Places()) <= quickPlaces {
		e.Orbit, _ = overlay.FindOrbit(deadline{context.Background(), time.Now().Add(orbitBudget)}, l, point) // marked Working if cut short
	}
	if e.Orbit.Working {
		n.start(a, func(ctx context.Context) func() {
			orbit, _ := overlay.FindOrbit(ctx, l, point)
			return func() { e.Orbit = orbit }
		})
	}
}

// updateInset lets each picture finish, so that the inset keeps moving while the cursor does.
func (a *App) updateInset(l location.Location, point render.Point, pointed bool) {
	n := &a.lenses.inset
	switch {
	case l.View.Julia:
		point = render.Point{}
	case !pointed && n.valid && !n.of.View.Julia:
		point = n.point
	case !pointed:
		point = l.View.Center
	}
	point = point.Round(17)
	current := n.valid && n.point.Equal(point) && n.of.View.Julia == l.View.Julia && n.of.Style.Equal(l.Style)
	if current || n.running || !overlay.Applies(l, location.Inset) {
		return
	}
	n.valid, n.of, n.point = true, l, point
	scale := a.in.Scale
	n.start(a, func(ctx context.Context) func() {
		inset, _ := overlay.FindInset(ctx, l, point, scale) // it fails only when canceled
		return func() { a.lenses.Inset = inset }
	})
}

func (a *App) toggle(o location.Overlays) {
	switch {
	case overlay.Meaningful(a.at).Has(o):
		a.at.Overlays ^= o & overlay.Meaningful(a.at)
	case a.at.Figure != nil:
		a.complain(errNotForFigures)
	default:
		a.say("That is for the Mandelbrot set; press J to go back to it.")
	}
}
