package app

import (
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/input"
	"cardioid/internal/format"
	"cardioid/internal/place"
)

// state is all that undo must bring back, as it would be saved.
func (d *driver) state() string {
	l := d.navigator.Frame()
	if l.Automatic {
		l.Iterations = 0
	}
	return format.Text(l) + format.JourneyText(d.journey.Journey)
}

// change makes one gesture, which may change anything. On a panel it presses or drags whatever lies at some spot.
func (d *driver) change(random *rand.Rand) {
	keys := strings.Fields("+ - Left Up R Home Backspace Shift+Backspace O L M I B X Ctrl+R Enter J P 4 C H . > [ ] A W Ctrl+N PageDown Shift+J Shift+X Delete")
	onPicture := pt(float64(20+random.IntN(160)), float64(60+random.IntN(380)))
	d.tickAfter(time.Second)
	switch choice := random.IntN(10); {
	case choice < 3:
		d.side.Form.Focus("")
		d.press(keys[random.IntN(len(keys))])
	case choice < 5:
		d.drag(input.Button(random.IntN(2)), onPicture, onPicture.Plus(float64(random.IntN(2)*30), 0))
	case choice < 6:
		d.turn(1, onPicture)
		d.turn(2, onPicture)
	default:
		d.side.Close()
		d.press([]string{"Y", "U", "U", "Ctrl+E"}[random.IntN(4)])
		d.tick()
		at := pt(float64(220+random.IntN(260)), float64(80+random.IntN(600)))
		d.hold(at)
		for range 3 {
			d.hover(at.Plus(float64(random.IntN(100)-50), 0))
		}
		d.letGo(d.input.Cursor)
		d.modal.Close()
		d.side.Form.Focus("")
		for d.tasks.CancelNewest() {
		}
		d.cycler = adjust.Cycler{Navigator: d.navigator, History: &d.history} // the clock must change nothing
	}
}

func TestUndoTakesBackEachChangeOfEveryKindAndRedoMakesItAgain(t *testing.T) {
	d, random := drive(t, 500, 720), rand.New(rand.NewPCG(*randomSeed, 23))
	d.press("N")
	states, places := []string{d.state()}, []place.Location{d.at()}
	steps := 0
	d.history.Capture = func() func() {
		steps++
		return d.capture()
	}
	for range 500 {
		steps = 0
		d.change(random)
		if steps > 1 || steps == 0 && d.state() != states[len(states)-1] {
			t.Fatalf("one gesture made %d steps, and led to\n%s", steps, d.state())
		}
		if steps == 1 {
			states, places = append(states, d.state()), append(places, d.at())
		}
	}
	for kind, differs := range map[string]func(l place.Location) bool{
		"view":     func(l place.Location) bool { return l.View.Zoom != places[0].View.Zoom },
		"coloring": func(l place.Location) bool { return l.Style.Coloring != places[0].Style.Coloring },
		"gradient": func(l place.Location) bool { return !l.Style.Gradient.Equal(places[0].Style.Gradient) },
		"formula":  func(l place.Location) bool { return !l.View.Formula.Plain() },
		"limit":    func(l place.Location) bool { return !l.Automatic },
		"overlays": func(l place.Location) bool { return l.Overlays != places[0].Overlays },
		"pin":      func(l place.Location) bool { return l.Pin() != nil },
	} {
		if !slices.ContainsFunc(places, differs) {
			t.Errorf("the %s never changed", kind)
		}
	}
	walk := func(key string, want []string) {
		for i := 1; i < len(want); i++ {
			d.press(key)
			if d.state() != want[i] {
				t.Fatalf("%s, at change %d of %d, gives\n%s\nin place of\n%s", key, i, len(want), d.state(), want[i])
			}
		}
	}
	backward := slices.Clone(states)
	slices.Reverse(backward)
	walk("Ctrl+Z", backward)
	walk("Ctrl+Y", states)
}

func TestUndoAfterALookBringsBackTheEditedGradientAndBackspaceKeepsToPlaces(t *testing.T) {
	d := drive(t, 600, 760)
	d.press("+", "U")
	d.clickText("Gradient")
	d.clickText("More")
	d.clickText("Surprise me")
	edited := d.at()
	stops, _ := d.pages.color.Gradient.Editor.Editor.Stops()
	d.clickText("Looks")
	d.clickText("Ink")
	d.press("Ctrl+Z")
	if again, _ := d.pages.color.Gradient.Editor.Editor.Stops(); !d.at().Equal(edited) || !slices.Equal(again, stops) {
		t.Errorf("undo gives\n%s", format.Text(d.at()))
	}
	d.press("Backspace")
	if d.expectAt(-0.7, 1.4); !d.at().Style.Equal(edited.Style) {
		t.Error("Backspace took the colors too")
	}
}

func TestUndoKeepsToWhatWasChanged(t *testing.T) {
	d := drive(t, 200, 120)
	d.goTo("0 1 1e5")
	d.press("P")
	d.input.Size = image.Pt(260, 200)
	d.tickAfter(time.Second)
	resized := d.at().View
	if d.press("Ctrl+Z"); !d.at().View.Equal(resized) || d.at().Style.Gradient.Name != "dusk" {
		t.Errorf("after a resize, undoing a gradient gives %s at zoom %s", d.at().Style.Gradient.Name, d.at().View.Zoom)
	}

	d.press(";")
	d.until("the colors to move", func() bool { return d.cycler.Shift() > 0 })
	if d.press("Ctrl+Z"); d.cycler.On() || d.cycler.Shift() != 0 || d.at().Style.Offset != 0 {
		t.Error("the colors still cycle, or have moved")
	}

	d.hold(pt(60, 60))
	d.letGo(pt(60, 60))
	d.drag(input.Left, pt(60, 60), pt(120, 90))
	if d.press("Ctrl+Z"); d.at().Pin() == nil {
		t.Error("a click and the box after it are one step")
	}

	if d.press("T", "PageDown", "Ctrl+Z"); d.lessons[0].At != 0 || !d.guide.Active() {
		t.Errorf("the caption is that of stop %d", d.lessons[0].At)
	}
}

func TestUndoInAFieldAndInADive(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Ctrl+N", "Ctrl+T")
	d.tick()
	d.click(d.expectText("Title").Plus(100, 0))
	for _, text := range []string{"Slip", "Kept"} {
		d.press("Ctrl+A")
		d.input.Text = text
		d.tick()
		if text == "Slip" {
			d.press("Ctrl+Z")
			d.expectTitles("Stop 1")
		}
	}
	d.clickText("Remove stop")
	d.press("Ctrl+Z")
	d.expectTitles("Kept")

	d.hold(pt(100, 300))
	d.wait(100)
	d.press("Ctrl+Z")
	d.wait(30)
	d.letGo(pt(100, 300))
	d.expectAt(-0.7, 1.4)
}

func TestEachStrokeIsAStepButAHeldKeyIsOne(t *testing.T) {
	d := drive(t, 200, 120)
	d.press(".", ".")
	d.input.Repeats = []string{".", ".", "."}
	d.tickAfter(time.Second)
	if d.press("Ctrl+Z"); d.at().Style.Offset != 1.0/32 {
		t.Errorf("the offset is %g", d.at().Style.Offset)
	}
}
