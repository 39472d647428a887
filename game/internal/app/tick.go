package app

import (
	"cardioid/game/internal/input"
	"cardioid/game/internal/overlays"
	"cardioid/game/internal/stream"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/palette"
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
	a.navigator.MakeWay(a.sideWidth()) // a key may have opened the panel,
	a.handlePointer(before)
	a.navigator.MakeWay(a.sideWidth()) // and so may a click
	a.redrawIf(a.navigator.Advance())
	a.begin("stop", 0)
	a.playJourney()
	a.steer()
	a.cycle()
	a.updateDisplay()
	a.redrawIf(a.player.Update(a.overlays.Orbit(a.navigator.At()), in.Now))
	if a.dirty {
		a.updateOverlays()
	}
	a.lastPlace.SaveSoon(a.toResume(), in.Now)
	if a.dirty || a.messages.Changing(in.Now) {
		a.dirty = false
		a.out.Scene = a.compose()
	}
	playing := a.cycler.On() || a.guide.Playing() || a.player.Playing()
	moving := a.autopilot.On() || a.diver.Diving() || a.pointer.Down()
	a.out.Awake = a.dirty || playing || moving
	return a.out
}

func (a *App) redrawIf(changed bool) { a.dirty = a.dirty || changed }

func (a *App) updateDisplay() {
	news := a.display.Poll()
	a.out.Patches = news.Patches
	a.notices.Complain(news.Failure)
	a.redrawIf(news.Changed)

	n := a.navigator
	want := stream.Request{Location: n.At(), Focus: n.Focus, Passing: n.Flying(), Cycling: a.cycler.On()}
	switch {
	case n.Flying():
		want.Location, want.Focus = n.Ahead(a.display.Lead()), n.Bounds().Center()
	case a.diver.Diving():
		want.View, want.Passing = a.diver.Ahead(a.display.Lead()), true
	case a.pointsAt(onPicture) && !n.Moving():
		want.Focus = a.in.Cursor
	}
	want.Location = n.Framed(want.Location)
	want.Focus.X += float64(a.sideWidth()) / 2
	a.redrawIf(a.display.Ask(want, a.in.Now))
	empty := a.display.Status().Empty
	if !a.display.Shows(a.framed()) {
		empty = scout.NotEmpty
	}
	a.previews.Follow(a.framed(), a.display.Finished(a.framed()) != nil)
	a.compass.Update(a.framed(), empty)
}

// cycle runs the colors while the picture is finished. The screen does that, except for a coloring that indexes the gradient itself.
func (a *App) cycle() {
	at := a.framed()
	if !a.cycler.On() || !a.display.Shows(at) || a.navigator.Moving() || a.display.Status().Picture == nil {
		a.cycler.Settle()
		return
	}
	if at.Style.Coloring == palette.Indexed || !at.Has(place.Counted) {
		a.cycler.Advance(a.in.Now)
		a.cycler.Settle()
	} else if a.display.Status().Cycle != nil {
		a.cycler.Advance(a.in.Now)
		a.dirty = true
	}
}

func (a *App) updateOverlays() {
	l, motion := a.framed(), overlays.Resting
	switch {
	case a.navigator.Flying():
		motion = overlays.Flying
	case a.navigator.Moving() || a.pointer.Down() || a.diver.Diving():
		motion = overlays.Moving
	}
	a.overlays.Facts, a.overlays.Step = a.display.Facts(), a.player.Step()
	if !l.Overlays.Has(place.Inset) || l.Has(place.Constant) != a.lensOnPlane {
		a.overlays.Lens = explain.Lens{}
	}
	a.lensOnPlane = l.Has(place.Constant)
	q := explain.Question{Location: l, Lens: a.overlays.Lens, Screen: l.View, Scale: a.in.Scale}
	q.Point, q.Hover = a.explainedPoints()
	a.overlays.Update(q, motion)
}
