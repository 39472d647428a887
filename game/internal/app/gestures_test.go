package app

import (
	"image"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
)

func (d *driver) hold(at canvas.Point) {
	d.input.Pressed[input.Left], d.input.Held[input.Left] = true, true
	d.hover(at)
}

func (d *driver) letGo(at canvas.Point) {
	d.input.Held[input.Left] = false
	d.hover(at)
}

func (d *driver) turn(notches float64, at canvas.Point) {
	d.input.Wheel = notches
	d.hover(at)
}

func (d *driver) shows(part string) bool {
	return len(d.texts(func(text string) bool { return strings.Contains(text, part) })) > 0
}

func TestHesitatingStillDrawsABoxAndShowsThatADiveIsComing(t *testing.T) {
	d := drive(t, 400, 300)
	d.hold(pt(150, 100))
	if d.tickAfter(200 * time.Millisecond); d.shows("Hold to dive") {
		t.Error("a mere click is told of a dive")
	}
	if d.tickAfter(800 * time.Millisecond); !d.shows("Hold to dive") || d.diver.Diving() {
		t.Errorf("after a second it dives: %v, or gives no sign", d.diver.Diving())
	}
	d.letGo(pt(250, 200))
	d.expectAt(-0.7, 4.2)
}

func TestAShakyClickPinsAndABoxTakenBackDoesNothing(t *testing.T) {
	for wander, pins := range map[float64]bool{6: true, 14: true, 60: false} {
		d := drive(t, 400, 300)
		d.hold(pt(150, 100))
		d.hover(pt(150+wander, 100))
		d.letGo(pt(155, 96))
		d.expectAt(-0.7, 1.4)
		if pin := d.at().Pin(); (pin != nil) != pins || pins && d.positionOf(*pin).Distance(pt(150, 100)) > 0.01 {
			t.Errorf("after wandering %g pixels the pin is %v", wander, pin)
		}
	}
}

func TestADoubleClickZoomsAndLeavesAllElse(t *testing.T) {
	for name, keys := range map[string][]string{"the set": nil, "a pin": {"Enter"}, "a figure": {"G", "Enter"}} {
		d := drive(t, 400, 300)
		d.press(keys...)
		before := d.at()
		d.click(pt(340, 250))
		d.drag(input.Left, pt(343, 248), pt(343, 248))
		want := before
		want.View = before.View.Zoomed(1, 340, 250)
		if !d.at().Equal(want) {
			t.Errorf("on %s it leads to zoom %s, with the pin %v", name, d.at().View.Zoom, d.at().Pin())
		}
		if d.press("Ctrl+Z"); !d.at().Equal(before) {
			t.Errorf("on %s it is not one step", name)
		}
	}
}

func TestADoubleClickOnAMenuDoesNotFallThrough(t *testing.T) {
	d := drive(t, 1280, 720)
	d.press("G")
	at := d.expectText("Tricorn")
	d.click(at)
	chosen := d.at()
	d.drag(input.Left, at, at)
	if chosen.View.Formula.Plain() || !d.at().Equal(chosen) {
		t.Errorf("it shows %s at zoom %s, with the pin %v", d.at().View.Formula, d.at().View.Zoom, d.at().Pin())
	}
}

func TestTheCursorSnapsToTheRealAxis(t *testing.T) {
	d := drive(t, 800, 501)
	for _, turn := range []string{"", "R"} {
		d.press(turn)
		d.rest()
		near := d.spot(-1.54).Plus(0, 3)
		d.hover(near)
		d.expectText("on the real axis")
		if d.rest(); d.shows("escapes") {
			t.Errorf("turned by %g°, a point of the needle escapes", d.at().View.Rotation)
		}
		d.input.Shift = true
		d.hover(near.Plus(1, 0))
		if d.rest(); d.shows("on the real axis") || !d.shows("escapes") {
			t.Error("it snaps with Shift held")
		}
		d.input.Shift = false
	}
}

func TestTheDiagramAnswersForTheAxis(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("B")
	d.rest()
	under := func(c complex128) canvas.Point { return pt(d.spot(c).X, 420) }
	d.hover(under(-1))
	d.expectText("period 2")

	axis := d.spot(-1)
	if d.press("+", "Home"); d.spot(-1).Distance(axis) > 1e-6 {
		t.Error("Home puts the set under the diagram")
	}
	d.turn(2, under(-1))
	if d.rest(); d.spot(-1).Distance(axis) > 1e-6 {
		t.Errorf("the wheel took −1 from %v to %v", axis, d.spot(-1))
	}
	d.drag(input.Right, under(-1), under(-1).Plus(40, -30))
	if d.rest(); d.spot(-1).Distance(axis.Plus(40, 0)) > 1e-6 {
		t.Errorf("a pan took it to %v", d.spot(-1))
	}
	d.drag(input.Left, under(-1.5), under(-1.2).Plus(0, 20))
	d.rest()
	if left, right := d.spot(-1.5), d.spot(-1.2); math.Abs(left.X) > 1e-3 || math.Abs(right.X-800) > 1e-3 || left.Y < 50 || left.Y > 300 {
		t.Errorf("a drag puts its ends at %v and %v", left, right)
	}
	d.click(under(-1.3))
	if pin := d.at().Pin(); pin == nil || imag(pin.Float()) != 0 || cmplx.Abs(pin.Float()+1.3) > 1e-9 {
		t.Errorf("a click pins %v", pin)
	}
}

