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
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

func (a *App) sheet() *canvas.Sheet {
	v := a.framed().View
	return canvas.NewSheet(&a.typesetter, v.Width, v.Height, a.in.Scale)
}

func (a *App) compose() *Scene {
	ui, shown := &a.ui, a.navigator.Shown()
	ui.Begin(a.sheet(), a.in.Cursor, a.pointer.Active && !a.pointer.Dragging() && !a.in.Away)
	ui.Composing = a.in.Composing
	if veil := a.navigator.Veil(); veil > 0 {
		ui.Box(a.navigator.Bounds(), 0, canvas.Solid.Faded(veil))
	}
	a.drawOverlays(shown)
	a.pointer.Draw(ui.Sheet, a.in)
	stopCard := panel.DrawStop(ui, &a.guide, a.area())
	a.redrawIf(stopCard != a.stopCard) // the overlays must make room for it
	a.stopCard = stopCard
	a.drawControls(shown)
	a.messages.Draw(ui, explain.AboveDiagram(shown, a.area()), a.in.Now)
	if a.modal.IsOpen() {
		a.modal.Draw(ui)
	}
	ui.DrawTip()
	at := a.navigator.At()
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

// drawOverlays also gives the pointer to their cards.
func (a *App) drawOverlays(shown place.Location) {
	ui := &a.ui
	drawn := a.overlays.Draw(ui.Sheet, shown, a.area(), a.stopCard)
	for _, card := range drawn.Cards {
		ui.Cover(card)
	}
	for _, link := range drawn.Links {
		ui.Button(link.Rect, func() { a.finder.ToAngle(link.To.Angle) })
	}
	if card := drawn.Readout; card.W > 0 {
		const side = 20 // in units
		icon, tip := widget.IconFolded, "Show the multiplier"
		if a.overlays.Multipliers {
			icon, tip = widget.IconUnfolded, "Hide the multiplier"
		}
		r := canvas.Rect{X: card.X + card.W - (side+3)*ui.Scale, Y: card.Y + 5*ui.Scale, W: side * ui.Scale, H: side * ui.Scale}
		ui.IconButton(r, icon, tip, canvas.Muted, a.toggleMultipliers)
	}
}

func (a *App) drawControls(shown place.Location) {
	const topEdge = 6 // in units
	ui, window := &a.ui, a.in.Bounds()
	if a.bare {
		ui.OnClick(canvas.Rect{W: window.W, H: topEdge * ui.Scale}, func() { a.bare = false })
		return
	}
	a.player.Draw(ui, a.overlays.Orbit(shown), a.area())
	a.compass.Draw(ui, a.area())
	if width := float64(a.sideWidth()); width > 0 {
		side := a.area()
		side.X, side.W = side.W, width
		a.redrawIf(a.side.Draw(ui, side))
	}
	ui.Toolbar(a.actions, window.W)
	a.status().Draw(ui, window)
}

func (a *App) status() panel.Status {
	s := panel.Status{At: a.framed(), Shown: a.navigator.Shown().View, Moving: a.diver.Diving(), Rendering: a.display.Status()}
	s.Locator = &a.locator
	if a.onPlane() {
		s.Cursor = new(a.cursorPoint(s.Shown))
	}
	return s
}

func (a *App) shot() files.Shot {
	a.cycler.Settle()
	l, sheet := a.framed(), a.sheet()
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
