package app

import (
	"fmt"
	"image"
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

func (a *App) compose() *Scene {
	ui, shown := &a.ui, a.navigator.Shown()
	frame := a.framed().View
	sheet := canvas.NewSheet(&a.typesetter, frame.Width, frame.Height, a.in.Scale)
	ui.Begin(sheet, a.in.Cursor, a.pointer.Active && !a.pointer.Dragging() && !a.in.Away)
	ui.Composing = a.in.Composing
	if veil := a.navigator.Veil(); veil > 0 {
		ui.Box(a.navigator.Bounds(), 0, canvas.Solid.Faded(veil))
	}
	at := a.navigator.At()
	scene := &Scene{
		Title:      fmt.Sprintf("%s, zoom %s – Cardioid", at.Subject().Title(), panel.ZoomText(at.View.Zoom)),
		Ground:     canvas.Solid.Color(),
		Typesetter: &a.typesetter,
	}
	a.drawOverlays(shown)
	if a.half != nil {
		a.drawHalf(scene)
	}
	a.drawGuides()
	a.finder.DrawAim(ui.Sheet, a.positionOf)
	a.pointer.Draw(ui.Sheet, a.in)
	stopCard := a.drawStop()
	a.redrawIf(stopCard != a.stopCard) // the overlays must make room for it
	a.stopCard = stopCard
	a.drawControls()
	a.messages.Draw(ui, explain.AboveDiagram(shown, a.area()), a.in.Now)
	if a.modal.IsOpen() {
		a.modal.Draw(ui)
	}
	ui.DrawTip()
	scene.Items, scene.Caret = ui.Items, ui.Caret
	if a.cycler.Shift() != 0 {
		scene.Cycle, scene.Shift, scene.CycleLeft = a.display.Status().Cycle, a.cycler.Shift(), -a.navigator.Covered()/2
	}
	layers, dropped := a.display.Arrange(shown, a.navigator.Moving())
	scene.Layers, a.out.Dropped = layers, append(a.out.Dropped, dropped...)
	return scene
}

// drawOverlays also gives the pointer to their cards.
func (a *App) drawOverlays(shown place.Location) {
	ui := &a.ui
	a.overlays.Controls, a.overlays.StepLeft = !a.bare, a.player.StepLeft()
	if pin := a.pinUnderCursor(); pin >= 0 && !a.navigator.Moving() && !a.pointer.Down() { // it can be dragged
		ui.Dot(a.positionOf(a.pins.Pins().All()[pin].Point), 12*ui.Scale, canvas.Ink.Faded(0.35))
	}
	drawn := a.overlays.Draw(ui.Sheet, shown, a.area(), a.stopCard)
	for _, card := range drawn.Cards {
		ui.Cover(card)
	}
	a.drawn = drawn
	if !a.bare {
		closeTable := func() { a.switchOff(place.Table) }
		panel.TableButtons{Pins: &a.pins, Ask: a.askPin, Copy: a.copyTable, Close: closeTable}.Draw(ui, drawn)
		panel.DrawDiagramButtons(ui, a.navigator, drawn.Diagram, a.area())
		a.player.Draw(ui, drawn.PlayerFoot)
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

// drawGuides shows the frame of the picture that the Export page would make, clear of the bars.
func (a *App) drawGuides() {
	const bars = 52 // in units
	if a.bare || !a.side.Shows(a.pages.export) {
		return
	}
	visible := a.navigator.Bounds()
	room := visible.Inset(min(bars*a.ui.Scale, visible.H/8))
	a.pages.export.DrawGuides(a.ui.Sheet, visible, room)
}

func (a *App) drawControls() {
	const topEdge = 6 // in units
	ui, window := &a.ui, a.in.Bounds()
	if a.bare {
		ui.OnClick(canvas.Rect{W: window.W, H: topEdge * ui.Scale}, func() { a.bare = false })
		return
	}
	a.compass.Draw(ui, explain.AboveDiagram(a.navigator.At(), a.area()))
	if width := float64(a.sideWidth()); width > 0 {
		side := a.betweenBars()
		side.X, side.W = side.W-width, width
		guides := a.pages.export.Guides()
		a.redrawIf(a.side.Draw(ui, side))
		a.redrawIf(a.pages.export.Guides() != guides) // they were drawn before the page laid them out
	}
	ui.Toolbar(a.actions, window.W)
	a.status().Draw(ui, window)
}

func (a *App) status() panel.Status {
	p := a.paneInUse()
	s := panel.Status{At: p.framed(), Shown: p.navigator.Shown().View, Moving: p.diver.Diving(), Rendering: p.display.Status()}
	s.Locator = &a.locator
	if a.pointsAt(onPicture, onDiagram, onJulia) {
		s.Cursor = new(a.cursorPoint(s.Shown))
	}
	return s
}

func (a *App) shot() files.Shot {
	a.cycler.Settle()
	l := a.framed()
	shot := files.Shot{Location: l, Finished: a.display.Finished(l), Taken: a.in.Now}
	if a.half != nil {
		half := a.half.display.WithLimit(l.JuliaHalf(place.JuliaWidth(l.View.Width), l.View.Height))
		bounds := canvas.Rect{W: float64(half.View.Width), H: float64(half.View.Height)}
		shot.JuliaHalf = &files.Shot{Location: half, Finished: a.half.display.Finished(half), Drawing: a.halfDrawing(half, bounds)}
		l = l.SetHalf()
	}
	sheet := canvas.NewSheet(&a.typesetter, l.View.Width, l.View.Height, a.in.Scale)
	a.overlays.Controls, a.overlays.StepLeft = false, 0
	a.overlays.Draw(sheet, l, sheet.Clip)
	shot.Drawing = sheet.Items
	return shot
}

// Half is the picture of the Julia half.
type Half struct {
	Bounds image.Rectangle
	Layers []display.PlacedLayer // from its top left corner
	Over   int                   // it hides so many of the scene's first items
}

// Scene is one frame, back to front.
type Scene struct {
	Title     string
	Ground    color.NRGBA
	Layers    []display.PlacedLayer
	Cycle     *stream.Cycle // if set, it is drawn over the layers,
	Shift     float64       // with its colors moved this far along the gradient,
	CycleLeft int           // from this column, since it is of the whole frame
	Half      *Half         // nil unless there is a Julia half
	Items     []canvas.Item
	Caret     canvas.Rect // where typed text goes; empty unless a field has the keyboard

	Typesetter *canvas.Typesetter // that measured the Items, and must draw them
}
