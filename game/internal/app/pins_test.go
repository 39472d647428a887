package app

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"
	"time"

	"cardioid/game/internal/input"
	"cardioid/internal/format"
	"cardioid/internal/place"
)

func (d *driver) typePins(texts ...string) {
	for _, text := range texts {
		d.press("Ctrl+Enter")
		d.enter(text)
	}
}

func (d *driver) expectPins(want ...complex128) {
	d.t.Helper()
	d.until("the snaps", func() bool { return len(d.tasks.All()) == 0 })
	all := d.at().Pins.All()
	for i := range max(len(all), len(want)) {
		if len(all) != len(want) || cmplx.Abs(all[i].Point.Float()-want[i]) > 1e-4 {
			d.t.Fatalf("the pins are not at %v:\n%s", want, format.Text(d.at()))
		}
	}
}

func TestADragFromAPinMovesItAndFromElsewhereIsABox(t *testing.T) {
	d := drive(t, 800, 500)
	view := d.at().View
	d.click(d.spot(-0.2 + 0.2i))
	d.hold(d.spot(-0.2+0.2i).Plus(5, 0))
	d.hover(d.spot(-1+0.1i).Plus(5, 0))
	d.expectText("period 2") // while the button is still down
	d.letGo(d.spot(-0.12+0.75i).Plus(5, 0))
	if d.expectPins(-0.12 + 0.75i); !d.at().View.Equal(view) || !strings.Contains(format.Text(d.at()), "version = 1") {
		t.Errorf("the drag leads to\n%s", format.Text(d.at()))
	}
	d.press("Ctrl+Z")
	d.expectPins(-0.2 + 0.2i)
	d.drag(input.Left, d.spot(-0.2+0.35i), d.spot(-0.6))
	if d.expectPins(-0.2 + 0.2i); d.at().View.Equal(view) {
		t.Error("a drag from beside the pin is no box")
	}
}

func TestPinsSnapToCentersRootsAndTheAxis(t *testing.T) {
	d := drive(t, 900, 500)
	d.press("Shift+M")
	d.click(d.spot(-0.3 + 0.2i))
	d.click(d.spot(-0.9 - 0.1i))
	d.click(d.spot(-1.5 + 0.6i))
	d.expectPins(0, -1, -1.5+0.6i)
	d.clickText("To center")
	d.drag(input.Left, d.spot(-1.5+0.6i), d.spot(-1.3))
	d.expectPins(0, -1, -1.25)
	d.expectText("root of period 4")
	d.input.Shift = true
	d.click(d.spot(-0.4 - 0.3i))
	d.input.Shift = false
	d.expectPins(0, -1, -1.25, -0.4-0.3i)
	d.press("Ctrl+I")
	d.clickText("To axis")
	d.expectPins(0, -1, -1.25, -0.4)
}

func TestNamedPinsOutlastMovesAndAreOneStepEach(t *testing.T) {
	d := drive(t, 600, 400)
	d.press("+")
	d.typePins("neck = -0.75", "-1.75")
	for _, key := range []string{"Backspace", "Home", "F", "J", "J"} {
		d.press(key)
		d.rest()
	}
	d.expectPins(-0.75, -1.75)
	d.reopen()
	d.press("Delete")
	d.expectPins(-0.75)
	d.press("Esc")
	d.expectPins()
	d.press("Ctrl+Z", "Ctrl+Z")
	if d.expectPins(-0.75, -1.75); d.at().Pins.All()[0].Name != "neck" {
		t.Errorf("the first is called %q", d.at().Pins.All()[0].Name)
	}
}

func TestTheTableCopiesWithEveryDigitAndNamesAsText(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Shift+M")
	d.typePins("=1+1 = -1", "1/2 = -0.75+0.1i", "my pin = -0.75+0.100000000000000000000000000001i")
	d.rest()
	d.clickText("Copy")
	d.expectText("Table copied")
	want := "name\treal\timaginary\tperiod\tescapes after\tgap\tratio\torbit\n" +
		"'=1+1\t-1\t0\t2\t\t\t\tperiod 2\n" +
		"'1/2\t-0.75\t0.1\t\t33\t0.269258240357\t\tescapes after 33\n" +
		"my pin\t-0.75\t0.100000000000000000000000000001\t\t33\t1e-30\t2.69258240357e29\tescapes after 33\n"
	if got := d.get(&d.clipboard); got != want {
		t.Errorf("it is\n%s", got)
	}
}

func TestPinsMeasureTheBulbsOfADeepMinibrot(t *testing.T) {
	d := drive(t, 900, 400)
	d.goTo("-2 0 1e200")
	d.finder.Near(d.at().View.Center, 1<<14)
	d.rest()
	d.press("Shift+M")
	middle, size := d.navigator.Bounds().Center(), 400/3.6 // as F frames it
	for _, c := range []float64{0.1, -0.95, -1.3} {
		d.click(middle.Plus(c*size, 0))
		d.rest()
	}
	d.expectText("3.2185")
}

