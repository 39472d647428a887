package app

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cardioid/internal/explain"
	"cardioid/internal/format"
	"cardioid/internal/journey"
)

// What each stop's caption promises that its overlays say.
func promisedTexts() map[string][]string {
	return map[string][]string{
		"An orbit":                    {"period 1", "0"},
		"Escape":                      {"escapes after 8 steps", "|z| = 2", "2"},
		"Every bulb has a period":     {"period 3"},
		"Every point has a Julia set": {"Julia set of −0.12 + 0.75i: connected"},
		"Square, then add c":          {"(−1)²"},
		"An orbit that leaves":        {"0.75"},
		"The circle of no return":     {"escapes after 8 steps"},
		"Period 2":                    {"period 2"},
		"Periods add":                 {"2", "3", "5", "period 5"},
		"Fibonacci numbers":           {"5", "8", "13", "period 13"},
		"Feigenbaum’s number":         {"period 64", "4.6661"},
		"The set is an index":         {"Julia set of −0.562088 + 0.642847i: connected"},
		"Steps times height":          {"escapes after 33", "escapes after 315", "escapes after 3143", "escapes after 31,417"},
		"The bottleneck":              {"escapes after 30 steps"},
		"π again":                     {"escapes after 30", "escapes after 312"},
		"Angles double":               {"Rays 1/7 and 2/7"},
		"Three roots":                 {"−0.5 − 0.866i", "period 1"},
		"Where it fails":              {"period 2"},
		"The logistic map":            {"period 16", "4.663"},
		"The sine":                    {"period 64", "4.6681"},
		"The point i":                 {"lands on period 2"},
	}
}

func TestEveryLessonShowsWhatItSaysAndHidesItsAnswers(t *testing.T) {
	d, promised := drive(t, 960, 540), promisedTexts()
	d.clickText("Lessons")
	for i, lesson := range format.Lessons() {
		j := lesson.Journey()
		if !slices.ContainsFunc(j.Stops, func(s journey.Stop) bool { return s.Answer != "" }) {
			t.Errorf("%s asks nothing", j.Name)
		}
		if i == 8 { // which is on the third row
			d.press("End")
		}
		d.clickText(fmt.Sprintf("%d. %s", i+1, j.Name))
		for n, stop := range j.Stops {
			if n > 0 {
				d.clickText("Next")
			}
			d.until("the flight", func() bool { d.tickAfter(1e9); return !d.navigator.Moving() })
			for _, text := range append(promised[stop.Name], stop.Name) {
				d.expectText(text)
			}
			delete(promised, stop.Name)
			if pin := d.at().Pin(); pin != nil && (!explain.InView(d.at().View, *pin) || d.ui.Covers(d.positionOf(*pin))) {
				t.Errorf("at %q the pin cannot be reached", stop.Name)
			}
			if start := strings.Fields(stop.Answer + " ")[:min(4, len(strings.Fields(stop.Answer)))]; len(start) > 1 {
				hidden := !d.shows(strings.Join(start, " "))
				if d.clickText("Show the answer"); !hidden || !d.shows(strings.Join(start, " ")) {
					t.Errorf("the answer of %q is hidden at first: %v", stop.Name, hidden)
				}
			}
		}
		d.clickText("More…")
	}
	if len(promised) > 0 {
		t.Errorf("there are no stops for %v", promised)
	}
}

func TestATeacherChangesALessonAndMakesAHandout(t *testing.T) {
	d := drive(t, 800, 600)
	path := filepath.Join(d.folder, "sheet")
	d.set(&d.answer, path)
	d.press("Ctrl+T")
	d.clickText("Start from a lesson")
	d.clickText("6. π in the set")
	for range 4 {
		d.clickText("Remove stop")
	}
	d.fill("Caption", 0, 26, "Is 1 < 2?")
	d.clickText("Handout…")
	d.until("the page", func() bool { return d.notices.Text() == "Saved "+path+".html" })
	page, _ := os.ReadFile(path + ".html")
	if !strings.Contains(string(page), "Is 1 &lt; 2?") || strings.Count(string(page), "<img") != 1 || len(d.theLessons()[5].Stops) != 5 {
		t.Errorf("the page begins\n%.1500s", page)
	}
}
