package panel

import (
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
)

// DrawDiagramButtons adds the choice of branches to the bifurcation diagram, if that was drawn in an area, and the
// grip by which its top edge is dragged.
func DrawDiagramButtons(ui *widget.UI, n *navigate.Navigator, frame explain.DiagramFrame, area canvas.Rect) {
	const width, left, gripWidth = 190, 70, 60 // in units
	if frame.W == 0 {
		return
	}
	d := n.At().Diagram
	choice := func(label string, every bool) widget.Button {
		b := widget.Button{Label: label, Run: func() { n.ShowBranches(every) }, Shade: canvas.Muted}
		if d.EveryBranch == every && !d.Zoomed() {
			b.Shade = canvas.Accent
		}
		return b
	}
	row := canvas.Rect{X: frame.X + left*ui.Scale, Y: frame.Y + 5*ui.Scale, W: width * ui.Scale, H: 22 * ui.Scale}
	ui.Box(row, 6*ui.Scale, canvas.Panel.Color())
	ui.Buttons(row, choice("Every branch", true), choice("One branch", false))

	grip := canvas.Rect{X: frame.Center().X - gripWidth*ui.Scale/2, Y: frame.Y - 7*ui.Scale, W: gripWidth * ui.Scale, H: 14 * ui.Scale}
	shade := canvas.Muted
	if ui.Hovers(grip) {
		shade = canvas.Accent
		ui.Tip("Drag to resize", grip)
	}
	ui.Box(grip.Inset(3*ui.Scale), 4*ui.Scale, canvas.Solid.Color())
	ui.Box(grip.Inset(5*ui.Scale), 2*ui.Scale, shade.Color())
	ui.OnPress(grip, func(from canvas.Point) widget.Drag {
		return func(to canvas.Point) {
			if to != from {
				n.ResizeDiagram(d.Height() + (from.Y-to.Y)/area.H)
			}
		}
	})
}
