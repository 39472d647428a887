package app

import (
	"cmp"
	"slices"
	"time"

	"cardioid/game/internal/action"
	"cardioid/game/internal/navigate"
	"cardioid/internal/place"
)

// This file decides which part gets each key.

// runPause is the longest that a run of moves may pause, and still be one step of the history.
const runPause = 600 * time.Millisecond

// begin starts a gesture; see undo.History.Begin. All that happens while a button is down is one.
func (a *App) begin(name string, within time.Duration) {
	if !a.pointer.Down() {
		a.history.Begin(name, within, a.in.Now)
	}
}

func (a *App) handleKeys() {
	if !a.in.HasKeys() {
		return
	}
	a.dirty = true
	if a.modal.IsOpen() {
		a.modal.HandleKeys(a.in, a.actions)
		return
	}
	typing, inPanel := a.side.Form.Typing(), a.side.Form.HasKeyboard()
	if slices.Contains(a.in.Keys, "Left") || slices.Contains(a.in.Keys, "Right") {
		a.begin("arrows on "+a.side.Form.Focused(), runPause) // they slide a control as a drag does
	}
	for _, key := range a.side.Form.HandleKeys(a.in) {
		switch x, ok := a.actions.For(key); {
		case key == "Esc" && inPanel:
			a.side.Close()
		case ok && !a.modal.IsOpen():
			a.beginKey(x)
			x.Press(key)
		}
	}
	for _, key := range a.in.Repeats {
		if x, ok := a.actions.For(key); ok && x.Repeats && !typing {
			a.begin(cmp.Or(x.RunsWith, x.Name), time.Minute)
			x.Press(key)
		}
	}
}

func (a *App) beginKey(x action.Action) {
	if x.RunsWith != "" {
		a.begin(x.RunsWith, runPause)
	} else {
		a.begin(x.Name, 0)
	}
}

// undo takes back the last change of any kind.
func (a *App) undo() {
	a.cancelDrag()
	a.notices.Clear()
	if !a.history.Undo() {
		a.notices.Say("There is nothing to undo.")
	}
}

// redo goes forward a place if nothing has been undone, so that its keys also undo Back.
func (a *App) redo() {
	if !a.history.Redo() {
		a.navigator.Forward()
	}
}

// steer dives by the held key or button, or else by the autopilot.
func (a *App) steer() {
	const mostStretch = 2
	byKey := a.in.Diving && !a.modal.IsOpen() && !a.side.Form.Typing()
	wasDiving, inUse := a.diving(), a.paneInUse()
	a.begin("dive", runPause)
	for _, p := range a.panes() {
		toward := p.navigator.Bounds().Center()
		if a.pointer.Diving() || a.pointsAt(onPicture, onJulia) {
			toward = a.pictureOf(p).Local(a.in.Cursor)
		}
		switch {
		case byKey && p == inUse || a.pointer.Diving() && p.navigator == a.pointer.Navigator():
			a.autopilot.Stop()
			speed := navigate.DiveSpeed
			if a.in.Shift {
				speed = -speed
			}
			p.diver.Dive(speed, toward)
		case a.autopilot.On() && p == &a.pane:
			a.autopilot.Steer(&a.diver, a.framed(), a.display.Stretch() < mostStretch)
		default:
			p.diver.Dive(0, toward)
		}
	}
	a.redrawIf(wasDiving || a.diving())
}

func (a *App) diving() bool {
	return slices.ContainsFunc(a.panes(), func(p *pane) bool { return p.diver.Diving() })
}

// escape undoes the most recent thing that is still going on.
func (a *App) escape() {
	at := a.navigator.At()
	spareTask := a.sideWidth() > 0 && a.tasks.NewestSaves() // whoever has begun an export means to fold the panel
	switch {
	case a.pointer.CancelBox():
	case a.picking != nil:
		a.stopPicking()
	case a.autopilot.On():
		a.autopilot.Stop()
	case !spareTask && a.tasks.CancelNewest():
	case a.player.Close():
	case a.traveler.Traveling():
		a.traveler.TogglePause()
	case a.guide.Playing():
		a.guide.Pause()
	case a.guide.Active():
		a.guide.Leave()
	case a.navigator.Flying():
		a.navigator.Land()
	case a.cycler.On():
		a.cycler.Toggle()
	case !at.Departing().Equal(at):
		a.letGo()
	case a.sideWidth() > 0:
		a.side.Close()
	case at.Split():
		a.switchOff(place.SideBySide)
	case at.Overlays.Has(place.Table):
		a.switchOff(place.Table)
	case at.Pinned():
		a.pins.Clear()
	default:
		a.bare = false
		a.notices.Clear()
	}
}
