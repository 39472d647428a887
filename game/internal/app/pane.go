package app

import (
	"time"

	"cardioid/game/internal/display"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/overlays"
	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
)

// pane is one picture of the window, with a camera and overlays of its own. The second is the Julia half.
type pane struct {
	navigator *navigate.Navigator
	diver     navigate.Diver
	display   *display.Display
	overlays  *overlays.Live
}

// framed returns the pane's place at the size that is computed, with the limit in force.
func (p *pane) framed() place.Location { return p.display.WithLimit(p.navigator.Frame()) }

// haste is what is going on in the window that changes which picture is worth making.
type haste struct {
	cycling  bool // the colors
	dragging bool // something that lies on the picture
}

// ask tells the display what to draw, and reports whether that is new. Detail comes first at the cursor, if that is given.
func (p *pane) ask(cursor *canvas.Point, h haste, now time.Time) bool {
	n := p.navigator
	want := stream.Request{Location: n.At(), Focus: n.Focus, Passing: n.Flying(), Cycling: h.cycling}
	switch {
	case n.Flying():
		want.Location, want.Focus = n.Ahead(p.display.Lead()), n.Bounds().Center()
	case p.diver.Diving():
		want.View, want.Passing = p.diver.Ahead(p.display.Lead()), true
	case h.dragging && want.Figure != nil:
		want.Figure, want.Passing = new(want.Figure.Sparse()), true
	case cursor != nil && !n.Moving():
		want.Focus = *cursor
	}
	want.Location = n.Framed(want.Location)
	want.Focus.X += float64(n.Covered()) / 2
	return p.display.Ask(want, now)
}

// motion returns how its view is moving, or may be about to while a button is down.
func (p *pane) motion(buttonDown bool) overlays.Motion {
	switch {
	case p.navigator.Flying():
		return overlays.Flying
	case p.navigator.Moving() || buttonDown || p.diver.Diving():
		return overlays.Moving
	}
	return overlays.Resting
}

// atRest reports whether it shows its place, finished.
func (p *pane) atRest() bool {
	return p.display.Shows(p.framed()) && p.display.Status().Stage >= stream.Done && !p.navigator.Moving()
}
