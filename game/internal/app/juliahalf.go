package app

import (
	"context"
	"image"

	"cardioid/game/internal/display"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/overlays"
	"cardioid/game/internal/undo"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// This file has the Julia half. Its view is the JuliaFraming of the user's place, and so is saved and undone with that.

// juliaHalf is the pane of a Julia set beside the set.
type juliaHalf struct {
	pane
	followed render.View // that it last took from the user's place
}

// followPlace opens, updates or closes the Julia half. If a gesture has moved that, it first tells the user's place.
func (a *App) followPlace() {
	if h := a.half; h != nil && !h.navigator.At().View.Equal(h.followed) && a.navigator.At().Split() {
		v := h.navigator.At().View
		a.navigator.Change(func(l *place.Location) { l.JuliaFraming = &place.Framing{Center: v.Center, Zoom: v.Zoom} })
	}
	width := a.halfWidth()
	a.navigator.MakeWay(a.sideWidth() + width)
	if width == 0 {
		a.closeHalf()
		return
	}
	at := a.navigator.At()
	l := at.JuliaHalf(width, at.View.Height)
	if a.half == nil {
		n := navigate.New(l, new(undo.History), &a.notices) // its steps are those of the user's place
		a.half = &juliaHalf{pane: pane{n, navigate.Diver{Navigator: n}, display.New(a.threads, ""), overlays.New(a.runner)}}
	}
	a.half.navigator.SetClock(a.in.Now)
	a.half.navigator.Adopt(l)
	a.half.followed = l.View
}

func (a *App) closeHalf() {
	h := a.half
	if h == nil {
		return
	}
	a.half = nil
	a.out.Dropped = append(a.out.Dropped, h.display.Layers()...)
	h.overlays.Stop()
	a.runner.Go(func(context.Context) func() {
		h.display.Close()
		return nil
	})
}

// firstConstant returns the c with which the Julia half opens: the cursor's point, or else the center. At the center
// of the whole set there is little to see, so there it is in the bulb of period 3.
func (a *App) firstConstant() render.Point {
	at := a.navigator.At()
	switch {
	case a.onPlane():
		return a.cursorPoint(at.View)
	case at.Has(place.Quadratic) && at.View.Center.Equal(at.Whole().Center):
		return render.PointOf(-0.12, 0.75)
	}
	return at.View.Center
}

// drawHalf adds the Julia half to a scene, over all that has been drawn.
func (a *App) drawHalf(scene *Scene) {
	const side = 26 // of a button, in units
	ui, h, bounds := &a.ui, a.half, a.halfBounds()
	shown := h.navigator.Shown()
	layers, dropped := h.display.Arrange(shown, h.navigator.Moving())
	a.out.Dropped = append(a.out.Dropped, dropped...)
	scene.Half = &Half{Bounds: image.Rect(int(bounds.X), 0, int(bounds.X+bounds.W), int(bounds.H)), Layers: layers, Over: len(ui.Items)}

	area := a.betweenBars()
	area.W = bounds.W
	ui.Append(a.halfDrawing(shown, area), bounds.X)
	corner := canvas.Rect{X: bounds.X + bounds.W - (side+8)*ui.Scale, Y: area.Y + 10*ui.Scale, W: side * ui.Scale, H: side * ui.Scale}
	button := func(icon, tip string, run func()) {
		ui.Box(corner, 6*ui.Scale, canvas.Panel.Color())
		ui.IconButton(corner, icon, tip, canvas.Muted, run)
		corner.Y += (side + 4) * ui.Scale
	}
	if a.bare {
		return
	}
	button(widget.IconClose, "Close the Julia set", func() { a.switchOff(place.SideBySide) })
	if a.navigator.At().JuliaFraming != nil {
		button(widget.IconHome, "Show it whole", func() { a.navigator.Change(func(l *place.Location) { l.JuliaFraming = nil }) })
	}
}

// halfDrawing returns the overlays of the Julia half, whose cards keep within an area.
func (a *App) halfDrawing(l place.Location, area canvas.Rect) []canvas.Item {
	sheet := canvas.NewSheet(&a.typesetter, l.View.Width, l.View.Height, a.in.Scale)
	a.half.overlays.Multipliers = a.overlays.Multipliers
	a.half.overlays.DrawJuliaHalf(sheet, l, area, a.overlays.JuliaCaption(a.navigator.At()))
	return sheet.Items
}

func (a *App) updateHalfOverlays() {
	h := a.half
	q := explain.Question{Location: h.framed(), Scale: a.in.Scale}
	q.Screen = q.View
	if a.pointsAt(onJulia) && !a.pointer.Moved() && !h.diver.Diving() {
		q.Hover = new(a.cursorPoint(q.View))
	}
	h.overlays.Update(q, h.motion(a.pointer.Down()))
}
