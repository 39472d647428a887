//go:build linux

package e2e

import (
	"fmt"
	"image"
	"math/cmplx"
	"strings"
	"testing"

	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/render"
)

// gesture is what a hand does, and where that should lead from a first place.
type gesture struct {
	name  string
	steps string // commands of xdotool, with commas between
	want  func(from place.Location) place.Location
}

// brought returns the place with the point at a position moved to another, and magnified.
func brought(l place.Location, from, to image.Point, doublings float64) place.Location {
	v := l.View
	v.Center = v.At(float64(from.X), float64(from.Y))
	v.Zoom = v.Zoom.Scaled(doublings)
	l.View = v.Panned(float64(v.Width/2-to.X), float64(v.Height/2-to.Y))
	return l
}

func moved(from, to image.Point, doublings float64) func(place.Location) place.Location {
	return func(l place.Location) place.Location { return brought(l, from, to, doublings) }
}

func pinned(at image.Point) func(place.Location) place.Location {
	return func(l place.Location) place.Location {
		l.Pins = place.LonePin(l.View.At(float64(at.X), float64(at.Y)))
		return l
	}
}

func gestures() []gesture {
	a, b, middle := image.Pt(150, 60), image.Pt(200, 135), image.Pt(200, 150)
	return []gesture{
		{"box", "mousemove 125 60, mousedown 1, mousemove 150 80, mousemove 225 120, mouseup 1", moved(image.Pt(175, 90), middle, 2)},
		{"pan", "mousemove 150 60, mousedown 3, mousemove 180 90, mousemove 200 135, mouseup 3", moved(a, b, 0)},
		{"click", "mousemove 150 60, mousedown 1, mouseup 1", pinned(a)},
		{"shaky click", "mousemove 200 135, mousedown 1, mousemove 210 131, mousemove 204 138, mouseup 1", pinned(b)},
		{"right click", "mousemove 150 60, mousedown 3, mouseup 3", moved(a, a, -1)},
		{"double click", "mousemove 250 90 click 1 mousemove 252 91 click 1", moved(image.Pt(250, 90), image.Pt(250, 90), 1)},
		{"wheel", "mousemove 150 60, click 4 click 4", moved(a, a, 1)},
	}
}

func closeTo(a, b place.Location) bool {
	apart := func(p, q render.Point) float64 { return cmplx.Abs(p.Minus(q).Float()) }
	samePin := a.Pin() == nil && b.Pin() == nil || a.Pin() != nil && b.Pin() != nil && apart(*a.Pin(), *b.Pin()) < 1e-4 // it has few digits
	return samePin && a.View.Zoom.String() == b.View.Zoom.String() && apart(a.View.Center, b.View.Center) < 1e-9
}

func TestEachGestureSlowlyQuicklyAndWithinOneTick(t *testing.T) {
	d := newDesktop(t, 400, 300, "")
	start := d.placeOf(d.idle())
	for _, pace := range []struct {
		name string
		make func(steps []string)
	}{
		{"slowly", func(steps []string) { d.do(steps...) }},
		{"quickly", func(steps []string) { d.do(strings.Join(steps, " ")) }},
		{"in one tick", func(steps []string) { d.inOneTick(strings.Join(steps, " ")) }},
	} {
		for _, g := range gestures() {
			// The hand moves on at once, and a click on the status line parts this gesture from the next.
			pace.make(append(strings.Split(g.steps, ", "), "mousemove 20 290 click 1"))
			if got, want := d.placeOf(d.idle()), g.want(start); !closeTo(got, want) {
				t.Fatalf("a %s, made %s, gives\n%s\nin place of\n%s", g.name, pace.name, format.Text(got), format.Text(want))
			}
			if d.do("key ctrl+z"); !closeTo(d.placeOf(d.report()), start) {
				t.Fatalf("a %s, made %s, is not one step", g.name, pace.name)
			}
		}
	}
}

func TestAHesitantBoxAndTheDiagram(t *testing.T) {
	d := newDesktop(t, 800, 500, "")
	start := d.placeOf(d.idle())
	d.do("mousemove 300 100 mousedown 1 sleep 0.7 mousemove 400 350 mouseup 1")
	if got := d.placeOf(d.idle()); !closeTo(got, brought(start, image.Pt(350, 225), image.Pt(400, 250), 1)) {
		t.Errorf("it gives\n%s", format.Text(got))
	}
	d.do("key Home")
	d.hover(pixelOf(start.View, -1.54).Add(image.Pt(0, 2)))
	d.find("on the real axis")
	d.do("key b")
	column := pixelOf(d.placeOf(d.idle()).View, -1).X
	d.do(fmt.Sprint("mousemove ", column, 420))
	d.find("period 2")
}