func TestATripRoundABulbKeepsToItsEdgeAndIsNoStep(t *testing.T) {
	d := drive(t, 800, 500)
	d.click(d.spot(-1.1 + 0.1i))
	d.press("Ctrl+I")
	d.clickText("Round its bulb")
	d.until("it to set out", func() bool { return cmplx.Abs(d.at().Pin().Float()+1) > 0.2 })
	turned := 0.0
	for range 10 * place.UsualTripSeconds {
		before := d.at().Pin().Float() + 1
		d.tickAfter(time.Second / 10)
		now := d.at().Pin().Float() + 1
		if turned += cmplx.Phase(now / before); math.Abs(cmplx.Abs(now)-0.245) > 1e-6 {
			t.Fatalf("it is %g from the center", cmplx.Abs(now))
		}
	}
	if math.Abs(turned-2*math.Pi) > 1e-3 {
		t.Errorf("in one round trip it turns by %g", turned)
	}
	d.reopen()
	from := d.at().Pin().Float()
	d.until("it to go on", func() bool { return cmplx.Abs(d.at().Pin().Float()-from) > 0.01 })
	if d.history.CanUndo() {
		t.Error("traveling made a step")
	}
	d.press("Esc")
	paused := d.at()
	if d.wait(5); !d.at().Equal(paused) || paused.Pins.Trip == nil {
		t.Error("Esc does not pause it")
	}
}

func TestATripAlongALineComesBackAndADragEndsIt(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Ctrl+I")
	d.click(d.spot(-0.2))
	d.clickText("Along a line…")
	d.click(d.spot(-1))
	for _, want := range []complex128{-0.6, -1, -0.6} {
		for range 10 * place.UsualTripSeconds / 4 {
			d.tickAfter(time.Second / 10)
		}
		if at := d.at().Pin().Float(); cmplx.Abs(at-want) > 0.01 {
			t.Fatalf("it is at %v, not %v", at, want)
		}
	}
	d.drag(input.Left, d.spot(-0.6), d.spot(0.1i))
	if d.at().Pins.Trip != nil {
		t.Error("it travels on")
	}
}

func TestWhatAFormulaOrAFigureLacksIsNamed(t *testing.T) {
	d := drive(t, 800, 500)
	d.goTo("Formula: burning ship\nRe: -0.5\nIm: -0.2\nZoom: 1")
	d.press("Enter", "Ctrl+I")
	d.clickText("Round its bulb")
	d.until("the refusal", func() bool { return d.shows("without folds") && d.at().Pins.Trip == nil })
	d.press("G", "Enter", "Ctrl+Enter")
	if d.modal.IsOpen() || !d.shows("not for this figure") {
		t.Errorf("on a figure the notice is %q", d.notices.Text())
	}
}

func TestAKeyThatTakesADraggedPinAwayEndsTheDrag(t *testing.T) {
	d := drive(t, 800, 500)
	d.typePins("-1", "0.1i")
	d.hold(d.spot(0.1i))
	d.hover(d.spot(0.4i))
	d.press("Delete")
	d.hover(d.spot(0.6i))
	d.letGo(d.spot(0.6i))
	d.expectPins(-1)
}

func TestASnapMovesThePinInHandOfTwoAtOnePoint(t *testing.T) {
	d := drive(t, 800, 600)
	d.typePins("-1", "-1")
	d.press("Ctrl+I")
	d.clickText("To root")
	d.expectPins(-1, -0.75)
}

func TestATripGoesRoundABulbInTheMiddleOfAnother(t *testing.T) {
	d := drive(t, 800, 600)
	d.click(d.spot(-0.2))
	d.press("Ctrl+I")
	d.clickText("Along a line…")
	d.click(d.spot(0.1))
	d.wait(3)
	d.clickText("Round its bulb")
	d.until("the new trip", func() bool { return d.at().Pins.Trip != nil && d.at().Pins.Trip.To == nil })
}

func TestThePlayerGoesOnRoundARepellingCycleAndOutlastsBack(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("+")
	d.typePins("i")
	for range 10 {
		d.press(")")
	}
	d.press("Backspace")
	d.expectText("Step 9: square, then add c")
}

func TestARestingMouseYieldsToAPinThatIsTypedOrPlayed(t *testing.T) {
	d := drive(t, 600, 400)
	d.hover(pt(100, 100))
	d.press("Ctrl+Enter")
	d.enter("-0.12+0.75i")
	if d.press("J"); d.at().View.C.Float() != -0.12+0.75i {
		t.Errorf("it opened the Julia set of %v", d.at().View.C)
	}
	d.press("J")
	d.rest()
	d.hover(pt(320, 200))
	d.press("Q")
	if d.wait(120); d.hoveredPoint() != nil {
		t.Error("a point is hovered while the orbit plays")
	}
}
