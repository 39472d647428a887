package panel

import (
	"math"
	"time"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// Player takes the orbit of the pin in hand from step to step. The overlay of steps draws each.
// Opening and closing it are steps of the history, and playing is not.
type Player struct {
	Navigator *navigate.Navigator
	// Pin pins a point, if none is, and calls then.
	Pin func(then func())

	playing bool
	step    int       // the last that it showed
	began   time.Time // when it began to draw that
	left    float64   // the share of it that is still to be drawn
}

// noStep is the last that a player has shown when it has just opened.
const noStep = -1

// stepTime is long for the first steps, which are there to be read, and short once they show a pattern.
func stepTime(step int) time.Duration {
	const first, least, quickening = 2200, 300, 0.8 // milliseconds, and a factor for each step
	if step == 0 {
		return 2 * least * time.Millisecond
	}
	return time.Duration(max(least, first*math.Pow(quickening, float64(step-1)))) * time.Millisecond
}

func (p *Player) isOpen() bool {
	return p.Navigator.At().Overlays.Has(place.Steps) && p.Navigator.At().Pin() != nil
}

// StepLeft returns the share of the present step that is still to be drawn.
func (p *Player) StepLeft() float64 { return p.left }

// Close shows the whole orbit again, and reports whether the player was open.
func (p *Player) Close() bool {
	wasOpen := p.isOpen()
	if wasOpen {
		p.Navigator.ChangeOverlays(func(l *place.Location) { *l = l.Switched(place.Steps, false) })
	}
	return wasOpen
}

// Toggle starts, pauses or resumes.
func (p *Player) Toggle() {
	if p.isOpen() {
		p.playing = !p.playing
		return
	}
	p.open(true)
}

func (p *Player) open(playing bool) {
	p.Pin(func() {
		p.Navigator.ChangeOverlays(func(l *place.Location) { *l = l.Switched(place.Steps, true) })
		p.goTo(0)
		p.playing, p.step = playing, noStep
	})
}

// Move pauses, and goes some steps on or back.
func (p *Player) Move(by int) {
	if !p.isOpen() {
		p.open(false)
		return
	}
	p.playing = false
	p.goTo(p.Navigator.At().Step + by)
}

func (p *Player) goTo(step int) {
	p.Navigator.Amend(func(l *place.Location) { l.Step = min(max(step, 0), place.MaxStep) })
}

// Update plays on, and reports whether that changed anything.
func (p *Player) Update(orbit *explain.Orbit, now time.Time) bool {
	if !p.isOpen() || orbit == nil {
		p.playing, p.left = p.playing && p.isOpen(), 0
		return false
	}
	p.advance(orbit, now)
	return p.animate(p.Navigator.At().Step, now)
}

// advance goes to the next step when it is due. A new step stops at the orbit's end. An old one may lie past that,
// so that it shows again when a dragged pin no longer escapes so soon.
func (p *Player) advance(orbit *explain.Orbit, now time.Time) {
	step := p.Navigator.At().Step
	if p.playing && step == p.step && now.Sub(p.began) >= stepTime(step) {
		step++
	}
	if isNew := step != p.step; isNew && step > orbit.Steps() && !orbit.Working {
		step, p.playing = orbit.Steps(), false
	}
	p.goTo(step)
}

// animate draws more of a step, and reports whether that shows. Only one that follows the last is drawn bit by bit.
func (p *Player) animate(step int, now time.Time) bool {
	const drawingShare = 0.7 // of a step's time
	isNew, leftBefore := step != p.step, p.left
	if isNew {
		p.began, p.left = now, 0
		if step == p.step+1 {
			p.left = 1
		}
		p.step = step
	}
	if p.left > 0 {
		p.left = max(0, 1-now.Sub(p.began).Seconds()/(drawingShare*stepTime(step).Seconds()))
	}
	return isNew || p.left != leftBefore
}

// Playing reports whether it needs every tick.
func (p *Player) Playing() bool { return p.playing || p.left > 0 }

// Draw adds its buttons to the foot of its card, if that was drawn.
func (p *Player) Draw(ui *widget.UI, foot canvas.Rect) {
	if foot.W == 0 {
		return
	}
	play := widget.Button{Label: "Play", Run: p.Toggle, Shade: canvas.Accent}
	if p.playing {
		play.Label = "Pause"
	}
	ui.Buttons(foot,
		widget.Button{Label: "Back", Run: func() { p.Move(-1) }},
		play,
		widget.Button{Label: "Step", Run: func() { p.Move(1) }},
		widget.Button{Label: "Close", Run: func() { p.Close() }, Shade: canvas.Muted},
	)
}
