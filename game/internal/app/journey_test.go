package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/settings"
)

func (d *driver) titles() (titles []string) {
	for i := range d.journey.Stops {
		titles = append(titles, d.journey.Title(i))
	}
	return titles
}

func (d *driver) expectTitles(want ...string) {
	d.t.Helper()
	if !slices.Equal(d.titles(), want) {
		d.t.Fatalf("the stops are %q, want %q", d.titles(), want)
	}
}

func TestAJourneyIsMadeSavedAndOpenedByMouse(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("N")
	d.clickText("Journey")
	for _, title := range []string{"Whole", "Closer", "Closest"} {
		d.clickText("Add this place")
		d.fill("Title", 100, 0, title)
		d.press("+")
	}
	d.fill("Caption", 0, 24, `<b>"Look" & see</b>`)
	d.clickText("More")
	d.turn(-4, d.input.Cursor)
	d.fill("Flight", 100, 0, "2.5")
	d.fill("Stay", 100, 0, "-1")
	d.expectText("-1 is not between 0 and 86400 seconds")
	d.press("Esc")
	d.clickText("Earlier")
	d.expectTitles("Whole", "Closest", "Closer")
	d.clickText("Remove stop")
	d.expectTitles("Whole", "Closer")
	d.press("Ctrl+Z")

	path := filepath.Join(d.folder, "lesson")
	d.set(&d.answer, path)
	d.clickText("Save…")
	d.until("the save", func() bool { return !d.journey.Unsaved() })
	if d.press("Ctrl+N", "Ctrl+Z"); d.journey.Unsaved() {
		t.Error("undone, it differs from its file")
	}
	d.reopen()
	d.expectTitles()
	d.input.Dropped = path + ".cardioid.toml"
	d.clickText("Next")
	d.expectText(`<b>"Look" & see</b>`)
	d.rest()
	if zoom, flight := d.at().View.Zoom.String(), d.journey.FlightTo(1).Seconds; zoom != "5.6" || flight != 2.5 {
		t.Errorf("the second stop is at zoom %s, after %g s", zoom, flight)
	}
}

func TestAnUnsavedJourneyIsOnTheDiskAtOnceAndIsNeverLost(t *testing.T) {
	d := drive(t, 320, 200)
	store := settings.Store(filepath.Join(d.folder, "settings"))
	d.press("Ctrl+N", "+", "Ctrl+N")
	d.until("the draft, with the window still open", func() bool {
		_, j, _ := store.Draft()
		return len(j.Stops) == 2
	})
	d.reopen()
	d.expectTitles("Stop 1", "Stop 2")

	d.set(&d.clipboard, format.JourneyText(format.Lessons()[0].Journey()))
	d.press("Ctrl+V")
	d.expectText("A point is a number")
	d.reopen()
	earlier, _ := filepath.Glob(filepath.Join(string(store), "journeys", "earlier", "*"))
	if len(earlier) != 1 || len(d.journey.Stops) > 0 {
		t.Fatalf("%v are set aside, and %d stops came back", earlier, len(d.journey.Stops))
	}
	if text, _ := os.ReadFile(earlier[0]); strings.Count(string(text), "[[stop]]") != 2 {
		t.Errorf("what is set aside is\n%s", text)
	}
}

func TestTheUsersJourneyKeepsItsStopAndResumes(t *testing.T) {
	d := drive(t, 320, 200)
	d.press("Ctrl+N", "+", "Ctrl+N", "F5", "PageDown", "PageDown")
	if d.guide.Active() || d.journey.At != 1 {
		t.Errorf("past its end, the stop in hand is %d", d.journey.At)
	}
	d.press("PageUp")
	d.expectText("2/2")
}

func TestAJourneyPlaysUntilTheUserMoves(t *testing.T) {
	d := drive(t, 320, 200)
	d.press("Ctrl+N", "Ctrl+G")
	d.enter("0 1 300")
	d.press("P", "R", "Ctrl+N", "J", "Ctrl+N", "F5")
	darkest, reached := 0.0, map[int]bool{}
	d.until("the end", func() bool {
		if darkest = max(darkest, d.navigator.Veil()); !d.navigator.Moving() {
			reached[d.journey.At] = picture.Same(d.navigator.Shown(), d.journey.Stops[d.journey.At].Location)
		}
		return !d.guide.Playing()
	})
	if darkest < 0.9 || !reached[0] || !reached[1] || !reached[2] {
		t.Errorf("it reached %v, and faded to %g", reached, darkest)
	}
	d.press("F5")
	d.until("the first flight", func() bool { return d.journey.At == 1 })
	d.press("+")
	if d.tick(); d.guide.Playing() {
		t.Error("it plays on against the user")
	}
	d.rest()
}
