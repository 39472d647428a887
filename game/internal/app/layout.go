package app

import (
	"image"
	"math"
	"time"

	"cardioid/game/internal/input"
	"cardioid/game/internal/panel"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// This file decides what lies where. The frame has the window's size, or a pixel more, whatever covers part of it.

// fitPicture follows the window's size.
func (a *App) fitPicture(in, before input.Input) {
	size := image.Pt(max(1, in.Size.X), max(1, in.Size.Y))
	switch {
	case in.Size == before.Size:
	case a.edgeIsDragged(in, before):
		a.navigator.Reveal(size)
	default:
		a.navigator.Resize(size)
	}
	if !in.FullScreen {
		units := func(pixels int) int { return int(math.Ceil(float64(pixels) / in.Scale)) }
		a.windowed = image.Pt(units(size.X), units(size.Y))
	}
}

// edgeIsDragged guesses why the window's size has changed. A picture that is opened, or that is made to fill the
// monitor, should show what was framed. So should one that steers by itself, which takes a new view for the user's.
func (a *App) edgeIsDragged(in, before input.Input) bool {
	const opening = time.Second
	const filling = 0.89 // of the monitor's height, and so just above what input.FitWindow opens with
	fills := func(in input.Input) bool { return float64(in.Size.Y) > filling*float64(in.Monitor.Y) }
	if in.Now.Sub(a.opened) < opening || in.Monitor != before.Monitor || a.guide.Playing() || a.autopilot.On() {
		return false
	}
	return in.Size.Y == before.Size.Y || !fills(in) && !fills(before)
}

// betweenBars returns the part of the window between the toolbar and the status line.
func (a *App) betweenBars() canvas.Rect {
	r := a.in.Bounds()
	if !a.bare {
		r.Y = widget.ToolbarHeight * a.in.Scale
		r.H = max(0, r.H-r.Y-panel.StatusHeight*a.in.Scale)
	}
	return r
}

func (a *App) sideWidth() int {
	if a.bare {
		return 0
	}
	return a.side.Width(a.in.Size.X, a.in.Scale)
}

// area returns the part of the picture that the controls leave free.
func (a *App) area() canvas.Rect {
	r := a.betweenBars()
	r.W -= float64(a.sideWidth() + a.halfWidth())
	return r
}

// halfWidth returns that of the Julia half, or 0 if there is none.
func (a *App) halfWidth() int {
	if !a.navigator.At().Split() {
		return 0
	}
	return place.JuliaWidth(a.navigator.Frame().View.Width - a.sideWidth())
}

// halfBounds returns where the Julia half lies, which is between the picture and the side panel.
func (a *App) halfBounds() canvas.Rect {
	r := a.navigator.Bounds()
	r.X, r.W = r.W, float64(a.halfWidth())
	return r
}

// diagramTop returns the row where the bifurcation diagram begins, and whether it is on.
func (a *App) diagramTop() (y float64, on bool) {
	above := explain.AboveDiagram(a.navigator.At(), a.area())
	return above.Y + above.H, above != a.area()
}

// open returns the part of the picture that the diagram leaves.
func (a *App) open() canvas.Rect {
	r := a.navigator.Bounds()
	if top, on := a.diagramTop(); on {
		r.H = max(1, top)
	}
	return r
}

func (a *App) inset() (r canvas.Rect, on bool) {
	return explain.InsetRect(a.navigator.At(), a.area(), a.in.Scale)
}
