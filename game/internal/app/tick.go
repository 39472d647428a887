package app

import (
	"errors"
	"time"

	"cardioid/game/internal/input"
	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/palette"
	"cardioid/render"
)

// Output is what the window must do after a tick.
type Output struct {
	Patches          []stream.Patch
	Dropped          []*stream.Layer // whose textures are no longer needed
	Scene            *Scene          // nil if nothing has changed
	ToggleFullScreen bool
	Awake            bool // something will change with time alone
	Quit             bool
}

// Update advances the explorer by one tick.
func (a *App) Update(in input.Input) Output {
	before := a.in
	if before.Now.IsZero() {
		before.Cursor = in.Cursor
		a.opened = in.Now
	}
	a.fitPicture(in, before)
	in.Scale *= a.size.Factor()
	a.in, a.out = in, Output{}
	a.navigator.SetClock(in.Now)
	a.redrawIf(in.Size != before.Size || in.Scale != before.Scale || in.Composing != before.Composing)
	a.begin("", 0) // for any change that has no gesture of its own: a job's result, or a field's text
	a.redrawIf(a.runner.Deliver())
	if in.Dropped != "" {
		a.opener.Open(in.Dropped)
	}
	a.handleKeys()
	if a.side.Form.Typing() { // by a key, or by a paste that has just arrived
		a.begin("typing in "+a.side.Form.Focused(), time.Minute)
		a.side.Form.ApplyLive()
	}
	a.followPlace() // a key may have opened the panel or the Julia half,
	a.handlePointer(before)
	a.followPlace() // and so may a click,
	for _, p := range a.panes() {
		a.redrawIf(p.navigator.Advance())
	}
	a.begin("stop", 0)
	a.playJourney()
	a.steer()
	a.cycle()
	a.redrawIf(a.traveler.Update(in.Now))
	a.followPlace() // or a journey
	a.updateDisplays()
	if a.dirty {
		a.updateOverlays()
	}
	a.redrawIf(a.player.Update(a.overlays.Orbit(a.navigator.At()), in.Now))
	a.lastPlace.SaveSoon(a.toResume(), in.Now)
	if a.dirty || a.messages.Changing(in.Now) {
		a.dirty = false
		a.out.Scene = a.compose()
	}
	playing := a.cycler.On() || a.guide.Playing() || a.player.Playing() || a.traveler.Traveling()
	moving := a.autopilot.On() || a.diving() || a.pointer.Down()
	a.out.Awake = a.dirty || playing || moving
	return a.out
}

func (a *App) redrawIf(changed bool) { a.dirty = a.dirty || changed }

func (a *App) updateDisplays() {
	haste := haste{cycling: a.cycler.On() && a.half == nil, dragging: a.clicks.dropped != nil}
	for _, p := range a.panes() {
		news := p.display.Poll()
		a.out.Patches = append(a.out.Patches, news.Patches...)
		a.notices.Complain(news.Failure)
		if errors.Is(news.Failure, render.ErrTooDeep) {
			a.autopilot.Stop()
			p.navigator.Retreat(p.display.LastDrawn())
		}
		var cursor *canvas.Point
		if a.pointsAt(onPicture, onJulia) && p == a.paneInUse() {
			cursor = new(a.pictureOf(p).Local(a.in.Cursor))
		}
		a.redrawIf(p.ask(cursor, haste, a.in.Now) || news.Changed)
	}
	empty := a.display.Status().Empty
	if !a.display.Shows(a.framed()) {
		empty = scout.NotEmpty
	}
	a.previews.Follow(a.framed(), a.display.Finished(a.framed()) != nil)
	a.compass.Update(a.framed(), empty)
}

// cycle runs the colors while the picture is finished. The screen does that, except for a coloring that indexes the
// gradient itself, a figure, or two halves.
func (a *App) cycle() {
	at := a.framed()
	if !a.cycler.On() || !a.display.Shows(at) || a.navigator.Moving() || a.display.Status().Picture == nil {
		a.cycler.Settle()
		return
	}
	if at.Style.Coloring == palette.Indexed || !at.Has(place.Counted) || at.Split() {
		a.cycler.Advance(a.in.Now)
		a.cycler.Settle()
	} else if a.display.Status().Cycle != nil {
		a.cycler.Advance(a.in.Now)
		a.dirty = true
	}
}

func (a *App) updateOverlays() {
	l := a.framed()
	a.overlays.Facts = a.display.Facts()
	if !l.Overlays.Has(place.Inset) || l.Has(place.Constant) != a.lensOnPlane {
		a.overlays.Lens = explain.Lens{}
	}
	a.lensOnPlane = l.Has(place.Constant)
	q := explain.Question{Location: l, Hover: a.hoveredPoint(), Lens: a.overlays.Lens, Screen: l.View, Scale: a.in.Scale}
	a.overlays.Update(q, a.motion(a.pointer.Down()))
	if a.half != nil {
		a.updateHalfOverlays()
	}
}
