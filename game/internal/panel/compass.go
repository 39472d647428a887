package panel

import (
	"context"
	"math"

	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/render"
)

// Compass says that a view is empty, and points toward the nearest detail.
type Compass struct {
	Runner *work.Runner
	Leave  func()

	job   work.Latest
	empty scout.Emptiness
	of    place.Location
	way   *render.View
}

// Update takes in what the picture of a place has turned out to be.
func (c *Compass) Update(l place.Location, empty scout.Emptiness) {
	same := l.SameSubject(c.of) && l.View.Equal(c.of.View)
	if same && l.Iterations == c.of.Iterations && (empty == scout.NotEmpty || empty == c.empty) { // a recoloring leaves it as it was
		return
	}
	c.job.Stop()
	c.of, c.empty, c.way = l, empty, nil
	if empty == scout.NotEmpty {
		return
	}
	c.job.Start(c.Runner, func(ctx context.Context) func() {
		way, err := new(scout.Scout).WayOut(ctx, l)
		if err != nil {
			return nil // the card is of use without its arrow
		}
		return func() { c.way = &way }
	})
}

// Empty reports whether the view is.
func (c *Compass) Empty() bool { return c.empty != scout.NotEmpty }

// Draw draws its card, if the view is empty, clear of the middle of an area.
func (c *Compass) Draw(ui *widget.UI, area canvas.Rect) {
	if !c.Empty() {
		return
	}
	rows := []canvas.Row{
		{Text: "Nothing here: this is all outside the set.", Font: ui.Bold(13.5), Shade: canvas.Ink},
		{Text: "F goes to the nearest detail.", Font: ui.Regular(12), Shade: canvas.Muted},
	}
	if c.empty == scout.Inside {
		rows[0].Text = "Nothing here: no point in view escapes."
	}
	const arrowRoom, buttonRoom = 34, 84
	text := ui.CardSize(rows)
	card := canvas.Rect{W: text.W + (arrowRoom+buttonRoom)*ui.Scale, H: text.H}
	card.X, card.Y = math.Round(area.Center().X-card.W/2), math.Round(area.Y+area.H*0.72)
	ui.Box(card.Inset(-ui.Scale), 8*ui.Scale, canvas.Muted.Faded(0.4))
	ui.Box(card, 7*ui.Scale, canvas.Solid.Color())
	ui.Cover(card)
	text.X, text.Y = card.X+arrowRoom*ui.Scale, card.Y
	ui.Card(text, rows, 1)
	ui.Buttons(endButton(ui, card, buttonRoom-8), widget.Button{Label: "Go there", Run: c.Leave, Shade: canvas.Accent})
	if c.way != nil {
		c.drawArrow(ui, canvas.Point{X: card.X + 23*ui.Scale, Y: card.Center().Y})
	}
}

func (c *Compass) drawArrow(ui *widget.UI, middle canvas.Point) {
	v := c.of.View
	x, y := v.Locate(c.way.Center)
	angle := math.Atan2(y-float64(v.Height)/2, x-float64(v.Width)/2)
	from := func(p canvas.Point, length, turn float64) canvas.Point {
		sin, cos := math.Sincos(angle + turn)
		return p.Plus(length*cos*ui.Scale, length*sin*ui.Scale)
	}
	tip := from(middle, 12, 0)
	for _, tail := range []canvas.Point{from(tip, -24, 0), from(tip, -10, 0.55), from(tip, -10, -0.55)} {
		ui.Line(tail, tip, 2.2*ui.Scale, canvas.Accent.Color())
	}
}