func TestInsetsAndCardsTakeTheirOwnInput(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("I", "M")
	d.rest()
	before := d.at()
	for _, at := range []canvas.Point{d.insetRect().Center(), d.expectText("period"), d.expectText("Help")} {
		d.turn(4, at)
		d.drag(input.Right, at, at.Plus(-30, 30))
		d.hover(at)
		if d.rest(); !d.at().Equal(before) || d.shows("escapes") {
			t.Errorf("the picture answers at %v", at)
		}
	}
	if d.overlays.Lens == (explain.Lens{}) {
		t.Error("the wheel does not zoom the inset")
	}

	d.press("J")
	d.rest()
	at := d.insetRect().Center().Plus(-30, -20)
	d.click(at)
	c := d.at().View.C.Float()
	d.turn(8, at)
	d.click(at.Plus(10, 0))
	const pixel = 4 / 1.4 / 198 / 16 // of the inset, four doublings in
	if moved := d.at().View.C.Float() - c; cmplx.Abs(moved-10*pixel) > 1e-5 {
		t.Errorf("ten pixels of the magnified inset move c by %v", moved)
	}
}

func TestHoveringWorksAtAPinnedStopAndTheTourResumes(t *testing.T) {
	d := drive(t, 1280, 720)
	d.press("T", "PageDown")
	d.rest()
	next := d.expectText("Next")
	d.hover(d.spot(-1 + 0.1i))
	d.expectText("period 2")
	d.expectText("period 1")
	for range 3 {
		d.click(next)
	}
	d.expectText("5/6")
	d.press("Esc", "Home", "T")
	d.expectText("5/6")
}

func TestTheMultiplierIsOneClickFurtherIn(t *testing.T) {
	d := drive(t, 800, 500)
	d.click(d.spot(0.1i))
	if d.rest(); d.shows("multiplier") {
		t.Error("a newcomer is given the multiplier")
	}
	card := d.overlays.Draw(d.ui.Sheet, d.at(), d.area()).Readout
	arrow := pt(card.X+card.W-12, card.Y+14)
	d.click(arrow)
	d.expectText("multiplier 0.197 at 96°") // 1 − √(1 − 4c)
	if d.click(arrow); d.shows("multiplier 0") {
		t.Error("the arrow has moved from under the pointer")
	}
}

func TestNoCardCoversWhatItDescribes(t *testing.T) {
	d := drive(t, 800, 500)
	d.hover(d.spot(-1.76))
	d.press("F")
	d.rest()
	minibrot := canvas.Rect{X: 250, Y: 100, W: 300, H: 300}
	d.hover(minibrot.Center().Plus(5, 9))
	if at := d.expectText("period 3"); minibrot.Contains(at) {
		t.Errorf("the readout is at %v", at)
	}

	d.press("Home", "M", "X")
	d.rest()
	cards := d.overlays.Draw(d.ui.Sheet, d.at(), d.area()).Cards
	for _, tick := range []string{"1.0i", "0.5i"} {
		if at := d.expectText(tick); len(cards) == 0 || slices.ContainsFunc(cards, func(r canvas.Rect) bool { return r.Contains(at) }) {
			t.Errorf("%s at %v is under one of %v", tick, at, cards)
		}
	}
}

func TestDraggingTheWindowsEdgeKeepsThePixelsAndFillingTheMonitorKeepsTheFrame(t *testing.T) {
	d := drive(t, 200, 120)
	d.goTo("0 1 1e30")
	start := d.at().View
	resize := func(width, height int) {
		d.input.Size = image.Pt(width, height)
		d.tickAfter(time.Second)
	}
	for _, size := range []image.Point{{231, 151}, {170, 99}, {200, 140}} {
		resize(size.X, size.Y)
		v := d.at().View
		x, y := v.Locate(start.At(0, 0))
		if want := pt(float64((v.Width-200)/2), float64((v.Height-120)/2)); want.Distance(pt(x, y)) > 1e-7 || v.Height < size.Y {
			t.Errorf("at %v the old corner is at %g, %g", size, x, y)
		}
	}
	if resize(200, 120); !d.at().View.Equal(start) {
		t.Errorf("back at its size, the zoom is %s", d.at().View.Zoom)
	}
	d.input.Monitor = image.Pt(320, 200)
	d.tick()
	if resize(320, 200); d.at().View.Zoom != start.Zoom {
		t.Errorf("filling the monitor, the zoom is %s", d.at().View.Zoom)
	}
}
