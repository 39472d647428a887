package panel

import (
	"fmt"
	"strings"
	"time"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/render"
)

// Player shows a pinned orbit step by step, with each z_n written out.
type Player struct {
	Navigator *navigate.Navigator
	// Pin pins a point, if none is, and calls then.
	Pin func(then func())

	pin     *render.Point // that it is playing; nil when closed
	step    int
	playing bool
	due     time.Time
}

const stepTime = 600 * time.Millisecond

// Step returns how far the orbit is shown, or nil for all of it.
func (p *Player) Step() *int {
	if p.pin == nil {
		return nil
	}
	return &p.step
}

// Close shows the whole orbit again, and reports whether the player was open.
func (p *Player) Close() bool {
	wasOpen := p.pin != nil
	p.pin = nil
	return wasOpen
}

// Toggle starts, pauses or resumes.
func (p *Player) Toggle() {
	if p.pin != nil {
		p.playing = !p.playing
		return
	}
	p.open(true)
}

func (p *Player) open(playing bool) {
	p.Pin(func() {
		p.Navigator.Change(func(l *place.Location) { l.Overlays = l.Overlays.With(place.Orbit, true) })
		p.pin, p.step, p.playing, p.due = p.Navigator.At().Pin, 0, playing, time.Time{}
	})
}

// Move pauses, and goes some steps on or back.
func (p *Player) Move(by int) {
	if p.pin == nil {
		p.open(false)
		return
	}
	p.playing, p.step = false, max(0, p.step+by)
}

// Update plays on, and reports whether that changed anything.
func (p *Player) Update(orbit *explain.Orbit, now time.Time) bool {
	if l := p.Navigator.At(); p.pin != l.Pin || !l.Overlays.Has(place.Orbit) {
		return p.Close()
	}
	if p.pin == nil || orbit == nil || orbit.Working {
		return false
	}
	before := p.step
	if p.playing && !now.Before(p.due) {
		if !p.due.IsZero() {
			p.step++
		}
		p.due = now.Add(stepTime)
	}
	p.playing = p.playing && p.step <= orbit.Steps()
	p.step = min(p.step, orbit.Steps())
	return p.step != before
}

// Playing reports whether it needs every tick.
func (p *Player) Playing() bool { return p.pin != nil && p.playing }

// Draw draws its card in the top right corner of an area.
func (p *Player) Draw(ui *widget.UI, orbit *explain.Orbit, area canvas.Rect) {
	const shown, width = 6, 270
	if p.pin == nil || orbit == nil {
		return
	}
	rows := []canvas.Row{{Text: "Each z gives the next", Font: ui.Bold(14), Shade: canvas.Accent}}
	last := min(p.step, orbit.Steps())
	for n := max(0, last-shown+1); n <= last; n++ {
		rows = append(rows, canvas.Row{Text: fmt.Sprintf("z%d = %s", n, termText(orbit.Term(n))), Font: ui.Regular(13), Shade: canvas.Muted})
	}
	rows[len(rows)-1].Shade = canvas.Ink
	if orbit.Fate.Kind == dynamics.Escapes && int64(last) == orbit.Fate.Escape {
		rows[0].Text = "|z| is past 2: it escapes"
	}
	card := canvas.Rect{X: area.X + area.W - (width+8)*ui.Scale, Y: area.Y + 6*ui.Scale, W: width * ui.Scale, H: (shown*17 + 68) * ui.Scale}
	ui.Box(card, 7*ui.Scale, canvas.Solid.Color())
	ui.Card(card, rows, 1)
	ui.Cover(card)
	play := widget.Button{Label: "Play", Run: p.Toggle, Shade: canvas.Accent}
	if p.playing {
		play.Label = "Pause"
	}
	row := card.Inset(8 * ui.Scale)
	row.Y += row.H - widget.ButtonHeight*ui.Scale
	row.H = widget.ButtonHeight * ui.Scale
	ui.Buttons(row,
		widget.Button{Label: "Back", Run: func() { p.Move(-1) }},
		play,
		widget.Button{Label: "Step", Run: func() { p.Move(1) }},
		widget.Button{Label: "Close", Run: func() { p.Close() }, Shade: canvas.Muted},
	)
}

// termText gives six places, or for a tiny z four digits.
func termText(z render.Offset) string {
	p := render.Point{}.Plus(z)
	if z.M == 0 || z.Log2() > -14 {
		return p.Short(6)
	}
	return strings.ReplaceAll(p.Re.Significant(4).String()+" + "+p.Im.Significant(4).String()+"i", "+ -", "− ")
}
