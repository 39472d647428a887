package panel

import (
	"math"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

// Locator is a scale of depth in the status line, which can be dragged. While the cursor is on it,
// it shows the view among its surroundings. It stays away until the user has zoomed in.
type Locator struct {
	Navigator *navigate.Navigator
	Previews  *Previews
}

const (
	scaleWidth   = 120 // in units
	locatorFrom  = 3   // doublings
	surroundings = 4   // doublings
)

// Draw draws it at the right end of the status line, and returns the width that it takes.
func (l *Locator) Draw(ui *widget.UI, bar canvas.Rect) (width float64) {
	depth, deepest := l.Navigator.Depth()
	width = scaleWidth * ui.Scale
	if deepest < locatorFrom || bar.W < 4*width {
		return 0
	}
	r := canvas.Rect{X: bar.W - width, Y: bar.Y, W: width, H: bar.H}
	track := r.Inset(11.5 * ui.Scale)
	ui.Box(track, track.H/2, canvas.Ink.Faded(0.3))
	knob := canvas.Point{X: track.X + track.W*min(max(depth/deepest, 0), 1), Y: track.Center().Y}
	ui.Dot(knob, 5.5*ui.Scale, canvas.Accent.Color())
	ui.OnPress(r, func(canvas.Point) widget.Drag {
		return func(to canvas.Point) { l.Navigator.SetDepth((to.X - track.X) / track.W) }
	})
	if ui.Hovers(r) {
		l.drawMap(ui, canvas.Point{X: bar.W - 6*ui.Scale, Y: bar.Y - 6*ui.Scale}, min(max(depth, 0), surroundings))
	}
	return width
}

// drawMap shows the view in one that is some doublings wider, on a card with a bottom right corner.
func (l *Locator) drawMap(ui *widget.UI, corner canvas.Point, wider float64) {
	const pad, captionHeight = 5, 22 // in units
	card := canvas.Rect{W: (previewWidth + 2*pad) * ui.Scale, H: (previewHeight + pad + captionHeight) * ui.Scale}
	card.X, card.Y = corner.X-card.W, corner.Y-card.H
	ui.Box(card, 7*ui.Scale, canvas.Solid.Color())
	r := card.Inset(pad * ui.Scale)
	r.H = previewHeight * ui.Scale
	ui.Picture(r, l.Previews.Here("surroundings", func(at place.Location) place.Location {
		at.View.Zoom = at.View.Zoom.Scaled(-wider)
		return at
	}))
	bounds := l.Navigator.Bounds()
	view := canvas.Rect{H: r.H * math.Exp2(-wider)}
	view.W = view.H * bounds.W / bounds.H
	view.X, view.Y = r.Center().X-view.W/2, r.Center().Y-view.H/2
	ui.Outline(view.Intersect(r), 3*ui.Scale, canvas.Casing.Color())
	ui.Outline(view.Intersect(r), 1.2*ui.Scale, canvas.Ink.Color())
	middle := canvas.Point{X: r.Center().X, Y: r.Y + r.H + captionHeight*ui.Scale/2}
	ui.Centered(middle, "Drag the scale to rise and return", ui.Regular(11), canvas.Muted.Color())
}
