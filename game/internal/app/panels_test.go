package app

import (
	"image"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cardioid/internal/canvas"
	"cardioid/internal/format"
)

// everyPanel calls look with each page, folded and unfolded, and each dialog on the screen.
func (d *driver) everyPanel(look func(name string)) {
	d.press("Ctrl+N", "N")
	for _, name := range strings.Fields("Place Detail Color Gradient Coloring Explain Journey Export Video") {
		found := d.texts(func(text string) bool { return text == name })
		d.click(found[0])
		look(name)
		if at, ok := d.text("More"); ok {
			d.click(at)
			look(name + ", unfolded")
			d.click(at)
		}
	}
	for _, key := range []string{"G", "D", "Ctrl+G", "?"} {
		d.press(key)
		look(key)
		d.press("Esc")
	}
}

func TestOneWordForOneThing(t *testing.T) {
	d := drive(t, 900, 1200)
	others := regexp.MustCompile(`(?i:\b(iterations?|kind|film|location|palette)\b)|\bC\b`)
	d.everyPanel(func(name string) {
		for _, item := range d.scene.Items {
			if others.MatchString(item.Text) {
				t.Errorf("%s says %q", name, item.Text)
			}
		}
	})
	for _, x := range d.actions {
		if others.MatchString(x.Name) {
			t.Errorf("a command is called %q", x.Name)
		}
	}
}

func TestEveryPageFitsASmallWindowUntilItIsUnfoldedAndTheToolbarHoldsStill(t *testing.T) {
	d := drive(t, 800, 500)
	toolbar := d.expectText("Screenshot")
	folds := 0
	d.everyPanel(func(name string) {
		if at, _ := d.text("Screenshot"); at != toolbar {
			t.Errorf("with %s the toolbar moves from %v to %v", name, toolbar, at)
		}
		if name == "Color" && !d.shows("Keep these colors") {
			t.Error("the looks do not fit")
		}
		if strings.HasSuffix(name, "unfolded") {
			folds++
		}
	})
	if folds != 8 { // all but the looks have one, and it is in view
		t.Errorf("%d pages show their fold", folds)
	}
}

func TestThePanelIteratesNothingAndLeavesTheFrameAsItWas(t *testing.T) {
	d := drive(t, 480, 270)
	d.goTo("0 1 1e30")
	frame, iterated := d.framed(), d.display.Status().Iterated
	d.press("E")
	d.expectText("960 × 540")
	d.press("S")
	if d.rest(); iterated == 0 || d.display.Status().Iterated != iterated {
		t.Errorf("%d samples became %d", iterated, d.display.Status().Iterated)
	}
	doc, err := format.Open(strings.TrimPrefix(d.notices.Text(), "Saved "))
	if err != nil || !doc.Entries[0].View.Equal(frame.View) {
		t.Errorf("the screenshot is not of the frame: %v", err)
	}
}

func TestThePanelChangesNeitherAFlightNorWhereItLeads(t *testing.T) {
	d := drive(t, 480, 300)
	d.goTo("0 1 1e30")
	if d.press("Home", "N"); !d.navigator.Flying() {
		t.Error("the panel has ended the flight")
	}
	d.press("+", "Home", "N")
	d.expectAt(-0.7, 1.4)
}

func TestALongJourneyScrollsByItsBar(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Ctrl+T")
	d.clickText("Start from a lesson")
	d.clickText("3. Periods and bulbs")
	last := d.journey.Title(len(d.journey.Stops) - 1)
	if d.shows(last) {
		t.Fatal("the whole lesson fits")
	}
	bar := pt(779, d.expectText("Period 2").Y-20)
	d.hold(bar)
	d.letGo(bar.Plus(0, 300))
	at := d.expectText(last)
	if d.click(at); d.journey.At != len(d.journey.Stops)-1 || !slices.Contains(d.texts(func(s string) bool { return s == last }), at) {
		t.Errorf("a click on the last stop goes to %d, or moves the list", d.journey.At)
	}
}

func TestHelpExplainsATermThatIsSearchedFor(t *testing.T) {
	d := drive(t, 800, 500)
	for query, answer := range map[string]string{"multiplier": "How a cycle draws orbits in", "iterations": "The most steps", "Period": "Inside the set an orbit"} {
		d.press("?")
		d.input.Text = query
		if d.tick(); !d.shows(answer) {
			t.Errorf("%q is not explained", query)
		}
		d.press("Esc")
	}
}

func (d *driver) fontOf(text string) canvas.Font {
	d.expectText(text)
	i := slices.IndexFunc(d.scene.Items, func(item canvas.Item) bool { return item.Text == text })
	return d.scene.Items[i].Font
}

func TestTheInterfaceHasASizeThatIsKeptAndCaptionsGrowWithTheScreen(t *testing.T) {
	d := drive(t, 1280, 720)
	usual, view := d.fontOf("Help").Size, d.at().View
	d.press("Ctrl++", "Ctrl+Shift+=", "Ctrl+=", "Ctrl+-")
	d.until("the file", func() bool { return !d.runner.Busy() })
	d.reopen()
	if size := d.fontOf("Help").Size; size < 1.4*usual || size > 1.6*usual || !d.at().View.Equal(view) {
		t.Errorf("two steps take text from %g to %g, at zoom %s", usual, size, d.at().View.Zoom)
	}
	d.press("Ctrl+0", "T")
	d.tick()
	small := d.fontOf("A point is a number").Size
	d.input.Size, d.input.FullScreen = image.Pt(2560, 1440), true
	d.tick()
	if large := d.fontOf("A point is a number").Size; large < 1.9*small || d.fontOf("Help").Size != usual {
		t.Errorf("twice the screen takes a caption from %g to %g", small, large)
	}
}
