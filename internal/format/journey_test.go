package format

import (
	"strings"
	"testing"

	"cardioid/internal/figure"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

const lesson = `program = "cardioid-journey"
version = 1

[[stop]] # it's the first
caption = """
[[stop]]
is how a "stop" begins.\""""
re = "-0.7"
im = "0"
zoom = "1"

[[stop]]
title = "Deep"
stay = 0
flight = 4
re = "0"
im = "1"
zoom = "1e100"
[stop.colors]
gradient = "ember"

[[stop]]
re = "0"
im = "-1"
zoom = "5"
`

func everyKindOfStop() journey.Journey {
	home := place.Home()
	ship, _ := formula.Parse("burning-ship")
	folded, julia := home.Iterating(ship), home.In(Looks()[2].Style)
	julia.Style.Fade = 0 // which that release did not have
	folded.View.Stretch, folded.View.StretchAngle, folded.Iterations, folded.Automatic = 2, 30, 500, false
	julia.View, julia.Pins, julia.Overlays = place.JuliaHome(render.PointOf(0, 1), 1280, 720), place.LonePin(render.PointOf(0.1, 0)), place.OverlaysOf(place.Rays)
	home.Name, home.Overlays, home.Bailout = "program = 'cardioid'\n[[stop]]", place.OverlaysOf(), 2
	return journey.Journey{Speed: 3, Stops: []journey.Stop{
		{Location: home, Caption: `"""''' \ # π <b>&`, Stay: new(0.0)},
		{Location: folded, Flight: new(2.5)},
		{Location: julia},
		{Location: place.Home().Showing(&figure.Gallery()[0])},
	}}
}

func TestAJourneyOfVersion1OpensWhole(t *testing.T) {
	want := everyKindOfStop()
	kept, err := Open("testdata/v1-journey.toml")
	if err != nil {
		t.Fatal(err)
	}
	written, err := parseJourney(JourneyText(want))
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range []journey.Journey{*kept.Journey(), written} {
		if got.Speed != 3 || len(got.Stops) != len(want.Stops) || got.Seconds() != want.Seconds() {
			t.Fatalf("it has speed %g and %d stops, and lasts %g s", got.Speed, len(got.Stops), got.Seconds())
		}
		for i, s := range got.Stops {
			if Text(s.Location) != Text(want.Stops[i].Location) || s.Caption != want.Stops[i].Caption {
				t.Errorf("stop %d, with the caption %q, is\n%s", i+1, s.Caption, Text(s.Location))
			}
		}
	}
}

func TestAJourneyWrittenByHand(t *testing.T) {
	d, err := Read(strings.NewReader(lesson), "")
	if err != nil {
		t.Fatal(err)
	}
	s := d.Journey().Stops
	if len(s) != 3 || s[0].Caption != "[[stop]]\nis how a \"stop\" begins.\"" || d.Entries[1].Name != "Deep" || d.Entries[2].Name != "Stop 3" {
		t.Fatalf("the stops are %q, and the first caption is %q", d.Names(), s[0].Caption)
	}
	if !s[0].Uncolored || s[2].Uncolored || s[2].Style.Gradient.Name != "ember" || s[1].StaySeconds() != 0 || d.Journey().FlightTo(1).Seconds != 4 {
		t.Errorf("the colors or times are wrong:\n%s", JourneyText(*d.Journey()))
	}
}

func TestAWrongJourneyGetsItsLineAndCause(t *testing.T) {
	last := lesson[strings.LastIndex(lesson, "[[stop]]"):]
	for _, c := range [][3]string{
		{"version = 1", "version = 3", "line 2: version: this release reads journeys of versions 1 to 2"},
		{"version = 1", "version = 1\nspeed = 0", "line 3: speed: the speed 0"},
		{"stay = 0", "stay = -1", "line 14: stay: -1 is not between"},
		{"stay = 0", "stay = nan", "line 14: stay: NaN"},
		{"stay = 0", "sty = 0", "line 14: there is no such key"},
		{"flight = 4", `flight = "4"`, "line 15: this key cannot take a value of type string; write it without quotes"},
		{"flight = 4", "bailout = 4\nformula = 4", "line 16: this key cannot take a value of type integer; put it in quotes"},
		{"flight = 4", "pin = '0, 1'", "line 15: this key cannot take a value of type string; write a list"},
		{"flight = 4", "ray = “1/3”", "line 15: a text has curly quotes"},
		{`"Deep"`, `"Deep`, "line 13: "},
		{`"Deep"`, `"` + strings.Repeat("é", 201) + `"`, "line 13: title: the text has 201 characters"},
		{`im = "-1"`, `im = "x"`, "line 24: im: "},
		{`im = "-1"`, ``, "line 22: im is missing"},
		{`"ember"`, `"nope"`, "line 20: gradient: "},
		{`zoom = "5"`, "zoom = '5'\nbailout = 1", "line 22: "},
		{`zoom = "5"`, "pin = " + strings.Repeat("[", 1e6), "line 22: the text has more keys"},
		{last, strings.Repeat(last, 2000), "line 4014: a journey may have 1000 stops"},
		{lesson[max(0, strings.Index(lesson, "[[stop]]")):], "", "no [[stop]]"},
	} {
		_, err := Read(strings.NewReader(strings.Replace(lesson, c[0], c[1], 1)), "")
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.30s gives %v, want %q", c[1], err, c[2])
		}
	}
}
