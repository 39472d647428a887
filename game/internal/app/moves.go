package app

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/exact"
	"cardioid/internal/figure"
	"cardioid/internal/location"
	"cardioid/render"
)

// arrive makes l the user's location, at the window's size. A glide of 0 is a jump.
func (a *App) arrive(l location.Location, glide time.Duration) {
	l.View.Width, l.View.Height, l.Name = a.at.View.Width, a.at.View.Height, ""
	if glide == 0 || !stream.SameSubject(l, a.at) || l.View.Mirrored != a.at.View.Mirrored {
		a.camera.jump(l.View)
	} else {
		a.camera.glide(l.View, a.in.Now, glide)
	}
	a.at, a.dirty = l, true
}

// move goes to another view of the same thing. Moves with the same gesture, close together, are one step of the history.
func (a *App) move(v render.View, gesture string, glide time.Duration) {
	if err := v.Validate(); err != nil {
		a.complain(err)
	} else if !v.Equal(a.at.View) {
		l := a.at
		l.View = v
		a.history.record(visit{Location: a.at}, gesture, a.in.Now)
		a.arrive(l, glide)
	}
}

// travel goes to another location, colors and all.
func (a *App) travel(l location.Location) {
	a.history.record(visit{a.at, !l.Style.Equal(a.at.Style) || l.Overlays != a.at.Overlays}, "", a.in.Now)
	a.arrive(l, boxGlide)
}

func (a *App) resize() {
	a.at.View.Width, a.at.View.Height = max(1, a.in.Size.X), max(1, a.in.Size.Y)
	a.camera.jump(a.at.View)
	a.dirty = true
}

func (a *App) middle() canvas.Point {
	return canvas.Point{X: float64(a.at.View.Width) / 2, Y: float64(a.at.View.Height) / 2}
}

// allowedDoublings cuts a zoom short at the deepest that can be drawn, and says so.
func (a *App) allowedDoublings(from render.View, doublings float64) float64 {
	deepest, why := float64(render.MaxZoomExponent), errors.New("zoom ends at 1e1000000, a million digits down")
	if a.at.Figure != nil {
		deepest, why = figure.MaxZoomExponent, figure.ErrTooDeep
	}
	if room := (deepest - from.Zoom.Log10()) * math.Log2(10); doublings > max(room, 0) {
		a.complain(why)
		return room
	}
	const widest = -5 // the set is a speck by then
	return max(doublings, min(0, widest-from.Zoom.Log2()))
}

func (a *App) zoom(doublings float64, about canvas.Point, gesture string) {
	if doublings = a.allowedDoublings(a.at.View, doublings); math.Abs(doublings) > 1e-6 {
		a.display.focus = about
		a.move(a.at.View.Zoomed(doublings, about.X, about.Y), gesture, stepGlide)
	}
}

// zoomToBox goes to the smallest view that holds a box drawn on the screen.
func (a *App) zoomToBox(box canvas.Rect) {
	v := a.camera.shown
	doublings := a.allowedDoublings(v, -math.Log2(max(box.W/float64(v.Width), box.H/float64(v.Height))))
	v.Center, v.Zoom = v.At(box.Center().X, box.Center().Y), v.Zoom.Scaled(doublings)
	a.display.focus = a.middle()
	a.move(v, "", boxGlide)
}

// nudge pans by whole pixels, so that the old frame's can be kept.
func (a *App) nudge(dx, dy float64) {
	step := math.Ceil(float64(a.at.View.Height) / 10)
	a.pointer.active = false
	a.move(a.at.View.Panned(dx*step, dy*step), "arrows", stepGlide)
}

func (a *App) rotate(degrees float64) {
	v := a.at.View
	if v.Mirrored {
		degrees = -degrees
	}
	// Steps land on multiples of themselves, so that any view can be made level again.
	v.Rotation = math.Remainder(math.Round(v.Rotation/degrees+1)*degrees, 360) + 0
	a.move(v, "rotate", stepGlide)
}

func (a *App) goHome() {
	l := a.at
	l.View, l.Automatic, l.Pin = l.Whole(), true, nil
	if !l.SameCounts(a.at) || a.at.Pin != nil {
		a.travel(l)
	}
}

// swapJulia shows the Julia set of a point, or goes back to where c lies on the Mandelbrot set.
func (a *App) swapJulia() {
	l := a.at
	if l.Pin, l.Automatic = nil, true; l.Figure != nil {
		a.complain(errNotForFigures)
		return
	}
	if !l.View.Julia {
		a.withPoint("Click a point to see its Julia set", func(c render.Point) {
			l.View = location.JuliaHome(c, l.View.Width, l.View.Height)
			if err := l.Validate(); err != nil {
				a.complain(err)
				return
			}
			a.travel(l)
		})
		return
	}
	l.View = render.Home(l.View.Width, l.View.Height)
	for _, v := range a.history.past {
		if !v.View.Julia && v.Figure == nil {
			l.View, l.Iterations, l.Automatic = v.View, v.Iterations, v.Automatic
		}
	}
	a.travel(l)
}

var errNotForFigures = errors.New("that is for the Mandelbrot set; press G and choose it to go back")

func (a *App) findNearCursor() {
	if a.at.Figure != nil || a.at.View.Julia {
		a.complain(errors.New("only the Mandelbrot set has minibrots to find"))
		return
	}
	a.withPoint("Click near where the minibrot should be", func(p render.Point) {
		// Squares around the point, from a twelfth of the view's height to all of it.
		var views []render.View
		for _, doublings := range []float64{3.5, 2, 0} {
			views = append(views, render.View{Center: p, Zoom: a.at.View.Zoom.Scaled(doublings), Width: 256, Height: 256})
		}
		a.find(views)
	})
}

// find flies to the lowest-period nucleus in the first of some views that has one.
func (a *App) find(views []render.View) {
	limit := max(a.limit(), 1<<14)
	a.cancelChore(a.finding)
	var mine *chore
	mine = a.startChore("Finding the minibrot", func(ctx context.Context, progress func(float64)) (func(), error) {
		var explorer dynamics.Explorer
		k, err := dynamics.Component{}, dynamics.ErrNoNucleus
		for i := 0; i < len(views) && errors.Is(err, dynamics.ErrNoNucleus); i++ {
			k, err = explorer.Find(ctx, views[i], limit, progress)
		}
		return func() {
			if l := a.at; a.finding == mine && l.Figure == nil && !l.View.Julia {
				l.View, l.Automatic, l.Pin = k.Frame(l.View), true, nil
				a.travel(l)
				a.say(fmt.Sprintf("Period %s, size %s", exact.Grouped(k.Period), k.SizeText()))
			}
		}, err
	})
	a.finding = mine
}
