package app

import (
	"fmt"
	"image/color"

	"cardioid/game/internal/display"
	"cardioid/game/internal/files"
	"cardioid/game/internal/panel"
	"cardioid/game/internal/stream"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
)

// area returns the part of the picture that the controls leave free.
func (a *App) area() canvas.Rect {
	r := a.navigator.Bounds()
	if !a.bare {
		r.Y = widget.ToolbarHeight * a.in.Scale
		r.H = max(0, r.H-r.Y-panel.StatusHeight*a.in.Scale)
	}
	return r
}

func (a *App) sheet() *canvas.Sheet {
	v := a.navigator.At.View
	return canvas.NewSheet(&a.typesetter, v.Width, v.Height, a.in.Scale)
}

func (a *App) compose() *Scene {
	const topEdge = 6
	ui, shown := &a.ui, a.navigator.Shown()
	picture, area := a.navigator.Bounds(), a.area()
	ui.Begin(a.sheet(), a.in.Cursor, a.pointer.Active && !a.pointer.Dragging() && !a.in.Away)
	ui.Composing = a.in.Composing
	if veil := a.navigator.Veil(); veil > 0 {
		ui.Box(picture, 0, canvas.Solid.Faded(veil))
	}
	a.overlays.Draw(ui.Sheet, shown, area)
	for _, link := range a.overlays.Links {
		ui.OnClick(link.Rect, func() { a.finder.ToAngle(link.To.Angle) })
		if ui.Hovers(link.Rect) {
			ui.Box(link.Rect, 3*ui.Scale, canvas.Ink.Faded(0.15))
		}
	}
	a.pointer.DrawBox(ui.Sheet, a.in.Cursor)
	a.tourCard.Draw(ui, area)
	a.redrawIf(a.overlays.CornerTaken != a.tourCard.Rect())
	a.overlays.CornerTaken = a.tourCard.Rect()
	var drawTip func()
	if a.bare {
		ui.OnClick(canvas.Rect{W: picture.W, H: topEdge * ui.Scale}, func() { a.bare = false })
	} else {
		a.player.Draw(ui, a.overlays.Orbit(shown), a.locator.Draw(ui, area))
		a.compass.Draw(ui, area)
		drawTip = ui.Toolbar(a.actions, picture.W)
		a.status().Draw(ui, picture)
	}
	ui.Clip = a.in.Bounds()
	if width := float64(a.sideWidth()); width > 0 {
		a.redrawIf(a.side.Draw(ui, canvas.Rect{X: picture.W, W: width, H: picture.H}))
	}
	a.messages.Draw(ui, a.area(), a.in.Now)
	if a.modal.IsOpen() {
		a.modal.Draw(ui)
	} else if drawTip != nil {
		drawTip()
	}
	at := a.navigator.At
	scene := &Scene{
		Title:  fmt.Sprintf("%s, zoom %s – Cardioid", at.Subject().Title(), panel.ZoomText(at.View.Zoom)),
		Ground: canvas.Solid.Color(),
		Items:  ui.Items,
		Caret:  ui.Caret,

		Typesetter: &a.typesetter,
	}
	if a.cycler.Shift() != 0 {
		scene.Cycle, scene.Shift = a.display.Status().Cycle, a.cycler.Shift()
	}
	scene.Layers, a.out.Dropped = a.display.Arrange(shown, a.navigator.Moving())
	return scene
}

func (a *App) status() panel.Status {
	s := panel.Status{At: a.withLimit(), Shown: a.navigator.Shown().View, Moving: a.diver.Diving(), Rendering: a.display.Status()}
	if a.overPicture() {
		s.Cursor = new(a.cursorPoint())
	}
	return s
}

func (a *App) shot() files.Shot {
	a.cycler.Settle()
	l, sheet := a.withLimit(), a.sheet()
	a.overlays.Draw(sheet, l, sheet.Clip)
	return files.Shot{Location: l, Finished: a.display.Finished(l), Drawing: sheet.Items, Taken: a.in.Now}
}

// Scene is one frame, back to front.
type Scene struct {
	Title  string
	Ground color.NRGBA
	Layers []display.PlacedLayer
	Cycle  *stream.Cycle // if set, it is drawn over the layers,
	Shift  float64       // with its colors moved this far along the gradient
	Items  []canvas.Item
	Caret  canvas.Rect // where typed text goes; empty unless a field has the keyboard

	Typesetter *canvas.Typesetter // that measured the Items, and must draw them
}
