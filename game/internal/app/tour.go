package app

import (
	"cmp"
	"fmt"
	"math"

	"cardioid/assets"
	"cardioid/internal/canvas"
	"cardioid/internal/location"
	"cardioid/internal/textfile"
	"cardioid/render"
)

type tour struct {
	active bool
	stops  []stop
	at     int
}

type stop struct {
	Title, Text  string
	Re, Im, Zoom string
	Julia, Pin   []string
	Overlays     []string
	Find         bool
}

func loadTour() []stop {
	var file struct{ Stop []stop }
	if err := textfile.TOML(string(assets.Read("tour.toml")), &file); err != nil {
		panic(err) // the tour is compiled in
	}
	return file.Stop
}

// location returns the stop's place, in the colors of another.
func (s stop) location(l location.Location) (location.Location, error) {
	var errs [5]error
	l.View, l.Figure, l.Pin, l.Automatic = render.View{Width: l.View.Width, Height: l.View.Height}, nil, nil, true
	l.View.Center, errs[0] = render.ParsePoint(s.Re, s.Im)
	l.View.Zoom, errs[1] = render.ParseZoom(s.Zoom)
	l.Overlays, errs[2] = location.ParseOverlays(append(s.Overlays, "orbit"))
	if l.View.Julia = s.Julia != nil; l.View.Julia {
		l.View.C, errs[3] = render.ParsePoint(s.Julia[0], s.Julia[1])
	}
	if s.Pin != nil {
		l.Pin = new(render.Point)
		*l.Pin, errs[4] = render.ParsePoint(s.Pin[0], s.Pin[1])
	}
	return l, cmp.Or(errs[:]...)
}

func (a *App) toggleTour() {
	if a.tour.active {
		a.tour.active = false
		return
	}
	a.tour = tour{active: true, stops: loadTour()}
	a.stepTour(0)
}

func (a *App) stepTour(by int) {
	t := &a.tour
	if !t.active {
		a.toggleTour()
		return
	}
	if t.at+by < 0 || t.at+by == len(t.stops) {
		t.active = by < 0
		return
	}
	t.at += by
	l, err := t.stops[t.at].location(a.at)
	if err != nil {
		a.complain(err)
		return
	}
	a.cancelChore(a.finding)
	a.notice = notice{}
	if a.travel(l); t.stops[t.at].Find {
		a.find([]render.View{l.View})
	}
}

func (a *App) drawTour(s *canvas.Sheet) {
	if !a.tour.active {
		return
	}
	stop, area := a.tour.stops[a.tour.at], a.area()
	width := min(max(area.W*0.27, 250*s.Scale), 340*s.Scale)
	rows := append([]canvas.Row{{Text: stop.Title, Font: s.Bold(16), Shade: canvas.Accent}}, s.Paragraph(stop.Text, s.Regular(13.5), canvas.Ink, width-20*s.Scale)...)
	card := canvas.Rect{X: 10 * s.Scale, Y: area.Y + 10*s.Scale, W: math.Round(width), H: s.CardSize(rows).H + 36*s.Scale}
	s.Box(card, 7*s.Scale, canvas.Solid.Color())
	s.Card(card, rows, 1)
	a.hotspots = append(a.hotspots, hotspot{Rect: card})
	corner := canvas.Point{X: card.X + card.W - 8*s.Scale, Y: card.Y + card.H - 34*s.Scale}
	s.Text(canvas.Point{X: card.X + 10*s.Scale, Y: corner.Y + 5*s.Scale}, fmt.Sprintf("%d/%d", a.tour.at+1, len(a.tour.stops)), s.Regular(12), canvas.Muted.Color())
	if a.tour.at+1 < len(a.tour.stops) {
		corner = a.textButton(s, corner, "Next", canvas.Accent, func() { a.stepTour(1) })
	}
	if a.tour.at > 0 {
		corner = a.textButton(s, corner, "Back", canvas.Ink, func() { a.stepTour(-1) })
	}
	a.textButton(s, corner, "Leave", canvas.Muted, a.toggleTour)
}
