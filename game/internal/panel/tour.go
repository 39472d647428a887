package panel

import (
	"cmp"
	"fmt"
	"math"

	"cardioid/assets"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/notice"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/explain"
	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

// Tour leads through the stops of assets/tour.toml.
type Tour struct {
	Navigator *navigate.Navigator
	Finder    *navigate.Finder
	Notices   *notice.Board
	stops     []Stop // nil unless it is under way
	at        int
	height    float64 // of the card, as last drawn
}

// Stop is a place on the tour.
type Stop struct {
	Title, Text  string
	Re, Im, Zoom string
	Formula, Ray string
	Julia, Pin   []string
	Overlays     []string
	Find         bool
}

// Stops returns the tour.
func Stops() []Stop {
	var file struct{ Stop []Stop }
	if err := textfile.TOML(string(assets.Read("tour.toml")), &file); err != nil {
		panic(err) // the tour is compiled in
	}
	return file.Stop
}

// location returns the stop's place, in the colors of another.
func (s Stop) location(l place.Location) (place.Location, error) {
	var errs [6]error
	f, err := formula.Parse(cmp.Or(s.Formula, "mandelbrot"))
	if err != nil {
		return l, err
	}
	l = l.Iterating(f)
	l.View.Center, errs[0] = render.ParsePoint(s.Re, s.Im)
	l.View.Zoom, errs[1] = render.ParseZoom(s.Zoom)
	l.Overlays, errs[2] = explain.ParseOverlays(append(s.Overlays, place.Orbit))
	if s.Julia != nil {
		l.View.Julia = true
		l.View.C, errs[3] = render.ParsePoint(s.Julia[0], s.Julia[1])
	}
	if s.Ray != "" {
		l.Ray = new(angle.Angle)
		*l.Ray, errs[5] = angle.Parse(s.Ray)
	}
	if s.Pin != nil {
		l.Pin = new(render.Point)
		*l.Pin, errs[4] = render.ParsePoint(s.Pin[0], s.Pin[1])
	}
	return l, cmp.Or(errs[:]...)
}

// Active reports whether the tour is under way.
func (t *Tour) Active() bool { return t.stops != nil }

// Height returns how much of the corner its card takes.
func (t *Tour) Height() float64 {
	if !t.Active() {
		return 0
	}
	return t.height
}

// Leave ends the tour.
func (t *Tour) Leave() { t.stops = nil }

// Toggle starts or ends the tour.
func (t *Tour) Toggle() {
	if t.Active() {
		t.Leave()
		return
	}
	t.stops = Stops()
	t.visit(0)
}

// Step goes on or back, starting the tour if need be.
func (t *Tour) Step(by int) {
	switch {
	case !t.Active() || t.at+by == len(t.stops):
		t.Toggle()
	case t.at+by >= 0:
		t.visit(t.at + by)
	}
}

func (t *Tour) visit(i int) {
	t.at = i
	l, err := t.stops[i].location(t.Navigator.At)
	if err != nil {
		t.Notices.Complain(err)
		return
	}
	t.Finder.Cancel()
	t.Notices.Clear()
	t.Navigator.Travel(l)
	if t.stops[i].Find {
		t.Finder.In([]render.View{l.View}, 0)
	}
}

// Draw shows the stop's card in a corner of an area.
func (t *Tour) Draw(ui *widget.UI, area canvas.Rect) {
	if !t.Active() {
		return
	}
	stop := t.stops[t.at]
	width := min(max(area.W*0.27, 250*ui.Scale), 340*ui.Scale)
	rows := append([]canvas.Row{{Text: stop.Title, Font: ui.Bold(16), Shade: canvas.Accent}}, ui.Paragraph(stop.Text, ui.Regular(13.5), canvas.Ink, width-20*ui.Scale)...)
	card := canvas.Rect{X: 10 * ui.Scale, Y: area.Y + 10*ui.Scale, W: math.Round(width), H: ui.CardSize(rows).H + 36*ui.Scale}
	ui.Box(card, 7*ui.Scale, canvas.Solid.Color())
	ui.Card(card, rows, 1)
	ui.Cover(card)
	t.height = card.H + 8*ui.Scale
	corner := canvas.Point{X: card.X + card.W - 8*ui.Scale, Y: card.Y + card.H - 34*ui.Scale}
	ui.Text(canvas.Point{X: card.X + 10*ui.Scale, Y: corner.Y + 5*ui.Scale}, fmt.Sprintf("%d/%d", t.at+1, len(t.stops)), ui.Regular(12), canvas.Muted.Color())
	if t.at+1 < len(t.stops) {
		corner = ui.TextButton(corner, "Next", canvas.Accent, func() { t.Step(1) })
	}
	if t.at > 0 {
		corner = ui.TextButton(corner, "Back", canvas.Ink, func() { t.Step(-1) })
	}
	ui.TextButton(corner, "Leave", canvas.Muted, t.Leave)
}
