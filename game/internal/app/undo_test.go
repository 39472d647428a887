package app

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/game/internal/input"
	"cardioid/internal/format"
	"cardioid/internal/place"
)

// state is all that undo must bring back, as it would be saved.
func (d *driver) state() string {
	l := d.navigator.Framed(d.at())
	if l.Automatic {
		l.Iterations = 0
	}
	return format.Text(l) + format.JourneyText(d.journey.Journey)
}

// change makes one gesture, which may change anything. On a panel it presses or drags whatever lies at some spot.
func (d *driver) change(random *rand.Rand) {
	keys := strings.Fields("+ - Left Up R Home Backspace Shift+Backspace O L M I B X Ctrl+R Enter J P 4 C H . > [ ] A W Ctrl+N")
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
		if d.cycler.On() { // the clock changes nothing while this test looks
			d.cycler.Toggle()
		}
	}
}

func TestUndoTakesBackEachChangeOfEveryKindAndRedoMakesItAgain(t *testing.T) {
	d, random := drive(t, 500, 720), rand.New(rand.NewPCG(*randomSeed, 23))
	d.press("N")
	states, places := []string{d.state()}, []place.Location{d.at()}
	for range 500 {
		d.change(random)
		if state := d.state(); state != states[len(states)-1] {
			states, places = append(states, state), append(places, d.at())
		}
	}
	for kind, differs := range map[string]func(l place.Location) bool{
		"view":     func(l place.Location) bool { return l.View.Zoom != places[0].View.Zoom },
		"coloring": func(l place.Location) bool { return l.Style.Coloring != places[0].Style.Coloring },
		"gradient": func(l place.Location) bool { return !l.Style.Gradient.Equal(places[0].Style.Gradient) },
		"formula":  func(l place.Location) bool { return !l.View.Formula.Plain() },
		"limit":    func(l place.Location) bool { return !l.Automatic },
		"overlays": func(l place.Location) bool { return l.Overlays != places[0].Overlays },
		"pin":      func(l place.Location) bool { return l.Pin != nil },
	} {
		if !slices.ContainsFunc(places, differs) {
			t.Errorf("the %s never changed", kind)
		}
	}
	// A gesture that ends where it began is a step too, and passes unseen.
	walk := func(key string, want []string) {
		for i := 1; i < len(want); i++ {
			for tries := 0; tries < 10 && d.state() == want[i-1]; tries++ {
				d.press(key)
			}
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

func TestEachStrokeIsAStepButAHeldKeyIsOne(t *testing.T) {
	d := drive(t, 200, 120)
	d.press(".", ".")
	d.input.Repeats = []string{".", ".", "."}
	d.tickAfter(time.Second)
	if d.press("Ctrl+Z"); d.at().Style.Offset != 1.0/32 {
		t.Errorf("the offset is %g", d.at().Style.Offset)
	}
}
