package panel

import (
	"context"
	"image"
	"math"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/canvas"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
)

// Locator shows where the view lies in the whole subject, with a scale of depth that can be dragged.
// It stays away until the user has zoomed in.
type Locator struct {
	Navigator *navigate.Navigator
	Runner    *work.Runner
	job       work.Latest
	of        place.Location
	picture   *image.RGBA
}

const (
	locatorWidth, locatorHeight = 112, 80 // in units
	locatorFrom                 = 3       // doublings
)

// Draw draws it in the top right corner of an area, and returns the part below it.
func (l *Locator) Draw(ui *widget.UI, area canvas.Rect) (below canvas.Rect) {
	depth, deepest := l.Navigator.Depth()
	if deepest < locatorFrom || area.H < 3*locatorHeight*ui.Scale || area.W < 3*locatorWidth*ui.Scale {
		return area
	}
	const pad, scaleWidth = 4, 20
	card := canvas.Rect{Y: area.Y + 6*ui.Scale, W: (locatorWidth + scaleWidth + 2*pad) * ui.Scale, H: (locatorHeight + 2*pad) * ui.Scale}
	card.X = area.X + area.W - card.W - 8*ui.Scale
	ui.Box(card, 7*ui.Scale, canvas.Panel.Color())
	ui.Cover(card)
	r := card.Inset(pad * ui.Scale)
	r.W = locatorWidth * ui.Scale
	l.drawMap(ui, r)

	track := canvas.Rect{X: r.X + r.W + 10*ui.Scale, Y: r.Y + 6*ui.Scale, W: 3 * ui.Scale, H: r.H - 12*ui.Scale}
	ui.Box(track, track.W/2, canvas.Ink.Faded(0.3))
	ui.Dot(canvas.Point{X: track.Center().X, Y: track.Y + track.H*min(max(depth/deepest, 0), 1)}, 5.5*ui.Scale, canvas.Accent.Color())
	ui.OnPress(canvas.Rect{X: r.X + r.W, Y: card.Y, W: card.X + card.W - r.X - r.W, H: card.H}, func(canvas.Point) widget.Drag {
		return func(to canvas.Point) { l.Navigator.SetDepth((to.Y - track.Y) / track.H) }
	})
	return canvas.Between(canvas.Point{X: area.X, Y: card.Y + card.H}, canvas.Point{X: area.X + area.W, Y: area.Y + area.H})
}

func (l *Locator) drawMap(ui *widget.UI, r canvas.Rect) {
	whole := l.Navigator.At.Resized(max(1, int(r.W)), max(1, int(r.H))).In(palette.Default())
	whole.Style.Gradient = l.Navigator.At.Style.Gradient
	whole.View, whole.Overlays, whole.Automatic, whole.Iterations = whole.Whole(), place.Overlays{}, false, 200
	if !l.job.Running() && !picture.Same(whole, l.of) {
		l.of = whole
		l.job.Start(l.Runner, func(ctx context.Context) func() {
			picture := drawSmall(ctx, whole)
			return func() { l.picture = picture }
		})
	}
	ui.Picture(r, l.picture)
	shown := l.Navigator.Shown().View
	x, y := whole.View.Locate(shown.Center)
	at := canvas.Rect{X: r.X + x, Y: r.Y + y}.Within(r.Inset(3 * ui.Scale)).Center()
	size := r.H * math.Exp2(whole.View.Zoom.Log2()-shown.Zoom.Log2())
	gap := min(max(size/2, 3*ui.Scale), r.H)
	outer := ui.Clip
	ui.Clip = r
	for _, d := range []canvas.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		ui.Cased(at.Plus(d.X*gap, d.Y*gap), at.Plus(d.X*(gap+6*ui.Scale), d.Y*(gap+6*ui.Scale)), 1.4, canvas.Ink)
	}
	ui.Clip = outer
}
